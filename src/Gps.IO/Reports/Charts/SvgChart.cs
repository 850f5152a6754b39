using static Gps.IO.SvgLayout;
using static Gps.IO.SvgPen;

namespace Gps.IO;

/// <summary>
/// A Gantt chart by machine, on a card of its own so that it is legible on any background. A schedule with more
/// operations than can be told apart is drawn as how busy each machine is over time.
/// </summary>
internal sealed class SvgChart
{
    public const double LeastBarWidth = 0.3;

    private const int MostBars = 10_000;

    // In pixels, on average. Closer cuts would hide the work, so they only notch the axis; the closest would merge.
    private const double LeastLineSpacing = 60;
    private const double LeastNotchSpacing = 4;

    private readonly Scene scene;
    private readonly Report report;
    private readonly Core.Instance instance;
    private readonly Utf8Output output;
    private readonly SvgLayout layout;
    private readonly SvgPen pen;
    private readonly SvgShading shading;

    private SvgChart(Scene scene, Utf8Output output)
    {
        (this.scene, this.output, report, instance) = (scene, output, scene.Report, scene.Report.Instance);
        (layout, pen) = (new SvgLayout(scene), new SvgPen(output));
        shading = new SvgShading(instance.MachineCount, scene.Closed, layout, output);
        var bars = MachineGroup.AreIn(instance) || instance.HasClosedHours
            ? Layer.Work(report.Times, Enumerable.Range(0, instance.JobCount)).Take(MostBars + 1).Count()
            : instance.OperationCount;
        HasBars = bars <= MostBars && instance.MachineCount <= SvgShading.MostRows;
    }

    private bool HasBars { get; }

    public static void Write(Report report, Utf8Output output) => Write(new Scene(report), output);

    public static void Write(Scene scene, Utf8Output output) => new SvgChart(scene, output).Write();

    private void Write()
    {
        var spacings = scene.Cuts.CountBy(cut => cut.Mark).ToDictionary(count => count.Key, count => (Right - layout.Left) / count.Value);
        bool IsDrawn(Mark mark) => mark == Mark.Paused ? HasBars : !spacings.TryGetValue(mark, out var spacing) || spacing >= LeastNotchSpacing;
        var legend = new SvgLegend(scene.Legend.Where(entry => IsDrawn(entry.Mark)), layout.TitleBaseline + 11);
        output.Write(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{legend.Bottom}\" "
                + $"viewBox=\"0 0 {Width} {legend.Bottom}\" role=\"img\"");
        output.Write(
            $" font-family=\"system-ui, 'Segoe UI', Helvetica, Arial, sans-serif\" font-size=\"{FontSize}\" "
                + $"fill=\"{Muted}\" xml:space=\"preserve\">\n");
        output.Write($"<title>Gantt chart of {Caption.Size(report)}: {Caption.Title(report)}</title>\n");
        output.Write(
            $"<rect x=\"0.5\" y=\"0.5\" width=\"{Width - 1}\" height=\"{legend.Bottom - 1}\" rx=\"10\" fill=\"#fff\" "
                + $"stroke=\"{Rule}\"/>\n");
        WriteHeading();
        var marks = scene.Bottleneck is { } bottleneck ? new SvgMarks(report, bottleneck, layout, output) : null;
        marks?.WriteBackground();
        if (!scene.Closed.IsEmpty)
        {
            shading.WriteClosed(isShaded: !HasBars);
        }

        WriteTimeAxis();
        WriteMachineAxis();
        WriteWork();
        WriteStations();
        foreach (var (ticks, mark) in scene.Cuts.Where(cut => IsDrawn(cut.Mark)))
        {
            pen.Line(mark, layout.X(ticks), spacings[mark] >= LeastLineSpacing ? layout.Top : layout.Bottom - 4, layout.Bottom + 4);
        }

        marks?.WriteForeground();
        WriteNow();
        if (instance.HasDueDates)
        {
            new SvgDueDates(scene, layout, output).Write();
        }

        legend.Write(output);
        output.Write("</svg>\n");
    }

