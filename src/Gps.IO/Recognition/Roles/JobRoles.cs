namespace Gps.IO;

/// <summary>Recognises a table with the jobs' times: first its layout, and then what each column holds.</summary>
internal static class JobRoles
{
    private static readonly ColumnRole[] OfPaths = [.. DetailRoles.OfJob, ColumnRole.Lag, ColumnRole.First, ColumnRole.Last, ColumnRole.Time];

    private static readonly ColumnRole[] OfOperations =
    [
        .. DetailRoles.OfJob, .. WorkRoles.All, ColumnRole.MachineName, ColumnRole.Step, ColumnRole.Lag, ColumnRole.LagAfter, ColumnRole.Earliest,
        ColumnRole.OnlyOn, ColumnRole.OperationFamily, ColumnRole.From, ColumnRole.To, ColumnRole.Start, ColumnRole.End,
    ];

    /// <summary>The layout in words.</summary>
    public static string Describe(Reading reading) => reading.Layout switch
    {
        TableLayout.Operations => reading.Has(ColumnRole.To) ? "a row for each leg" : "a row for each operation",
        _ => $"a {(reading.Header.IsTransposed ? "column" : "row")} for each {(reading.Has(ColumnRole.Id) || !reading.Has(ColumnRole.Product) ? "job" : "product")}"
            + (reading.Layout == TableLayout.Paths ? ", with its path" : ""),
    };

    /// <param name="reading">The table, with the roles that are given.</param>
    /// <param name="plant">The table of stations, if there is one.</param>
    /// <param name="others">The tables of orders and details that are joined to this one.</param>
    public static Reading Recognize(Reading reading, Plant? plant, params IReadOnlyList<Reading> others)
    {
        var line = new MachineNames(reading.Options.Machines);
        var findings = reading.Findings.Count;
        if (reading.Table.FirstRows.Count == 0 && reading.HasQuestions)
        {
            return reading;
        }

        foreach (var column in reading.Open.Where(column => reading.Table.IsOwn
            ? OwnFile.IsText(reading.Header[column], reading.Table.FirstRows.FirstOrDefault(), column)
            : SpareColumns.HasPrefix(reading.Header[column])))
        {
            reading.Assign(column, ColumnRole.Text);
        }

        reading.Layout = reading.Header.IsTransposed ? TableLayout.Matrix : FindLayout(reading, line, others);
        if (reading.Layout == TableLayout.Turned || reading.Findings.Skip(findings).Any(finding => finding.IsQuestion))
        {
            return reading;
        }

        if (reading.Layout == TableLayout.Operations)
        {
            WorkRoles.Recognize(reading, others);
            DetailRoles.Recognize(reading, plant is not null, others);
            reading.Allow(Describe(reading), OfOperations, ColumnRole.Text);
            SpareColumns.LeaveAll(reading);
        }
        else
        {
            RecognizeRowsOfJobs(reading, line, plant, others);
        }

        WorkRoles.SettleQuantity(reading, others);
        Units.Settle(reading, others);
        return reading;
    }

    private static TableLayout FindLayout(Reading reading, MachineNames line, IReadOnlyList<Reading> others)
    {
        var (table, header) = (reading.Table, reading.Header);
        TableLayout WithRowsOfJobs(TableLayout layout, string reason)
        {
            if (reading.Options.Rows == MatrixRows.Machines)
            {
                reading.Ask(Header.Absent, $"{reading.Option.MachineRows} does not fit: {reason}");
            }

            return layout;
        }

        if (PathRoles.AreAllIn(reading))
        {
            return WithRowsOfJobs(TableLayout.Paths, "the header is that of a path table");
        }

        if (Field.OfSchedule.All(reading.Has) && !reading.Has(ColumnRole.Machine) && !header.Columns.Any(column => line.Find(header[column]) is not null))
        {
            reading.Ask(Header.Absent, "this is a schedule, not an instance");
            return TableLayout.List;
        }

        if (!table.IsOwn && OperationRoles.Recognize(reading, line, others.Any(other => other.Has(ColumnRole.Quantity))))
        {
            return WithRowsOfJobs(TableLayout.Operations, "the table has a row for each operation");
        }

        return (reading.Options.Rows is null && PathRoles.AreMeantBy(reading)) || Orientation.Of(reading, IdColumn.Find(reading)) != MatrixRows.Machines
            ? TableLayout.Matrix
            : TableLayout.Turned;
    }

    private static void RecognizeRowsOfJobs(Reading reading, MachineNames line, Plant? plant, IReadOnlyList<Reading> others)
    {
        var isSurelyPath = PathRoles.AreAllIn(reading);
        if (!isSurelyPath)
        {
            MatrixRoles.TakeDeclared(reading, line, plant);
        }

        IdColumn.Assign(reading);
        var isPath = isSurelyPath || (PathRoles.AreMeantBy(reading) && !reading.Has(ColumnRole.Machine));
        reading.Layout = isPath ? TableLayout.Paths : TableLayout.Matrix;
        DetailRoles.Recognize(reading, plant is not null, others);
        if (isPath)
        {
            PathRoles.Recognize(reading);
            reading.Allow(Describe(reading), OfPaths, ColumnRole.Text);
        }
        else
        {
            MatrixRoles.Recognize(reading, line);
            reading.Allow(Describe(reading), [.. DetailRoles.OfJob, ColumnRole.Lag], ColumnRole.Text, ColumnRole.Machine);
        }
    }
}
