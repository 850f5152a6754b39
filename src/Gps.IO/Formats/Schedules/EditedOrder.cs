namespace Gps.IO;

/// <summary>
/// Finds the order that a planner has given to each machine's work list. Gps writes the rows, the turns and the starts in one
/// order, so whichever has left that order was edited, and counts.
/// </summary>
internal sealed class EditedOrder
{
    private readonly PlanBinding binding;
    private readonly ProblemLog log;
    private readonly List<Line> lines;

    public EditedOrder(Operation[] operations, PlanBinding binding)
    {
        (this.binding, log) = (binding, binding.Plan.Input.Log);
        var rows = operations.Select((operation, place) => (Operation: operation, Place: place, Row: PlanBinding.RowOf(operation)))
            .Where(line => line.Row is { Turn: not null } or { Planned.Turn: > 0 })
            .OrderBy(line => line.Row!.Place.Line)
            .ToList();

        // Cells may have been moved without the hidden one beside them.
        var planned = rows.Select(line => line.Row!.Planned).OfType<PlannedPlace>().ToLookup(place => place.JobId);
        PlannedPlace? PlannedOf(PlanRow row) => row.Planned?.JobId == row.JobId ? row.Planned : planned[row.JobId].FirstOrDefault(place => place.Machine == row.Number);
        lines = rows.ConvertAll(line => new Line(line.Place, line.Operation, line.Row!, PlannedOf(line.Row!)));
        foreach (var line in lines)
        {
            line.IsGuest = line.Planned is { } place ? binding.Machines.OfNumber(place.Machine) != line.Operation.Machine : planned.Count > 0;
            line.OldTurn = line.Planned?.Turn ?? line.Row.Turn ?? 0;
        }
    }

    /// <summary>The places of the operations of each list that was edited, in the planner's order.</summary>
    /// <exception cref="InvalidInputException">A list was edited in two ways that disagree.</exception>
    public List<int[]> Lists()
    {
        var lists = lines.GroupBy(line => line.Operation.Machine).Where(list => list.Key >= 1 && list.Key <= binding.Instance.MachineCount).Select(list => list.ToArray()).ToList();
        lists.ForEach(GuessOldTurns);
        var (doRowsCount, pasted) = (DoRowsCount(lists), Pasted());
        var edited = lists.Select(list => Choose(list, doRowsCount, pasted)).OfType<Line[]>().Select(order => Array.ConvertAll(order, line => line.Place)).ToList();
        log.ThrowIfAny();
        return edited;
    }

    // A tie goes to what has been moved there, from whichever side: it takes the other's turn.
    private static Line[] By<T>(IEnumerable<Line> list, Func<Line, T> key) =>
        [.. list.OrderBy(key).ThenByDescending(line => (line.IsGuest, line.OldTurn))];

    // Work that took no time shares its start with the next.
    private static Line[] ByStart(IEnumerable<Line> list) =>
        By(list, line => (line.Operation.Start, line.Operation.IsKept ? line.OldTurn : decimal.MaxValue));

    private static Line[] Natives(IEnumerable<Line> list) => [.. list.Where(line => !line.IsGuest)];

    // What has come from another machine, and has been given no place here, goes in by its start.
    private static Line[] WithOthers(IEnumerable<Line> placed, Line[] list)
    {
        var order = placed.ToList();
        foreach (var guest in ByStart(list.Except(order)))
        {
            order.Insert(order.Count(line => line.Operation.Start < guest.Operation.Start), guest);
        }

        return [.. order];
    }

    // The lists of earlier releases do not say how they stood. If the rows and sound times agree, the turns are new.
    private static void GuessOldTurns(Line[] list)
    {
        if (Array.TrueForAll(list, line => line is { Planned: null, IsGuest: false } && line.Operation.Start < line.Operation.End)
            && list.Zip(list.Skip(1)).All(pair => pair.First.Operation.End <= pair.Second.Operation.Start))
        {
            foreach (var (index, line) in list.Index())
            {
                line.OldTurn = index + 1;
            }
        }
    }

