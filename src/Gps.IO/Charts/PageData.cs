using System.Globalization;

namespace Gps.IO;

/// <summary>Writes the JSON that the page's script reads. Times are in ticks; see model.js.</summary>
internal static class PageData
{
    public static void Write(Report report, bool withJobs, Utf8Output output)
    {
        var instance = report.Instance;
        output.Write(
            $"{{\"palette\":{List(Markup.Palette)},\"decimals\":{instance.TimeDecimals},"
                + $"\"machineCount\":{instance.MachineCount}");
        if (report.Solution is { } solution)
        {
            WriteTrace(solution, output);
        }

        if (Bottleneck.Of(report) is { } bottleneck)
        {
            WriteBottleneck(bottleneck, output);
        }

        if (withJobs)
        {
            output.Write(
                $",\"machineNames\":{(instance.HasMachineNames ? List(instance.MachineNames()) : "null")},\"jobs\":[");
            for (var job = 0; job < instance.JobCount; job++)
            {
                output.Write(job == 0 ? "\n" : ",\n");
                WriteJob(report.Times, job, output);
            }

            output.Write("]");
        }

        output.Write("}");
    }

    private static void WriteTrace(Solution solution, Utf8Output output)
    {
        var last = new SolveProgress(solution.Elapsed, solution.Value, solution.LowerBound);
        var points = solution
            .Trace.Append(last)
            .Select(point =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"[{point.Elapsed.TotalSeconds:0.######},{point.Value},{point.LowerBound}]"));
        output.Write($",\"objective\":\"{Caption.ObjectiveName(solution)}\",\"trace\":[{string.Join(",", points)}]");
    }

    private static void WriteBottleneck(Bottleneck bottleneck, Utf8Output output)
    {
        var job = bottleneck.JobId is null ? "null" : JsonText.QuoteForPage(bottleneck.JobId);
        var time = bottleneck.Time is { } bound ? JsonText.Number(bound) : "null";
        output.Write(
            $",\"bottleneck\":{{\"first\":{JsonText.Whole(bottleneck.First)},\"last\":{JsonText.Whole(bottleneck.Last)}");
        output.Write($",\"job\":{job},\"time\":{time}}}");
    }

    // [id, release, weight, first machine, time or times, the wait before each machine]: waits are shorter than starts.
    private static void WriteJob(Core.Schedule schedule, int job, Utf8Output output)
    {
        var instance = schedule.Instance;
        var path = Enumerable.Range(instance.First(job), instance.Span(job));
        var times = instance.HasOneTime(job)
            ? JsonText.Whole(instance.MaxTime(job))
            : $"[{string.Join(",", path.Select(machine => instance.Time(job, machine)))}]";
        output.Write(
            $"[{JsonText.QuoteForPage(instance.Id(job))},{instance.Release(job)},{instance.ShowWeight(job)},"
                + $"{instance.First(job)},{times},[");
        var ready = instance.Release(job);
        foreach (var machine in path)
        {
            output.Write($"{(machine == instance.First(job) ? "" : ",")}{schedule.Start(job, machine) - ready}");
            ready = schedule.End(job, machine);
        }

        output.Write("]]");
    }

    private static string List(IEnumerable<string> texts) =>
        $"[{string.Join(",", texts.Select(JsonText.QuoteForPage))}]";
}
