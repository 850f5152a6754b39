using System.Globalization;

namespace Gps;

/// <summary>
/// What an instance's numbers mean: the form in which its times were given and, for dates, the plan's start, time zone
/// and working hours. Outside the working hours everything pauses, so the numbers count working time only. It is
/// immutable and safe to share between threads.
/// </summary>
public sealed class Clock
{
    private const int MostYearsAway = 100;

    private readonly TimeZoneInfo zone = TimeZoneInfo.Utc;
    private readonly WorkingTime? workingTime;

    internal Clock(TimeForm form, TimeSpan? unit) => (Form, Unit) = (form, unit);

    /// <exception cref="InvalidInputException">The start is no single moment.</exception>
    internal Clock(TimeValue start, TimeSpan? unit, TimeZoneInfo? timeZone, IEnumerable<Shift> shifts, IEnumerable<DateOnly> holidays)
        : this(TimeForm.DateAndTime, unit)
    {
        (TimeZone, Shifts, Holidays) = (timeZone, [.. shifts.Distinct()], [.. holidays.Distinct().Order()]);
        HasOffsets = timeZone is not null || start.Kind == TimeKind.Instant;
        zone = timeZone ?? (HasOffsets ? TimeZoneInfo.CreateCustomTimeZone("fixed", start.Instant.Offset, null, null) : zone);
        Start = start.DateTime.Year is > 1000 and < 9000
            ? InstantOf(start)
            : throw Refuse($"{WrittenTime.FormatDate(start.DateTime)} is not between the years 1000 and 9000");
        workingTime = Shifts.Count + Holidays.Count > 0 ? new WorkingTime(Start.Value, zone, Shifts, Holidays) : null;
    }

    /// <summary>The form of the input's times.</summary>
    public TimeForm Form { get; }

    /// <summary>What a plain number of the input stood for, if that was said. The instance itself then counts in seconds.</summary>
    public TimeSpan? Unit { get; }

    /// <summary>The moment of time 0, if the plan has dates.</summary>
    public DateTimeOffset? Start { get; }

    /// <summary>The line's time zone. Without one, its clocks never change.</summary>
    public TimeZoneInfo? TimeZone { get; }

    /// <summary>
    /// Whether the plan has a time zone, or a start with an offset from UTC. Otherwise the offset of each
    /// <see cref="DateTimeOffset"/> here is 0 and means nothing.
    /// </summary>
    public bool HasOffsets { get; }

    /// <summary>The weekly working hours; none if the line works round the clock.</summary>
    public IReadOnlyList<Shift> Shifts { get; } = [];

    /// <summary>The days on which no shift starts, in order.</summary>
    public IReadOnlyList<DateOnly> Holidays { get; } = [];

    internal static Clock Plain { get; } = new(TimeForm.Number, null);

    /// <summary>When work that starts at this time starts: at closing time, that is the next opening.</summary>
    /// <exception cref="InvalidOperationException">The plan has no dates.</exception>
    /// <exception cref="OverflowException">The moment lies beyond the calendar.</exception>
    public DateTimeOffset StartAt(decimal time) => At(time, isEnd: false);

    /// <summary>When work that ends at this time ends: at closing time, that is the close itself.</summary>
    /// <inheritdoc cref="StartAt" path="/exception"/>
    public DateTimeOffset EndAt(decimal time) => At(time, isEnd: true);

    /// <summary>A moment as the instance counts it, which is negative before the plan's start.</summary>
    /// <exception cref="InvalidInputException">
    /// The moment is a date and the plan has none, it is a local time that the clocks skip or repeat, or it is a plain
    /// number that could mean <see cref="Unit"/>s or seconds.
    /// </exception>
    public decimal TimeOf(TimeValue moment) =>
        moment is { Kind: TimeKind.Number, Amount: not 0 } && Unit is { Ticks: not TimeSpan.TicksPerSecond }
            ? throw Refuse($"{Number(moment.Amount)} could be in the input's unit or in seconds; give a TimeSpan or a date")
            : Count(moment);

    /// <summary>The moment at which something starts, in the input's form.</summary>
    public string FormatStart(decimal time) => Start is null ? FormatUndated(time) : Format(StartAt(time));

    /// <summary>The moment at which something ends, in the input's form.</summary>
    public string FormatEnd(decimal time) => Start is null ? FormatUndated(time) : Format(EndAt(time));

    /// <summary>A length of working time: a plain number if the input had those, and otherwise as 1:30:00.</summary>
    public string FormatDuration(decimal time) => Form == TimeForm.Number ? Number(time) : WrittenTime.FormatHours(time, 1);

    /// <summary>A value of an objective, or a bound on one, in the input's form. That of late jobs is a weight, not a time.</summary>
    internal string FormatValue(Objective objective, decimal value) => objective switch
    {
        Objective.Makespan => FormatUndated(value),
        Objective.TotalCompletion or Objective.TotalFlow or Objective.TotalTardiness or Objective.MaxTardiness => FormatDuration(value),
        Objective.LateJobs => Number(value),
    };

    /// <summary>A moment on the line's clock, as 2026-03-02 07:30. A time that the clocks repeat gets its offset.</summary>
    public string Format(DateTimeOffset moment)
    {
        var local = LocalTime.At(zone, moment.UtcTicks);
        var isRepeated = LocalTime.Instants(zone, local.Ticks).Length > 1;
        return WrittenTime.FormatDate(local.DateTime) + (isRepeated ? local.ToString("zzz", CultureInfo.InvariantCulture) : "");
    }