    private Line[]? Choose(Line[] list, bool doRowsCount, HashSet<Line> pasted)
    {
        var (natives, machine) = (Natives(list), ProblemLog.Quote(binding.Instance.MachineName(list[0].Operation.Machine)));
        Line[] old = [.. natives.OrderBy(line => line.OldTurn)];
        var unedited = WithOthers(old, list);
        var numbered = list.Where(line => !line.IsGuest || (line.Row.Turn is { } turn && turn != line.Planned?.Turn));
        (string What, Line[] Order)[] ways =
        [
            ("starts", ByStart(natives).SequenceEqual(old) ? unedited : ByStart(list)),
            ("turns", WithOthers(By(numbered, line => line.Row.Turn ?? line.OldTurn), list)),
            ("rows", doRowsCount ? WithOthers(list.Where(line => !line.IsGuest || pasted.Contains(line)), list) : unedited),
        ];
        var edits = Array.FindAll(ways, way => !way.Order.SequenceEqual(unedited));
        foreach (var guest in list.Where(line => line.IsGuest))
        {
            log.Warn(new(guest.Row.Place.Line), $"job {ProblemLog.Quote(guest.Operation.JobId)} has been moved to machine {machine}, which counts as its old place");
        }

        if (edits is not [var (what, order), ..])
        {
            return natives.Length < list.Length ? unedited : null;
        }

        var place = new Place(order.Zip(unedited).First(pair => pair.First != pair.Second).First.Row.Place.Line);
        if (Array.Find(edits, way => !way.Order.SequenceEqual(order)).What is { } other)
        {
            log.Error(place, $"the {what} and the {other} of machine {machine} have both been edited, and give different orders; make them agree, or undo one");
            return null;
        }

        var jobs = PlanFacts.Some(order, line => line.Operation.JobId);
        log.Warn(place, $"the {what} of machine {machine} have been edited, and give its old order: {jobs}; work that has started keeps its place");
        return order;
    }

    // Sorting a sheet to look at it is no edit of the plan.
    private bool DoRowsCount(List<Line[]> lists)
    {
        static bool IsIn(Line[] list, Func<Line, decimal> key) => list.OrderBy(key).SequenceEqual(list);

        var (natives, several) = (Natives(lines), lists.Select(Natives).Where(list => list.Length > 1).ToList());
        var moved = several.FindAll(list => !IsIn(list, line => line.OldTurn));
        var isMixed = natives.Zip(natives.Skip(1)).Count(pair => pair.First.Operation.Machine != pair.Second.Operation.Machine)
            >= natives.DistinctBy(line => line.Operation.Machine).Count();
        var reason = isMixed ? "no longer stand machine by machine"
            : binding.Plan.Head.SortedBy is { } column && 2 * moved.Count > several.Count ? $"are sorted by {ProblemLog.Quote(column)}"
            : null;
        if (reason is not null && moved.Exists(list => !IsIn(list, line => line.Operation.Start) && !IsIn(list, line => line.Row.Turn ?? 0)))
        {
            log.Warn(default, $"the rows {reason}, so their order does not count; to reorder a machine's work, edit its turns");
        }

        return reason is null;
    }

    // The rows from other machines that now stand among their new machine's, and no longer beside their old neighbours.
    private HashSet<Line> Pasted()
    {
        static bool Follows(Line? one, Line? next) =>
            one?.Planned is { } before && next?.Planned is { } after && before.Machine == after.Machine && before.Turn + 1 == after.Turn;

        var counts = lines.Where(line => line.Planned is not null).ToLookup(line => line.Planned!.Machine);
        return
        [
            .. from line in lines.Index()
               where line.Item.IsGuest
               let above = lines.ElementAtOrDefault(line.Index - 1)
               let below = lines.ElementAtOrDefault(line.Index + 1)
               let machine = line.Item.Operation.Machine
               let wasAlone = line.Item.Planned is { } place && counts[place.Machine].Count() == 1
               where !Follows(above, line.Item) && !Follows(line.Item, below)
               where wasAlone ? above?.Operation.Machine == machine && below?.Operation.Machine == machine : above?.Operation.Machine == machine || below?.Operation.Machine == machine
               select line.Item,
        ];
    }

    private sealed class Line(int place, Operation operation, PlanRow row, PlannedPlace? planned)
    {
        public int Place => place;

        public Operation Operation => operation;

        public PlanRow Row => row;

        public PlannedPlace? Planned => planned;

        /// <summary>Whether Gps did not write it for its present machine.</summary>
        public bool IsGuest { get; set; }

        public decimal OldTurn { get; set; }
    }
}
