namespace Gps;

/// <summary>Turns the times of one build into the instance's numbers, and notes which form they had.</summary>
internal sealed class TimeConverter(Core.Clock clock, int? precision = null)
{
    private readonly Dictionary<string, DateTimeOffset> dueDates = [];
    private readonly HashSet<string> said = [];
    private bool? usesNumbers;
    private bool usesDurations;
    private bool usesTimesOfDay;

    /// <summary>Reports what is wrong with a time, as the end of a sentence that names it.</summary>
    public delegate void Fault(string field, string message, string? needs = null);

    public Core.Clock Clock => clock;

    public bool Rounds => precision is not null;

    /// <summary>The clock with the times' form, once all have been converted.</summary>
    public Core.Clock FinalClock =>
        clock.Start is not null ? clock
        : usesTimesOfDay ? new Core.Clock(Core.TimeForm.TimeOfDay, clock.Unit, null)
        : usesDurations ? new Core.Clock(Core.TimeForm.Duration, clock.Unit, null)
        : clock;

    /// <summary>The due dates that were given as dates, by job id, if there are any.</summary>
    public IReadOnlyDictionary<string, DateTimeOffset>? DueDates => dueDates.Count > 0 ? dueDates : null;

    /// <summary>Whether every plain number is plain in the sense of <see cref="IsPlain"/>, as the times so far show.</summary>
    public bool TakesNumbersAsTheyAre => usesNumbers is true && !Rounds && clock.Form == Core.TimeForm.Number;

    /// <summary>Whether a time needs no conversion and can cause no problem, as most do.</summary>
    public bool IsPlain(TimeValue time) =>
        !Rounds && time.Kind == TimeKind.Number && clock.Form == Core.TimeForm.Number && (time.Amount == 0 || (usesNumbers ??= true));

    public decimal Length(TimeValue time, string field, Fault fault)
    {
        if (time.IsDate || time.Kind == TimeKind.TimeOfDay)
        {
            fault(field, " is a moment, not a length of time");
            return 0;
        }

        // A time of 0 would let a job pass its machine.
        var exact = Count(time, field, fault);
        var rounded = Round(exact);
        return rounded == 0 && exact > 0 ? new decimal(1, 0, 0, false, (byte)precision!.Value) : rounded;
    }

    public decimal Moment(TimeValue time, string field, Fault fault) => Round(Count(time, field, fault));

    /// <summary>A moment before which something may not start. A date before the plan's start holds nothing up.</summary>
    public decimal Release(TimeValue time, string field, Fault fault) =>
        time.IsDate ? Math.Max(0, Moment(time, field, fault)) : Moment(time, field, fault);

    public decimal Due(string id, TimeValue due, Fault fault)
    {
        if (DateOf(due) is { } date)
        {
            dueDates[id ?? ""] = date;
        }

        return Moment(due, "due", fault);
    }

    /// <summary>The moment on the calendar, unless the time is not one or has a fault, which is reported on conversion.</summary>
    public DateTimeOffset? DateOf(TimeValue time) =>
        clock.Start is not null && Core.ClockModule.dateOf(time.ToCore(), clock) is { IsOk: true } date ? date.ResultValue.ToNullable() : null;

    private decimal Round(decimal time) => precision is { } places ? decimal.Round(time, places, MidpointRounding.AwayFromZero) : time;

    private decimal Count(TimeValue time, string field, Fault fault)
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

        var counted = Core.ClockModule.count(time.ToCore(), clock);
        if (counted.IsOk)
        {
            return counted.ResultValue;
        }

        fault(field, $": {counted.ErrorValue.Head.Message}", counted.ErrorValue.Head.Needs?.Value);
        return 0;
    }

    // One setting cures it for all jobs.
    private void SayOnce(string setting, string message, Fault fault)
    {
        if (said.Add(setting))
        {
            fault(setting, message, needs: setting);
        }
    }
}
