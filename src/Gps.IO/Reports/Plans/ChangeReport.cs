using System.Text.Json.Nodes;
using static Gps.IO.PlanValueKind;

namespace Gps.IO;

/// <summary>How a plan differs from an older one: in a few lines, as tables and as JSON.</summary>
internal sealed class ChangeReport(PlanChanges changes)
{
    public const string FinishesTitle = "Finishes";
    public const string MovesTitle = "Moved";

    // The tables have the rest.
    private const int MostExamples = 3;

    private readonly Instance instance = changes.Schedule.Instance;
    private readonly PlanTimes times = PlanTimes.Of(changes.Schedule.Instance);

    public int MoveCount => changes.Reordered.Count + changes.Shifted.Count;

    /// <summary>How many of the first rows of <see cref="Finishes"/> are about a job that has changed.</summary>
    public int ChangedJobs => changes.Finishes.Count(HasChanged) + changes.Added.Count + changes.Dropped.Count;

    public int JobCount => changes.Finishes.Count + changes.Added.Count + changes.Dropped.Count;

    private IEnumerable<FinishChange> FurthestFirst => changes.Finishes.OrderByDescending(finish => Math.Abs(finish.Shift));

    public IEnumerable<(string Name, PlanValue Value)> Facts()
    {
        (string Name, string[] Ids)[] lists =
        [
            ("Newly late", [.. changes.NewlyLate.Select(finish => finish.Job.Id)]),
            ("Newly on time", [.. changes.NewlyOnTime.Select(finish => finish.Job.Id)]),
            ("Added", [.. changes.Added.Select(job => job.Id)]),
            ("Dropped", [.. changes.Dropped]),
        ];
        return
        [
            ("Moved", DescribeMoves()),
            ("Finishes", DescribeFinishes()),
            .. lists.Where(list => list.Ids.Length > 0).Select(list => (list.Name, (PlanValue)PlanFacts.Some(list.Ids))),
        ];
    }

    /// <summary>A row for each job of either plan. Those whose standing has changed come first, then the furthest moved.</summary>
    public PlanTable Finishes()
    {
        Row Both(FinishChange finish) => new(finish.Job.Id, Standing(finish), finish.Job, finish);
        IEnumerable<Row> rows =
        [
            .. changes.NewlyLate.Concat(changes.NewlyOnTime).Select(Both),
            .. changes.Added.Select(job => new Row(job.Id, "added", changes.Schedule.Jobs[job.Index], null)),
            .. FurthestFirst.Where(finish => finish.Shift != 0 && Standing(finish) == "").Select(Both),
            .. changes.Dropped.Select(id => new Row(id, "dropped", null, null)),
            .. changes.Finishes.Where(finish => !HasChanged(finish)).Select(Both),
        ];
        return PlanTable.Of<Row>(
            FinishesTitle,
            rows,
            [
                new("Job", Text, row => row.Id),
                new("Change", Text, row => row.Standing),
                new("Old finish", Number, row => row.Finish is { } finish ? times.Earlier(finish.OldEnd, finish.OldEndsAt) : PlanValue.Blank),
                new("New finish", Number, row => row.Job is { } job ? times.End(job.End) : PlanValue.Blank),
                .. ShiftColumns<Row>(row => row.Finish?.Shift ?? 0),
                instance.HasDueDates ? new("Due", Number, row => row.Job is { } job ? times.Due(job.Job) : PlanValue.Blank, IsDetail: true) : null,
                instance.HasDueDates
                    ? new("Late by", Number, row => times.Lateness(row.Job?.Tardiness ?? 0), IsDetail: true) { Measure = times.Measure }
                    : null,
            ]);
    }

    /// <summary>A row for each operation that is reordered, and then for each that has only shifted.</summary>
    public PlanTable Moves() => PlanTable.Of<(Move Move, string Change)>(
        MovesTitle,
        changes.Reordered.Select(move => (move, "reordered")).Concat(changes.Shifted.Select(move => (move, "shifted"))),
        [
            new("Job", Text, row => row.Move.After.JobId),
            PlanTables.MachineColumn<(Move Move, string)>("Machine", instance, row => row.Move.After.Machine),
            changes.Reordered.Any(move => move.Before.MachineName != move.After.MachineName)
                ? new("Old machine", Text, row => OldMachine(row.Move) ?? "gone")
                : null,
            new("Old start", Number, row => times.Earlier(row.Move.Before.Start, row.Move.Before.StartsAt)),
            new("New start", Number, row => times.Start(row.Move.After.Start)),
            .. ShiftColumns<(Move Move, string)>(row => row.Move.Shift),
            new("Change", Text, row => row.Change),
        ]);

