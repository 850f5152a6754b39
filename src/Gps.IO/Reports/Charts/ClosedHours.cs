namespace Gps.IO;

/// <summary>When machines are closed within an axis. Those with equal hours share one list.</summary>
internal sealed class ClosedHours
{
    private readonly List<(long Start, long End)[]> lists = [[]];
    private readonly int[] places;

    public ClosedHours(Core.Instance instance, TimeAxis axis)
    {
        var known = new Dictionary<Core.Calendar, int>();
        places = new int[instance.HasClosedHours ? instance.MachineCount : 0];
        for (var machine = 1; machine <= places.Length; machine++)
        {
            if (instance.RulesOn(machine).Hours is { } hours && !known.TryGetValue(hours, out places[machine - 1]))
            {
                places[machine - 1] = known[hours] = lists.Count;
                lists.Add(
                [
                    .. from closed in instance.Closed(machine, axis.To)
                       where closed.Item2 > axis.From
                       select (Math.Max(closed.Item1, axis.From), Math.Min(closed.Item2, axis.To)),
                ]);
            }
        }
    }

    public bool IsEmpty => lists.TrueForAll(list => list.Length == 0);

    public IReadOnlyList<(long Start, long End)[]> Lists => lists;

    /// <summary>Each machine's place in <see cref="Lists"/>, in line order; none if no machine has hours.</summary>
    public IReadOnlyList<int> Places => places;

    public IEnumerable<(int Machine, long Start, long End)> Spans =>
        places.SelectMany((place, index) => lists[place].Select(closed => (index + 1, closed.Start, closed.End)));
}
