using static Gps.IO.SvgLayout;

namespace Gps.IO;

/// <summary>
/// A Gantt chart by machine, on a card of its own so that it is legible on any background. A schedule with more
/// operations than can be told apart is drawn as how busy each machine is over time.
/// </summary>
internal sealed class SvgChart
{
    private const int MostBars = 10_000;
    private const int MostRows = 200;
    private const int Shades = 5;
    private const string Ink = "#1c2430";
    private const string Muted = "#5a6675";
    private const string Rule = "#dfe4ea";

    private readonly Report report;
    private readonly Core.Instance instance;
    private readonly Utf8Output output;
    private readonly SvgLayout layout;
    private readonly Bottleneck? bottleneck;

    private SvgChart(Report report, Utf8Output output)
    {
        (this.report, this.output, instance) = (report, output, report.Instance);
        bottleneck = Bottleneck.Of(report);
        layout = new SvgLayout(report, hasMarks: bottleneck is not null);
    }

    private bool HasBars => instance.OperationCount <= MostBars && instance.MachineCount <= MostRows;

    public static void Write(Report report, Utf8Output output) => new SvgChart(report, output).Write();

    private void Write()
    {
        output.Write(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{layout.Height}\" "
                + $"viewBox=\"0 0 {Width} {layout.Height}\" role=\"img\"");
        output.Write(
            $" font-family=\"system-ui, 'Segoe UI', Helvetica, Arial, sans-serif\" font-size=\"{FontSize}\" "
                + $"fill=\"{Muted}\" xml:space=\"preserve\">\n");
        output.Write($"<title>Gantt chart of {Caption.Size(report)}: {Caption.Title(report)}</title>\n");
        output.Write(
            $"<rect x=\"0.5\" y=\"0.5\" width=\"{Width - 1}\" height=\"{layout.Height - 1}\" rx=\"10\" fill=\"#fff\" "
                + $"stroke=\"{Rule}\"/>\n");
        WriteHeading();
        var marks = bottleneck is null ? null : new SvgMarks(report, bottleneck, layout, output);
        marks?.WriteBackground();
        WriteTimeAxis();
        WriteMachineAxis();
        if (HasBars)
        {
            WriteBars();
        }
        else
        {
            WriteShading();
        }

        marks?.WriteForeground();
        output.Write("</svg>\n");
    }

    private void WriteHeading()
    {
        var facts = Caption
            .Proof(report)
            .Select(fact => $"{(fact.Name == "Status" ? "" : $"{fact.Name.ToLowerInvariant()} ")}{Caption.Text(fact.Value)}");
        output.Write(
            $"<text x=\"{Margin}\" y=\"34\" font-size=\"13\">"
                + $"<tspan font-size=\"18\" font-weight=\"600\" fill=\"{Ink}\">{Caption.Title(report)}</tspan>");
        output.Write($"<tspan dx=\"14\">{string.Join(" · ", facts.Append(Caption.Size(report)))}</tspan></text>\n");
        if (bottleneck?.Text is { } text)
        {
            output.Write(
                $"<text x=\"{Margin}\" y=\"57\" font-size=\"12\"><title>{Markup.Escape(text)}</title>"
                    + $"<tspan font-weight=\"600\" fill=\"{SvgMarks.Accent}\">Bottleneck</tspan>");
            output.Write(
                $"<tspan dx=\"8\">{Markup.Escape(Markup.Shorten(text, 12, Width - (2 * Margin)))}</tspan></text>\n");
        }
    }

    private void WriteTimeAxis()
    {
        output.Write("<g text-anchor=\"middle\">\n");
        foreach (var time in layout.TimeMarks)
        {
            output.Write($"<path d=\"M{layout.X(time)} {layout.Top}V{layout.Bottom + 4}\" stroke=\"{Rule}\"/>");
            output.Write($"<text x=\"{layout.X(time)}\" y=\"{layout.Bottom + 17}\">{Show(time)}</text>\n");
        }

        var legend = HasBars ? "" : " (the darker, the busier)";
        output.Write($"<path d=\"M{layout.Left} {layout.Bottom}H{Right}\" stroke=\"{Muted}\"/>\n");
        output.Write(
            $"<text x=\"{(layout.Left + Right) / 2}\" y=\"{layout.Bottom + 37}\" font-size=\"12\">Time{legend}</text>");
        output.Write("\n</g>\n");
    }

