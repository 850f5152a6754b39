using System.Globalization;

namespace Gps.IO;

/// <summary>Writes the JSON that the page's script reads. Times are in ticks; see model.js.</summary>
internal static class PageData
{
    public static void Write(Report report, bool withJobs, Utf8Output output)
    {
        var instance = report.Instance;
        output.Write(
            $"{{\"palette\":{JsonText.ListForPage(Markup.Palette)},\"decimals\":{instance.TimeDecimals},"
                + $"\"machineCount\":{instance.MachineCount}");
        if (report.Solution is { } solution)
        {
            WriteTrace(report, solution, output);
        }

        if (Bottleneck.Of(report) is { } bottleneck)
        {
            WriteBottleneck(bottleneck, output);
        }

        if (withJobs)
        {
            var names = instance.HasMachineNames ? JsonText.ListForPage(instance.MachineNames()) : "null";
            var (from, to) = TimeAxis.Of(report.Times);
            output.Write($",\"axis\":[{from},{to}],\"machineNames\":{names},\"jobs\":[");
            for (var job = 0; job < instance.JobCount; job++)
            {
                output.Write(job == 0 ? "\n" : ",\n");
                WriteJob(report.Times, job, output);
            }

            output.Write("]");
        }

        output.Write(",\"tables\":");
        PageTables.Write(report, output);
        output.Write("}");
    }

    private static void WriteTrace(Report report, Solution solution, Utf8Output output)
    {
        var last = new SolveProgress(solution.Elapsed, solution.Value, solution.LowerBound);
        var points = solution
            .Trace.Append(last)
            .Select(point =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"[{point.Elapsed.TotalSeconds:0.######},{point.Value},{point.LowerBound}]"));
        output.Write($",\"objective\":\"{Caption.ObjectiveName(report)}\",\"trace\":[{string.Join(",", points)}]");
    }

    private static void WriteBottleneck(Bottleneck bottleneck, Utf8Output output)
    {
        var time = bottleneck.Time is { } bound ? JsonText.Number(bound) : "null";
        var (first, last) = (JsonText.Whole(bottleneck.Machines?.First), JsonText.Whole(bottleneck.Machines?.Last));
        output.Write(
            $",\"bottleneck\":{{\"first\":{first},\"last\":{last},\"job\":{JsonText.Whole(bottleneck.Job?.Index)},\"time\":{time}}}");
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
}
