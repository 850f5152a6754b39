using System.Globalization;
using Gps.Interop;

namespace Gps.IO;

/// <summary>Writes what version 2 of the JSON instance adds: the clock, the machines' rules, and how jobs move.</summary>
internal sealed class JsonRulesWriter(Instance whole)
{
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

        if (clock.Shifts.Count > 0)
        {
            var shifts = clock.Shifts.GroupBy(shift => (shift.From, shift.Until), shift => $"{shift.Day}"[..3]).Select(days =>
                $"{{ \"days\": \"{string.Join(", ", days)}\", \"from\": {Hours(days.Key.From)}, \"until\": {Hours(days.Key.Until)} }}");
            yield return $"\"workingHours\": {Lines(shifts)}";
        }

        if (clock.Holidays.Count > 0)
        {
            yield return $"\"holidays\": {JsonText.List(clock.Holidays.Select(day => day.ToString("O", CultureInfo.InvariantCulture)))}";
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

    private static string Number(decimal number) => number.ToString("0.############################", CultureInfo.InvariantCulture);

    private static string Hours(TimeOnly time) => JsonText.Quote(time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture));

    private static string Lines(IEnumerable<string> items) => $"[\n    {string.Join(",\n    ", items)}\n  ]";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private string Date(DateTimeOffset date) => JsonText.Quote(Core.TimeText.iso(date, clock.HasOffsets));

    private string DateIfNear(DateTimeOffset date, decimal time) => Core.ClockModule.isNear(date, inner) ? Date(date) : Number(time);

    private string Machine(Core.Machine machine)
    {
        var keys = new List<string>();
        if (machine.Name is { } name)
        {
            keys.Add($"\"name\": {JsonText.Quote(name.Value)}");
        }

        if (!machine.Families.IsEmpty)
        {
            var rows = List(machine.Matrix.Select(row => List(row.Select(Number))));
            keys.Add($"\"changeover\": {{ \"families\": {JsonText.List(machine.Families)}, \"times\": {rows} }}");
        }
        else if (machine.Changeover > 0)
        {
            keys.Add($"\"changeover\": {Number(machine.Changeover)}");
        }

        if (!machine.Downtime.IsEmpty)
        {
            var intervals = machine.Downtime.Select(down => List([Moment(down.Item1), Moment(down.Item2, isEnd: down.Item2 > down.Item1)]));
            keys.Add($"\"down\": {List(intervals)}");
        }

        return keys.Count == 0 ? "{}" : $"{{ {string.Join(", ", keys)} }}";
    }
}
