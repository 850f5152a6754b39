using System.Globalization;
using System.Text.Json;

namespace Gps.Tests.CSharp;

/// <summary>A small plant that is replanned every morning with the tool, from nothing but today's files and yesterday's plan.</summary>
internal sealed class PlantSimulation : IDisposable
{
    private const int MostOrders = 7;
    private const int PaintChangeover = 45;
    private const int NewMachineDay = 7;
    private const int ScrappingDay = 14;

    private static readonly string[] Formats = ["json", "csv", "xlsx"];
    private static readonly string[][] Steadiness = [[], ["--keep-order"], ["--freeze", "3:00:00"]];
    private static readonly string[] Families = ["oak", "white", "black"];

    private readonly Scratch scratch = new();
    private readonly int seed;
    private readonly string flow;
    private readonly Random random;
    private readonly ShopFloor floor;
    private readonly List<PlantOrder> orders = [];
    private readonly Dictionary<string, string> familyOf = [];
    private DateTime now = new(2026, 3, 2, 6, 0, 0);
    private Work? lastPainted;
    private int day;

    public PlantSimulation(int seed, string flow)
    {
        (this.seed, this.flow, random) = (seed, flow, new(seed));
        floor = new(random);
    }

    public void Run(int days)
    {
        AddOrders(MostOrders - 2);
        var path = scratch.PathOf("first.xlsx");
        var plan = Work.In(Tool(["solve", .. WriteFiles(isFailing: false), "--flow", flow, "--output", path, "--json"]).Json);
        for (day = 1; day <= days; day++)
        {
            (plan, path) = Replan(plan, path);
        }
    }

    public void Dispose() => scratch.Dispose();

    private static string Text(DateTime time) => time.ToString("s", CultureInfo.InvariantCulture);

    private (List<Work>, string) Replan(List<Work> oldPlan, string oldPath)
    {
        // On some days nobody reports, and on some the next plan is made while work is still going on.
        var (before, isReported) = (now, random.Next(5) > 0);
        now = now.Date.AddDays(now.DayOfWeek == DayOfWeek.Friday ? 3 : 1).AddHours(6).AddMinutes(random.Next(2) * random.Next(300));
        var (path, mode) = (scratch.PathOf($"plan-{day % 2}.{Formats[(day + seed) % Formats.Length]}"), Steadiness[day / Formats.Length % Steadiness.Length]);

        // Once jobs have passed each other, only free flow can be sure to keep the old order.
        floor.Run(oldPlan, orders, before, now, isExact: !isReported, mayPass: flow == "free" || mode is []);
        var gone = Retire(oldPlan);
        AddOrders(Math.Min(random.Next(5), MostOrders - orders.Count));

        var files = WriteFiles(isFailing: isReported && random.Next(3) == 0);
        string[] situation = ["--keep", oldPath, "--now", Text(now), .. isReported ? new[] { "--progress", WriteProgress() } : [], .. mode];
        var result = Tool(["solve", .. files, .. situation, "--output", path, "--json"]).Json;
        Tool(["verify", .. files, path, .. day % 2 == 0 ? situation : []]);

        var plan = Work.In(result);
        Check(result, plan, isReported, keepsOrder: mode is ["--keep-order"]);
        floor.Started.RemoveAll(work => gone.Contains(work.JobId));
        return (plan, path);
    }

    // Takes finished orders, and now and then a cancelled one, out of the export.
    private List<string> Retire(List<Work> plan)
    {
        bool IsFinished(PlantOrder order) => floor.Started.Count(work => work.JobId == order.Id && work.End <= now) == plan.Count(work => work.JobId == order.Id);

        var gone = orders.Where(order => (IsFinished(order) && random.Next(4) > 0) || random.Next(20) == 0).Select(order => order.Id).ToList();
        orders.RemoveAll(order => gone.Contains(order.Id));
        return gone;
    }

    private void AddOrders(int count)
    {
        for (var left = count; left > 0 || orders.Count == 0; left--)
        {
            int[] minutes = [10 * random.Next(3, 15), random.Next(5) == 0 ? 0 : 10 * random.Next(6, 40), 10 * random.Next(3, 20)];
            var after = orders.Count > 0 && random.Next(5) == 0 ? orders[random.Next(orders.Count)].Id : null;
            orders.Add(new($"o{familyOf.Count}", Families[random.Next(Families.Length)], minutes, now.AddHours(random.Next(-2, 4)), now.AddHours(random.Next(6, 60)), after));
            familyOf[orders[^1].Id] = orders[^1].Family;
        }
    }

