namespace Gps;

/// <summary>Turns the times of one build into the instance's numbers, and notes which form they had.</summary>
internal sealed class TimeConverter(Clock clock)
{
    private readonly Dictionary<string, DateTimeOffset> dueDates = [];
    private readonly HashSet<string> said = [];
    private bool? usesNumbers;
    private bool usesDurations;
    private bool usesTimesOfDay;

    /// <summary>Reports what is wrong with a time, as the end of a sentence that names it.</summary>
    public delegate void Fault(string field, string message);

    public Clock Clock => clock;

    /// <summary>The times' form, once all have been converted.</summary>
    public InputTimes Result => new(
        clock.Start is not null ? clock
        : usesTimesOfDay ? new Clock(TimeForm.TimeOfDay, clock.Unit)
        : usesDurations ? new Clock(TimeForm.Duration, clock.Unit)
        : clock,
        dueDates);

    /// <summary>Whether a time needs no conversion and can cause no problem, as most do.</summary>
    public bool IsPlain(TimeValue time) =>
        time.Kind == TimeKind.Number && clock.Form == TimeForm.Number && (time.Amount == 0 || (usesNumbers ??= true));

    public decimal Length(TimeValue time, string field, Fault fault)
    {
        if (time.IsDate || time.Kind == TimeKind.TimeOfDay)
        {
            fault(field, " is a moment, not a length of time");
            return 0;
        }

        return Moment(time, field, fault);
    }

    public decimal Moment(TimeValue time, string field, Fault fault)
    {
        usesDurations |= time is { Kind: TimeKind.Duration, Amount: not 0 };
        usesTimesOfDay |= time.Kind == TimeKind.TimeOfDay;
        var isNumber = time.Kind == TimeKind.Number;
        if (time.IsDate && clock.Start is null)
        {
            SayOnce("start", " is a date, so the plan needs a start", fault);
            return 0;
        }

        if (time.Amount != 0 && clock.Unit is null)
        {
            // Beside a TimeSpan, a plain 5 could be meant as minutes or hours just as well as seconds.
            if (isNumber && clock.Start is not null)
            {
                SayOnce("unit", " is a plain number, so a plan with dates needs a unit, such as minutes", fault);
            }
            else if (clock.Start is null && isNumber != (usesNumbers ??= isNumber))
            {
                fault(field, " mixes TimeSpans and plain numbers in one instance; use one kind, or set a unit");
            }
        }

        try
        {
            return clock.Count(time);
        }
        catch (InvalidInputException refusal)
        {
            fault(field, $": {refusal.Message}");
            return 0;
        }
    }

    /// <summary>A moment before which something may not start. A date before the plan's start holds nothing up.</summary>
    public decimal Release(TimeValue time, string field, Fault fault) =>
        time.IsDate ? Math.Max(0, Moment(time, field, fault)) : Moment(time, field, fault);

    public decimal Due(string id, TimeValue due, Fault fault)
    {
        var time = Moment(due, "due", fault);
        if (DateOf(due) is { } date)
        {
            dueDates[id ?? ""] = date;
        }
        else if (!clock.Holds(time))
        {
            fault("due", " lies beyond the calendar");
        }

        return time;
    }

    /// <summary>The moment on the calendar, unless the time is not one or has a fault, which is reported on conversion.</summary>
    public DateTimeOffset? DateOf(TimeValue time)
    {
        try
        {
            return clock.Start is null ? null : clock.DateOf(time);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    // One setting cures it for all jobs.
    private void SayOnce(string setting, string message, Fault fault)
    {
        if (said.Add(setting))
        {
            fault(setting, message);
        }
    }
}
