namespace Gps.IO;

/// <summary>Finds the machine or station that each row of a long table names, and which of its machines can take the row.</summary>
internal sealed class OperationMachines
{
    private readonly Table table;
    private readonly int column;
    private readonly int to;
    private readonly int onlyOn;
    private readonly MachineNames line;
    private readonly MachineNames listedStages;
    private readonly Plant? plant;
    private readonly Dictionary<string, int> indices = [];
    private readonly Dictionary<string, (int Index, LineMachine[]? Takers)> spellings = [];
    private readonly Dictionary<(string, string), string> sections = [];

    public OperationMachines(Reading reading)
    {
        (table, line, plant) = (reading.Table, new MachineNames(reading.Options.Machines), reading.Table.Input.Rules.Plant);
        (column, to, onlyOn) = (Math.Max(reading[ColumnRole.MachineName], reading[ColumnRole.From]), reading[ColumnRole.To], reading[ColumnRole.OnlyOn]);

        // Where the routes leave the order open, that of the stations' table then decides.
        Names = plant is null ? [.. line.Names] : IsListed ? [.. line.Names.Select(StageOf).Distinct()] : [.. plant.Stages];
        listedStages = new MachineNames([.. Names]);
    }

    /// <summary>The stations and single machines so far. A route visits each once.</summary>
    public List<string> Names { get; }

    /// <summary>Whether the caller has given the line, whose order <see cref="Names"/> then have.</summary>
    public bool IsListed => line.Names.Count > 0;

    /// <summary>The index of a row's machine or station, and the machines that can take it if the stations' table has them.</summary>
    public (int Index, LineMachine[]? Takers) Read(Row row, string id)
    {
        var (index, takers) = spellings.TryGetText(to == Header.Absent && column != Header.Absent ? CsvText.Decode(row[column]) : NameIn(row, id), out var known) ? known : Find(row, id);
        if (row.IsVacant(onlyOn) || index < 0)
        {
            return (Math.Max(index, 0), takers);
        }

        var wanted = new List<LineMachine>();
        foreach (var name in row.NamesIn(onlyOn))
        {
            var named = takers?.Intersect(plant!.Find(name) ?? []).ToList();
            if (named is [] || (named is null && !MachineNames.AreAlike(name, Names[index])))
            {
                var others = Choice.List(takers is null ? [Names[index]] : [.. takers.Select(machine => machine.Name)]);
                table.Log.Error(row.PlaceOf(onlyOn, id), $"it can run only on {ProblemLog.Quote(name)}, but the row's machines are {others}");
            }

            wanted.AddRange(named ?? []);
        }

        return (index, wanted.Count == 0 ? takers : [.. wanted.Distinct()]);
    }

    /// <summary>Refuses a name that is made of several machines', and so would be planned as one more.</summary>
    public void RequireSingleMachines()
    {
        var known = new MachineNames([.. Names.Concat(plant?.Names ?? []).Distinct()]);
        foreach (var name in Names.Where(name => to == Header.Absent && !IsListed && plant?.Find(name) is null && MachineChoices.NamesSeveral(name, known)))
        {
            table.Log.Error(
                table.Header.PlaceOf(column),
                $"{ProblemLog.Quote(name)} may name several machines; for a choice, list them as a station with {table.Log.Option.Stations}, "
                    + $"and name that; if it is one machine, list the line with {table.Log.Option.Machines}");
        }
    }

    // A table that names no machines has one.
    private string NameIn(Row row, string id) => column == Header.Absent ? "1" : to == Header.Absent ? table.NameIn(row, column, "its machine", id) : SectionOf(row, id);

    // The track between two stations is one machine in both directions, and is named as the line lists it or as it is first run.
    private string SectionOf(Row row, string id)
    {
        var (from, until) = (table.NameIn(row, column, "its station", id), table.NameIn(row, to, "its next station", id));
        var (one, other) = (MachineNames.Loosen(from), MachineNames.Loosen(until));
        return one.Length == 0 || other.Length == 0 ? ""
            : sections.GetValueOrDefault((one, other)) ?? (sections[(one, other)] = sections[(other, one)] = line.Find($"{until}-{from}") is null ? $"{from}-{until}" : $"{until}-{from}");
    }

    private string StageOf(string name) => plant?.Find(name) is [var first, ..] ? first.Stage : name;

    private (int Index, LineMachine[]? Takers) Find(Row row, string id)
    {
        var text = NameIn(row, id);
        var number = plant?.Find(text) is null ? MachineNames.Number(text) : null;
        var place = line.Find(text) ?? (number >= 1 && number <= line.Names.Count ? number : null);
        var name = place is not null ? line.Names[place.Value - 1] : number?.ToString(System.Globalization.CultureInfo.InvariantCulture) ?? text;
        var listed = plant is null ? place : listedStages.Find(StageOf(name));
        if (string.IsNullOrWhiteSpace(text) || (IsListed && listed is null))
        {
            var fault = string.IsNullOrWhiteSpace(text) ? " is empty" : $", {ProblemLog.Quote(text)}, is not among those of {table.Log.Option.Machines}";
            table.Log.Error(row.PlaceOf(column, id), $"its machine{fault}");
            return (-1, null);
        }

        if (listed is null && indices.TryAdd(MachineNames.Loosen(name), Names.Count))
        {
            Names.Add(name);
            SizeLimit.CheckMachines(Names.Count, row.Place, table.Log);
        }

        return spellings[text] = (listed - 1 ?? indices[MachineNames.Loosen(name)], plant?.Find(name));
    }
}
