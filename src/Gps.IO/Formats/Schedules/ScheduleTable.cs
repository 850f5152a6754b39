using System.Text;

namespace Gps.IO;

/// <summary>
/// Reads a plan from a table with the columns id, machine, start and end. Of the others it takes those that Gps writes for the
/// next plan, and passes over the rest.
/// </summary>
internal sealed class ScheduleTable(Input input, PlanHead head, JobIds ids, Instance instance)
{
    private const int Absent = Header.Absent;

    private readonly MachineNames line = MachineNames.Of(instance);

    public IEnumerable<PlanRow> Read()
    {
        using var workbook = input.IsWorkbook ? new Workbook(input) : null;
        var layout = workbook is null ? CsvLayout.Find(input) ?? throw NoSchedule() : null;
        var hasRecord = workbook is not null && ReadOtherSheets(workbook);
        using var sample = Sample.OfFilled(layout?.Rows(input) ?? SheetChoice.ScheduleRows(workbook!, input));
        var index = HeaderRow.Named(sample.Rows) ?? throw NoSchedule();
        input.Report(TableFrame.NumbersAboveHeader(sample.Rows.Take(index)));
        var table = new Table(sample.Rows[index], sample.From(index + 1), layout?.Separator, input);
        var (header, reading) = (table.Header, new Reading(table));
        if (!Field.OfSchedule.All(reading.Has) && PathRoles.AreAllIn(reading))
        {
            throw input.Log.Fatal(header.Place, "this is an instance, not a schedule");
        }

        var (id, machine, start, end) = (reading.Take(Field.Id), reading.Take(Field.Machine), reading.Take(Field.Start), reading.Take(Field.End));
        Units.RequireOne([(reading, start), (reading, end)]);
        input.Report(reading.Findings);
        input.Log.ThrowIfAny();

        int Column(string key) => reading.Open.FirstOrDefault(column => header.KeyOf(column) == key, Absent);
        var (name, family, turn, flow, record) = (Column("machinename"), Column("family"), Column("turn"), Column("flow"), Column(RecordJson.Key));
        var (state, remaining, plannedAs, plannedMachine) = (Column("state"), Column("remaining"), Column("plannedas"), Column("plannedmachine"));
        var sorted = turn == Absent ? null : new SortedColumns(header, machine);
        head.HasFamilies = family != Absent;
        hasRecord |= ReadHeader(header, isCsv: workbook is null);

        var jobId = "";
        foreach (var row in table.Rows())
        {
            // A job's rows usually follow each other, and then share one string.
            var text = workbook is null ? CsvText.Decode(row[id]) : row[id];
            jobId =
                text.SequenceEqual(jobId) ? jobId
                : workbook is null ? ids.Match($"{text}")
                : ids.MatchCell($"{text}");
            var own = new PlanRow
            {
                JobId = jobId,
                Place = row.PlaceOf(machine, jobId),
                Start = Moment(table, row, start, "its start", jobId),
                End = Moment(table, row, end, "its end", jobId),
                State = PlanHead.Member<OperationState>(row[state]) ?? default,
                Family = row.IsBlank(family) ? null : $"{(workbook is null ? CsvText.Decode(row[family]) : row[family])}",
                Turn = row.IsBlank(turn) ? null : Turn(row, turn, isWorkList: plannedAs != Absent),
                Planned = !row.IsBlank(plannedAs) ? PlannedPlace.Parse($"{row[plannedAs]}")
                    : !row.IsBlank(plannedMachine) && MachineNames.Number(row[plannedMachine]) is { } number ? new(number, 0, jobId)
                    : null,
            };
            ReadMachine(own, workbook is null ? CsvText.Decode(row[machine]) : row[machine], workbook is null ? CsvText.Decode(row[name]) : row[name]);
            own.Remaining = own.State == OperationState.Running && !row.IsBlank(remaining) && (hasRecord || record != Absent)
                ? table.Numbers.Time(row, remaining, "its remaining work", jobId)
                : 0;
            if (flow != Absent && PlanHead.Member<Flow>(row[flow]) is { } given)
            {
                head.Flow = (given, row.PlaceOf(flow));
            }

            if (row[record].StartsWith('{'))
            {
                RecordJson.Read($"{row[record]}", head, row.PlaceOf(record), input.Log);
                hasRecord = true;
            }

            sorted?.Add(row);
            yield return own;
        }

        head.SortedBy = sorted?.Heading;
        table.Numbers.Finish();
        if (!hasRecord && state != Absent && (record != Absent || (plannedAs != Absent && Column("kept") != Absent)))
        {
            var part = record != Absent ? "first row" : $"hidden sheet '{RecordJson.SheetTitle}'";
            input.Log.Warn(default, $"the plan's record, which was in its {part}, is missing; so its time of replanning, and what each machine ran last, are not known");
        }
    }

