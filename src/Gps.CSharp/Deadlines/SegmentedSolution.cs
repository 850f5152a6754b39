namespace Gps;

/// <summary>A schedule for some milestones, a proof that there is none, or neither. It is immutable.</summary>
public sealed class SegmentedSolution
{
    private readonly Core.SegmentedSolution inner;

    internal SegmentedSolution(Instance instance, Milestone[] milestones, Core.Milestone[] inTicks, Core.SegmentedSolution inner)
    {
        this.inner = inner;
        Milestones = milestones.AsReadOnly();
        Counts = new OrderedDictionary<string, long>(
            inner.Counts.Select(count => KeyValuePair.Create(count.Item1, count.Item2))).AsReadOnly<string, long>();
        Notes = [.. inner.Notes];
        if (inner.Outcome is Core.SegmentedOutcome.Scheduled scheduled)
        {
            Selection = new Selection(instance, scheduled.schedule);
            Stretch = milestones.Select(goal => Deadlines.Stretch(Selection.TimeOfCount(goal.Count), goal.Deadline)).Append(1).Max();
        }

        string Describe(Milestone goal) => $"{goal.Count} by {instance.Clock.FormatEnd(goal.Deadline)}";
        Explanation = inner.Outcome switch
        {
            Core.SegmentedOutcome.Infeasible { proof: Core.Infeasibility.TooFewJobs few } => FormattableString.Invariant(
                $"By {instance.Clock.FormatEnd(milestones[Array.IndexOf(inTicks, few.milestone)].Deadline)}, at most {few.atMost} of the {few.milestone.Count} jobs asked for can be complete."),
            Core.SegmentedOutcome.Infeasible => $"A complete search has ruled out every schedule with {string.Join(" and ", milestones.Select(Describe))}.",
            Core.SegmentedOutcome.Unknown unknown => $"Nothing is proved: {unknown.reason}.",
            _ when Stretch is > 1 and { } stretch =>
                $"Every milestone is met once the deadlines are stretched by a factor of {Rounding.Ratio(stretch)}.",
            _ => "Every milestone is met.",
        };
    }

    /// <summary>The milestones, as they were given.</summary>
    public IReadOnlyList<Milestone> Milestones { get; }

    /// <summary>Which of the three outcomes it is.</summary>
    public SegmentedStatus Status =>
        inner.Outcome.IsScheduled ? SegmentedStatus.Scheduled
        : inner.Outcome.IsInfeasible ? SegmentedStatus.Infeasible
        : SegmentedStatus.Unknown;

    /// <summary>The chosen jobs and their schedule; null unless the status is <see cref="SegmentedStatus.Scheduled"/>.</summary>
    public Selection? Selection { get; }

    /// <summary>The least factor, from 1 up, by which the deadlines must grow for the schedule; null without one.</summary>
    public double? Stretch { get; }

    /// <summary>One sentence on the outcome: for an infeasible instance, the proof.</summary>
    public string Explanation { get; }

    /// <inheritdoc cref="Solution.StopReason"/>
    public StopReason StopReason => (StopReason)inner.Stop;

    /// <summary>The method that gave the answer.</summary>
    public string Route => inner.Route;

    /// <inheritdoc cref="Solution.Counts"/>
    public IReadOnlyDictionary<string, long> Counts { get; }

    /// <inheritdoc cref="Solution.Notes"/>
    public IReadOnlyList<string> Notes { get; }

    /// <inheritdoc cref="Solution.Elapsed"/>
    public TimeSpan Elapsed => TimeSpan.FromSeconds(inner.Seconds);

    /// <summary>The status and the explanation.</summary>
    public override string ToString() => $"{Status}: {Explanation}";
}