    private void WriteMachineAxis()
    {
        output.Write(
            $"<text transform=\"translate({Margin + 9} {(layout.Top + layout.Bottom) / 2}) rotate(-90)\" "
                + $"text-anchor=\"middle\" font-size=\"12\">Machine</text>\n");
        output.Write($"<g text-anchor=\"end\">\n<text x=\"{Width - Margin}\" y=\"{layout.Top - 5}\">Busy</text>\n");
        foreach (var machine in layout.LabelledMachines)
        {
            var name = Markup.Shorten(instance.MachineName(machine), FontSize, MostLabelWidth);
            var busy = (long)(100m * instance.ToTicks(report.Schedule.Machine(machine).BusyTime) / layout.Axis.Length);
            output.Write(
                $"<text x=\"{layout.Left - 10}\" y=\"{layout.Baseline(machine)}\" fill=\"{Ink}\">"
                    + $"{Markup.Escape(name)}</text>");
            output.Write($"<text x=\"{Width - Margin}\" y=\"{layout.Baseline(machine)}\">{busy}%</text>\n");
        }

        output.Write("</g>\n");
    }

    private void WriteBars()
    {
        var inset = layout.Inset;
        output.Write("<g text-anchor=\"middle\">\n");
        for (var job = 0; job < instance.JobCount; job++)
        {
            var id = instance.Id(job);
            output.Write($"<g fill=\"{Markup.Palette[job % Markup.Palette.Length]}\">\n");
            foreach (var (machine, start, end) in new JobOperations(report.Times, job))
            {
                // A hairline of background parts a bar from the next.
                var (x, span) = (layout.X(start), layout.X(end) - layout.X(start));
                var width = span > 3 ? span - 0.75 : Math.Max(span, 0.3);
                output.Write(
                    $"<rect x=\"{x}\" y=\"{layout.Y(machine) + inset}\" width=\"{width}\" "
                        + $"height=\"{layout.RowHeight - (2 * inset)}\" rx=\"{Math.Min(inset, width / 4)}\">");
                output.Write(
                    $"<title>{Markup.Escape($"{id} on {instance.MachineName(machine)}")}: {Show(start)} to "
                        + $"{Show(end)}</title></rect>");
                if (layout.RowHeight >= FontSize + 3 && Markup.Width(id, FontSize) + 3 <= width)
                {
                    output.Write(
                        $"<text x=\"{x + (width / 2)}\" y=\"{layout.Baseline(machine)}\" fill=\"{Ink}\">"
                            + $"{Markup.Escape(id)}</text>");
                }

                output.Write("\n");
            }

            output.Write("</g>\n");
        }

        output.Write("</g>\n");
    }

    private void WriteShading()
    {
        var perBand = (instance.MachineCount + MostRows - 1) / MostRows;
        var slices = (int)(Right - layout.Left) / 2;
        var sliceWidth = (Right - layout.Left) / slices;
        var gap = layout.RowHeight >= 4 ? 1 : 0;
        var grid = BusyGrid.Of(report.Times, layout.Axis, perBand, slices);
        for (var shade = 1; shade <= Shades; shade++)
        {
            output.Write(
                $"<path fill=\"#2f6fbd\" fill-opacity=\"{0.7 * shade / Shades}\" shape-rendering=\"crispEdges\" d=\"");
            foreach (var (band, shares) in grid.Index())
            {
                var (top, bottom) = (
                    layout.Y((band * perBand) + 1),
                    Math.Min(layout.Bottom, layout.Y(((band + 1) * perBand) + 1)));
                foreach (var (from, to) in Runs(shares, shade))
                {
                    var (left, right) = (layout.Left + (from * sliceWidth), layout.Left + (to * sliceWidth));
                    output.Write($"M{left} {top}H{right}V{bottom - gap}H{left}z");
                }
            }

            output.Write("\"/>\n");
        }
    }

    private static IEnumerable<(int From, int To)> Runs(double[] shares, int shade)
    {
        // Any work at all gets the lightest shade; the margin absorbs the rounding in the grid's sums.
        bool Has(int slice) => slice < shares.Length && (int)Math.Ceiling((shares[slice] * Shades) - 1e-6) == shade;
        for (var (from, slice) = (0, 0); slice <= shares.Length; slice++)
        {
            if (!Has(slice))
            {
                if (from < slice)
                {
                    yield return (from, slice);
                }

                from = slice + 1;
            }
        }
    }

    private string Show(long ticks) => PlanFormat.Grouped.Number(instance.ToTime(ticks));
}
