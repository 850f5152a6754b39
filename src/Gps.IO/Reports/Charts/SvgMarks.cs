using static Gps.IO.SvgLayout;
using static Gps.IO.SvgPen;

namespace Gps.IO;

/// <summary>The bottleneck's marks on the SVG chart.</summary>
internal sealed class SvgMarks(Report report, Bottleneck bottleneck, SvgLayout layout, Utf8Output output)
{
    private readonly SvgPen pen = new(output);

    /// <summary>What lies under the bars.</summary>
    public void WriteBackground()
    {
        if (bottleneck.Machines is var (first, last) && first == last)
        {
            WriteRow(first, $"fill=\"{Tint}\"");
        }
    }

    /// <summary>What lies over the bars.</summary>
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
                pen.Bracket(layout.Left - 6, layout.Y(first), layout.Y(last + 1));
            }
        }

        if (bottleneck.Job is { } job)
        {
            WriteJob(job.Index);
        }

        if (bottleneck.Time is { } time && report.Instance.ToTicks(time) is var ticks && ticks >= layout.Axis.From)
        {
            pen.Line(Mark.Bound, layout.X(ticks), layout.NotesBaseline - 9, layout.Bottom);
            output.Write(
                $"<text x=\"{layout.X(ticks) - 5}\" y=\"{layout.NotesBaseline}\" text-anchor=\"end\" fill=\"{Accent}\">lower bound</text>\n");
        }
    }

    private void WriteRow(int machine, string paint) =>
        pen.Box(layout.Left, layout.Y(machine), Right - layout.Left, Math.Max(1.5, layout.RowHeight), paint);

    // Of several operations within a pixel's height one is enough, so that a long line keeps the file small.
    private void WriteJob(int job)
    {
        var drawn = double.NegativeInfinity;
        output.Write($"<path {Outline} stroke-width=\"2\" d=\"");
        foreach (var (machine, start, end) in new JobOperations(report.Times, job))
        {
            var (top, bottom) = (layout.Y(machine) + layout.Inset, layout.Y(machine + 1) - layout.Inset);
            if (Math.Abs(top - drawn) >= 1)
            {
                output.Write($"M{layout.X(start)} {top}H{layout.X(end)}V{bottom}H{layout.X(start)}z");
                drawn = top;
            }
        }

        output.Write("\"/>\n");
    }
}