    private PlanMoment Moment(Table table, Row row, int column, string what, string jobId)
    {
        if (!Numeral.TryParseDigits(row[column], out _) && DateCells.IsDate(row, column))
        {
            return table.Dates.Read(row, column, what, jobId) is { } date ? new(null, new(date, row.PlaceOf(column, jobId))) : default;
        }

        if (instance.Clock.Start is { } start)
        {
            table.Dates.RefuseSerial(row, column, start.DateTime, what, jobId);
        }

        return new(table.Numbers.Time(row, column, what, jobId));
    }

    // In someone else's table, a turn may be anything.
    private decimal? Turn(Row row, int column, bool isWorkList)
    {
        if (Numeral.TryParse(row[column], out var turn))
        {
            return turn.Value;
        }

        if (isWorkList)
        {
            input.Log.Error(row.PlaceOf(column), NumberCells.Fault(row[column], "the turn"));
        }

        return null;
    }

    // Gps writes numbers, so a number on the line goes before a name.
    private void ReadMachine(PlanRow row, ReadOnlySpan<char> machine, ReadOnlySpan<char> name)
    {
        var number = MachineNames.Number(machine);
        var isNumber = number is not null && ((number >= 1 && number <= line.Names.Count) || !name.IsEmpty || line.Find(machine) is null);
        row.Number = isNumber ? number : null;
        row.Name = !isNumber && !machine.IsWhiteSpace() ? $"{machine}" : name.IsWhiteSpace() ? (isNumber ? null : "") : $"{name}";
    }

    // Whether it holds the record, as it does if no row can.
    private bool ReadHeader(Header header, bool isCsv)
    {
        // Only blocking flow has this column.
        if (isCsv && header.Columns.Any(column => header[column] == "held_until"))
        {
            head.Flow = (Flow.Blocking, header.Place);
        }

        var last = header[header.Count - 1];
        if (last.StartsWith("{\"", StringComparison.Ordinal))
        {
            RecordJson.Read(last, head, header.Place, input.Log);
        }

        return last.StartsWith("{\"", StringComparison.Ordinal);
    }

    // The summary gives the flow. Whether there is a record.
    private bool ReadOtherSheets(Workbook workbook)
    {
        IEnumerable<Row> RowsOf(string title) =>
            workbook.Sheets.Where(sheet => sheet.Name == title).SelectMany(sheet => SheetCells.Read(workbook, sheet, keepsSpaces: true));

        head.Flow = RowsOf(ScheduleWorkbookWriter.SummaryTitle).Take(Sample.MostRows)
            .Select(row => row[0] is "Flow" && PlanHead.Member<Flow>(row[1]) is { } flow ? (flow, default(Place)) : default((Flow, Place)?))
            .FirstOrDefault(flow => flow is not null);
        head.IsOwn = workbook.Sheets.Exists(sheet => sheet.Name == ScheduleWorkbookWriter.SummaryTitle);
        var record = RowsOf(RecordJson.SheetTitle).Aggregate(new StringBuilder(), (text, row) => text.Append(row[0])).ToString();
        if (record.StartsWith('{'))
        {
            RecordJson.Read(record, head, default, input.Log);
        }

        return record.StartsWith('{');
    }

    private InvalidInputException NoSchedule() =>
        input.Log.Fatal(default, "this is neither a JSON result nor a table with the columns id,machine,start,end");
}