    /// <summary>
    /// A moment that is written in the input's form, as the instance counts it. A plain number is always taken, as so
    /// many <see cref="Unit"/>s, or else as the instance's own count.
    /// </summary>
    /// <exception cref="InvalidInputException">The text is no single moment in that form.</exception>
    public decimal Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return Count(number);
        }

        return (Form, WrittenTime.ParseHours(text), WrittenTime.ParseDate(text)) switch
        {
            (TimeForm.Number, _, _) => throw Refuse($"'{text}' is not a number, as the times of the jobs are"),
            (not TimeForm.DateAndTime, { } hours, _) => hours.ToSeconds(),
            (not TimeForm.DateAndTime, _, _) => throw Refuse($"'{text}' is not a time such as 07:30:00, as those of the jobs are"),
            (_, _, [{ Time: not null } date]) => Count(date.ToValue()),
            (_, _, [_, _]) => throw Refuse($"the day and month of '{text}' could be swapped; write the year first, as in {Example}"),
            _ => throw Refuse($"'{text}' is not a date with a time, such as {Example}"),
        };
    }

    private string Example => $"'{Format(Start!.Value)}'";

    /// <summary>A time of the input as the instance counts it.</summary>
    internal decimal Count(TimeValue time)
    {
        if (time.Kind == TimeKind.Number && Unit is { } unit)
        {
            return Math.Abs(time.Amount) < long.MaxValue / Math.Max(1, unit.ToSeconds())
                ? time.Amount * unit.ToSeconds()
                : throw Refuse($"{Number(time.Amount)} is too large");
        }

        if (DateOf(time) is not { } date)
        {
            return time.Amount;
        }

        return Math.Abs(date.Year - Start!.Value.Year) <= MostYearsAway
            ? new TimeSpan(workingTime?.Until(date.UtcTicks) ?? (date - Start.Value).Ticks).ToSeconds()
            : throw Refuse($"{WrittenTime.FormatDate(date.DateTime)} is more than {MostYearsAway} years from the plan's start");
    }

    /// <summary>The moment on the calendar, if the time was given as one.</summary>
    internal DateTimeOffset? DateOf(TimeValue time)
    {
        if (time.Kind == TimeKind.TimeOfDay && Start is { } start)
        {
            var sinceMidnight = time.Amount.ToTimeSpan();
            return sinceMidnight >= start.TimeOfDay && sinceMidnight.TotalDays < 365 * MostYearsAway
                ? InstantOf(start.Date + sinceMidnight)
                : throw Refuse($"{WrittenTime.FormatHours(time.Amount, 2)} does not follow the plan's start on its day; give its date too");
        }

        return !time.IsDate ? null
            : Start is not null ? InstantOf(time)
            : throw Refuse($"{WrittenTime.FormatDate(time.DateTime)} is a date, but the plan has no start");
    }

    /// <summary>Whether so much working time surely ends before the calendar does.</summary>
    internal bool Holds(decimal time)
    {
        var weekly = Shifts.Count == 0
            ? TimeSpan.FromDays(7).ToSeconds()
            : Shifts.GroupBy(shift => shift.Day).Sum(day => day.Max(shift => shift.Length).ToSeconds()) / 2;
        return Start is not { } start || (Math.Abs(time) / weekly) + Holidays.Count < 50 * (time < 0 ? start.Year - 2 : 9998 - start.Year);
    }

    private static string Number(decimal number) => number.ToString("0.############################", CultureInfo.InvariantCulture);

    private static InvalidInputException Refuse(string message) => new("time", message);

    private string FormatUndated(decimal time) => Form == TimeForm.TimeOfDay ? WrittenTime.FormatHours(time, 2) : FormatDuration(time);

    private DateTimeOffset At(decimal time, bool isEnd)
    {
        var start = Start ?? throw new InvalidOperationException("The plan has no dates; give it a start.");
        var work = time.ToTimeSpan().Ticks;
        var instant = (isEnd ? workingTime?.Earliest(work) : workingTime?.Latest(work)) ?? checked(start.UtcTicks + work);
        return instant > TimeSpan.TicksPerDay && instant < DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay
            ? LocalTime.At(zone, instant)
            : throw new OverflowException("The time lies beyond the calendar.");
    }

    private DateTimeOffset InstantOf(TimeValue date)
    {
        if (date.DateTime.Year is 1 or 9999)
        {
            throw Refuse($"{WrittenTime.FormatDate(date.DateTime)} is more than {MostYearsAway} years from the plan's start");
        }

        if (date.Kind == TimeKind.Instant || (date.Kind == TimeKind.ComputerClock && HasOffsets))
        {
            return HasOffsets
                ? LocalTime.At(zone, date.Instant.UtcTicks)
                : throw Refuse($"{WrittenTime.FormatIso(date.Instant, true)} has an offset from UTC, but the plan has no time zone");
        }

        return LocalTime.Instants(zone, date.DateTime.Ticks) switch
        {
            [var only] => LocalTime.At(zone, only),
            [var first, var second] => throw Refuse(
                $"{WrittenTime.FormatDate(date.DateTime)} happens twice in {zone.Id}, where the clocks go back; "
                    + $"write {Format(LocalTime.At(zone, first))} or {Format(LocalTime.At(zone, second))}"),
            _ => throw Refuse($"{WrittenTime.FormatDate(date.DateTime)} does not exist in {zone.Id}, where the clocks go forward"),
        };
    }
}
