using System.Globalization;

namespace Gps.IO;

/// <summary>Writes the JSON that the page's script reads. Times are in ticks; see model.js.</summary>
internal static class PageData
{
    public static void Write(Scene scene, bool withJobs, Utf8Output output)
    {
        var (report, instance) = (scene.Report, scene.Report.Instance);
        output.Write(
            $"{{\"palette\":{JsonText.ListForPage(Markup.Palette)},\"decimals\":{instance.TimeDecimals},"
                + $"\"machineCount\":{instance.MachineCount}");
        if (report.Solution is { } solution)
        {
            WriteTrace(report, solution, output);
        }

        if (scene.Bottleneck is { } bottleneck)
        {
            WriteBottleneck(bottleneck, output);
        }

        if (withJobs)
        {
            var names = instance.HasMachineNames ? JsonText.ListForPage(instance.MachineNames()) : "null";
            var (from, to) = scene.Axis;
            output.Write($",\"axis\":[{from},{to}],\"machineNames\":{names},\"jobs\":[");
            for (var job = 0; job < instance.JobCount; job++)
            {
                output.Write(job == 0 ? "\n" : ",\n");
                WriteJob(report.Times, job, output);
            }

            output.Write("]");
            output.Write($",\"shortNames\":{(scene.ShortNames is { } shortNames ? JsonText.ListForPage(shortNames) : "null")}");
            WriteClock(scene, output);
            WriteRules(scene, output);
            WriteMachines(scene, output);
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
        output.Write($",\"valueForm\":\"{JsonText.Word(Caption.Value(report, solution.Value).Form)}\"");
        output.Write($",\"objective\":\"{Caption.ObjectiveName(report)}\",\"trace\":[{string.Join(",", points)}]");
    }

    private static void WriteBottleneck(Bottleneck bottleneck, Utf8Output output)
    {
        var time = bottleneck.Time is { } bound ? JsonText.Number(bound) : "null";
        var (first, last) = (JsonText.Whole(bottleneck.Machines?.First), JsonText.Whole(bottleneck.Machines?.Last));
        output.Write(
            $",\"bottleneck\":{{\"first\":{first},\"last\":{last},\"job\":{JsonText.Whole(bottleneck.Job?.Index)},\"time\":{time}}}");
    }

    // A stretch is [its start in ticks, its start on the clock in milliseconds from 1970, its offset, its cut].
    private static void WriteClock(Scene scene, Utf8Output output)
    {
        var stretches = scene.Stretches.Select(stretch => string.Create(
            CultureInfo.InvariantCulture,
            $"[{stretch.From},{(stretch.Opens.DateTime - DateTime.UnixEpoch).TotalMilliseconds},\"{stretch.Opens:zzz}\","
                + $"{JsonText.Quote(stretch.Cut is { } cut ? JsonText.Word(cut) : null)}]"));
        output.Write(
            $",\"clock\":{{\"form\":\"{JsonText.Word(scene.Form)}\",\"title\":{JsonText.QuoteForPage(scene.AxisTitle)},"
                + $"\"measure\":\"{Caption.Aside(scene.Times.Measure)}\",\"stretches\":[{string.Join(",", stretches)}]}}");
    }

    // A due date is [ticks, text]. Spans are a flat list of machine, start and length, in order; the script finds the others.
    private static void WriteRules(Scene scene, Utf8Output output)
    {
        var (instance, jobs) = (scene.Report.Instance, scene.Report.Schedule.Instance.Jobs);
        output.Write($",\"flow\":\"{JsonText.Word(scene.Report.Schedule.Instance.Flow)}\",\"now\":{JsonText.Whole(instance.Now?.Value)}");
        output.Write(scene.HasProgress ? ",\"hasProgress\":true" : "");
        if (instance.HasDueDates)
        {
            var dues = jobs.Select(job => instance.Due(job.Index) is { } due
                ? $"[{JsonText.Whole(due.Value)},{JsonText.QuoteForPage(Caption.Text(scene.Times.Due(job)))}]"
                : "null");
            output.Write($",\"dues\":[{string.Join(",", dues)}]");
        }

        if (instance.ShowsFamilies())
        {
            IEnumerable<string> Along(Job job) =>
                Enumerable.Range(job.First, instance.Span(job.Index)).Select(machine => instance.FamilyOn(job.Index, machine)?.Value ?? "");
            var families = jobs.Select(job => instance.Table.Families[job.Index].Length > 1
                ? JsonText.ListForPage(Along(job))
                : JsonText.QuoteForPage(job.Family ?? ""));
            output.Write($",\"families\":[{string.Join(",", families)}]");
        }

        if (scene.Report.Schedule.Instance.AttributeNames.Count > 0)
        {
            var attributes = jobs.Select(job => string.Join(",", job.Attributes.Select(pair => JsonText.ListForPage([pair.Key, pair.Value]))));
            output.Write($",\"attributes\":[[{string.Join("],[", attributes)}]]");
        }

        foreach (var layer in scene.Layers.Where(layer => layer.Mark is Mark.Changeover or Mark.Reordered or Mark.Shifted))
        {
            output.Write($",\"{JsonText.Word(layer.Mark)}\":[");
            foreach (var (index, (machine, start, end)) in layer.Spans.Index())
            {
                output.Write($"{(index == 0 ? "" : ",")}{machine},{start},{end - start}");
            }

            output.Write("]");
        }
    }

    // A load is the percentages busy and held. A station is [first, last, name, load].
    private static void WriteMachines(Scene scene, Utf8Output output)
    {
        var instance = scene.Report.Instance;
        string Load(MachineGroup group) => scene.Workload.Percent(group) is var (busy, held) ? $"[{busy},{held}]" : "";

        var loads = Enumerable.Range(1, instance.MachineCount).Select(machine => Load(MachineGroup.Single(instance, machine)));
        var stations = (MachineGroup.AreIn(instance) ? MachineGroup.All(instance) : [])
            .Select(station => $"[{station.First},{station.Last},{JsonText.QuoteForPage(station.Name)},{Load(station)}]");
        output.Write($",\"loads\":[{string.Join(",", loads)}],\"stations\":[{string.Join(",", stations)}]");
        WriteShared("closed", scene.Closed, output);
        WriteShared("downtime", scene.Downtime, output);
    }

    // Flat lists of start and length, and each machine's place among them.
    private static void WriteShared(string name, SharedSpans spans, Utf8Output output)
    {
        var lists = spans.Lists.Select(list => $"[{string.Join(",", list.Select(span => $"{span.Start},{span.End - span.Start}"))}]");
        output.Write($",\"{name}\":[{string.Join(",", lists)}],\"{name}On\":[{string.Join(",", spans.Places)}]");
    }

    // [id, release, weight, first machine, time or times, the gap before each machine]: gaps are shorter than starts.
    // A job that has any of them ends with {reverse, lags, earliest, pauses, after, awaits}: the last is when those that it
    // follows are complete. All lists but "after" are in line order.
    private static void WriteJob(Core.Schedule schedule, int job, Utf8Output output)
    {
        var instance = schedule.Assigned;
        var first = instance.First(job);
        var path = Enumerable.Range(first, instance.Span(job));
        string Along(Func<int, int, long> timeOf) => $"[{string.Join(",", path.Select(machine => timeOf(job, machine)))}]";

        var (gaps, ready) = (new long[instance.Span(job)], instance.Release(job));
        foreach (var (machine, start, end) in new JobOperations(schedule, job))
        {
            (gaps[machine - first], ready) = (start - ready, end);
        }

        // Work that has started may have taken any time.
        long PauseOn(int _, int machine) => instance.Time(job, machine) > 0 ? schedule.Paused(job, machine) : 0;
        long TimeOn(int _, int machine) => instance.Time(job, machine) > 0 ? schedule.End(job, machine) - schedule.Start(job, machine) - PauseOn(job, machine) : 0;
        var times = instance.Now is not null ? Along(TimeOn) : instance.HasOneTime(job) ? JsonText.Whole(instance.MaxTime(job)) : Along(instance.Time);
        output.Write(
            $"[{JsonText.QuoteForPage(instance.Id(job))},{instance.Release(job)},{instance.ShowWeight(job)},"
                + $"{first},{times},[{string.Join(",", gaps)}]");
        var lags = instance.HasLags && path.Any(machine => instance.Lag(job, machine) > 0) ? $",\"lags\":{Along(instance.Lag)}" : "";
        var earliest = instance.HasEarliestTimes && path.Any(machine => instance.Earliest(job, machine) > 0)
            ? $",\"earliest\":{Along(instance.Earliest)}"
            : "";
        var pauses = instance.HasClosedHours && path.Any(machine => PauseOn(job, machine) > 0) ? $",\"pauses\":{Along(PauseOn)}" : "";
        var after = instance.After(job) is { IsEmpty: false } others
            ? $",\"after\":[{string.Join(",", others)}],\"awaits\":{others.Max(schedule.Completion)}"
            : "";
        if (instance.IsReverse(job) || lags.Length + earliest.Length + pauses.Length + after.Length > 0)
        {
            output.Write($",{{\"reverse\":{(instance.IsReverse(job) ? "true" : "false")}{lags}{earliest}{pauses}{after}}}");
        }

        output.Write("]");
    }
}
