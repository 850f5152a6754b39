using System.Globalization;

namespace Gps;

/// <summary>
/// What an instance's numbers mean: the form in which its times were given and, for dates, the plan's start, time zone
/// and working hours. Outside the working hours everything pauses, so the numbers count working time only, unless the
/// clock <see cref="IsRealTime"/>. It is immutable and safe to share between threads.
/// </summary>
public sealed class Clock
{
    internal Clock(Core.Clock inner) => Inner = inner;

    /// <summary>The form of the input's times.</summary>
    public TimeForm Form => (TimeForm)Inner.Form;

    /// <summary>What a plain number of the input stood for, if that was said. The instance itself then counts in seconds.</summary>
    public TimeSpan? Unit => Inner.Unit.ToNullable();

    /// <summary>The moment of time 0, if the plan has dates.</summary>
    public DateTimeOffset? Start => Inner.Start.ToNullable();

    /// <summary>The line's time zone. Without one, its clocks never change.</summary>
    public TimeZoneInfo? TimeZone => Inner.TimeZone?.Value;

    /// <summary>
    /// Whether the plan has a time zone, or a start with an offset from UTC. Otherwise the offset of each
    /// <see cref="DateTimeOffset"/> here is 0 and means nothing.
    /// </summary>
    public bool HasOffsets => Inner.HasOffsets;

    /// <summary>Whether a plan with dates counts time as it passes. <see cref="Hours"/> then serve the machines that have none.</summary>
    public bool IsRealTime => Inner.IsRealTime;

    /// <summary>The line's working hours.</summary>
    public WorkingHours Hours => field ??= new(Inner.Hours);

    /// <summary>The weekly working hours; none if the line works round the clock.</summary>
    public IReadOnlyList<Shift> Shifts => Hours.Shifts;

    /// <summary>The days on which no weekly shift starts, in order.</summary>
    public IReadOnlyList<DateOnly> Holidays => Hours.Holidays;

    internal Core.Clock Inner { get; }

    private string Example => $"'{Format(Start!.Value)}'";

    /// <inheritdoc cref="Equals"/>
    public static bool operator ==(Clock? left, Clock? right) => Equals(left, right);

    /// <summary>Whether they differ.</summary>
    public static bool operator !=(Clock? left, Clock? right) => !Equals(left, right);

    /// <summary>When work that starts at this time starts: at closing time, that is the next opening.</summary>
    /// <exception cref="InvalidOperationException">The plan has no dates.</exception>
    /// <exception cref="OverflowException">The moment lies beyond the calendar.</exception>
    public DateTimeOffset StartAt(decimal time) => Inner.StartAt(time);

    /// <summary>When work that ends at this time ends: at closing time, that is the close itself.</summary>
    /// <inheritdoc cref="StartAt" path="/exception"/>
    public DateTimeOffset EndAt(decimal time) => Inner.EndAt(time);

    /// <summary>A moment as the instance counts it, which is negative before the plan's start.</summary>
    /// <exception cref="InvalidInputException">
    /// The moment is a date and the plan has none, it is a local time that the clocks skip or repeat, or it is a plain
    /// number that could mean <see cref="Unit"/>s or seconds.
    /// </exception>
    public decimal TimeOf(TimeValue moment) => Core.ClockModule.timeOf(moment.ToCore(), Inner).OrThrow();

    /// <summary>The moment at which something starts, in the input's form.</summary>
    public string FormatStart(decimal time) => Inner.FormatStart(time);

    /// <summary>The moment at which something ends, in the input's form.</summary>
    public string FormatEnd(decimal time) => Inner.FormatEnd(time);

    /// <summary>A length of time: a plain number if the input had those, and otherwise as 1:30:00.</summary>
    public string FormatDuration(decimal time) => Inner.FormatDuration(time);

    /// <summary>A moment on the line's clock, as 2026-03-02 07:30. A time that the clocks repeat gets its offset.</summary>
    public string Format(DateTimeOffset moment) => Inner.Format(moment);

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

    /// <summary>Whether the other has the same form, unit, start, time zone and hours, and counts the same time.</summary>
    public override bool Equals(object? obj) => obj is Clock other && Inner.Equals(other.Inner);

    /// <inheritdoc/>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>What the numbers mean, in a few words.</summary>
    public override string ToString() => Inner.ToString();

    private static InvalidInputException Refuse(string message) => new("time", message);

    private decimal Count(TimeValue time) => Core.ClockModule.count(time.ToCore(), Inner).OrThrow();
}
