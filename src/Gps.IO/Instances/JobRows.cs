namespace Gps.IO;

/// <summary>Reads a table with a row for each job: a path table or a matrix.</summary>
internal sealed class JobRows : ITableReader
{
    private readonly Table table;
    private readonly IJobColumns columns;
    private readonly DetailColumns details;
    private readonly int id;

    public JobRows(Table table, MachineNames line)
    {
        this.table = table;
        var header = table.Header;
        var declared = PathColumns.AreAllIn(header) ? [] : MatrixHeader.ClaimDeclared(header, line);
        id = ClaimId();
        var isPath = PathColumns.AreMeantBy(header) && (declared.Count == 0 || PathColumns.AreAllIn(header));
        var layout = $"a {(header.IsTransposed ? "column" : "row")} for each job";
        table.Input.Summary.Layout = isPath ? $"{layout}, with its path" : layout;
        header.RequireNamesFound();
        details = new DetailColumns(table, isPath ? TableLayout.Paths : TableLayout.Matrix);
        columns = isPath ? new PathColumns(table, line) : new MatrixColumns(table, declared, line, id);
        header.SettleGiven(table.Input.Summary.Layout);
        details.SettleUnit(columns.TimeColumns);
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
        var (jobs, count) = (new JobList(table.Input), 0);
        foreach (var row in table.Rows())
        {
            count++;
            var jobId = id == Header.Absent ? $"j{count}" : CsvText.Decode(row[id]).ToString();
            var own = details.Read(row, jobId);
            jobs.Add(row.Place, jobId, columns.Read(row, jobId, own.IsReverse).WithLag(details.ReadLag(row, jobId)), own);
        }

        columns.Finish();
        table.Numbers.Finish();
        details.Finish(jobs.Clock);
        return jobs.Build(
            columns.Names,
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
