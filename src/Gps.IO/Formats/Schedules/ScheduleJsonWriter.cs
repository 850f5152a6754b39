using Gps.Interop;

namespace Gps.IO;

/// <summary>Writes the JSON result, with a job on each line. A key that ends in At has a time in the input's form.</summary>
internal sealed class ScheduleJsonWriter(Report report, Utf8Output output)
{
    public const int Version = 1;

    private readonly Core.Instance instance = report.Instance;
    private readonly PlanTimes times = PlanTimes.Exact(report.Schedule.Instance);

    // The result of an instance without rules or a clock stays as it was released.
    private readonly string[]? machineNames = report.Instance.HasMachineNames && HasRulesOrClock(report.Schedule.Instance)
        ? [.. report.Instance.MachineNames().Select(name => $",\"machineName\":{JsonText.Quote(name)}")]
        : null;

    private readonly string[]? stations = report.Instance.StationNames()?
        .Select(name => name is null ? "" : $",\"station\":{JsonText.Quote(name)}")
        .ToArray();

    private readonly bool hasFamilies = RecordJson.NeedsFamilies(report.Instance);

    private bool HasClock => times.Form != TimeForm.Number;

    public static void Write(Report report, Utf8Output output) => new ScheduleJsonWriter(report, output).Write();

    private static bool HasRulesOrClock(Instance whole) =>
        whole is { HasDueDates: true } or { Now: not null } or { Clock.Form: not TimeForm.Number }
        || whole.HasMovementRules()
        || whole.ToCore().HasMachineRules()
        || whole.ToCore().ShowsFamilies()
        || whole.ToCore().HasLinks;

    private void Write()
    {
        output.Write($"{{\n  \"version\": {Version},\n");
        foreach (var (key, value) in Summary())
        {
            output.Write($"  \"{key}\": {value},\n");
        }

        if (RecordJson.Write(report.Schedule.Instance, isAlone: false) is { } record)
        {
            output.Write($"  \"{RecordJson.Key}\": {record},\n");
        }

        if (report.Revision is { } revision)
        {
            WriteRevision(revision);
        }

        if (report.Changes is { } changes)
        {
            output.Write($"  \"changes\": {JsonText.OnOneLine(new ChangeReport(changes).ToJson())},\n");
        }

        var hasDueDates = instance.HasDueDates;
        output.Write("  \"jobs\": [");
        for (var job = 0; job < instance.JobCount; job++)
        {
            var completion = report.Times.Completion(job);
            output.Write(job == 0 ? "\n" : ",\n");
            output.Write($"    {{ \"id\": {JsonText.Quote(instance.Id(job))}, \"completion\": {instance.Show(completion)}, ");
            if (HasClock)
            {
                output.Write($"\"completionAt\": \"{times.WrittenEnd(instance.ToTime(completion))}\", ");
            }

            if (hasDueDates)
            {
                WriteLateness(report.Schedule.Jobs[job]);
            }

            if (!instance.Attributes(job).IsEmpty)
            {
                output.Write($"\"attributes\": {JsonText.Object(report.Schedule.Jobs[job].Job.Attributes)}, ");
            }

            WriteOperations(job);
        }

        output.Write("\n  ]\n}\n");
    }

    private void WriteLateness(ScheduledJob job)
    {
        output.Write($"\"due\": {(job.Job.Due is { } due ? JsonText.Number(due) : "null")}, ");
        if (HasClock)
        {
            output.Write($"\"dueAt\": {JsonText.Quote(times.WrittenDue(job.Job))}, ");
        }

        output.Write($"\"tardiness\": {JsonText.Number(job.Tardiness)}, ");
    }

    private void WriteOperations(int job)
    {
        output.Write("\"operations\": [");
        var separator = "";
        foreach (var (machine, start, end) in new JobOperations(report.Times, job))
        {
            output.Write(
                $"{separator}{{\"machine\":{machine}{machineNames?[machine - 1] ?? ""}{stations?[machine - 1] ?? ""},"
                    + $"\"start\":{instance.Show(start)},\"end\":{instance.Show(end)}");
            if (HasClock)
            {
                var (from, until) = times.Written(instance.Id(job), machine, instance.ToTime(start), instance.ToTime(end));
                output.Write($",\"startsAt\":\"{from}\",\"endsAt\":\"{until}\"");
            }

            if (instance.HasClosedHours)
            {
                output.Write($",\"paused\":{instance.Show(report.Times.Paused(job, machine))}");
            }

            if (report.IsBlocking)
            {
                WriteHold(report.Times.HeldUntil(job, machine));
            }

            WriteForNextPlan(job, machine);
            output.Write("}");
            separator = ",";
        }

        output.Write("] }");
    }

