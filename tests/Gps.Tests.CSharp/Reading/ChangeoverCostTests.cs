using System.Text;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class ChangeoverCostTests
{
    private const string Plant = """{ "version": 3, "machines": [{ "name": "Saw", "changeover": CHANGES }], "jobs": [{ "id": "a", "first": 1, "times": [1], "family": "oak" }] }""";

    public static void One_exception_among_thousands_of_families_costs_one_row()
    {
        var read = Within(60, () => Read(jobs: 2000, machines: 2, "machine,from,to,time\nall,,,10\n2,f1,f2,30\n"));
        var (text, again) = Within(60, () => WrittenAndRead(read));
        Within(60, () => Solver.Solve(read, new() { Iterations = 1, Threads = 1 }).Verified());

        Assert.Contains("""[10, { "changes": [["f1", "f2", 30]] }]""", text);
        Assert.Equal(read, again);
        Assert.Equal([30, 10, 10, 0], [again.Changeover(2, "f1", "f2"), again.Changeover(2, "f2", "f1"), again.Changeover(1, "f1", "f2"), again.Changeover(2, "f1", "f1")]);
    }

    public static void Machines_share_a_matrix_of_which_few_families_are_in_use()
    {
        var families = Enumerable.Range(1, 100).ToList();
        var rows = families.Select(from => $"f{from},{string.Join(',', families.Select(to => from == to ? 0 : from + (2 * to)))}\n");
        var table = $"from,{string.Join(',', families.Select(family => $"f{family}"))}\n{string.Concat(rows)}";

        var read = Within(30, () => Read(jobs: 5, machines: 300, table));
        var (text, again) = Within(40, () => WrittenAndRead(read));

        Assert.InRange(text.Length, 0, 10 * table.Length);
        Assert.Equal((299, 299), (read.Changeover(300, "f99", "f100"), again.Changeover(300, "f99", "f100")));
    }

    public static void A_time_for_any_change_serves_a_family_that_only_the_machine_remembers()
    {
        static InstanceBuilder Line() => new InstanceBuilder().SetChangeover(1, 10).SetChangeover(1, "teak", "oak", 30);
        var today = Line().AddJob("b", 1, 1, 2).WithFamily("oak").Build();
        foreach (var (family, end) in new[] { ("teak", 37), ("elm", 17) })
        {
            var old = Solver.Solve(Line().AddJob("a", 1, 1, 5).WithFamily(family).Build()).Verified();

            Assert.Equal(end, Replanner.Replan(today, old, 5).Solution.Value);
        }
    }

    public static void A_remembered_family_without_a_change_to_an_open_one_is_noted()
    {
        static InstanceBuilder Line() => new InstanceBuilder().SetChangeover(1, "teak", "elm", 30).SetChangeover(1, "oak", "elm", 10).SetChangeover(1, "elm", "oak", 10);
        var old = Solver.Solve(Line().AddJob("a", 1, 1, 5).WithFamily("teak").Build()).Verified();
        Solution Next(string family) => Replanner.Replan(Line().AddJob("b", 1, 1, 2).WithFamily(family).Build(), old, 5).Solution;

        var (lacking, given) = (Next("oak"), Next("elm"));

        Assert.Equal((7, 37), (lacking.Verified().Value, given.Verified().Value));
        Assert.Contains("has run job 'a' last, but has no changeover from 'teak' to 'oak'", Assert.Single(lacking.Notes));
        Assert.Empty(given.Notes);
    }

    public static void The_latest_time_counts_however_the_machine_is_named()
    {
        var instance = new InstanceBuilder().SetMachines(["Saw"]).AddJob("a", 1, 1, 2).SetChangeover("Saw", "oak", "elm", 1)
            .SetChangeover(1, "oak", "elm", 2).SetChangeover(1, "elm", "oak", 3).SetChangeover("Saw", "oak", "elm", 4).SetChangeover("Saw", "ash", "oak", 5)
            .SetChangeover(1, "ash", "oak", 6).Build();

        Assert.Equal([4, 3, 6], [instance.Changeover(1, "oak", "elm"), instance.Changeover(1, "elm", "oak"), instance.Changeover(1, "ash", "oak")]);
        Assert.Equal(instance, WrittenAndRead(instance).Again);
    }

    public static void Rows_for_all_machines_and_for_one_must_agree()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Read(2, 2, "machine,from,to,time\n2,f1,f2,30\nall,,,1\nall,f1,f2,20\n"));

        Assert.Equal((4, "this changeover has another time on line 2"), (Assert.Single(refusal.Problems).Line, refusal.Problems[0].Message));
    }

    public static void Faulty_lists_of_changes_are_refused()
    {
        (string Changes, string Message)[] faults =
        [
            ("""["plant"]""", "have the name 'plant'"),
            ("""{ "changes": [["oak", 5]] }""", "two families and a time"),
            ("""{ "changes": [["oak", "elm", -5]] }""", "is negative"),
            ("""{ "changes": [["oak", "elm", 5]], "families": ["oak"] }""", "or else \"changes\""),
            ("""[5, { "families": ["oak"], "times": [[0]] }]""", "give one or the other"),
            ("""{ "changes": [["ash", "elm", 5]] }""", "its family, 'oak', is not in"),
        ];
        Assert.All(faults, fault => new FileRun(Plant.Replace("CHANGES", fault.Changes)).IsRefused(fault.Message));
    }

    // Each job is its own family.
    private static Instance Read(int jobs, int machines, string changeovers)
    {
        using var scratch = new Scratch();
        var rows = string.Concat(Enumerable.Range(1, jobs).Select(job => $"j{job},1,{machines},{1 + (job % 7)},f{job}\n"));
        return InstanceFile.Read(scratch.Write("jobs.csv", "id,first,last,time,family\n" + rows), new() { Changeovers = scratch.Write("changeovers.csv", changeovers) });
    }

    private static (string Text, Instance Again) WrittenAndRead(Instance instance)
    {
        using var file = new MemoryStream();
        InstanceFile.Write(instance, file, FileFormat.Json);
        file.Position = 0;
        return (Encoding.UTF8.GetString(file.ToArray()), InstanceFile.Read(file, "again.json"));
    }

    private static T Within<T>(int megabytes, Func<T> work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = work();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, megabytes * 1_000_000L);
        return result;
    }
}
