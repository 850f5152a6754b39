using Gps.Interop;

namespace Gps.Tests.CSharp;

public static class SizeLimitTests
{
    public static void Lags_past_the_limit_are_refused_before_they_are_spelt_out()
    {
        var file = new FileRun("id,first,last,time,lag" + string.Concat(Enumerable.Range(1, 101).Select(job => $" / j{job},1,1000000,2,1")));
        Allocates(20, () => file.IsRefused("line 102", "100,000,000 operations"));
    }

    public static void Counts_of_machines_past_the_limit_are_refused_before_any_is_made()
    {
        using var scratch = new Scratch();
        FileRun[] files =
        [
            new("job,Oven / a,1", $"--stations \"{scratch.Write("stations.csv", "station,count,holds\nOven,1000,1000")}\""),
            new("""{ "version": 3, "machines": [{ "name": "A", "count": 2 }, { "name": "B", "count": 999998 }], "jobs": [] }"""),
            new("3 2 / 2 999998 / 4 5 6 / 7 8 9"),
        ];
        Assert.All(files, file => Allocates(5, () => file.IsRefused("more than 10,000 machines")));
    }

    public static void Jobs_on_large_stations_past_the_limit_are_refused_before_they_are_spelt_out()
    {
        using var scratch = new Scratch();
        static string Jobs(Func<int, string> job, string separator) => string.Join(separator, Enumerable.Range(1, 10_001).Select(job));
        var jsonJobs = Jobs(job => $$"""{ "id": "{{job}}", "first": 1, "times": [2] }""", ",");
        FileRun[] files =
        [
            new($$"""{ "version": 3, "machines": [{ "name": "A", "count": 10000 }], "jobs": [{{jsonJobs}}] }"""),
            new($"10001 2 / 10000 1 / {Jobs(_ => "2", " ")} / {Jobs(_ => "3", " ")}"),
            new(
                $"job,machine,time / {Jobs(job => $"j{job},Oven,2 / j{job},Saw,3", " / ")}",
                $"--stations \"{scratch.Write("stations.csv", "station,count\nOven,10000\nSaw,1")}\""),
        ];
        Assert.All(files, file => Allocates(150, () => file.IsRefused("100,000,000 operations")));
    }

    public static void Stops_and_holidays_of_many_machines_cost_what_their_rows_do()
    {
        using var scratch = new Scratch();
        string Table(string name, string text) => $"--{name} \"{scratch.Write($"{name}.csv", text)}\" ";
        var stops = string.Concat(Enumerable.Range(1, 1000).Select(stop => $"\nall,{stop}0,{stop}1"));
        var file = new FileRun(
            "job,Saw,Oven / a,1,2",
            Table("stations", "station,count\nSaw,1\nOven,1000") + Table("downtime", $"machine,from,until{stops}\nOven 7,2,3")
                + Table("holidays", "machine,from,until\nOven,2027-01-01,2029-12-31") + "--start 2026-03-02T00:00 --unit minutes");
        Allocates(80, () =>
        {
            var instance = file.Read().Instance;
            Assert.Equal((1000, 1001, 1000), (instance.Downtime("Saw").Count, instance.Downtime("Oven 7").Count, instance.Downtime("Oven 1000").Count));
            Assert.Equal((false, true), (instance.ToCore().Machine(1).Hours is not null, instance.ToCore().Machine(1001).Hours is not null));
            Assert.Single(Solver.Solve(instance, new() { Algorithm = Algorithm.Insertion, Threads = 1 }).Verified().Schedule.Jobs);
        });
    }

