namespace Gps.IO;

/// <summary>Finds the line on which all jobs' routes run one way. Machines are counted from 0, in any order.</summary>
internal sealed class Routes
{
    // Each step from one machine to the next, with the first job that takes it.
    private readonly Dictionary<(int From, int To), Place> steps = [];

    public void Add(int from, int to, Place job) => steps.TryAdd((from, to), job);

    /// <summary>The machines in line order. Where the routes leave a choice, the lower rank goes first.</summary>
    /// <param name="ranks">Each machine's rank.</param>
    /// <param name="refuse">Makes the error for a job, and its step from and to, that others contradict.</param>
    public int[] Line(int[] ranks, Func<Place, int, int, InvalidInputException> refuse)
    {
        var after = steps.Keys.ToLookup(step => step.From, step => step.To);
        var waiting = new int[ranks.Length];
        foreach (var (_, to) in steps.Keys)
        {
            waiting[to]++;
        }

        var ready = new PriorityQueue<int, int>(ranks.Index().Where(machine => waiting[machine.Index] == 0));
        var line = new List<int>();
        while (ready.TryDequeue(out var machine, out _))
        {
            line.Add(machine);
            ready.EnqueueRange(after[machine].Where(next => --waiting[next] == 0).Select(next => (next, ranks[next])));
        }

        if (line.Count == ranks.Length)
        {
            return [.. line];
        }

        var latest = Cycle(waiting).MaxBy(step => steps[step].Line);
        throw refuse(steps[latest], latest.From, latest.To);
    }

    // Every machine that still waits does so for another, so going backwards must come round.
    private List<(int From, int To)> Cycle(int[] waiting)
    {
        var before = steps
            .Keys.Where(step => waiting[step.From] > 0)
            .DistinctBy(step => step.To)
            .ToDictionary(step => step.To, step => step.From);
        var (machine, seen) = (before.Keys.First(), new HashSet<int>());
        while (seen.Add(machine))
        {
            machine = before[machine];
        }

        List<(int From, int To)> cycle = [(before[machine], machine)];
        while (cycle[^1].From != machine)
        {
            cycle.Add((before[cycle[^1].From], cycle[^1].From));
        }

        return cycle;
    }
}
