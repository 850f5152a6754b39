namespace Gps.IO;

/// <summary>Turns a schedule's dates into its instance's times.</summary>
internal sealed class ScheduleDates(Core.Instance instance, ProblemLog log)
{
    private readonly Core.Clock clock = instance.Clock;

    /// <summary>Whether the instance counts time as it passes.</summary>
    public bool AreRealTime => clock.IsRealTime;

    /// <summary>Whether the instance's plan starts at this very date.</summary>
    public bool IsStart(WrittenDate date) =>
        clock.Start is { Value: var start } && start.DateTime == date.ToDateTime() && (date.Offset ?? start.Offset) == start.Offset;

    /// <summary>
    /// A date's time, and the date on the line's clock, which the time does not tell outside the working hours. One that the
    /// clock cannot take is reported, and read as 0.
    /// </summary>
    public (decimal Time, DateTimeOffset? At) Read(WrittenDate date, Place place)
    {
        if (clock.Start is null)
        {
            throw log.Fatal(
                place, $"the schedule has dates, but the instance has no start; give it the same {log.Option.Start} as when it was planned");
        }

        var given = date.Offset is { } offset && date.Day.Year < 9999
            ? Core.GivenTime.OfInstant(new DateTimeOffset(date.ToDateTime(), offset))
            : Core.GivenTime.OfDate(date.ToDateTime());
        var time = Core.ClockModule.countPlanned(given, instance.ToTime(instance.Reach), clock);
        if (time.IsOk)
        {
            return (time.ResultValue, Core.ClockModule.dateOf(given, clock).ResultValue.Value);
        }

        var refusal = time.ErrorValue.Head;
        log.Error(place, LineClock.Advised(new Problem(refusal.Message) { Field = refusal.Field, Needs = refusal.Needs?.Value }, log.Option));
        return default;
    }
}