    public static void Machines_with_hours_of_their_own_share_the_lines_holidays()
    {
        var (monday, line) = (new DateOnly(2026, 3, 2), new InstanceBuilder().SetStart(new DateTime(2026, 3, 2)).AddJob("a", 1, 300, TimeSpan.FromMinutes(1)));
        foreach (var day in Enumerable.Range(0, 3000))
        {
            line.AddHoliday(monday.AddDays(2 * day));
        }

        foreach (var machine in Enumerable.Range(1, 300))
        {
            line.AddWorkingHours(machine, Enum.GetValues<DayOfWeek>(), new TimeOnly(6, 0), new TimeOnly(14, 0).AddMinutes(machine));
        }

        line.AddHoliday(300, monday.AddDays(1));
        Allocates(30, () =>
        {
            var instance = line.Build();
            decimal Opens(int machine) => instance.Closed(machine, 1)[0].End / 3600;
            Assert.Equal((30, 78), (Opens(1), Opens(300)));
        });
    }

    public static void A_page_lists_the_downtime_that_machines_share_once()
    {
        using var scratch = new Scratch();
        var stops = scratch.Write("down.csv", "machine,from,until" + string.Concat(Enumerable.Range(1, 1000).Select(stop => $"\nall,{stop}0,{stop}1")));
        var instance = new FileRun("id,first,last,time,release / a,1,200,1,0 / b,1,1,1,10000", $"--downtime \"{stops}\"").Read().Instance;
        var plan = Solver.Solve(instance, new() { Algorithm = Algorithm.Insertion, Threads = 1 }).Verified();
        IO.ScheduleFile.Write(plan, scratch.PathOf("plan.html"));

        Assert.InRange(new FileInfo(scratch.PathOf("plan.html")).Length, 0, 300_000);
    }

    public static void Routings_past_the_limit_are_refused_before_they_are_spelt_out()
    {
        using var scratch = new Scratch();
        var routing = scratch.Write("routing.csv", "product,step,machine,time" + string.Concat(Enumerable.Range(1, 3000).Select(step => $"\ngate,{step},M{step},5")));
        var orders = scratch.Write("orders.csv", "order,product" + string.Concat(Enumerable.Range(1, 3000).Select(order => $"\no{order},gate")));
        var options = new IO.ReadOptions { Routing = routing, Limits = new() { Operations = 3_000_000 } };

        Allocates(60, () => Assert.Contains("orders.csv, line 1002", Assert.Throws<InvalidInputException>(() => IO.InstanceFile.Read(orders, options)).Message));
    }

    public static void Carried_columns_cost_what_their_cells_do()
    {
        using var scratch = new Scratch();
        string Cells(string start) => string.Concat(Enumerable.Range(1, 600).Select(column => $",{start}{column}"));
        var jobs = scratch.Write("jobs.csv", $"job,Saw{Cells("text:c")}" + string.Concat(Enumerable.Range(1, 30).Select(job => $"\nj{job},1{Cells($"j{job}c")}")));

        Allocates(60, () =>
        {
            var plan = Solver.Solve(IO.InstanceFile.Read(jobs), new() { Algorithm = Algorithm.Insertion, Threads = 1 }).Verified().Schedule;
            var table = IO.PlanTables.Jobs(plan);
            Assert.All(table.Rows, row => Assert.Equal($"{row[0].Text}c250", row[250].Text));
            Assert.Equal(("Start", "j1c600"), (table.Columns[251].Heading, plan.Instance.Job("j1").Attributes["c600"]));
            Assert.Contains("the first 250", table.Note);
        });
    }

    public static void Rules_of_idle_machines_are_checked_for_slips_quickly()
    {
        using var scratch = new Scratch();
        var stops = scratch.Write("down.csv", "machine,from,until" + string.Concat(Enumerable.Range(1, 500).Select(stop => $"\nPress {stop},5,9")));
        var file = new FileRun("job,machine,time" + string.Concat(Enumerable.Range(1, 500).Select(machine => $" / a,Mill {machine},1")), $"--downtime \"{stops}\"");

        Allocates(60, () => Assert.Contains(file.Read().Warnings, warning => warning.Contains("no job uses a machine 'Press 1'", StringComparison.Ordinal)));
    }

    private static void Allocates(int mostMegabytes, Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, mostMegabytes * 1_000_000L);
    }
}
