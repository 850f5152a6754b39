namespace Gps.IO;

/// <summary>Reads a table with a row for each job: a path table or a matrix.</summary>
internal sealed class JobRows : ITableReader
{
    private readonly Table table;
    private readonly IJobColumns columns;
    private readonly DetailColumns details;
    private readonly int id;
    private readonly StationLine? stations;

    public JobRows(Table table, MachineNames line)
    {
        this.table = table;
        var header = table.Header;
        var declared = PathColumns.AreAllIn(header) ? [] : MatrixHeader.ClaimDeclared(header, line, table.Input.Rules.Plant);
        id = ClaimId();
        var isPath = PathColumns.AreMeantBy(header) && (declared.Count == 0 || PathColumns.AreAllIn(header));
        var layout = $"a {(header.IsTransposed ? "column" : "row")} for each job";
        table.Input.Summary.Layout = isPath ? $"{layout}, with its path" : layout;
        header.RequireNamesFound();
        details = new DetailColumns(table, isPath ? TableLayout.Paths : TableLayout.Matrix);
        columns = isPath ? new PathColumns(table, line) : new MatrixColumns(table, declared, line, id);
        header.SettleGiven(table.Input.Summary.Layout);
        details.SettleUnit(columns.TimeColumns);
        stations = table.Input.Rules.Plant is { } plant ? StationLayout.Of(plant, Names!, areRepeated: false, table) : null;
        if (!isPath && !details.HasDirections)
        {
            IdleOptions.WarnOfTwoWay(table.Input, $"a matrix, where a {header.Noun} 'direction' says forward or reverse");
        }

        if (!isPath && columns.Names is not null && columns.TimeColumns.Any(column => column < id))
        {
            table.Log.Warn(
                header.PlaceOf(id),
                "'id' comes after machines, and the line is read in the order of the columns; "
                    + $"for another order, use {table.Log.Option.Machines}");
        }
    }

    // Stations are found by name, so machines that have only numbers are named by them.
    private IReadOnlyList<string>? Names => columns.Names is { Count: > 0 } || table.Input.Rules.Plant is null
        ? columns.Names
        : [.. Enumerable.Range(1, columns.MachineCount ?? 0).Select(number => $"{number}")];

    public void CheckSize()
    {
        var limit = new SizeLimit(table.Log);
        foreach (var row in table.Rows())
        {
            limit.Add(1, columns.CountTimes(row), row.Place);
        }

        table.Log.ThrowIfAny();
    }

    public Instance Read()
    {
        var (jobs, count, own) = (new JobList(table.Input) { Stations = stations }, 0, JobDetails.Default);

        // Stations and lags spell a job out for each of its machines, so such jobs wait until all are known to be within the limits.
        var (limit, held) = (new SizeLimit(table.Log), new List<(Place Place, string Id, JobPath Path, decimal Lag, JobDetails Details)>());
        foreach (var row in table.Rows())
        {
            count++;
            var jobId = id == Header.Absent ? $"j{count}" : table.NameIn(row, id, "the job's id");
            if (!details.AreAbsent)
            {
                own = details.Read(row, jobId);
            }

            var path = columns.Read(row, jobId, own.IsReverse);
            if (path.Span > 0 && path.Last > stations?.EntryCount)
            {
                table.Log.Error(row.Place with { JobId = jobId }, $"its last machine is {path.Last}, but the line has {stations.EntryCount}");
                path = JobPath.StandIn;
            }

            if (stations is null && !details.HasLags)
            {
                jobs.Add(row.Place, jobId, path, own);
                continue;
            }

            limit.Add(1, stations?.SpanOf(path) ?? path.Span, row.Place with { JobId = jobId });
            held.Add((row.Place, jobId, path with { Times = path.Times?.ToArray() }, details.ReadLag(row, jobId), own));
        }

        foreach (var (place, jobId, path, lag, given) in held)
        {
            jobs.Add(place, jobId, (stations?.Expand(path, details.Unit) ?? path).WithLag(lag, stations), given);
        }

        columns.Finish();
        table.Numbers.Finish();
        details.Finish(jobs.Clock);
        return jobs.Build(
            Names,
            columns.MachineCount,
            (job, problem) =>
                table.Header.PlaceIn(
                    job,
                    problem.Field == "id" ? id : details.ColumnOf(problem) ?? columns.ColumnOf(problem)));
    }

    private int ClaimId()
    {
        var header = table.Header;
        if (header.IsTransposed)
        {
            header.Claim(0);
            return table[0].IsEmpty ? Header.Absent : 0;
        }

        var found = IdColumn.Find(table);
        if (found == Header.Absent)
        {
            return found;
        }

        if (found == header.Find(Field.Id))
        {
            return header.Claim(Field.Id, isRequired: true);
        }

        IdColumn.ReportRising(table, found);
        return header.Claim(found, ColumnRole.Id);
    }
}
