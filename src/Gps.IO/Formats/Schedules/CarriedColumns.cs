namespace Gps.IO;

/// <summary>The last columns of a schedule in CSV, which the next plan needs. Each is there only if it has something to say.</summary>
internal sealed class CarriedColumns
{
    private readonly (string Heading, Func<int, int, string?> CellOf)[] columns;

    public CarriedColumns(Report report)
    {
        var (whole, instance) = (report.Schedule.Instance, report.Instance);
        var (times, flow, isEmpty) = (PlanTimes.Exact(whole), JsonText.Word(whole.Flow), !report.Schedule.Operations.Any());
        var record = RecordJson.Write(whole, isAlone: true, withFlow: isEmpty) is { } json ? CsvText.Encode(json) : null;
        string? RecordOnce(int job, int machine) => Interlocked.Exchange(ref record, null);

        (bool IsNeeded, string Heading, Func<int, int, string?> CellOf)[] all =
        [
            // Blocking shows in the column held_until.
            (whole.Flow is not (Flow.Free or Flow.Blocking), "flow", (_, _) => flow),
            (RecordJson.NeedsFamilies(instance), "family", (job, machine) => instance.FamilyOn(job, machine) is { } family ? CsvText.Encode(family.Value) : null),
            (whole.Now is not null, "state", (job, machine) => report.StateOf(job, machine) is not OperationState.Open and var state ? JsonText.Word(state) : null),
            (whole.Now is not null, "remaining", (job, machine) => report.Remaining(job, machine) is { } left ? $"{times.Duration(left)}" : null),
            (instance.HasMachineNames && instance.StationNames() is not null, "planned_machine", (_, machine) => JsonText.Whole(machine)),

            // Without a row to hold it, the record is its column's heading.
            (record is not null, isEmpty ? record! : RecordJson.Key, RecordOnce),
        ];
        columns = [.. all.Where(column => column.IsNeeded).Select(column => (column.Heading, column.CellOf))];
    }

    /// <summary>The headings, each after a comma.</summary>
    public string Headings => string.Concat(columns.Select(column => $",{column.Heading}"));

    /// <summary>The cells of an operation's row in the same way. The first row has the record.</summary>
    public string Cells(int job, int machine) => columns.Length == 0 ? "" : Join(job, machine);

    private string Join(int job, int machine) => string.Concat(columns.Select(column => $",{column.CellOf(job, machine)}"));
}
