namespace Gps.IO;

/// <summary>Finds today's machine for each row of a plan: by name if both have names. It is 0 if the line no longer has it.</summary>
internal sealed class PlanMachines
{
    public const int Gone = 0;

    private readonly MachineNames line;
    private readonly ProblemLog log;
    private readonly bool isOldPlan;
    private readonly Dictionary<int, string> names;
    private readonly Dictionary<int, int> today = [];
    private readonly bool[] isInPlan;
    private readonly bool isSameLine;

    /// <param name="head">What the file says of its line.</param>
    /// <param name="rows">Its first rows, whose names serve if it says nothing.</param>
    /// <param name="line">Today's machines.</param>
    /// <param name="input">The file.</param>
    public PlanMachines(PlanHead head, IEnumerable<PlanRow> rows, MachineNames line, Input input)
    {
        (this.line, log, isOldPlan) = (line, input.Log, input.Options.IsOldPlan);
        names = head.Names?.Index().Where(name => name.Item is not null).ToDictionary(name => name.Index + 1, name => name.Item!) ?? NamesIn(rows);
        isInPlan = new bool[line.Names.Count + 1];
        isSameLine = (head.Names?.Count ?? line.Names.Count) == line.Names.Count;
        foreach (var (number, name) in names)
        {
            var namesake = line.Find(name);
            isInPlan[namesake ?? Gone] = true;
            isSameLine &= head.Names is not null || (namesake ?? number) == number;
        }
    }

    public int Of(PlanRow row)
    {
        if (row.Number is not { } number)
        {
            return OfName(row) ?? Refuse(row, $"the instance has no machine {ProblemLog.Quote(row.Name)}");
        }

        if (row.Name is null || line.AreNumbers || IsNamed(number, row.Name))
        {
            return OfNumber(number, row.Place);
        }

        // A row beyond the first ones may be the first of its machine.
        if (row.Planned is null && !names.ContainsKey(number) && !names.ContainsValue(row.Name))
        {
            names[number] = row.Name;
            return OfNumber(number, row.Place);
        }

        var (byNumber, byName) = (OfNumber(number, row.Place), OfName(row));
        if (row.Planned is not { Machine: var planned })
        {
            if (byName is not null && byName != byNumber)
            {
                log.Warn(row.Place, "the machine's name names another machine than its number, which counts; change both, or delete the numbers to go by the names");
            }

            return byNumber;
        }

        return byName == byNumber || IsNamed(planned, row.Name) ? byNumber
            : number != planned ? Refuse(row, "its machine's number and name have both been changed, and differ; make them agree")
            : byName ?? Refuse(row, $"the instance has no machine {ProblemLog.Quote(row.Name)}");
    }

    /// <summary>What the plan calls a row's machine.</summary>
    public string? NameOf(PlanRow row) => row.Name ?? names.GetValueOrDefault(row.Number ?? Gone);

    /// <summary>Today's number of a machine that had this one. Without a place, nobody hears if it is gone.</summary>
    public int OfNumber(int number, Place? place = null)
    {
        if (line.AreNumbers || !names.TryGetValue(number, out var name))
        {
            return number;
        }

        if (!today.TryGetValue(number, out var machine))
        {
            // A machine that stands where it stood, under a name that is new, has been renamed.
            var isRenamed = isSameLine && number >= 1 && number < isInPlan.Length && !isInPlan[number];
            machine = today[number] = line.Find(name) ?? (isRenamed ? number : Gone);
        }

        if (machine == Gone && place is { } where)
        {
            WarnOfGone(name, where);
        }

        return machine;
    }

    // Each number has the name that most of its rows give it, and each name one number.
    private Dictionary<int, string> NamesIn(IEnumerable<PlanRow> rows)
    {
        var found = new Dictionary<int, string>();
        var pairs = rows.Where(row => row is { Number: not null, Name: not null })
            .GroupBy(row => (Number: row.Number!.Value, Name: row.Name!))
            .OrderByDescending(pair => (pair.Count(), line.Find(pair.Key.Name) == pair.Key.Number));
        var taken = new HashSet<string>();
        foreach (var (number, name) in pairs.Select(pair => pair.Key))
        {
            if (!found.ContainsKey(number) && taken.Add(name))
            {
                found[number] = name;
            }
        }

        return found;
    }

    private bool IsNamed(int number, string name) => names.TryGetValue(number, out var own) && (own == name || (MachineNames.AreAlike(own, name) && !names.ContainsValue(name)));

    private int? OfName(PlanRow row)
    {
        if (line.Find(row.Name) is { } machine)
        {
            return machine;
        }

        if (names.Where(own => MachineNames.AreAlike(own.Value, row.Name ?? "")).Select(own => own.Key).ToList() is [var number, ..])
        {
            return OfNumber(number, row.Place);
        }

        // A plan that has only names cannot show whether its line had this one.
        if (isOldPlan && names.Count == 0 && !line.AreNumbers && !string.IsNullOrWhiteSpace(row.Name) && line.Lookalikes.Of(row.Name) is null)
        {
            WarnOfGone(row.Name, row.Place);
            return Gone;
        }

        return null;
    }

    private void WarnOfGone(string name, Place place) =>
        log.Warn(place with { JobId = null }, $"the instance has no machine {ProblemLog.Quote(name)}, so that is taken to be gone");

    private int Refuse(PlanRow row, string message)
    {
        log.Error(row.Place with { JobId = row.JobId }, message);
        return Gone;
    }
}
