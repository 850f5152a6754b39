namespace Gps.IO;

/// <summary>One table of an export: a sheet or a file.</summary>
/// <param name="Input">Takes its problems.</param>
/// <param name="Name">The sheet's name, or the file's path.</param>
/// <param name="Rows">Gives its rows. Only those of a file that stands alone cannot be read twice.</param>
/// <param name="Separator">What separates its cells. A sheet has nothing.</param>
internal sealed record Source(Input Input, string Name, Func<Input, IEnumerable<Row>> Rows, char? Separator)
{
    /// <summary>Whether it is one of a workbook's sheets, which unlike a file that the caller has named need not be of use.</summary>
    public bool IsSheet { get; init; }

    /// <summary>What the option that named the file says that it holds.</summary>
    public TableRole? Role { get; init; }

    public string Label => IsSheet ? $"sheet {ProblemLog.Quote(Name)}" : Name;
}

/// <summary>All the tables that an instance is read from: its file or that file's sheets, and the files that the options name.</summary>
internal sealed class Export(Input input) : IDisposable
{
    private const string Separators = ",;\t|";

    private readonly List<IDisposable> open = [];

    public Input Input => input;

    public List<Source> Sources { get; } = [];

    /// <summary>The name of the sheet of settings, which is no table.</summary>
    public string? SettingsSheet { get; private set; }

    /// <summary>Adds a workbook's sheets. That of the settings takes effect at once.</summary>
    public void AddSheets()
    {
        var workbook = Keep(new Workbook(input));
        var sheets = workbook.Sheets.ToList();
        if (sheets.Count > 1 && sheets.Find(sheet => SettingsReader.IsSheetName(sheet.Name)) is { } found && SourceOf(workbook, found) is var settings)
        {
            var reason = input.Options.Settings is not null ? $"{input.Log.Option.Settings} replaces it" : input.Choices.Ignores(found.Name) ? "as asked" : null;
            if (reason is not null)
            {
                input.Summary.IgnoredList.Add($"{settings.Label} ({reason})");
                SettingsSheet = found.Name;
            }
            else if (SettingsReader.Apply(settings, input.Options) is { } options)
            {
                input.Use(options);
                (input.Summary.Settings, SettingsSheet) = (settings.Label, found.Name);
            }
        }

        Sources.AddRange(sheets.Select(sheet => SourceOf(workbook, sheet)));
    }

    /// <summary>Adds the instance's own CSV file. Beside other tables of jobs, it is looked at more than once.</summary>
    public void AddText(CsvLayout layout)
    {
        var held = input.Options is { Routing: null, Join: null or [] } ? null : layout.Rows(input).Select(row => row.Copy()).ToList();
        Sources.Add(new(input, input.Log.File, _ => held ?? layout.Rows(input), layout.Separator));
    }

    /// <summary>Adds the files that the options name.</summary>
    public void AddFiles()
    {
        IEnumerable<(string? Path, TableRole? Role)> files =
        [
            (input.Options.Routing, TableRole.Routing),
            .. (input.Options.Join ?? []).Select(path => ((string?)path, default(TableRole?))),
            .. RuleKind.All.Select(kind => (kind.PathIn(input.Options), (TableRole?)kind.Role)),
        ];
        foreach (var (path, role) in files.Where(file => file.Path is not null))
        {
            Sources.Add(Open(input.Sibling(path!), role is null ? "orders" : JsonText.Word(role.Value), RuleKind.Of(role)) with { Role = role });
        }
    }

    /// <summary>The table in a further file: its only sheet or the one with a name, or its text.</summary>
    public Source Open(Input file, string sheetName, RuleKind? kind = null)
    {
        if (!file.IsWorkbook)
        {
            var layout = (kind is null ? CsvLayout.Find(file) : null) ?? LayoutOfList(file, kind?.Fields ?? []);
            return new(file, file.Log.File, _ => layout.Rows(file), layout.Separator);
        }

        var workbook = Keep(new Workbook(file));
        var sheet = workbook.Sheets is [var only] ? only
            : workbook.Sheets.Find(sheet => kind is null ? Field.KeyOf(sheet.Name) == sheetName : RuleKind.OfSheet(sheet.Name) == kind)
                ?? throw file.Log.BadOption(default, $"no sheet is named '{kind?.Name ?? sheetName}'");
        return new(file, file.Log.File, reader => SheetChoice.Rows(workbook, sheet, reader), null);
    }

    /// <summary>Holds what must stay open until the tables have been read.</summary>
    public T Keep<T>(T resource)
        where T : IDisposable
    {
        open.Add(resource);
        return resource;
    }

    public void Dispose()
    {
        open.Reverse();
        open.ForEach(resource => resource.Dispose());
    }

    // A list may have no number at all, so that only its headings show the separator.
    private static CsvLayout LayoutOfList(Input file, Field[] fields) =>
        Separators.Select(separator => new CsvLayout(separator, QuotesAreText: false)).MaxBy(layout =>
        {
            using var sample = Sample.OfFilled(layout.Rows(file));
            return sample.Rows.Select(row => (ListFrame.Known(row, fields), row.Count(CellType.Date), row.Width)).DefaultIfEmpty().Max();
        })!;

    private Source SourceOf(Workbook workbook, Sheet sheet) =>
        new(input.Part($"sheet {ProblemLog.Quote(sheet.Name)}"), sheet.Name, reader => SheetChoice.Rows(workbook, sheet, reader), null) { IsSheet = true };
}
