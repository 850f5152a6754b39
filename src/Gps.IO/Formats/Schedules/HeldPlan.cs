using Microsoft.FSharp.Core;

namespace Gps.IO;

/// <summary>All operations of a plan's file, from which the core's record is made.</summary>
internal sealed class HeldPlan(PlanBinding binding, Operation[] operations) : FiledPlan(operations)
{
    private readonly PlanHead head = binding.Plan.Head;
    private readonly ProblemLog log = binding.Plan.Input.Log;

    /// <summary>The time of replanning, if it is a revised plan.</summary>
    public decimal? Now => head.Now.IsGiven ? binding.Read(head.Now).Time : null;

    /// <summary>Whether any operation was reported as done or running.</summary>
    public bool HasReports => this.Any(IsReported);

    /// <summary>The ids of its jobs, and of those that its machines remember.</summary>
    public HashSet<string> Ids => field ??= [.. this.Select(operation => operation.JobId), .. head.Memories.Select(memory => memory.JobId).OfType<string>()];

    public override Instance InFlow(Instance instance) => binding.Plan.InFlow(instance);

    public override Problem Locate(Problem problem) => problem is { Field: "keep", File: null } ? problem with { File = log.File } : problem;

    public override (Operation[] Operations, Core.PlanRecord Record) AsOldPlan(Core.Instance instance, decimal? happenedUntil)
    {
        var given = InRealOrder();
        var (source, own) = (binding.Instance.Inner, RecordOf(given, withOrder: false));
        var record = ReferenceEquals(source.Labels, instance.Labels) ? own : Core.OldPlan.align(source, instance, own).OrThrow();
        bool HasStarted(Core.PlanEntry entry) => entry.Timed.Start < happenedUntil || (record.Now is { } then && entry.IsPast(then.Value));

        foreach (var list in new EditedOrder(given, binding).Lists())
        {
            // The open operations share out their places and their starts anew.
            var open = list.Where(place => !HasStarted(record.Entries[place])).ToArray();
            var starts = open.Select(place => record.Entries[place].Timed.Start).Order().ToArray();
            var moved = open.Select((place, turn) => (given[place], StartingAt(starts[turn], record.Entries[place]))).ToArray();
            foreach (var (place, operation) in open.Order().Zip(moved))
            {
                (given[place], record.Entries[place]) = operation;
            }
        }

        return (given, record);
    }

    /// <summary>The instance that a revised plan was made for.</summary>
    /// <param name="instance">The same before replanning, on the clock and the machines that the plan was read with.</param>
    /// <param name="withOrder">Whether it keeps the order that the plan was bound to, which only matters to bounds.</param>
    public Instance Restore(Instance instance, bool withOrder)
    {
        var restored = Core.Keeping.restore(RecordOf(InRealOrder(), withOrder), instance.Inner);
        return restored.IsOk
            ? new(restored.ResultValue) { Booked = new(instance.Inner.Clock, [], this) }
            : throw new InvalidInputException(restored.ErrorValue.Select(problem => Problem.From(problem) with { File = log.File }));
    }

    private static bool IsReported(Operation operation) => operation.State is OperationState.Done or OperationState.Running;

    private static Core.PlanEntry StartingAt(decimal start, Core.PlanEntry entry) =>
        new(new(entry.Timed.JobId, entry.Timed.Machine, start, start + entry.Timed.End - entry.Timed.Start), entry.State, entry.Family, entry.Remaining);

    // Working time cannot tell the order of overtime, so the core gets what was reported by its dates.
    private Operation[] InRealOrder() => [.. this.OrderBy(operation => (IsReported(operation) ? operation.StartsAt : null) ?? DateTimeOffset.MaxValue)];

    private Core.PlanRecord RecordOf(Operation[] ordered, bool withOrder)
    {
        Core.PlanEntry EntryOf(Operation operation)
        {
            var state = operation.State is OperationState.InOrder or OperationState.Frozen && !withOrder ? OperationState.Open : operation.State;
            var row = PlanBinding.RowOf(operation);

            // A planner who moves a start seldom moves the end with it.
            var timed = new Core.TimedOperation(operation.JobId, operation.Machine, operation.Start, Math.Max(operation.Start, operation.End));
            return new(timed, (Core.OperationState)state, row?.Family.ToOption(), row?.Remaining ?? 0);
        }

        Core.MachineMemory MemoryOf(SavedMemory memory) => new(
            binding.Machines.OfNumber(memory.Machine),
            memory.JobId.ToOption(),
            memory.Family.ToOption(),
            binding.Read(memory.Ended).Time,
            memory.ChangingTo is { } family ? FSharpOption<Tuple<string, decimal>>.Some(Tuple.Create(family, binding.Read(memory.Since).Time)) : null);

        var record = new Core.PlanRecord([.. ordered.Select(EntryOf)], head.HasFamilies, Now.ToOption(), [.. head.Memories.Select(MemoryOf)], head.HasPassing);
        log.ThrowIfAny();
        return record;
    }
}
