namespace Gps.IO;

/// <summary>The SVG's colours, and the shapes that the chart and its legend share.</summary>
internal sealed class SvgPen(Utf8Output output)
{
    public const string Ink = "#1c2430";
    public const string Muted = "#5a6675";
    public const string Rule = "#dfe4ea";
    public const string Accent = "#b45309";
    public const string Tint = "#fef3d7";
    public const string Grey = "#5a667526";
    public const string Red = "#d01818";
    public const string Violet = "#6d28d9";
    public const string Outline = $"fill=\"none\" stroke=\"{Accent}\"";
    public const double PointerSize = 8;

    /// <summary>The share of a bar's height that a pause keeps.</summary>
    public const double PauseHeight = 0.14;

    private const string Hatching =
        "<pattern id=\"gps-hatching\" width=\"5\" height=\"5\" patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\">"
        + $"<path d=\"M0 0h5v5h-5z\" fill=\"{Rule}\"/><path d=\"M1 0v5\" stroke=\"{Muted}\" stroke-width=\"1.5\"/></pattern>\n";

    private const string Stripes =
        "<pattern id=\"gps-stripes\" width=\"4\" height=\"4\" patternUnits=\"userSpaceOnUse\">"
        + $"<path d=\"M0 0h1v4h-1z\" fill=\"{Violet}\"/></pattern>\n";

    private const string Blue = "#1d4ed8";

    private const string Dots =
        "<pattern id=\"gps-dots\" width=\"4\" height=\"4\" patternUnits=\"userSpaceOnUse\">"
        + $"<path d=\"M0 0h1v4h-1z\" fill=\"{Blue}\"/></pattern>\n";

    /// <summary>The pattern that a layer's fill refers to, if any.</summary>
    public static string PatternOf(Mark layer) => layer switch
    {
        Mark.Downtime => Hatching,
        Mark.Held => Stripes,
        Mark.Shifted => Dots,
        _ => "",
    };

    /// <summary>A layer's fill, and the part of a bar's height that it covers.</summary>
    public static (string Fill, double Top, double Bottom) StyleOf(Mark layer) => layer switch
    {
        Mark.Downtime => ("url(#gps-hatching)", 0, 1),
        Mark.Held => ("url(#gps-stripes)", 0, 1),
        Mark.Reverse => (Ink, 0, 0.16),
        Mark.Changeover => (Ink, 0.35, 0.65),
        Mark.Kept => ("#ffffffa0", 0, 1),
        Mark.Reordered => (Blue, -0.16, 0),
        Mark.Shifted => ("url(#gps-dots)", -0.16, 0),
        Mark.Late => (Red, 0.82, 1),
        _ => throw new ArgumentOutOfRangeException(nameof(layer), layer, "The mark is no layer."),
    };

    public void Box(double x, double y, double width, double height, string paint) =>
        output.Write($"<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {paint}/>\n");

    public void Bracket(double x, double top, double bottom) =>
        output.Write($"<path d=\"M{x + 5} {top}H{x}V{bottom}h5\" {Outline} stroke-width=\"2\"/>\n");

    /// <summary>The upright line of a mark that is a moment.</summary>
    public void Line(Mark mark, double x, double top, double bottom)
    {
        var paint = mark switch
        {
            Mark.Bound => $"stroke=\"{Accent}\" stroke-dasharray=\"4 3\"",
            Mark.Now => $"stroke=\"{Blue}\" stroke-width=\"2\"",
            Mark.Night => $"stroke=\"{Ink}\" stroke-dasharray=\"2 2\"",
            Mark.Weekend => $"stroke=\"{Muted}\" stroke-width=\"3\"",
            Mark.ClockChange => "stroke=\"#7e22ce\" stroke-width=\"2\" stroke-dasharray=\"6 2\"",
            _ => throw new ArgumentOutOfRangeException(nameof(mark), mark, "The mark is no line."),
        };
        output.Write($"<path class=\"{JsonText.Word(mark)}\" d=\"M{x} {top}V{bottom}\" {paint}/>\n");
    }

    /// <summary>A due date's pointer. It points down at its time, or to the side (-1 or 1) on which that lies off the chart.</summary>
    public void Pointer(bool isMissed, double x, double bottom, int side, string title)
    {
        var half = PointerSize / 2;
        output.Write($"<path class=\"{(isMissed ? "missed" : "due")}\" fill=\"{(isMissed ? Red : Muted)}\" d=\"");
        if (side == 0)
        {
            output.Write($"M{x} {bottom}l{-half} {-PointerSize}h{PointerSize}z");
        }
        else
        {
            output.Write($"M{x + (side * half)} {bottom - half}l{-side * PointerSize} {-half}v{PointerSize}z");
        }

        output.Write($"\"><title>{Markup.Escape(title)}</title></path>\n");
    }
}