    private void WriteForNextPlan(int job, int machine)
    {
        if (hasFamilies)
        {
            output.Write($",\"family\":{JsonText.Quote(instance.FamilyOn(job, machine)?.Value)}");
        }

        if (report.StateOf(job, machine) is not OperationState.Open and var state)
        {
            output.Write($",\"state\":{Word(state)}{(report.Remaining(job, machine) is { } left ? $",\"remaining\":{JsonText.Number(left)}" : "")}");
        }
    }

    private void WriteHold(long until)
    {
        output.Write($",\"heldUntil\":{instance.Show(until)}");
        if (HasClock)
        {
            output.Write($",\"heldUntilAt\":\"{times.WrittenEnd(instance.ToTime(until))}\"");
        }
    }

    private void WriteRevision(RevisedPlan revision)
    {
        output.Write("  \"replanning\": {\n");
        (string, string)[] counts =
        [
            .. Moment("now", revision.Now),
            ("kept", JsonText.Whole(revision.Kept.Count)),
            ("keptOrderValue", revision.KeptOrderValue is { } steady ? JsonText.Number(steady) : "null"),
            ("added", JsonText.List(revision.Added.Select(job => job.Id))),
            ("dropped", JsonText.List(revision.Dropped)),
        ];
        foreach (var (key, value) in counts)
        {
            output.Write($"    \"{key}\": {value},\n");
        }

        output.Write("    \"moved\": [");
        foreach (var (index, (before, after)) in revision.Moved.Index())
        {
            var move = Object(
            [
                ("job", JsonText.Quote(after.JobId)),
                ("machine", JsonText.Whole(after.Machine)),
                .. before.Machine == after.Machine ? [] : new[] { ("oldMachine", JsonText.Whole(before.Machine)) },
                .. Moment("oldStart", before.Start),
                .. Moment("newStart", after.Start),
            ]);
            output.Write($"{(index == 0 ? "" : ",")}\n      {move}");
        }

        output.Write("\n    ]\n  },\n");
    }

    private IEnumerable<(string Key, string Json)> Moment(string key, decimal start) => HasClock
        ? [(key, JsonText.Number(start)), ($"{key}At", JsonText.Quote(times.WrittenStart(start)))]
        : [(key, JsonText.Number(start))];

    private IEnumerable<(string Key, string Json)> Summary()
    {
        if (report.Solution is { } solution)
        {
            yield return ("objective", Word(solution.Objective));
            yield return ("algorithm", Word(solution.Algorithm));
            yield return ("status", Word(solution.Status));
            yield return ("value", JsonText.Number(solution.Value));
            yield return ("lowerBound", JsonText.Number(solution.LowerBound));
            yield return ("gap", JsonText.Number(solution.Gap));
            yield return ("guarantee", JsonText.Number(solution.Guarantee));
            yield return ("seconds", JsonText.Number(Math.Round(solution.Elapsed.TotalSeconds, 6)));
            yield return ("route", JsonText.Quote(solution.Route));
            yield return ("stopReason", Word(solution.StopReason));
            yield return ("counts", Object(solution.Counts.Select(count => (count.Key, JsonText.Whole(count.Value)))));
            yield return ("notes", JsonText.List(solution.Notes));
            yield return ("bottleneck", Bottleneck(solution.Bottleneck));
        }

        if (report.Schedule.Instance.Flow is not Flow.Free and var flow)
        {
            yield return ("flow", Word(flow));
        }

        if (instance.HasMachineNames)
        {
            yield return ("machines", JsonText.List(instance.MachineNames()));
        }

        if (HasClock)
        {
            yield return ("unit", JsonText.Quote("seconds"));
        }

        var clock = report.Schedule.Instance.Clock;
        if (clock.Start is { } start)
        {
            yield return ("start", JsonText.Quote(Core.TimeText.iso(start, clock.HasOffsets)));
        }

        if (clock.TimeZone is { } zone)
        {
            yield return ("timeZone", JsonText.Quote(zone.Id));
        }

        if (instance.Clock.IsRealTime)
        {
            yield return ("realTime", "true");
        }
    }

    private static string Bottleneck(Bound bound) =>
        Object(
            ("method", Word(bound.Method)),
            ("firstMachine", JsonText.Whole(bound.FirstMachine)),
            ("lastMachine", JsonText.Whole(bound.LastMachine)),
            ("job", JsonText.Quote(bound.JobId)),
            ("explanation", JsonText.Quote(bound.Explanation)));

    private static string Word(Enum value) => JsonText.Quote(JsonText.Word(value));

    private static string Object(params IEnumerable<(string Key, string Json)> members) =>
        $"{{{string.Join(",", members.Select(member => $" {JsonText.Quote(member.Key)}: {member.Json}"))} }}";
}
