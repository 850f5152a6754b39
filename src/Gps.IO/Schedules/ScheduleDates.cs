namespace Gps.IO;

/// <summary>Turns a schedule's dates into its instance's times.</summary>
internal sealed class ScheduleDates(Clock clock, ProblemLog log)
{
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
