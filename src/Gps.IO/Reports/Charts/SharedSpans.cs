namespace Gps.IO;

/// <summary>When machines are closed, or down, within an axis. Those with the same times share one list.</summary>
internal sealed class SharedSpans
{
    private readonly List<(long Start, long End)[]> lists = [[]];
    private readonly int[] places;

    private SharedSpans(int machines, TimeAxis axis, Func<int, object?> sourceOf, Func<int, IEnumerable<Tuple<long, long>>> timesOf)
    {
        var known = new Dictionary<object, int>();
        places = new int[machines];
        for (var machine = 1; machine <= places.Length; machine++)
        {
            if (sourceOf(machine) is { } source && !known.TryGetValue(source, out places[machine - 1]))
            {
                places[machine - 1] = known[source] = lists.Count;
                lists.Add(
                [
                    .. from time in timesOf(machine)
                       where time.Item1 < axis.To && time.Item2 > axis.From
                       select (Math.Max(time.Item1, axis.From), Math.Min(time.Item2, axis.To)),
                ]);
            }
        }
    }

    /// <summary>The spans of all lists, each counted once.</summary>
    public long Count => lists.Sum(list => list.LongLength);

    public bool IsEmpty => lists.TrueForAll(list => list.Length == 0);

    public IReadOnlyList<(long Start, long End)[]> Lists => lists;

    /// <summary>Each machine's place in <see cref="Lists"/>, in line order; none if no machine has such times.</summary>
    public IReadOnlyList<int> Places => places;

    public IEnumerable<(int Machine, long Start, long End)> Spans =>
        places.SelectMany((place, index) => lists[place].Select(span => (index + 1, span.Start, span.End)));

    public static SharedSpans Closed(Core.Instance instance, TimeAxis axis) => new(
        instance.HasClosedHours ? instance.MachineCount : 0, axis, machine => instance.RulesOn(machine).Hours, machine => instance.Closed(machine, axis.To));

    public static SharedSpans Downtime(Core.Instance instance, TimeAxis axis) => new(
        instance.Rules.Contains(Core.LineRule.Downtime) ? instance.MachineCount : 0,
        axis,
        machine => instance.RulesOn(machine).Down,
        instance.Downtime);
}
