namespace Gps.IO;

/// <summary>Finds the line on which all jobs' routes run one way. Machines are counted from 0, in any order.</summary>
/// <param name="ranks">Each machine's rank. Where the routes leave a choice, the lower rank goes first.</param>
internal sealed class Routes(int[] ranks)
{
    // Each step from one machine to the next, with the first job that takes it.
    private readonly Dictionary<(int From, int To), Place> steps = [];

    private readonly List<int>?[] after = new List<int>?[ranks.Length];

    public void Add(int from, int to, Place job)
    {
        if (steps.TryAdd((from, to), job))
        {
            (after[from] ??= []).Add(to);
        }
    }

    /// <summary>Whether a route runs against those so far, or null if they do not tell.</summary>
    public bool? RunsBack(List<int> route)
    {
        foreach (var (from, to) in route.Zip(route.Skip(1)))
        {
            if (steps.ContainsKey((from, to)) || steps.ContainsKey((to, from)))
            {
                return !steps.ContainsKey((from, to));
            }
        }

        return route.Count < 2 || LeadsOn(route) ? false : LeadsOn(Enumerable.Reverse(route)) ? true : null;
    }

    /// <summary>The machines in line order.</summary>
    /// <param name="refuse">Makes the error for a job, and its step from and to, that others contradict.</param>
    public int[] Line(Func<Place, int, int, InvalidInputException> refuse)
    {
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
            ready.EnqueueRange((after[machine] ?? []).Where(next => --waiting[next] == 0).Select(next => (next, ranks[next])));
        }

        if (line.Count == ranks.Length)
        {
            return [.. line];
        }

        var latest = Cycle(waiting).MaxBy(step => steps[step].Line);
        throw refuse(steps[latest], latest.From, latest.To);
    }

    // Whether the steps so far lead from one of these machines to a later one.
    private bool LeadsOn(IEnumerable<int> machines)
    {
        var (reached, open) = (new HashSet<int>(), new Stack<int>());
        foreach (var machine in machines)
        {
            if (!reached.Add(machine))
            {
                return true;
            }

            open.Push(machine);
            while (open.TryPop(out var from))
            {
                after[from]?.FindAll(reached.Add).ForEach(open.Push);
            }
        }

        return false;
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
