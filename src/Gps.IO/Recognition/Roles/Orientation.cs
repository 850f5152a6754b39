namespace Gps.IO;

/// <summary>
/// Decides whether a matrix has a row for each job or for each machine, and asks where both are plausible.
/// </summary>
internal static class Orientation
{
    // The first names of a side show what all are.
    private const int MostJudged = 40;

    // A trial run may have a few jobs fewer than machines, but hardly this many.
    private const int SurprisingExcess = 4;

    private enum Side
    {
        Unknown,
        Jobs,
        Machines,
    }

    /// <summary>What a table's rows are, given the column of their labels; or null, with a question.</summary>
    public static MatrixRows? Of(Reading reading, int labels)
    {
        var table = reading.Table;
        if (table.Input.Options.Rows is { } given)
        {
            return given;
        }

        var header = table.Header;
        var columns = header.Columns.Where(column => column != labels && table[column].IsNumeric).ToList();
        var across = table.HasHeadings ? columns.Take(MostJudged).Select(column => header[column]).ToList() : [];
        var down = labels == Header.Absent ? [] : table[labels].Texts.Take(MostJudged).ToList();
        if (!table.HasHeadings)
        {
            return OfGrid(reading, SideOf(down), columns.Count);
        }

        if (table.FirstRows.Count == 0 || reading.Has(ColumnRole.Machine) || reading.IsGiven(reading.Key))
        {
            return MatrixRows.Jobs;
        }

        if (table.Input.Options.Machines is { Count: > 0 } line && !table.IsOwn)
        {
            var known = new MachineNames(line);
            bool AreIn(IEnumerable<string> names) =>
                names.Select(name => known.Find(name)).Distinct().Count(found => found > 0) == line.Count;
            return
                labels != Header.Absent
                && AreIn(table[labels].Texts)
                && !AreIn(header.Columns.Select(column => header[column]))
                ? MatrixRows.Machines
                : MatrixRows.Jobs;
        }

        var corner = labels == Header.Absent ? "" : header[labels];
        var excess = columns.Count - across.Count(Vocabulary.IsOtherData) - table.FirstRows.Count;
        var rows = Judge(corner, across, down, excess);
        var isUnsaid = SideOf(across) == Side.Unknown && SideOf(down) == Side.Unknown && !across.Exists(IsProcess);
        var isOddlyWide = rows == MatrixRows.Jobs && excess > 0 && down.Count > 1 && corner != "id" && isUnsaid;
        if (isOddlyWide || (rows != MatrixRows.Jobs && table.IsOwn))
        {
            reading.Warn(Header.Absent, $"each row is read as a job; if the rows are machines, say {table.Log.Option.MachineRows}");
            return MatrixRows.Jobs;
        }

        return rows ?? Ask(reading, "the rows may be jobs, or machines with a job in each column");
    }

    private static MatrixRows? Ask(Reading reading, string doubt, string otherwise = "")
    {
        reading.Ask(Header.Absent, $"{doubt}; say which with {reading.Option.JobRows} or {reading.Option.MachineRows}{otherwise}");
        return null;
    }

    // Three numbers beside a label may also be a path.
    private static MatrixRows? OfGrid(Reading reading, Side labels, int width) => labels switch
    {
        Side.Machines => MatrixRows.Machines,
        Side.Jobs when width != Field.OfPath.Length => MatrixRows.Jobs,
        _ => Ask(
            reading,
            "there is no header row, so the rows may be jobs or machines",
            $", name the header's line with {reading.Option.Header}, or give the columns their roles, as in {reading.Option.ColumnIs("@2", ColumnRole.First)}"),
    };

    // The excess is that of columns over rows.
    private static MatrixRows? Judge(string corner, List<string> across, List<string> down, int excess)
    {
        var (columns, rows) = (SideOf(across), SideOf(down));
        var isCornerMachine = Vocabulary.MeaningOf(corner.Split('/', '\\')[0]) is Meaning.Machine or Meaning.Step;
        var stem = StemOf(across);
        if (columns == Side.Machines || (rows == Side.Jobs && columns != Side.Jobs))
        {
            return MatrixRows.Jobs;
        }

        if (columns == Side.Jobs)
        {
            return rows == Side.Jobs ? null
                : rows == Side.Machines || isCornerMachine || stem is "j" or "job" ? MatrixRows.Machines
                : null;
        }

        if (rows == Side.Machines)
        {
            return (stem is not null || isCornerMachine) && !across.Exists(IsProcess) ? MatrixRows.Machines : null;
        }

        if (across.Exists(IsProcess) || across.Exists(IsDetail) || down.Count == 0)
        {
            return MatrixRows.Jobs;
        }

        // People number their jobs and name their machines, and have more jobs than machines.
        var areNamed = StemOf(down) is null && !down.TrueForAll(name => name.Any(char.IsAsciiDigit));
        var isInDoubt =
            isCornerMachine
            || down.Exists(IsDetail)
            || excess >= SurprisingExcess
            || (excess > 0 && down.Count > 1 && (areNamed || stem is not null || StemOf(down) is { Length: > 0 }))
            || (excess == 0 && down.Count > 1 && areNamed && stem is "");

        // Gps's own heading says that the rows are jobs.
        return isInDoubt && corner != "id" ? null : MatrixRows.Jobs;
    }

    private static bool IsProcess(string name) => Vocabulary.MeaningOf(name) == Meaning.Process;

    // As "Machine II" and "Time on M1" do.
    private static bool MentionsMachine(string name) =>
        name.Split(' ', '_', ':', '(', ')') is [_, _, ..] words
        && words.Any(word => Vocabulary.MeaningOf(word) == Meaning.Machine || Series.Of(word) is { Stem: "m" });

    private static bool IsDetail(string name) =>
        Vocabulary.MeaningOf(name) is Meaning.Due or Meaning.Release or Meaning.Priority or Meaning.Earliest or Meaning.Lag;

    // The stem of the series to which most of the names belong.
    private static string? StemOf(List<string> names) =>
        names
            .Select(Series.Of)
            .OfType<Series>()
            .CountBy(series => series.Stem)
            .Where(stem => stem.Value >= 2 && 2 * stem.Value > names.Count)
            .Select(stem => stem.Key)
            .FirstOrDefault();

    private static Side SideOf(List<string> all)
    {
        var names = all.FindAll(name => !Vocabulary.IsOtherData(name));
        var machines = names.Count(name =>
            Series.Of(name) is { IsOfMachines: true } || IsProcess(name) || MentionsMachine(name));
        return 2 * machines > names.Count ? Side.Machines
            : 2 * names.Count(name => Series.Of(name) is { IsOfJobs: true }) > names.Count ? Side.Jobs
            : Side.Unknown;
    }
}
