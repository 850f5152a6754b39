namespace Gps.IO;

/// <summary>Reads an instance from a table with a row for each job: a path table or a matrix.</summary>
internal sealed class InstanceTable
{
    public const string NoHeader =
        "there is no header row: expected the columns id,first,last,time, or id and a column for each machine, "
        + "separated by commas, semicolons or tabs; nor is this JSON, a workbook or a flow shop file";

    // No smaller file has more jobs than the limit, or more cells than the limit on operations.
    private const long BytesWorthCounting = 32 << 20;

    private readonly Table table;
    private readonly IJobColumns columns;
    private readonly int id;
    private readonly int release;
    private readonly int weight;

    private InstanceTable(Table table, ReadOptions options)
    {
        this.table = table;
        var header = table.Header;
        var line = new MachineNames(options.Machines);
        var declared = PathColumns.AreAllIn(header) ? [] : MatrixHeader.ClaimDeclared(header, line);
        if (!PathColumns.AreAllIn(header) && ScheduleTable.HasColumns(header))
        {
            throw table.Log.Fatal(new Place(header.Line), "this is a schedule, not an instance");
        }

        var isPath = PathColumns.AreMeantBy(header) && (declared.Count == 0 || line.Names.Count == 0);
        var advice = isPath ? "" : MatrixHeader.Advice;
        id = header.Claim(Field.Id, isRequired: true);
        release = header.Claim(Field.Release, isRequired: false, advice);
        weight = header.Claim(Field.Weight, isRequired: false, advice);
        columns = isPath ? new PathColumns(table, line) : new MatrixColumns(table, declared, line);
        header.RequireOneUnit(columns.TimeColumns.Append(release));
        if (!isPath && columns.Names is not null && columns.TimeColumns.Any(column => column < id))
        {
            table.Log.Warn(
                header.PlaceOf(id),
                "'id' comes after machines, and the line is read in the order of the columns; "
                    + "for another order, use --machines");
        }
    }

    public static Instance Read(Table table, ReadOptions options) => new InstanceTable(table, options).Read();

    /// <summary>
    /// Reads a CSV file. A large one is counted first, so that one past the limits is refused in little memory.
    /// </summary>
    public static Instance Read(Input input, CsvLayout layout)
    {
        if (input.RereadableLength > BytesWorthCounting)
        {
            using var counted = layout.OpenTable(input);
            new InstanceTable(counted, input.Options).CheckSize();
        }

        using var table = layout.OpenTable(input);
        return Read(table, input.Options);
    }

    private void CheckSize()
    {
        var limit = new SizeLimit(table.Log);
        foreach (var row in table.Rows())
        {
            limit.Add(1, columns.CountTimes(row), new Place(row.Line));
        }

        table.Log.ThrowIfAny();
    }

    private Instance Read()
    {
        var jobs = new JobList(table.Log);
        var (last, isLastQuoted) = (default(Place), false);
        foreach (var row in table.Rows())
        {
            var jobId = CsvText.Decode(row[id]).ToString();
            jobs.Add(
                new Place(row.Line),
                jobId,
                columns.Read(row, jobId),
                new JobDetails(
                    row.IsBlank(release) ? 0 : table.Numbers.Time(row, release, "its release", jobId),
                    row.IsBlank(weight) ? 1 : table.Numbers.Number(row, weight, "its weight", jobId)));
            (last, isLastQuoted) = (row.PlaceOf(id, jobId), row.KindOf(id) == CellKind.Quoted);
        }

        if (last.JobId is not null && CsvText.IsTotal(last.JobId))
        {
            // Quotes are how Gps writes a real job of that name.
            Action<Place, string> report = isLastQuoted ? table.Log.Warn : table.Log.Error;
            report(last, "the last row looks like totals, which would count as a job; delete it, or rename the job");
        }

        columns.Finish();
        table.Numbers.Finish();
        return jobs.Build(columns.Names, columns.MachineCount, (place, problem) => new(place.Line, 1
            + problem.Field switch
            {
                "id" => id,
                "release" => release,
                "weight" => weight,
                _ => columns.ColumnOf(problem),
            }));
    }
}
