namespace Gps.IO;

/// <summary>
/// Reads operations from a table with the columns id, machine, start and end. Others are passed over.
/// </summary>
internal static class ScheduleTable
{
    public static IEnumerable<Operation> Read(Input input, MachineNames line, JobIds ids, ScheduleDates dates)
    {
        using var workbook = input.IsWorkbook ? new Workbook(input) : null;
        var layout = workbook is null ? CsvLayout.Find(input) ?? throw NoSchedule(input) : null;
        using var sample = Sample.OfFilled(layout?.Rows(input) ?? SheetChoice.ScheduleRows(workbook!, input));
        var index = HeaderRow.Named(sample.Rows) ?? throw NoSchedule(input);
        input.Report(TableFrame.NumbersAboveHeader(sample.Rows.Take(index)));
        var table = new Table(sample.Rows[index], sample.From(index + 1), layout?.Separator, input);
        var (header, reading) = (table.Header, new Reading(table));
        if (!Field.OfSchedule.All(reading.Has) && PathRoles.AreAllIn(reading))
        {
            throw input.Log.Fatal(header.Place, "this is an instance, not a schedule");
        }

        var (id, machine, start, end) = (reading.Take(Field.Id), reading.Take(Field.Machine), reading.Take(Field.Start), reading.Take(Field.End));
        var name = reading.Open.FirstOrDefault(column => header.KeyOf(column) == "machinename", Header.Absent);
        Units.RequireOne([(reading, start), (reading, end)]);
        input.Report(reading.Findings);
        input.Log.ThrowIfAny();

        var jobId = "";
        foreach (var row in table.Rows())
        {
            // A job's rows usually follow each other, and then share one string.
            var text = workbook is null ? CsvText.Decode(row[id]) : row[id];
            jobId =
                text.SequenceEqual(jobId) ? jobId
                : workbook is null ? ids.Match($"{text}")
                : ids.MatchCell($"{text}");
            var number = line.FindInSchedule(CsvText.Decode(row[machine]));
            var from = Time(table, dates, row, start, "its start", jobId);
            var to = Time(table, dates, row, end, "its end", jobId);
            if (number is null)
            {
                input.Log.Error(
                    row.PlaceOf(machine, jobId),
                    $"the instance has no machine {ProblemLog.Quote(row[machine])}");
            }
            else if (name != Header.Absent && line.Find(CsvText.Decode(row[name])) is { } named && named != number)
            {
                input.Log.Warn(
                    row.PlaceOf(name, jobId),
                    $"{header.NameOf(name)} names another machine than {header.NameOf(machine)}, which counts; delete that column to go by the names");
            }

            yield return new Operation(jobId, number ?? 0, from.Time, to.Time) { StartsAt = from.At, EndsAt = to.At };
        }

        table.Numbers.Finish();
        input.Log.ThrowIfAny();
    }

    private static (decimal Time, DateTimeOffset? At) Time(Table table, ScheduleDates dates, Row row, int column, string what, string jobId)
    {
        if (!Numeral.TryParseDigits(row[column], out _) && DateCells.IsDate(row, column))
        {
            return table.Dates.Read(row, column, what, jobId) is { } date ? dates.Read(date, row.PlaceOf(column, jobId)) : default;
        }

        if (dates.Start is { } start)
        {
            table.Dates.RefuseSerial(row, column, start, what, jobId);
        }

        return (table.Numbers.Time(row, column, what, jobId), null);
    }

    private static InvalidInputException NoSchedule(Input input) =>
        input.Log.Fatal(default, "this is neither a JSON result nor a table with the columns id,machine,start,end");
}
