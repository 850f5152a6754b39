using static Gps.IO.SvgLayout;

namespace Gps.IO;

/// <summary>The bottleneck's marks on the SVG chart, and their legend.</summary>
internal sealed class SvgMarks(Report report, Bottleneck bottleneck, SvgLayout layout, Utf8Output output)
{
    public const string Accent = "#b45309";

    private const string Tint = "#fef3d7";
    private const string Outline = $"fill=\"none\" stroke=\"{Accent}\"";
    private const double SwatchWidth = 18;
    private const double SwatchHeight = 12;
    private const double MostMeaningWidth = 300;

    /// <summary>What lies under the bars.</summary>
    public void WriteBackground()
    {
        if (bottleneck.Machines is var (first, last) && first == last)
        {
            WriteRow(first, $"fill=\"{Tint}\"");
        }
    }

    /// <summary>What lies over the bars, and the legend.</summary>
    public void WriteForeground()
    {
        if (bottleneck.Machines is var (first, last))
        {
            if (first == last)
            {
                WriteRow(first, Outline);
            }
            else
            {
                WriteBracket(layout.Left - 6, layout.Y(first), layout.Y(last + 1));
            }
        }

        if (bottleneck.Job is { } job)
        {
            WriteJob(job.Index);
        }

        if (bottleneck.Time is { } time && report.Instance.ToTicks(time) is var ticks && ticks >= layout.Axis.From)
        {
            WriteDashes(layout.X(ticks), layout.Top - 14, layout.Bottom);
            output.Write(
                $"<text x=\"{layout.X(ticks) - 5}\" y=\"{layout.Top - 5}\" text-anchor=\"end\" fill=\"{Accent}\">lower bound</text>\n");
        }

        WriteLegend();
    }

    private void WriteRow(int machine, string paint) =>
        WriteBox(layout.Left, layout.Y(machine), Right - layout.Left, Math.Max(1.5, layout.RowHeight), paint);

    // Of several operations within a pixel's height one is enough, so that a long line keeps the file small.
    private void WriteJob(int job)
    {
        var drawn = double.NegativeInfinity;
        output.Write($"<path {Outline} stroke-width=\"2\" d=\"");
        foreach (var (machine, start, end) in new JobOperations(report.Times, job))
        {
            var (top, bottom) = (layout.Y(machine) + layout.Inset, layout.Y(machine + 1) - layout.Inset);
            if (top >= drawn + 1)
            {
                output.Write($"M{layout.X(start)} {top}H{layout.X(end)}V{bottom}H{layout.X(start)}z");
                drawn = top;
            }
        }

        output.Write("\"/>\n");
    }

    private void WriteLegend()
    {
        var (x, top) = (Margin, layout.LegendTop);
        foreach (var (mark, meaning) in bottleneck.Legend)
        {
            WriteSwatch(mark, x, top);
            var text = Markup.Shorten(meaning, FontSize, MostMeaningWidth);
            output.Write($"<text x=\"{x + SwatchWidth + 6}\" y=\"{top + 10}\">{Markup.Escape(text)}</text>\n");
            x += SwatchWidth + Markup.Width(text, FontSize) + 30;
        }
    }

    private void WriteSwatch(Mark mark, double x, double top)
    {
        Action write = mark switch
        {
            Mark.Job => () => WriteBox(x, top, SwatchWidth, SwatchHeight, $"{Outline} stroke-width=\"2\""),
            Mark.Machine => () => WriteBox(x, top, SwatchWidth, SwatchHeight, $"fill=\"{Tint}\" stroke=\"{Accent}\""),
            Mark.Machines => () => WriteBracket(x + (SwatchWidth / 2), top, top + SwatchHeight),
            Mark.Bound => () => WriteDashes(x + (SwatchWidth / 2), top, top + SwatchHeight),
        };
        write();
    }

    private void WriteBox(double x, double y, double width, double height, string paint) =>
        output.Write($"<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {paint}/>\n");

    private void WriteBracket(double x, double top, double bottom) =>
        output.Write($"<path d=\"M{x + 5} {top}H{x}V{bottom}h5\" {Outline} stroke-width=\"2\"/>\n");

    private void WriteDashes(double x, double top, double bottom) =>
        output.Write($"<path d=\"M{x} {top}V{bottom}\" stroke=\"{Accent}\" stroke-dasharray=\"4 3\"/>\n");
}
