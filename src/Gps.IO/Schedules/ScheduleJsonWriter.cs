namespace Gps.IO;

/// <summary>Writes the JSON result, with a job on each line.</summary>
internal static class ScheduleJsonWriter
{
    public const int Version = 1;

    public static void Write(Report report, Utf8Output output)
    {
        var instance = report.Instance;
        output.Write($"{{\n  \"version\": {Version},\n");
        foreach (var (key, value) in Summary(report))
        {
            output.Write($"  \"{key}\": {value},\n");
        }

        output.Write("  \"jobs\": [");
        for (var job = 0; job < instance.JobCount; job++)
        {
            output.Write(job == 0 ? "\n" : ",\n");
            output.Write(
                $"    {{ \"id\": {JsonText.Quote(instance.Id(job))}, \"completion\": "
                    + $"{instance.Show(report.Times.Completion(job))}, \"operations\": [");
            var separator = "";
            foreach (var (machine, start, end) in new JobOperations(report.Times, job))
            {
                output.Write(
                    $"{separator}{{\"machine\":{machine},\"start\":{instance.Show(start)},"
                        + $"\"end\":{instance.Show(end)}}}");
                separator = ",";
            }

            output.Write("] }");
        }

        output.Write("\n  ]\n}\n");
    }

    private static IEnumerable<(string Key, string Json)> Summary(Report report)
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

        if (report.Instance.HasMachineNames)
        {
            yield return ("machines", JsonText.List(report.Instance.MachineNames()));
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
