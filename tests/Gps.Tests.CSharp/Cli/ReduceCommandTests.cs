namespace Gps.Tests.CSharp;

public static class ReduceCommandTests
{
    public static void A_solved_reduction_gives_the_partition()
    {
        using var scratch = new Scratch();
        var (jobs, plan) = (scratch.PathOf("hard.csv"), scratch.PathOf("plan.json"));
        string[] reduce = ["reduce", "2", "2", "2", "2", "3", "3"];

        Assert.Equal(28, ToolRun.Of([.. reduce, "--output", jobs, "--json"]).Json.GetProperty("threshold").GetInt32());
        ToolRun.Of("solve", jobs, "--algorithm", "exact", "--iterations", "100000", "--output", plan).Succeeded();
        var partition = ToolRun.Of([.. reduce, "--schedule", plan, "--json"]).Json.GetProperty("partition");

        Assert.Equal([7, 7], partition.EnumerateArray().Select(triple => triple.EnumerateArray().Sum(number => number.GetInt32())));
    }

    public static void A_partition_gives_a_schedule_that_verifies()
    {
        using var scratch = new Scratch();
        var (jobs, plan) = (scratch.PathOf("hard.json"), scratch.PathOf("plan.csv"));
        string[] reduce = ["reduce", "1", "1", "1", "--objective", "total-completion"];

        ToolRun.Of([.. reduce, "--output", jobs, "--plan", plan]).Succeeded();

        ToolRun.Of("verify", jobs, plan).Succeeded();
        Assert.Contains("1 + 1 + 1", ToolRun.Of([.. reduce, "--schedule", plan]).Succeeded().Output);
    }

    public static void Bad_numbers_partitions_and_sizes_are_refused()
    {
        using var scratch = new Scratch();
        var plan = scratch.PathOf("plan.csv");

        ToolRun.Of("reduce", "3", "4", "5").Refused("number 1 is 3");
        ToolRun.Of("reduce", "1", "1", "x").Refused("'x'");
        ToolRun.Of("reduce", "2", "2", "2", "2", "3", "3", "--plan", plan).Refused("adds up to 6, not 7");
        ToolRun.Of("reduce", "1", "1", "1", "--plan", plan, "--output", plan).Refused("two purposes");
        ToolRun.Of("reduce", "900", "900", "900", "--objective", "total-completion").Refused("machines, and the limit is");
        Assert.False(File.Exists(plan));
    }

    public static void The_size_is_known_for_what_cannot_be_built()
    {
        var size = Reduction.SizeOf([900, 900, 900], Objective.TotalCompletion);

        Assert.Equal((32_405, 196_873_204), ((int)size.Jobs, (int)size.Machines));
    }
}
