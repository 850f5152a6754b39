namespace Gps;

/// <summary>A new plan, and how it differs from the old one. It is immutable.</summary>
public sealed class RevisedPlan
{
    internal RevisedPlan(Solution solution, OldPlan old)
    {
        Solution = solution;
        Now = solution.Instance.Now!.Value;
        var before = new Dictionary<(string, int), Operation>();
        foreach (var operation in old.Operations)
        {
            before[(operation.JobId, operation.Machine)] = operation;
        }

        var operations = solution.Schedule.Operations;
        Kept = [.. operations.Where(operation => operation.IsKept)];
        Moved =
        [
            .. from after in operations
               where before.TryGetValue((after.JobId, after.Machine), out var planned) && planned.Start != after.Start
               select new Move(before[(after.JobId, after.Machine)], after),
        ];
        var oldIds = old.JobIds.ToHashSet();
        Added = [.. solution.Instance.Jobs.Where(job => job.TotalTime > 0 && !oldIds.Contains(job.Id))];
        Dropped = [.. old.JobIds.Except(solution.Instance.Jobs.Select(job => job.Id))];
    }

    /// <summary>The whole new plan, kept work included. Its value and bound are given what is kept.</summary>
    public Solution Solution { get; }

    /// <inheritdoc cref="Solution.Schedule"/>
    public Schedule Schedule => Solution.Schedule;

    /// <summary>The time of replanning.</summary>
    public decimal Now { get; }

    /// <summary>The operations that keep their times: those that had started, and under <see cref="Flow.NoWait"/> the rest of their jobs.</summary>
    public IReadOnlyList<Operation> Kept { get; }

    /// <summary>The operations of both plans that now start earlier or later, job by job.</summary>
    public IReadOnlyList<Move> Moved { get; }

    /// <summary>The jobs with work that the old plan did not have.</summary>
    public IReadOnlyList<Job> Added { get; }

    /// <summary>The ids of the old plan's jobs that the new instance does not have.</summary>
    public IReadOnlyList<string> Dropped { get; }

    /// <summary>How much was kept, moved, added and dropped.</summary>
    public override string ToString() =>
        $"Operations: {Kept.Count} kept, {Moved.Count} moved. Jobs: {Added.Count} added, {Dropped.Count} dropped.";
}
