using static Gps.IO.SvgLayout;
using static Gps.IO.SvgPen;

namespace Gps.IO;

/// <summary>The legend under the SVG chart, on as many lines as it needs.</summary>
internal sealed class SvgLegend
{
    private const double SwatchWidth = 18;
    private const double SwatchHeight = 12;
    private const double MostMeaningWidth = 300;

    private readonly List<(Mark Mark, string Text, double X, double Top)> entries = [];

    public SvgLegend(IEnumerable<(Mark Mark, string Meaning)> meanings, double top)
    {
        var x = Margin;
        foreach (var (mark, meaning) in meanings)
        {
            var text = Markup.Shorten(meaning, FontSize, MostMeaningWidth);
            var width = SwatchWidth + 6 + Markup.Width(text, FontSize);
            (x, top) = x + width > Width - Margin ? (Margin, top + SwatchHeight + 8) : (x, top);
            entries.Add((mark, text, x, top));
            x += width + 24;
        }

        Bottom = Math.Ceiling(top + (entries.Count > 0 ? 28 : 4));
    }

    /// <summary>Where the card ends.</summary>
    public double Bottom { get; }

    public void Write(Utf8Output output)
    {
        foreach (var (mark, text, x, top) in entries)
        {
            WriteSwatch(new SvgPen(output), mark, text, x, top);
            output.Write($"<text x=\"{x + SwatchWidth + 6}\" y=\"{top + 10}\">{Markup.Escape(text)}</text>\n");
        }
    }

    private static void WriteSwatch(SvgPen pen, Mark mark, string meaning, double x, double top)
    {
        var (middle, bottom) = (x + (SwatchWidth / 2), top + SwatchHeight);
        void Box(string paint) => pen.Box(x, top, SwatchWidth, SwatchHeight, paint);
        void Layer(string under)
        {
            var style = StyleOf(mark);
            Box($"fill=\"{under}\"");
            pen.Box(x, top + (style.Top * SwatchHeight), SwatchWidth, (style.Bottom - style.Top) * SwatchHeight, $"fill=\"{style.Fill}\"");
        }

        void Pause()
        {
            var paint = $"fill=\"{Markup.Palette[0]}\"";
            Box($"fill=\"{Grey}\"");
            pen.Box(x, top + (SwatchHeight * (1 - PauseHeight) / 2), SwatchWidth, SwatchHeight * PauseHeight, paint);
            pen.Box(x, top, SwatchWidth / 6, SwatchHeight, paint);
            pen.Box(x + (SwatchWidth * 5 / 6), top, SwatchWidth / 6, SwatchHeight, paint);
        }

        Action write = mark switch
        {
            Mark.Job => () => Box($"{Outline} stroke-width=\"2\""),
            Mark.Machine => () => Box($"fill=\"{Tint}\" stroke=\"{Accent}\""),
            Mark.Closed => () => Box($"fill=\"{Grey}\""),
            Mark.Paused => Pause,
            Mark.Machines => () => pen.Bracket(middle, top, bottom),
            Mark.Due or Mark.Missed => () => pen.Pointer(mark == Mark.Missed, middle, bottom - 2, 0, meaning),
            Mark.Late or Mark.Kept or Mark.Reverse or Mark.Reordered or Mark.Shifted => () => Layer(Markup.Palette[0]),
            Mark.Changeover or Mark.Downtime or Mark.Held => () => Layer("none"),
            Mark.Bound or Mark.Now or Mark.Night or Mark.Weekend or Mark.ClockChange => () => pen.Line(mark, middle, top, bottom),
        };
        write();
    }
}
