namespace Gps.IO;

/// <summary>How a file was understood, for a person to check. The machines are in the instance itself.</summary>
public sealed class ReadSummary
{
    internal ReadSummary() { }

    /// <summary>The file's layout in words, such as "a row for each job".</summary>
    public string Layout { get; internal set; } = "";

    /// <summary>The sheet that was read, if the file is a workbook.</summary>
    public string? Sheet { get; internal set; }

    /// <summary>The sheet or file of settings, if there was one.</summary>
    public string? Settings { get; internal set; }

    /// <summary>The objective that the options or else the settings name. An instance does not hold one.</summary>
    public Objective? Objective => Options.Objective;

    /// <summary>The sheets and files of orders and details that were joined to the times, each with its key.</summary>
    public IReadOnlyList<string> Joined => JoinedList;

    /// <summary>The columns that were used, other than the machines' own. One without a heading is "@1".</summary>
    public IReadOnlyList<(string Heading, ColumnRole Role)> Columns => ColumnList;

    /// <summary>The sheets and files that gave stations, changeovers, downtime, working hours, holidays or progress.</summary>
    public IReadOnlyList<string> Rules => RuleList;

    /// <summary>Each column, row or section that was not used, in words and with the reason.</summary>
    public IReadOnlyList<string> Ignored => IgnoredList;

    internal List<(string Heading, ColumnRole Role)> ColumnList { get; } = [];

    internal List<string> RuleList { get; } = [];

    internal List<string> IgnoredList { get; } = [];

    /// <summary>The parts that findings have left out, each of which is listed once.</summary>
    internal HashSet<string> LeftOut { get; } = [];

    /// <summary>The options, with what the settings have added.</summary>
    internal ReadOptions Options { get; set; } = new();

    private List<string> JoinedList { get; } = [];

    internal void Add(TablePart part)
    {
        if (part is not (var source, var role, { } reading))
        {
            return;
        }

        var (header, kind) = (reading.Header, RuleKind.Of(role));
        var unused = reading.Findings.Where(finding => finding.LeftOut is not null).Select(finding => finding.Place).ToHashSet();
        var used = header.Columns
            .Where(column => reading.RoleOf(column) is not (null or ColumnRole.Ignored) && !unused.Contains(header.PlaceOf(column)))
            .Select(column => (Heading: header.TitleOf(column), Role: reading.RoleOf(column)!.Value))
            .ToList();
        used.AddRange(reading.StandInFamily == Header.Absent ? [] : [(header.TitleOf(reading.StandInFamily), ColumnRole.Family)]);
        if (kind is not null)
        {
            // Headings that are not Gps's own are shown with what they were taken for.
            var guessed = used.Where(column => column.Role is not (ColumnRole.Text or ColumnRole.Family) && !kind.Fields.Any(field => field.Matches(Field.KeyOf(column.Heading))))
                .Select(column => $"{ProblemLog.Quote(column.Heading)} as {JsonText.Word(column.Role)}").ToList();
            var name = source.Label.Contains(kind.Name, StringComparison.OrdinalIgnoreCase) ? source.Label : $"{source.Label} as {kind.Name}";
            RuleList.Add(guessed.Count == 0 ? name : $"{name} ({string.Join(", ", guessed)})");
        }
        else
        {
            ColumnList.AddRange(used.Where(column => column.Role != ColumnRole.Machine && !(header.IsTransposed && column.Heading == header.TitleOf(0))).Except(ColumnList).ToList());
        }

        if (role is TableRole.Jobs or TableRole.Routing)
        {
            var isComputed = reading.Pace is not null || WorkRoles.Paces.Any(reading.Has);
            var unit = isComputed && reading.Unit is { } counted ? $", computed in {ClockWords.WordFor(counted)}" : "";
            (Layout, Sheet) = (JobRoles.Describe(reading) + (reading.AreTimesPerPiece ? ", with times for one piece" : "") + unit, source.IsSheet ? source.Name : null);
        }
        else if (kind is null)
        {
            JoinedList.Add($"{source.Label} as {JsonText.Word(role)}, by {header.LabelOf(part.Link!.Own)}");
        }

        var of = role == TableRole.Jobs ? "" : $" of {source.Label}";
        foreach (var table in new[] { part.Unturned, reading }.OfType<Reading>())
        {
            IgnoredList.AddRange(table.With(ColumnRole.Ignored).Where(table.IsGiven).Select(column => $"{table.Header.NameOf(column)}{of} (as asked)"));
        }
    }
}
