using static Gps.IO.PlanValueKind;

namespace Gps.IO;

/// <summary>Where jobs' time goes, in a planner's words.</summary>
internal sealed class ExplanationReport(Schedule schedule)
{
    public const string Title = "Why late";

    // A job may queue behind all others, so naming them for every late one could take time in the square of the plan's
    // size. So many take half a second, and are enough for a queue of ten thousand jobs.
    private const long MostOperationsAhead = 50_000_000;

    // Enough to see a pattern, in a cell that still fits a printed row.
    private const int MostCulprits = 3;

    private readonly PlanTimes times = PlanTimes.Of(schedule.Instance);

    /// <summary>The late jobs, the latest first.</summary>
    public IEnumerable<ScheduledJob> LateJobs => schedule.LateJobs.OrderByDescending(job => job.Tardiness);

    public static string NameOf(SpellCause cause) => cause switch
    {
        SpellCause.Work => "Work",
        SpellCause.Queue => "Queues",
        SpellCause.Changeover => "Changeovers",
        SpellCause.Closed => "Closed hours",
        SpellCause.Downtime => "Downtime",
        SpellCause.OtherJob => "Other jobs",
        SpellCause.Lag => "Lags",
        SpellCause.Earliest => "Earliest times",
        SpellCause.BeforeNow => "Before now",
        SpellCause.Idle => "Idle",
    };

    /// <summary>Each late job, the latest first, and whether the jobs that it queues behind can still be named quickly.</summary>
    public IEnumerable<(Explanation Why, bool IsInReach)> OfLateJobs(long mostOperations = MostOperationsAhead)
    {
        var operations = 0L;
        foreach (var why in LateJobs.Select(job => schedule.Explain(job.Id)))
        {
            yield return (why, operations < mostOperations);
            operations += why.OperationsAhead;
        }
    }

    /// <summary>A row for each late job, or for as many of the latest as can be explained quickly.</summary>
    public PlanTable Table()
    {
        var explanations = OfLateJobs().TakeWhile(late => late.IsInReach).Take(PlanTable.MostRows).Select(late => late.Why).ToList();
        var causes = Enum.GetValues<SpellCause>().Where(cause => explanations.Any(why => why.TimeOf(cause) > 0)).ToList();

        // A workbook reads its rows twice.
        var culprits = explanations.ToDictionary(why => why, Culprits);
        var table = PlanTable.Of<Explanation>(
            Title,
            explanations,
            [
                new("Job", Text, why => why.Job.Id),
                new("Late by", Number, why => times.Duration(why.Job.Tardiness)) { Measure = times.Measure },
                new("Release to finish", Number, why => times.Duration(why.TotalTime)) { Measure = times.Measure },
                .. causes.Select(cause => new PlanColumn<Explanation>(NameOf(cause), Number, why => times.DurationIfAny(why.TimeOf(cause)))),
                causes.Contains(SpellCause.Queue) ? new("Longest queue", Text, why => Places(why, SpellCause.Queue) is [var (name, _), ..] ? name : "") : null,
                causes.Contains(SpellCause.Queue) ? new("Queues behind", Text, why => culprits[why]) : null,
                causes.Contains(SpellCause.OtherJob) ? new("Follows", Text, why => why.AwaitedId ?? "") : null,
            ]);
        var rest = schedule.LateJobs.Count - explanations.Count;
        return table with
        {
            Note = "The parts add up to the time from release to finish." + (rest > 0 ? $" Those that are least late are left out: {Caption.Counted(rest, "job")}." : ""),
        };
    }

    /// <summary>A row for each spell of one job's time.</summary>
    public PlanTable Steps(Explanation why) => PlanTable.Of<Spell>(
        why.Job.Id,
        why.Spells,
        new("From", Number, spell => times.Start(spell.From)),
        new("Takes", Number, spell => times.Duration(spell.Until - spell.From)),
        new("Machine", Text, spell => spell.Machine is { } machine ? schedule.Instance.MachineName(machine) : ""),
        new("Cause", Text, spell => (spell.Cause, spell.OtherJobId) switch
        {
            (SpellCause.Queue, var other) => $"behind {other}",
            (SpellCause.OtherJob, var other) => $"until {other} is complete",
            (SpellCause.Changeover, var other) => other is null ? "changeover" : $"changeover for {other}",
            (var cause, _) => NameOf(cause).ToLowerInvariant(),
        }));

    /// <summary>On which machines, or because of which jobs, a job spends its time on a cause.</summary>
    public string Details(Explanation why, SpellCause cause) => cause switch
    {
        SpellCause.Queue => $"at {Longest(Places(why, cause))}; behind {Culprits(why)}",
        SpellCause.OtherJob => $"until {why.AwaitedId} is complete",
        SpellCause.Work or SpellCause.Changeover or SpellCause.Closed or SpellCause.Downtime => $"at {Longest(Places(why, cause))}",
        SpellCause.Lag or SpellCause.Earliest or SpellCause.BeforeNow or SpellCause.Idle => $"before {Longest(Places(why, cause))}",
    };

    private string Culprits(Explanation why)
    {
        var (longest, count) = why.LongestBehind(MostCulprits);
        return Longest(longest, count);
    }

    private (string Name, decimal Time)[] Places(Explanation why, SpellCause cause) =>
        [.. why.Places(cause).Select(place => (Caption.Machine(schedule.Instance, place.Machine), place.Time))];

    private string Longest((string Name, decimal Time)[] entries, int? count = null) => entries is [var only]
        ? only.Name
        : PlanFacts.FirstOf(count ?? entries.Length, [.. entries.Take(MostCulprits).Select(entry => $"{entry.Name} ({times.Duration(entry.Time)})")]);
}
