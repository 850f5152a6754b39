namespace Gps.IO;

/// <summary>The columns that give a job's <see cref="JobDetails"/>, in a table of any layout.</summary>
internal sealed class DetailColumns
{
    private readonly Table table;
    private readonly int weight;

    /// <summary>Claims the columns. In a matrix, one that is in doubt may also be a machine.</summary>
    public DetailColumns(Table table, bool isMatrix)
    {
        this.table = table;
        var header = table.Header;
        string Otherwise(int column) =>
            $"; if not, leave it out with {header.Flag(column, ColumnRole.Ignored)}"
            + (isMatrix ? $", or make it a machine with {header.Flag(column, ColumnRole.Machine)}" : "");

        foreach (
            var mass in header.Unclaimed.Where(column =>
                Field.Weight.Resembles(header.KeyOf(column)) && Vocabulary.HasOtherUnit(header[column])))
        {
            header.Ignore(
                mass,
                "it is a mass, not a priority",
                $"to weigh jobs by it, say {header.Flag(mass, ColumnRole.Weight)}");
        }

        var isWeightGiven = header.Given(ColumnRole.Weight).Any();
        Release = header.Claim(Field.Release, isRequired: false, Otherwise);
        weight = header.Claim(Field.Weight, isRequired: false, Otherwise);
        if (weight != Header.Absent && !isWeightGiven && header[weight].AsSpan().ContainsAny('(', '['))
        {
            table.Log.Warn(
                header.PlaceOf(weight),
                $"{header.NameOf(weight)} is read as the jobs' priorities{Otherwise(weight)}");
        }

        if (Release != Header.Absent && table[Release].IsDates)
        {
            throw table.Log.Fatal(
                header.PlaceOf(Release),
                $"{header.NameOf(Release)} holds dates, but a release is a time from the plan's start; write it so, "
                    + $"or leave it out with {header.Flag(Release, ColumnRole.Ignored)}");
        }

        ReportUnused(ColumnRole.Due, Meaning.Due, "due dates", isMatrix);
        ReportUnused(ColumnRole.Family, Meaning.Family, "families", isMatrix);
    }

    public int Release { get; }

    /// <summary>Whether the first rows have no blank details.</summary>
    public bool AreAlwaysGiven =>
        new[] { Release, weight }.All(column => column == Header.Absent || table[column].IsFull);

    public static string WhyUnused(string what) => $"{what} are not used yet, and do not change the makespan";

    public JobDetails Read(Row row, string id) => Read(row, id, JobDetails.Default);

    /// <summary>A row's details, with those given for its blank cells.</summary>
    public JobDetails Read(Row row, string id, JobDetails usual) =>
        new(
            row.IsVacant(Release) ? usual.Release : table.Numbers.Time(row, Release, "its release", id),
            row.IsVacant(weight) ? usual.Weight : table.Numbers.Number(row, weight, "its weight", id));

    /// <summary>The column in which a problem with a job's details lies, or null if it is not with them.</summary>
    public int? ColumnOf(Problem problem) =>
        problem.Field switch
        {
            "release" => Release,
            "weight" => weight,
            _ => null,
        };

    // In a file of Gps's own, a column of such a name is a machine.
    private void ReportUnused(ColumnRole role, Meaning meaning, string what, bool isMatrix)
    {
        var header = table.Header;
        var given = header.Given(role).ToList();
        var named = header.Unclaimed.Where(column =>
            header.MeaningOf(column) == meaning
            && (isMatrix || header.Has(Field.First) || !Field.First.Resembles(header.KeyOf(column))));
        foreach (var column in given.Count > 0 || table.IsOwn ? given : named)
        {
            var mayBeMachine = isMatrix && given.Count == 0 && table[column].IsNumeric;
            header.Ignore(
                column,
                WhyUnused(what),
                mayBeMachine ? $"if it is a machine, say {header.Flag(column, ColumnRole.Machine)}" : null);
        }
    }
}
