namespace Gps.IO;

/// <summary>Times of machines that a chart paints alike, within its axis.</summary>
internal sealed record Layer(Mark Mark, IEnumerable<(int Machine, long Start, long End)> Spans)
{
    /// <summary>Those that have anything to show, from the bottom up.</summary>
    public static List<Layer> All(Report report, SharedSpans downtime)
    {
        var instance = report.Instance;
        var late = instance.HasDueDates ? report.Schedule.LateJobs.Select(job => job.Job.Index) : [];
        var jobs = Enumerable.Range(0, instance.JobCount);
        Layer[] layers =
        [
            new(Mark.Downtime, downtime.Spans),
            new(Mark.Held, report.IsBlocking ? jobs.SelectMany(job => Holds(report.Times, job)) : []),
            new(Mark.Changeover, instance.ShowsFamilies() ? Changeovers(report) : []),
            new(Mark.Reverse, instance.HasReverseJobs ? Work(report.Times, jobs.Where(instance.IsReverse)) : []),
            new(Mark.Kept, instance.Now is not null ? jobs.SelectMany(job => Kept(report.Times, job)) : []),
            new(Mark.Reordered, Moved(instance, report.Changes?.Reordered ?? [])),
            new(Mark.Shifted, Moved(instance, report.Changes?.Shifted ?? [])),
            new(Mark.Late, Work(report.Times, late)),
        ];
        return [.. layers.Where(layer => layer.Spans.Any())];
    }

    /// <summary>The operations of some jobs, without their pauses.</summary>
    public static IEnumerable<(int Machine, long Start, long End)> Work(Core.Schedule schedule, IEnumerable<int> jobs) =>
        schedule.Instance.HasClosedHours
            ? from operation in Operations(schedule, jobs)
              from part in Parts(schedule.Instance, operation)
              select (operation.Machine, part.Start, part.End)
            : Operations(schedule, jobs);

    /// <summary>The parts of an operation between its pauses. One that really started or ended in closed hours was working then.</summary>
    public static IEnumerable<(long Start, long End)> Parts(Core.Instance instance, (int Machine, long Start, long End) operation)
    {
        var (machine, start, end) = operation;
        if (!instance.RulesOn(machine).Pauses)
        {
            return [(start, end)];
        }

        // A machine's hours begin with the plan, so it counts as open before.
        var parts = instance.OpenParts(machine, start, end).ToList();
        if (start < 0 && parts is [{ Start: > 0 }, ..])
        {
            parts.Insert(0, (start, 0));
        }

        return parts is [var first, .. var middle, var last] ? [(start, first.End), .. middle, (last.Start, end)] : [(start, end)];
    }

    /// <summary>The times for which a job holds machines after it has ended on them.</summary>
    public static IEnumerable<(int Machine, long Start, long End)> Holds(Core.Schedule schedule, int job) =>
        from operation in Operations(schedule, [job])
        let until = schedule.HeldUntil(job, operation.Machine)
        where until > operation.End
        select (operation.Machine, operation.End, until);

    // What a running operation has left is still to do.
    private static IEnumerable<(int Machine, long Start, long End)> Kept(Core.Schedule schedule, int job) =>
        from part in Work(schedule, [job])
        where schedule.Instance.KeptStart(job, part.Machine) is not null
        let isRunning = Core.Past.stateOf(job, part.Machine, schedule.Assigned) == Core.OperationState.Running
        let end = isRunning ? Math.Min(part.End, schedule.Instance.Now!.Value) : part.End
        where part.Start < end
        select (part.Machine, part.Start, end);

    private static IEnumerable<(int Machine, long Start, long End)> Moved(Core.Instance instance, IEnumerable<Move> moves) =>
        from move in moves
        orderby move.After.Machine, move.After.Start
        from part in Parts(instance, (move.After.Machine, instance.ToTicks(move.After.Start), instance.ToTicks(move.After.End)))
        select (move.After.Machine, part.Start, part.End);

    private static IEnumerable<(int Machine, long Start, long End)> Operations(Core.Schedule schedule, IEnumerable<int> jobs)
    {
        foreach (var job in jobs)
        {
            foreach (var operation in new JobOperations(schedule, job))
            {
                yield return operation;
            }
        }
    }

    private static IEnumerable<(int, long, long)> Changeovers(Report report) =>
        from machine in report.Schedule.Machines
        from change in machine.Changeovers
        from part in report.Instance.OpenParts(machine.Number, report.Instance.ToTicks(change.Start), report.Instance.ToTicks(change.End))
        select (machine.Number, part.Start, part.End);
}
