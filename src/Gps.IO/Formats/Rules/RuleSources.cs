namespace Gps.IO;

/// <summary>Finds the tables of rules that go with an instance, and reads each.</summary>
internal sealed class RuleSources(Input input)
{
    private const string Separators = ",;\t|";

    private readonly Dictionary<RuleKind, (Input Part, string Name, IEnumerable<Row> Rows)> sheets = [];
    private StationTable? stations;
    private string? stationsName;

    /// <summary>The machines in the table of stations, if there is one.</summary>
    public Plant? Plant
    {
        get
        {
            stationsName ??= ReadTable(RuleKind.Stations, table => stations = new StationTable(table, input.Choices));
            return stations?.Plant;
        }
    }

    /// <summary>Notes the sheets of rules in the instance's workbook, and gives the other sheets.</summary>
    public List<Sheet> TakeSheets(Workbook workbook, Sheet? ofJobs)
    {
        var others = new List<Sheet>();
        foreach (var sheet in workbook.Sheets)
        {
            var name = $"sheet {ProblemLog.Quote(sheet.Name)}";
            var part = input.Part(name);
            if (sheet == ofJobs || RuleKind.OfSheet(sheet.Name) is not { } kind)
            {
                others.Add(sheet);
            }
            else if (input.Choices.Ignores(sheet.Name) || kind.PathIn(input.Options) is not null)
            {
                var reason = kind.PathIn(input.Options) is null ? "as asked" : $"{input.Log.Option.TableOf(kind)} replaces it";
                input.Summary.IgnoredList.Add($"{name} ({reason})");
            }
            else if (!sheets.TryAdd(kind, (part, name, SheetCells.Read(workbook, sheet, keepsSpaces: false, part.Log, isOfRules: true))))
            {
                throw input.Log.Fatal(
                    default, $"{sheets[kind].Name} and {name} both hold {kind.Name}; leave one out with {input.Log.Option.Ignore}");
            }
        }

        return others;
    }

    /// <summary>Hands every table to the jobs' builder.</summary>
    public void Read(JobList jobs, MachineNames line, int machineCount)
    {
        if (stations is not null)
        {
            stations.Apply(jobs);
            Record(RuleKind.Stations, stationsName!);
            input.Summary.IgnoredList.AddRange(stations.LeftOut.Select(column => $"{column} of {stationsName} (as asked)"));
        }

        foreach (var kind in RuleKind.All.Where(kind => kind.Read is not null))
        {
            if (kind.PathIn(input.Options) is not null && jobs.OwnRules.Contains(kind))
            {
                throw input.Log.Fatal(default, $"the file has {kind.Name} of its own, so {input.Log.Option.TableOf(kind)} does not apply");
            }

            if (ReadTable(kind, table => kind.Read!(new RuleTable(table, jobs, line, machineCount))) is { } name)
            {
                Record(kind, name);
            }
        }
    }

    private void Record(RuleKind kind, string name) =>
        input.Summary.RuleList.Add(name.Contains(kind.Name, StringComparison.OrdinalIgnoreCase) ? name : $"{name} as {kind.Name}");

    // Gives the name of the sheet or file, if there is one of this kind.
    private string? ReadTable(RuleKind kind, Action<Table> read)
    {
        void ReadRows(Input part, IEnumerable<Row> rows, char? separator, string advice)
        {
            using var sample = Sample.OfFilled(rows);
            var table = Cut(kind, sample, separator, part, advice);
            read(table);
            table.Numbers.Finish();
            part.Log.ThrowIfAny();
        }

        if (sheets.TryGetValue(kind, out var sheet))
        {
            ReadRows(sheet.Part, sheet.Rows, null, $"; or leave the sheet out with {input.Log.Option.Ignore} and its name");
            return sheet.Name;
        }

        if (kind.PathIn(input.Options) is not { } path)
        {
            return null;
        }

        var file = Open(path);
        using var workbook = file.IsWorkbook ? new Workbook(file) : null;
        var layout = workbook is null ? LayoutOf(kind, file) : null;
        var rows = layout?.Rows(file) ?? SheetCells.Read(workbook!, SheetOf(kind, workbook!, file), keepsSpaces: false, file.Log, isOfRules: true);
        ReadRows(file, rows, layout?.Separator, "");
        return path;
    }

    private static Sheet SheetOf(RuleKind kind, Workbook workbook, Input file) =>
        workbook.Sheets is [var only] ? only
        : workbook.Sheets.Find(sheet => RuleKind.OfSheet(sheet.Name) == kind) ?? throw file.Log.Fatal(default, $"no sheet is named '{kind.Name}'");

    // These tables may have no number at all, so only their headings show the separator.
    private static CsvLayout LayoutOf(RuleKind kind, Input file) =>
        Separators.Select(separator => new CsvLayout(separator, QuotesAreText: false)).MaxBy(layout =>
        {
            using var sample = Sample.OfFilled(layout.Rows(file));
            return sample.Rows.Select(row => (KnownIn(kind, row), row.Count(CellType.Date), row.Width)).DefaultIfEmpty().Max();
        })!;

    private static int KnownIn(RuleKind kind, Row row) =>
        kind.Fields.Count(field => row.Filled().Any(column => field.Matches(Field.KeyOf($"{row[column]}"))));

    private static Table Cut(RuleKind kind, Sample sample, char? separator, Input part, string advice)
    {
        // The header is above the first row of times or dates. A bare list of holidays needs none.
        var top = sample.Rows.TakeWhile(row => KnownIn(kind, row) > 0 || row.Filled().All(column => !DateCells.IsDate(row, column))).ToList();
        var headings = top.Where(row => KnownIn(kind, row) > 0).MaxBy(row => (KnownIn(kind, row), row.Width));
        if (headings is not null)
        {
            TableFrame.WarnOfNumbers(top.Take(top.IndexOf(headings)), part.Log);
            return new Table(headings, sample.From(top.IndexOf(headings) + 1), separator, part);
        }

        if (kind != RuleKind.Holidays || (top.Count > 0 && top.Count == sample.Rows.Count))
        {
            throw part.Log.Fatal(default, $"a table of {kind.Name} needs a header such as {kind.Example}{advice}");
        }

        foreach (var row in top.Where((row, index) => index > 0 || row[0].ContainsAnyInRange('0', '9')))
        {
            part.Log.Warn(row.Place, $"{ProblemLog.Quote(row[0])} is no date, and is ignored as a title");
        }

        headings = new Row();
        headings.SkipTo(sample.Rows.Select(row => row.Count).DefaultIfEmpty(1).Max());
        return new Table(headings, sample.From(top.Count), separator, part);
    }

    // The file is small, and is read once for each separator.
    private Input Open(string path)
    {
        using var stream = Input.OpenFile(path);
        var bytes = new MemoryStream();
        new RewoundStream(default, stream, new ProblemLog(path, null)).CopyTo(bytes);
        bytes.Position = 0;
        return new Input(bytes, path, input.Options with { Columns = null });
    }
}