    public static JsonObject ToJson(FinishChange finish, PlanTimes times) => new(
    [
        new("job", finish.Job.Id),
        .. times.Json("oldCompletion", finish.OldEnd, times.WrittenEarlier(finish.OldEnd, finish.OldEndsAt)),
        .. times.Json("completion", finish.Job.End, times.WrittenEnd(finish.Job.End)),
        new("shift", finish.Shift),
        new("wasLate", finish.WasLate),
        new("isLate", finish.Job.IsLate),
    ]);

    public JsonObject ToJson()
    {
        static JsonObject OfMove(Move move) => new()
        {
            ["job"] = move.After.JobId,
            ["machine"] = move.After.Machine,
            ["machineName"] = move.After.MachineName,
            ["oldMachineName"] = OldMachine(move),
            ["shift"] = move.Shift,
        };

        static JsonArray Ids(IEnumerable<string> ids) => [.. ids.Select(id => (JsonNode)id)];

        return new()
        {
            ["newlyLate"] = Ids(changes.NewlyLate.Select(finish => finish.Job.Id)),
            ["newlyOnTime"] = Ids(changes.NewlyOnTime.Select(finish => finish.Job.Id)),
            ["added"] = Ids(changes.Added.Select(job => job.Id)),
            ["dropped"] = Ids(changes.Dropped),
            ["finishes"] = new JsonArray([.. changes.Finishes.Select(finish => ToJson(finish, times))]),
            ["reordered"] = new JsonArray([.. changes.Reordered.Select(OfMove)]),
            ["shifted"] = changes.Shifted.Count,
        };
    }

    // Only a plan's file has a name for a machine that is gone.
    private static string? OldMachine(Move move) => move.Before.Machine > 0 ? move.Before.MachineName : move.Before.Origin?.GoneMachine;

    private static bool HasChanged(FinishChange finish) => finish.Shift != 0 || finish.WasLate != finish.Job.IsLate;

    private static string Standing(FinishChange finish) =>
        finish.WasLate == finish.Job.IsLate ? "" : finish.WasLate ? "newly on time" : "newly late";

    private PlanColumn<T>[] ShiftColumns<T>(Func<T, decimal> shiftOf) =>
    [
        new("Later by", Number, item => times.DurationIfAny(shiftOf(item))) { Measure = times.ShiftMeasure },
        new("Earlier by", Number, item => times.DurationIfAny(-shiftOf(item))) { Measure = times.ShiftMeasure },
    ];

    private string DescribeMoves()
    {
        string Where(Move move) => $"{move.After.JobId} on {Caption.Machine(instance, move.After.Machine)}";
        var reordered = changes.Reordered.Count == 0
            ? "nothing reordered"
            : $"{Caption.Counted(changes.Reordered.Count, "operation")} reordered ({PlanFacts.Some(changes.Reordered, Where, MostExamples)})";
        return MoveCount == 0 ? "nothing"
            : changes.Shifted.Count == 0 ? reordered
            : $"{reordered}; {Caption.Counted(changes.Shifted.Count, "operation")} only shifted";
    }

    private string DescribeFinishes()
    {
        string Describe(FinishChange finish) =>
            $"{finish.Job.Id} {times.Duration(Math.Abs(finish.Shift))} {(finish.Shift > 0 ? "later" : "earlier")}";
        var moved = FurthestFirst.TakeWhile(finish => finish.Shift != 0).ToList();
        var later = moved.Count(finish => finish.Shift > 0);
        return moved.Count == 0
            ? "none has moved"
            : $"{Caption.Text(later)} later, {Caption.Text(moved.Count - later)} earlier{Caption.Aside(times.ShiftMeasure)}: "
                + PlanFacts.Some(moved, Describe, MostExamples);
    }

    /// <summary>A job that is dropped has no part in the new plan, and one that is added has no old finish.</summary>
    private sealed record Row(string Id, string Standing, ScheduledJob? Job, FinishChange? Finish);
}
