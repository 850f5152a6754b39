using System.Globalization;
using static Gps.IO.PlanValueKind;

namespace Gps.IO;

/// <summary>Each machine's load by day, against its open hours. Days on which all are closed are left out.</summary>
internal sealed class LoadReport
{
    public const string Title = "Load";

    // A quarter of a year: further on, a plan's days say little, and the table would dwarf the others.
    private const int MostDays = 92;

    private const int MostLoads = PlanTable.MostRows;

    private readonly Instance instance;
    private readonly PlanTimes times;
    private readonly DayLoad[][] days;
    private readonly bool isCut;

    /// <param name="instance">The instance.</param>
    /// <param name="loads">Day by day, and within a day machine by machine.</param>
    public LoadReport(Instance instance, IEnumerable<DayLoad> loads)
    {
        (this.instance, times) = (instance, PlanTimes.Of(instance));
        var most = Math.Clamp(MostLoads / Math.Max(1, instance.MachineCount), 1, MostDays);
        var open = loads.Chunk(Math.Max(1, instance.MachineCount)).Where(day => day.Any(load => load.OpenTime + load.Downtime > 0)).Take(most + 1).ToArray();
        (days, isCut) = (open[..Math.Min(most, open.Length)], open.Length > most);
    }

    public int DayCount => days.Length;

    /// <summary>What a cell of the grid says.</summary>
    public string Legend => $"{(times.Form == TimeForm.Number ? "Time" : "Hours")} in use / open. In use is work, changeovers and blocking.{Cut}";

    private string Cut => isCut ? $" These are the first {Caption.Counted(days.Length, "open day")}." : "";

    /// <summary>The load of a plan that has dates or lasts for more than a day; else the chart's "Busy" says as much.</summary>
    public static LoadReport? IfTelling(Schedule schedule) =>
        schedule.Instance is { Clock.Form: not TimeForm.Number, MachineCount: <= MostLoads } instance
        && schedule.Makespan > (instance.Clock.Start is null ? TimeSpan.SecondsPerDay : 0)
            ? new(instance, schedule.LoadByDay())
            : null;

    /// <summary>A row for each machine and day, to filter and to add up.</summary>
    public PlanTable List()
    {
        PlanColumn<DayLoad>? IfAny(string heading, Func<DayLoad, decimal> timeOf) =>
            days.Any(day => day.Any(load => timeOf(load) > 0)) ? new(heading, Number, load => times.DurationIfAny(timeOf(load))) : null;
        var table = PlanTable.Of<DayLoad>(
            Title,
            days.SelectMany(day => day).Where(load => load.OpenTime + load.Downtime > 0).OrderBy(load => load.Machine),
            PlanTables.MachineColumn<DayLoad>("Machine", instance, load => load.Machine),
            new("Day", Number, load => load.Date is { } date ? PlanTimes.Day(date, load.From) : DayNumber(load)),
            new("Open", Number, load => times.Duration(load.OpenTime)),
            new("Load %", Number, load => load.OpenTime > 0 ? Math.Floor(100 * InUse(load) / load.OpenTime) : PlanValue.Blank),
            new("Work", Number, load => times.DurationIfAny(load.WorkTime)),
            IfAny("Changeovers", load => load.ChangeoverTime),
            IfAny("Held", load => load.HeldTime),
            new("Idle", Number, load => times.DurationIfAny(load.IdleTime)),
            IfAny("Downtime", load => load.Downtime));
        return table with { Note = isCut ? Cut.TrimStart() : null };
    }

    /// <summary>A row for each machine, and a column for each of some days.</summary>
    public PlanTable Grid(int firstDay = 0, int count = MostDays)
    {
        var columns = days.Skip(firstDay).Take(count).Select(day => new PlanColumn<int>(
            day[0].Date?.ToString("ddd d MMM", CultureInfo.InvariantCulture) ?? $"Day {DayNumber(day[0])}", Share, machine => Cell(day[machine - 1])));
        var machines = PlanTables.MachineColumn<int>("Machine", instance, machine => machine) with { IsDetail = false };
        return PlanTable.Of(Title, Enumerable.Range(1, instance.MachineCount), [machines, .. columns]) with { Note = Legend };
    }

    private static decimal InUse(DayLoad load) => load.OpenTime - load.IdleTime;

    private static decimal DayNumber(DayLoad load) => Math.Round(load.Until / (load.Until - load.From));

    private PlanValue Cell(DayLoad load)
    {
        string Amount(decimal time) =>
            PlanFormat.Plain.Number(times.Form == TimeForm.Number ? time : Math.Round(time / TimeSpan.SecondsPerHour, 1, MidpointRounding.AwayFromZero));
        return load.OpenTime > 0
            ? new($"{Amount(InUse(load))}/{Amount(load.OpenTime)}", Math.Round(InUse(load) / load.OpenTime, 2))
            : new(load.Downtime > 0 ? "down" : "closed", 0);
    }
}