    private void WriteHeading()
    {
        var facts = Caption
            .Proof(report)
            .Select(fact => $"{(fact.Name == "Status" ? "" : $"{fact.Name.ToLowerInvariant()} ")}{Caption.Text(fact.Value)}");
        if (report.Schedule.Instance.Flow is not Flow.Free and var flow)
        {
            facts = facts.Append(JsonText.Word(flow));
        }

        output.Write(
            $"<text x=\"{Margin}\" y=\"34\" font-size=\"13\">"
                + $"<tspan font-size=\"18\" font-weight=\"600\" fill=\"{Ink}\">{Caption.Title(report)}</tspan>");
        output.Write($"<tspan dx=\"14\">{string.Join(" · ", facts.Append(Caption.Size(report)))}</tspan></text>\n");
        if (scene.Bottleneck?.Text is { } text)
        {
            output.Write(
                $"<text x=\"{Margin}\" y=\"57\" font-size=\"12\"><title>{Markup.Escape(text)}</title>"
                    + $"<tspan font-weight=\"600\" fill=\"{Accent}\">Bottleneck</tspan>");
            output.Write(
                $"<tspan dx=\"8\">{Markup.Escape(Markup.Shorten(text, 12, Width - (2 * Margin)))}</tspan></text>\n");
        }
    }

    private void WriteTimeAxis()
    {
        output.Write("<g text-anchor=\"middle\">\n");
        foreach (var (ticks, time, day) in new AxisLabels(scene, Right - layout.Left).Pick())
        {
            var x = layout.X(ticks);
            output.Write($"<path d=\"M{x} {layout.Top}V{layout.Bottom + 4}\" stroke=\"{Rule}\"/>");
            output.Write($"<text x=\"{x}\" y=\"{layout.Bottom + 17}\">{time}</text>\n");
            if (day is not null)
            {
                output.Write($"<text x=\"{x}\" y=\"{layout.Bottom + 17 + LineHeight}\" fill=\"{Ink}\">{day}</text>\n");
            }
        }

        var legend = HasBars ? "" : " · the darker, the busier";
        output.Write($"<path d=\"M{layout.Left} {layout.Bottom}H{Right}\" stroke=\"{Muted}\"/>\n");
        output.Write(
            $"<text x=\"{(layout.Left + Right) / 2}\" y=\"{layout.TitleBaseline}\" font-size=\"12\">"
                + $"{Markup.Escape(scene.AxisTitle)}{legend}</text>");
        output.Write("\n</g>\n");
    }

    private void WriteMachineAxis()
    {
        output.Write(
            $"<text transform=\"translate({Margin + 9} {(layout.Top + layout.Bottom) / 2}) rotate(-90)\" "
                + $"text-anchor=\"middle\" font-size=\"12\">Machine</text>\n");
        output.Write($"<g text-anchor=\"end\">\n<text x=\"{Width - Margin}\" y=\"{layout.NotesBaseline}\">Busy</text>\n");
        foreach (var rows in layout.Labels)
        {
            var name = Markup.Shorten(rows.Name, FontSize, MostLabelWidth);
            var (busy, held) = scene.Workload.Percent(rows);
            held = layout.RowHeight >= 2 * FontSize ? held : 0;
            var lift = held > 0 ? FontSize / 2 : 0;
            output.Write(
                $"<text x=\"{layout.Left - 10}\" y=\"{layout.Baseline(rows)}\" fill=\"{Ink}\">"
                    + $"{Markup.Escape(name)}</text>");
            output.Write($"<text x=\"{Width - Margin}\" y=\"{layout.Baseline(rows) - lift}\">{busy}%</text>\n");
            if (held > 0)
            {
                output.Write($"<text x=\"{Width - Margin}\" y=\"{layout.Baseline(rows) + lift}\" fill=\"{Violet}\">+{held}%</text>\n");
            }
        }

        output.Write("</g>\n");
    }

    private void WriteStations()
    {
        foreach (var edge in layout.Stations.SelectMany(station => new[] { station.First, station.Last + 1 }).Distinct())
        {
            output.Write($"<path class=\"station\" d=\"M{layout.Left} {layout.Y(edge)}H{Right}\" stroke=\"{Muted}\" stroke-width=\"0.5\"/>\n");
        }

        foreach (var station in layout.Bracketed)
        {
            var name = Markup.Escape(Markup.Shorten(station.Name, FontSize, MostStationWidth));
            output.Write($"<text x=\"{layout.BracketsAt - 5}\" y=\"{layout.Baseline(station)}\" text-anchor=\"end\">{name}</text>");
            output.Write(
                $"<path d=\"M{layout.BracketsAt + 4} {layout.Y(station.First) + layout.Inset}h-4V{layout.Y(station.Last + 1) - layout.Inset}h4\" "
                    + $"fill=\"none\" stroke=\"{Muted}\"/>\n");
        }
    }

    private void WriteWork()
    {
        if (HasBars)
        {
            WriteBars();
        }
        else
        {
            shading.WriteWork(report);
        }

        foreach (var layer in scene.Layers)
        {
            output.Write(PatternOf(layer.Mark));
            if (HasBars && !layer.Spans.Skip(MostBars).Any())
            {
                WriteSpans(layer);
            }
            else
            {
                shading.Write(layer);
            }
        }

        if (HasBars && layout.RowHeight >= FontSize + 3)
        {
            WriteNames();
        }
    }

