namespace Gps.IO;

/// <summary>Turns a schedule's dates into its instance's times.</summary>
internal sealed class ScheduleDates(Clock clock, ProblemLog log)
{
    /// <summary>Whether the instance has dates.</summary>
    public bool AreUsed => clock.Start is not null;

    /// <summary>Whether the instance's plan starts at this very date.</summary>
    public bool IsStart(WrittenDate date) =>
        clock.Start is { } start && start.DateTime == date.ToDateTime() && (date.Offset ?? start.Offset) == start.Offset;

    /// <summary>A date that the clock cannot take is reported, and read as 0.</summary>
    public decimal TimeOf(WrittenDate date, Place place)
    {
        if (clock.Start is null)
        {
            throw log.Fatal(place, "the schedule has dates, but the instance has no start; give it the same --start as when it was planned");
        }

        try
        {
            return clock.TimeOf(date.ToValue());
        }
        catch (InvalidInputException refusal)
        {
            log.Error(place, LineClock.Advised(refusal.Problems[0]));
            return 0;
        }
    }
}
