namespace Gps.IO;

/// <summary>Reads a table with a row for each job: a path table or a matrix.</summary>
internal sealed class JobRows : ITableReader
{
    private readonly Table table;
    private readonly IJobColumns columns;
    private readonly DetailColumns details;
    private readonly int id;
    private readonly ColumnRole? pace;
    private readonly StationLine? stations;

    public JobRows(Reading reading)
    {
        (table, id, pace) = (reading.Table, reading.Key, reading.AreTimesPerPiece ? ColumnRole.PerPiece : reading.Pace?.Role);
        details = new DetailColumns(reading, reading.Unit);
        columns = reading.Layout == TableLayout.Paths ? new PathColumns(reading) : new MatrixColumns(reading);
        stations = table.Input.Rules.Plant is { } plant ? StationLayout.Of(plant, Names!, areRepeated: false, table) : null;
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

    public Instance Read(OrderBook orders)
    {
        var (jobs, count, own) = (new JobList(table.Input) { Stations = stations }, 0, JobDetails.Default);
        foreach (var (row, order) in orders.Rows())
        {
            count++;
            var jobId = order?.Id ?? (id == Header.Absent ? $"j{count}" : table.NameIn(row, id, "the job's id"));
            if (order is not null || !details.AreAbsent || details.HasTexts)
            {
                own = details.WithAttributes(row, details.Read(row, jobId, order?.Details ?? JobDetails.Default));
            }

            var path = columns.Read(row, jobId, own.IsReverse);
            if (pace is not null)
            {
                path = Multiply(path, details.ReadQuantity(row, jobId) ?? order?.Quantity, row.Place with { JobId = jobId });
            }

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

            jobs.Hold(row.Place, jobId, stations?.SpanOf(path) ?? path.Span, Spelling(path.Copy(), details.ReadLag(row, jobId)), own);
        }

        columns.Finish();
        table.Finish();
        details.Finish(jobs.Clock);
        orders.Finish(jobs.Clock);
        return jobs.Build(
            Names,
            columns.MachineCount,
            (job, problem) =>
                orders.PlaceOf(problem) ?? table.Header.PlaceIn(
                    job,
                    problem.Field == "id" ? id : details.ColumnOf(problem) ?? columns.ColumnOf(problem)));
    }

    private Func<JobPath> Spelling(JobPath path, decimal lag) => () => (stations?.Expand(path, details.Unit) ?? path).WithLag(lag, stations);

    private JobPath Multiply(JobPath path, decimal? quantity, Place place)
    {
        var pieces = WorkColumns.Require(table, quantity, place);
        decimal Whole(decimal time) => WorkColumns.Compute(table, place, () => pace == ColumnRole.PerPiece || time == 0 ? time * pieces : pieces / time);
        return path with { Time = Whole(path.Time), Times = path.Times?.Select(Whole).ToArray() };
    }
}
