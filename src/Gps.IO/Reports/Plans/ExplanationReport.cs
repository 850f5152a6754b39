using static Gps.IO.PlanValueKind;

namespace Gps.IO;

/// <summary>Where jobs' time goes, in a planner's words.</summary>
internal sealed class ExplanationReport(Schedule schedule)
{
    public const string Title = "Why late";

    // A job may queue behind all others, so explaining every late one could take time in the square of the plan's size.
    private const int MostSpells = 500_000;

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

    /// <summary>A row for each late job, or for as many of the latest as can be explained quickly.</summary>
    public PlanTable Table()
    {
        var (explanations, spells) = (new List<Explanation>(), 0);
        foreach (var job in LateJobs.TakeWhile(_ => spells < MostSpells))
        {
            explanations.Add(schedule.Explain(job.Id));
            spells += explanations[^1].Spells.Count;
        }

        var causes = Enum.GetValues<SpellCause>().Where(cause => explanations.Any(why => why.TimeOf(cause) > 0)).ToList();
        var table = PlanTable.Of<Explanation>(
            Title,
            explanations,
            [
                new("Job", Text, why => why.Job.Id),
                new("Late by", Number, why => times.Duration(why.Job.Tardiness)) { Measure = times.Measure },
                new("Release to finish", Number, why => times.Duration(why.TotalTime)) { Measure = times.Measure },
                .. causes.Select(cause => new PlanColumn<Explanation>(NameOf(cause), Number, why => times.DurationIfAny(why.TimeOf(cause)))),
                causes.Contains(SpellCause.Queue) ? new("Longest queue", Text, why => Places(why, SpellCause.Queue) is [var (name, _), ..] ? name : "") : null,
                causes.Contains(SpellCause.Queue) ? new("Queues behind", Text, why => Culprits(why)) : null,
                causes.Contains(SpellCause.OtherJob) ? new("Follows", Text, why => Awaited(why)) : null,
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
        SpellCause.OtherJob => $"until {Awaited(why)} is complete",
        SpellCause.Work or SpellCause.Changeover or SpellCause.Closed or SpellCause.Downtime => $"at {Longest(Places(why, cause))}",
        SpellCause.Lag or SpellCause.Earliest or SpellCause.BeforeNow or SpellCause.Idle => $"before {Longest(Places(why, cause))}",
    };

    private static string Awaited(Explanation why) => why.Spells.FirstOrDefault(spell => spell.Cause == SpellCause.OtherJob).OtherJobId ?? "";

    private string Culprits(Explanation why) => Longest(why.Behind);

    private (string Name, decimal Time)[] Places(Explanation why, SpellCause cause) =>
    [
        .. from spell in why.Spells
           where spell.Cause == cause && spell.Machine is not null
           group spell.Until - spell.From by spell.Machine!.Value into lengths
           let time = lengths.Sum()
           orderby time descending
           select (Caption.Machine(schedule.Instance, lengths.Key), time),
    ];

    private string Longest(IReadOnlyList<(string Name, decimal Time)> entries) => entries is [var only]
        ? only.Name
        : PlanFacts.Some(entries, entry => $"{entry.Name} ({times.Duration(entry.Time)})", MostCulprits);
}
