using System.Collections.ObjectModel;

namespace Gps.IO;

/// <summary>A table of what has really happened. Its rows wait until the instance, the time and the old plan are known.</summary>
internal sealed class ProgressTable
{
    public static readonly Field[] Fields =
    [
        new("id", ColumnRole.Id, "jobid", "job", "jobname", "order", "orderid", "orderno", "ordernumber"),
        RuleTable.Machine,
        new("start", ColumnRole.Start, "starttime", "started", "actualstart", "begin", "from"),
        new("end", ColumnRole.End, "endtime", "ended", "actualend", "finish", "finished", "actualfinish", "until", "to"),
        new("remaining", ColumnRole.Remaining, "remainingtime", "remainingwork", "timeleft", "left"),
        new("date", ColumnRole.Date),
    ];

    private readonly RuleTable rules;
    private readonly Table table;
    private readonly List<Row> rows;
    private readonly int id;
    private readonly int machine;

    private ProgressTable(RuleTable rules)
    {
        (this.rules, table, id, machine) = (rules, rules.Table, rules.Reading[ColumnRole.Id], rules.MachineColumn);

        // A list that the floor fills in also has the work that has not begun.
        int[] times = [rules.Reading[ColumnRole.Start], rules.Reading[ColumnRole.End]];
        rows = [.. table.Rows().Where(row => !Array.TrueForAll(times, row.IsVacant)).Select(row => row.Copy())];
    }

    public static void Read(RuleTable rules)
    {
        var progress = new ProgressTable(rules);
        if (rules.Table.Input.Options.OpenOrders is { } orders)
        {
            orders.Progress = progress;
        }
        else
        {
            progress.RequireEmpty();
        }
    }

    /// <summary>The ids of the jobs that it reports on.</summary>
    public IEnumerable<string> Ids => rows.Select(row => $"{CsvText.Decode(row[id])}");

    public bool IsEmpty => rows.Count == 0;

    /// <summary>For a reading without a time of replanning.</summary>
    public void RequireEmpty()
    {
        var option = table.Log.Option;
        if (!IsEmpty)
        {
            var otherwise = table.Input.Options.Progress is null ? $"; to plan without it, leave the sheet out with {option.Ignore}" : "";
            throw table.Log.BadOption(default, $"progress needs the time up to which it is reported: {option.Now}{otherwise}");
        }
    }

    /// <exception cref="InvalidInputException">A cell cannot be read.</exception>
    public IEnumerable<Booking> Bookings(Instance instance, TimeValue now, HeldPlan? old)
    {
        var (ids, times) = (new JobIds(instance), new ProgressTimes(rules, instance.Clock, now));
        var machines = new BookedMachines(instance, old, table.Log);
        var read = new List<(Booking Booking, Row Row)>();
        foreach (var row in rows)
        {
            var jobId = ids.Match(table.NameIn(row, id, "the job's id"));
            if (string.IsNullOrWhiteSpace(jobId))
            {
                table.Log.Error(row.PlaceOf(id), "the job's id is empty");
            }

            var (start, end) = times.Span(row, jobId);
            read.Add((new(jobId, table.NameIn(row, machine, "its machine", jobId), start, end, times.Remaining(row, jobId)), row));
        }

        table.Numbers.Finish();
        CheckStrangers(read, instance, old);
        var found = machines.Settle(read.ConvertAll(own => (own.Booking, own.Row.PlaceOf(machine, own.Booking.JobId))));
        table.Log.ThrowIfAny();
        return new PlacedBookings(found, table.Log);
    }

    // A job that is gone is no error, but a slip in an id would have finished work planned again.
    private void CheckStrangers(List<(Booking Booking, Row Row)> read, Instance instance, HeldPlan? old)
    {
        static string KeyOf(string name) => string.Concat(MachineNames.Loosen(name).Where(char.IsLetterOrDigit)).TrimStart('0');
        bool IsRecent(Booking booking) =>
            booking.End is not { } end || (old is not null && Core.ClockModule.timeOf(end.ToCore(), instance.Inner.Clock) is { IsOk: true } time && time.ResultValue > (old.Now ?? 0));

        var strangers = read.FindAll(own => instance.Inner.FindJob(own.Booking.JobId) is null && old?.Ids.Contains(own.Booking.JobId) is not true && own.Booking.JobId.Length > 0);
        var reported = read.Select(own => own.Booking.JobId).ToHashSet();
        var alike = strangers.Count == 0 ? null : instance.Jobs.Select(job => job.Id).ToLookup(KeyOf);
        foreach (var (booking, row) in strangers)
        {
            if (KeyOf(booking.JobId) is { Length: > 0 } key && alike![key].FirstOrDefault() is { } meant && (MachineNames.AreAlike(meant, booking.JobId) || !reported.Contains(meant)))
            {
                table.Log.Error(row.PlaceOf(id, booking.JobId), $"the instance has no such job, but has {ProblemLog.Quote(meant)}; spell them alike, or delete the row if it is another job's");
            }
        }

        if (strangers.FindAll(own => IsRecent(own.Booking)) is [var first, ..] recent)
        {
            var names = PlanFacts.Some([.. recent.Select(own => ProblemLog.Quote(own.Booking.JobId)).Distinct()]);
            table.Log.Warn(first.Row.PlaceOf(id), $"{(old is null ? "the instance does not have" : "neither the instance nor the old plan has")} {names}, so that work is taken to be over");
        }
    }

    private sealed class PlacedBookings(List<(Booking Booking, Place Place)> bookings, ProblemLog log)
        : ReadOnlyCollection<Booking>(bookings.ConvertAll(own => own.Booking)), IPlaced
    {
        public Problem Locate(Problem problem) => problem is { Field: "progress", File: null, JobIndex: { } index }
            ? log.Locate(new(bookings[index].Place.Line), problem with { JobIndex = null })
            : problem;
    }
}