    private string[] WriteFiles(bool isFailing)
    {
        string Lines(string name, string header, IEnumerable<string> rows) => scratch.Write(name, string.Join('\n', rows.Prepend(header)));

        // The export is sorted anew each day, and a new mill renumbers the line.
        string[] machines = ["Saw", .. day >= NewMachineDay ? new[] { "New mill" } : [], "Big mill", .. IsScrapped ? [] : new[] { "Old mill" }, "Paint"];
        var rows = orders.OrderBy(_ => random.Next())
            .Select(order => $"{order.Id},{order.Family},{Text(order.Release)},{Text(order.Due)},{order.After},{string.Join(',', order.Minutes)}");
        var stations = machines.Select(name => name.EndsWith("mill", StringComparison.Ordinal) ? $"Mill,{name}," : $"{name},,{(name == "Paint" ? "white" : "")}");
        string[] hours = flow != "no-wait" && seed % 2 == 0 ? ["all,Mon-Fri,06:00,14:00", "Mill,Mon-Fri,06:00,18:00"] : ["all,Mon-Fri,06:00,14:00"];
        string[] failures = isFailing ? [$"{machines[random.Next(machines.Length)]},{Text(now.AddMinutes(random.Next(-20, 40)))},{Text(now.AddHours(3))}"] : [];
        return
        [
            Lines("orders.csv", "order,family,release,due,after,Saw (min),Mill (min),Paint (min)", rows),
            "--stations", Lines("stations.csv", "station,machine,set up for", stations),
            "--changeovers", Lines("changeovers.csv", "machine,time", ["Saw,10", $"Paint,{PaintChangeover}"]),
            "--working-hours", Lines("hours.csv", "machine,days,from,until", hours),
            "--downtime", Lines("downtime.csv", "machine,from,until", failures),

            // Otherwise the start is the first release, which may lie before now or after it.
            .. random.Next(2) == 0 ? new[] { "--start", Text(now) } : [],
        ];
    }

    // The old mill goes once no open order has been on it.
    private bool IsScrapped => field = field || (day >= ScrappingDay && floor.Started.TrueForAll(work => work.Machine != "Old mill"));

    private string WriteProgress()
    {
        var rows = floor.Started.Select(work =>
            $"{work.JobId},{work.Machine},{Text(work.Start)},"
                + (work.End <= now ? $"{Text(work.End)}," : $",{(random.Next(2) == 0 ? random.Next(120) : null)}"));
        return scratch.Write("progress.csv", string.Join('\n', rows.Prepend("id,machine,start,end,remaining")));
    }

    private void Check(JsonElement result, List<Work> plan, bool isReported, bool keepsOrder)
    {
        var where = $"seed {seed}, {flow}, day {day}";
        Assert.Equal(flow, result.TryGetProperty("flow", out var given) ? given.GetString() : "free");
        Assert.Equal(orders.Sum(order => order.Minutes.Count(minutes => minutes > 0)), plan.Count);
        Assert.InRange(result.GetProperty("record").GetRawText().Length, 1, 800);
        var reordered = result.GetProperty("changes").GetProperty("reordered").EnumerateArray();
        Assert.True(!keepsOrder || reordered.All(move => move.GetProperty("oldMachineName").GetString() == "Old mill" && IsScrapped), $"{where}: something was reordered");
        if (result.GetProperty("replanning").GetProperty("keptOrderValue") is { ValueKind: JsonValueKind.Number } steady)
        {
            Assert.True(result.GetProperty("value").GetDecimal() <= steady.GetDecimal(), $"{where}: the old order was better");
        }

        var started = plan.ToLookup(work => floor.Started.Find(own => (own.JobId, own.Machine) == (work.JobId, work.Machine)));
        Assert.All(started[null], work => Assert.True(work.Start >= now, $"{where}: {work} starts before {Text(now)}"));
        foreach (var (real, listed) in started.Where(pair => isReported && pair.Key is not null).Select(pair => (pair.Key!, pair.Single())))
        {
            Assert.True(listed.Start == real.Start && (real.End > now || listed.End == real.End), $"{where}: {real} is listed as {listed}");
        }

        // The booth remembers its colour, also once that order has left every file.
        lastPainted = floor.Started.Where(work => work.Machine == "Paint").MaxBy(work => work.Start) is { } last && !(last.Start < lastPainted?.Start) ? last : lastPainted;
        if (lastPainted is { } painted && started[null].Where(work => work.Machine == "Paint").MinBy(work => work.Start) is { } next && familyOf[next.JobId] != familyOf[painted.JobId])
        {
            var free = painted.End < now ? painted.End : now;
            Assert.True(next.Start >= free.AddMinutes(PaintChangeover), $"{where}: {next} follows {painted} without a changeover");
            var remembered = result.GetProperty("record").GetProperty("memory").EnumerateArray().Last();
            Assert.True(familyOf[painted.JobId] == remembered.GetProperty("family").GetString(), $"{where}: the booth has run {painted} last, but remembers {remembered}");
        }
    }

    private ToolRun Tool(string[] arguments)
    {
        string[] limits = arguments[0] == "solve" ? ["--objective", "total-tardiness", "--iterations", "2", "--threads", "1"] : [];
        var run = ToolRun.Of([.. arguments, .. limits]);
        Assert.True(run.ExitCode == 0, $"seed {seed}, {flow}, day {day}: gps {string.Join(' ', arguments)}\n{run.Output}{run.Error}");
        return run;
    }
}
