using System.Globalization;
using Gps.Interop;

namespace Gps.IO;

/// <summary>Writes what later versions of the JSON instance add: the clock, the machines' rules, and how jobs move.</summary>
internal sealed class JsonRulesWriter(Instance whole)
{
    private readonly JsonChangeoversWriter changeovers = new(whole.ToCore());
    private readonly Clock clock = whole.Clock;
    private readonly Core.Clock inner = whole.ToCore().Clock;

    /// <summary>The lines before the machines.</summary>
    public IEnumerable<string> ClockLines()
    {
        if (clock.Form != TimeForm.Number)
        {
            yield return "\"unit\": \"seconds\"";
        }

        if (clock.Start is { } start)
        {
            yield return $"\"start\": {Date(start)}";
        }

        if (clock.TimeZone is { } zone)
        {
            yield return $"\"timeZone\": {JsonText.Quote(zone.Id)}";
        }

        // Machines' own hours imply it.
        if (clock.IsRealTime && !whole.ToCore().Labels.Machines.Any(machine => machine.HasOwnHours))
        {
            yield return "\"realTime\": true";
        }

        foreach (var key in HoursKeys(inner.Hours, inner.Hours.Shifts, Lines))
        {
            yield return key;
        }
    }

    /// <summary>A job's families by machine and the jobs that it follows, where it has any.</summary>
    public static IEnumerable<string> PlantKeys(Job job)
    {
        var families = Enumerable.Range(job.First, job.Last - job.First + 1).Select(job.FamilyOn);
        if (job.Family is null && families.Any(family => family is not null))
        {
            yield return $"\"families\": {List(families.Select(JsonText.Quote))}";
        }

        if (job.After is [_, ..] others)
        {
            yield return $"\"after\": {JsonText.List(others.Select(other => other.Id))}";
        }

        if (job.Attributes is { Count: > 0 } attributes)
        {
            yield return $"\"attributes\": {JsonText.Object(attributes)}";
        }
    }

    public string Machines(Core.Instance instance) => Lines(Core.InstanceModule.machines(instance).Select(Machine));

    /// <summary>A job's direction, lags and earliest times, where it has any.</summary>
    public IEnumerable<string> MovementKeys(Job job)
    {
        var path = Enumerable.Range(job.First, job.Last - job.First + 1);
        if (job.IsReverse)
        {
            yield return "\"reverse\": true";
        }

        if (path.Any(machine => job.LagOn(machine) > 0))
        {
            yield return $"\"lags\": {List(path.Select(job.LagOn).Select(Number))}";
        }

        if (path.Any(machine => job.EarliestOn(machine) > 0))
        {
            yield return $"\"earliest\": {List(path.Select(job.EarliestOn).Select(time => time == 0 ? "0" : Moment(time)))}";
        }
    }

    /// <summary>A job's due date, as it was given.</summary>
    public string Due(Job job, decimal due) => job.DueAt is { } date && IsExact(due) ? DateIfNear(date, due) : Moment(due);

    /// <summary>A moment in the input's form, unless only a number would read back as the same.</summary>
    public string Moment(decimal time, bool isEnd = false) =>
        clock.Form is TimeForm.Number or TimeForm.Duration || !IsExact(time) || !inner.Holds(time) ? Number(time)
        : clock.Start is null ? JsonText.Quote(clock.FormatStart(time))
        : DateIfNear(isEnd ? clock.EndAt(time) : clock.StartAt(time), time);

    private static bool IsExact(decimal time) => decimal.Round(time, 7) == time;

    public static string Number(decimal number) => number.ToString("0.############################", CultureInfo.InvariantCulture);

    private static string Hours(TimeOnly time) => JsonText.Quote(time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture));

    private static string Lines(IEnumerable<string> items) => $"[\n    {string.Join(",\n    ", items)}\n  ]";

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Day(DateOnly day) => JsonText.Quote(day.ToString("O", CultureInfo.InvariantCulture));

    private static string Shift(string when, TimeOnly from, TimeOnly until) => $"{{ {when}, \"from\": {Hours(from)}, \"until\": {Hours(until)} }}";

    private static IEnumerable<string> Weekly(IEnumerable<Core.Shift> shifts) =>
        shifts.GroupBy(shift => (shift.From, shift.Until), shift => $"{shift.Day}"[..3])
            .Select(days => Shift($"\"days\": \"{string.Join(", ", days)}\"", days.Key.From, days.Key.Until));

    private static IEnumerable<string> HoursKeys(Core.WorkingHours hours, IEnumerable<Core.Shift> shifts, Func<IEnumerable<string>, string> list)
    {
        string[] work = [.. Weekly(shifts), .. hours.Dates.Select(dated => Shift($"\"date\": {Day(dated.Date)}", dated.From, dated.Until))];
        if (work.Length > 0)
        {
            yield return $"\"workingHours\": {list(work)}";
        }

        if (!hours.Stops.IsEmpty)
        {
            yield return $"\"stops\": {list(Weekly(hours.Stops))}";
        }

        if (!hours.Holidays.IsEmpty)
        {
            yield return $"\"holidays\": {List(hours.Holidays.Select(Day))}";
        }
    }

    private string Intervals(IEnumerable<Tuple<decimal, decimal>> intervals) =>
        List(intervals.Select(interval => List([Moment(interval.Item1), Moment(interval.Item2, isEnd: interval.Item2 > interval.Item1)])));

    private string Date(DateTimeOffset date) => JsonText.Quote(Core.TimeText.iso(date, clock.HasOffsets));

    private string DateIfNear(DateTimeOffset date, decimal time) => Core.ClockModule.isNear(date, inner) ? Date(date) : Number(time);

    private string Machine(Core.Machine machine)
    {
        var keys = new List<string>();
        if (machine.Name is { } name)
        {
            keys.Add($"\"name\": {JsonText.Quote(name.Value)}");
        }

        if (machine.Station is { } station)
        {
            keys.Add($"\"station\": {JsonText.Quote(station.Value)}");
        }

        if (!machine.Changeovers.IsEmpty)
        {
            keys.Add($"\"changeover\": {changeovers.ValueOf(machine)}");
        }

        if (machine.SetUpFor is { } family)
        {
            keys.Add($"\"setUpFor\": {JsonText.Quote(family.Value)}");
        }

        if (!machine.Downtime.IsEmpty)
        {
            keys.Add($"\"down\": {Intervals(machine.Downtime)}");
        }

        if (!machine.Closed.IsEmpty)
        {
            keys.Add($"\"closed\": {Intervals(machine.Closed)}");
        }

        if (machine.Hours?.Value is { } hours)
        {
            // Without weekly shifts, the machine would be read as having the line's.
            var allWeek = Enum.GetValues<DayOfWeek>().Select(day => new Core.Shift(day, default, default));
            keys.AddRange(HoursKeys(hours, hours.Shifts.IsEmpty ? allWeek : hours.Shifts, List));
        }

        if (machine.IsUnattended)
        {
            keys.Add("\"unattended\": true");
        }

        return keys.Count == 0 ? "{}" : $"{{ {string.Join(", ", keys)} }}";
    }
}
