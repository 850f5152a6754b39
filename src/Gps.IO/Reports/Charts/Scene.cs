namespace Gps.IO;

/// <summary>What the SVG and the page draw besides the jobs, and what each mark means. No text is escaped.</summary>
internal sealed class Scene
{
    public Scene(Report report)
    {
        Report = report;
        Times = PlanTimes.Of(report.Schedule.Instance);
        Axis = TimeAxis.Of(report);
        Closed = SharedSpans.Closed(report.Instance, Axis);
        Downtime = SharedSpans.Downtime(report.Instance, Axis);
        Workload = new Workload(report, Axis);
        Bottleneck = Bottleneck.Of(report);
        Layers = Layer.All(report, Downtime);
        Stretches = Stretch.All(report, Axis);
        ShortNames = IO.ShortNames.Of(report.Instance);
    }

    public Report Report { get; }

    public PlanTimes Times { get; }

    public TimeAxis Axis { get; }

    public SharedSpans Closed { get; }

    public SharedSpans Downtime { get; }

    public Workload Workload { get; }

    public Bottleneck? Bottleneck { get; }

    public IReadOnlyList<Layer> Layers { get; }

    public IReadOnlyList<Stretch> Stretches { get; }

    public IReadOnlyList<string>? ShortNames { get; }

    /// <summary>Whether the past is what was reported, and not what an old plan said.</summary>
    public bool HasProgress =>
        Report.Instance.Table.History?.Value.States.Any(row => row.Any(state => state is Core.OperationState.Done or Core.OperationState.Running)) ?? false;

    /// <summary>The form of the axis's labels.</summary>
    public TimeForm Form => Times.Form == TimeForm.DateAndTime && Stretches.Count == 0 ? TimeForm.Duration : Times.Form;

    public string AxisTitle
    {
        get
        {
            var clock = Report.Schedule.Instance.Clock;
            var name = Times.IsWorkingTime ? "Working time" : "Time";
            var from = Form == TimeForm.DateAndTime ? Report.Instance.ToTime(Axis.From) : 0;
            return clock.Start is null ? name : $"{name} from {Times.Start(from)}{Caption.Zone(clock)}";
        }
    }

    /// <summary>The places where the axis skips time, or the clocks change.</summary>
    public IEnumerable<(long Ticks, Mark Mark)> Cuts =>
        from stretch in Stretches
        where stretch.From > Axis.From
        select (stretch.From, stretch.Cut!.Value);

    public IEnumerable<(Mark Mark, string Meaning)> Legend => [.. DueDateLegend(), .. HoursLegend(), .. RuleLegend(), .. CutLegend(), .. BottleneckLegend()];

    /// <summary>The job's id or else its short name, and a suffix, if either fits a width at a font size.</summary>
    public string? NameWithin(double width, double fontSize, int job, string suffix = "") =>
        new[] { Report.Instance.Id(job), ShortNames?[job] }.OfType<string>()
            .Select(name => name + suffix)
            .FirstOrDefault(name => Markup.Width(name, fontSize) <= width);

    private IEnumerable<(Mark, string)> DueDateLegend()
    {
        if (!Report.Instance.HasDueDates)
        {
            yield break;
        }

        var schedule = Report.Schedule;
        if (schedule.Jobs.Any(job => job.Lateness <= 0))
        {
            yield return (Mark.Due, "due date, met");
        }

        if (schedule.LateJobs.Count > 0)
        {
            yield return (Mark.Missed, "due date, missed");
            yield return (Mark.Late, $"late job: {Caption.Text(schedule.LateJobs.Count)} of {Caption.Text(schedule.Jobs.Count)}");
        }
    }

    private IEnumerable<(Mark, string)> HoursLegend()
    {
        if (Closed.IsEmpty)
        {
            yield break;
        }

        yield return (Mark.Closed, "closed");
        if (Report.Schedule.Operations.Any(operation => operation.PausedTime > 0))
        {
            yield return (Mark.Paused, "paused until the machine opens");
        }
    }

    private IEnumerable<(Mark, string)> RuleLegend()
    {
        (Mark Mark, string)[] entries =
        [
            (Mark.Reverse, "reverse job"),
            (Mark.Held, "held until the job moves on (+%)"),
            (Mark.Changeover, "changeover"),
            (Mark.Downtime, "downtime"),
            (Mark.Kept, HasProgress ? "work done" : "kept work"),
            (Mark.Reordered, "reordered"),
            (Mark.Shifted, "only shifted"),
        ];
        var drawn = entries.Where(entry => Layers.Any(layer => layer.Mark == entry.Mark));
        return Report.Schedule.Instance.Now is { } now ? drawn.Append((Mark.Now, $"replanned: {Caption.Text(Times.Start(now))}")) : drawn;
    }

    private IEnumerable<(Mark, string)> CutLegend()
    {
        (Mark Mark, string)[] entries =
        [
            (Mark.Night, "night or break, cut out"),
            (Mark.Weekend, "weekend or holiday, cut out"),
            (Mark.ClockChange, "the clocks change"),
        ];
        return entries.Where(entry => Cuts.Any(cut => cut.Mark == entry.Mark));
    }

    private IEnumerable<(Mark, string)> BottleneckLegend() => Bottleneck?.Legend(Times) ?? [];
}