    private void WriteBars()
    {
        var inset = layout.Inset;
        for (var job = 0; job < instance.JobCount; job++)
        {
            output.Write($"<g fill=\"{Markup.Palette[job % Markup.Palette.Length]}\">\n");
            foreach (var (machine, start, end) in new JobOperations(report.Times, job))
            {
                var (title, height) = (Describe(instance.Id(job), machine, start, end), layout.RowHeight - (2 * inset));
                if (report.Times.Paused(job, machine) is > 0 and var paused)
                {
                    title += $", paused for {Caption.Text(scene.Times.Duration(instance.ToTime(paused)))}";
                    output.Write(
                        $"<path class=\"paused\" d=\"M{layout.X(start)} {layout.Y(machine) + inset + (height * (1 - PauseHeight) / 2)}"
                            + $"h{WidthOf(start, end)}v{height * PauseHeight}H{layout.X(start)}z\"><title>{title}</title></path>\n");
                }

                foreach (var part in Layer.Parts(instance, (machine, start, end)))
                {
                    var width = WidthOf(part.Start, part.End);
                    output.Write(
                        $"<rect x=\"{layout.X(part.Start)}\" y=\"{layout.Y(machine) + inset}\" width=\"{width}\" "
                            + $"height=\"{height}\" rx=\"{Math.Min(inset, width / 4)}\"><title>{title}</title></rect>\n");
                }
            }

            // Under the stripes, a paler bar shows whose hold it is.
            foreach (var (machine, start, end) in report.IsBlocking ? Layer.Holds(report.Times, job) : [])
            {
                output.Write(
                    $"<path d=\"M{layout.X(start)} {layout.Y(machine) + inset}h{WidthOf(start, end)}v{layout.RowHeight - (2 * inset)}H{layout.X(start)}z\" "
                        + $"fill-opacity=\"0.4\"><title>{Describe($"{instance.Id(job)} is held", machine, start, end)}</title></path>\n");
            }

            output.Write("</g>\n");
        }
    }

    private void WriteSpans(Layer layer)
    {
        var (name, style, height) = (JsonText.Word(layer.Mark), StyleOf(layer.Mark), layout.RowHeight - (2 * layout.Inset));

        // What lies on a bar lets the bar's own tooltip through.
        var isOnBars = layer.Mark is Mark.Kept or Mark.Late or Mark.Reverse or Mark.Held;
        output.Write($"<g class=\"{name}\" fill=\"{style.Fill}\"{(isOnBars ? " pointer-events=\"none\"" : "")}>\n");
        foreach (var (machine, start, end) in layer.Spans)
        {
            var (top, width) = (layout.Y(machine) + layout.Inset + (style.Top * height), WidthOf(start, end));
            output.Write($"<path d=\"M{layout.X(start)} {top}h{width}v{(style.Bottom - style.Top) * height}h{-width}z\">");
            output.Write(isOnBars ? "</path>\n" : $"<title>{Describe(name, machine, start, end)}</title></path>\n");
        }

        output.Write("</g>\n");
    }

    private void WriteNames()
    {
        output.Write($"<g text-anchor=\"middle\" fill=\"{Ink}\" pointer-events=\"none\">\n");
        for (var job = 0; job < instance.JobCount; job++)
        {
            foreach (var (machine, start, end) in Layer.Work(report.Times, [job]))
            {
                if (WidthOf(start, end) is var width && scene.NameWithin(width - 3, FontSize, job) is { } name)
                {
                    output.Write($"<text x=\"{layout.X(start) + (width / 2)}\" y=\"{layout.Baseline(machine)}\">{Markup.Escape(name)}</text>\n");
                }
            }
        }

        output.Write("</g>\n");
    }

    private void WriteNow()
    {
        if (instance.Now is { Value: var now } && now >= layout.Axis.From && now <= layout.Axis.To)
        {
            pen.Line(Mark.Now, layout.X(now), layout.Top, layout.Bottom + 4);
        }
    }

    // A hairline of background parts a bar from the next.
    private double WidthOf(long start, long end) => layout.X(end) - layout.X(start) is var span && span > 3 ? span - 0.75 : Math.Max(span, LeastBarWidth);

    private string Describe(string what, int machine, long start, long end) => Markup.Escape(
        $"{what} on {instance.MachineName(machine)}: {Caption.Text(scene.Times.Start(instance.ToTime(start)))} "
            + $"to {Caption.Text(scene.Times.End(instance.ToTime(end)))}");
}
