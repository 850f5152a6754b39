namespace Gps.IO;

/// <summary>
/// Notices times that were computed, such as 3.33333333333333, and settles the precision to which the instance is rounded.
/// The builder does the rounding, since only in seconds is a third of a minute whole.
/// </summary>
internal sealed class ComputedTimes(int? givenPlaces)
{
    // Programs write 15 to 17 digits of a quotient, of which the last may be a 0. Nobody types or measures as many.
    private const int LeastDigits = 14;

    // A million times then add up to within a unit of their true sum, and are far from an overflow.
    private const int UsualPlaces = 6;

    // Where minutes, hours or days become seconds: the millisecond, as in a spreadsheet.
    private const int PlacesOfSeconds = 3;

    // In a unit so large that all times are tiny, the longest still keeps four digits.
    private const decimal LeastSteps = 1000;

    // What a difference such as 0.3 - 0.1 - 0.2 leaves says nothing of the unit.
    private const decimal Noise = 1e-12m;

    private (decimal Time, Place Place, ProblemLog Log)? first;
    private decimal longest;

    /// <summary>Whether the jobs are in JSON or in a file that Gps wrote, and so are rounded only on request.</summary>
    public bool AreExact { get; set; }

    /// <summary>Whether a time so far was computed.</summary>
    public bool Exist => first is not null;

    /// <summary>Whether a time so far had more decimal places than are usually kept, computed or not.</summary>
    public bool HasLongFractions { get; private set; }

    private bool AreRounded => givenPlaces is not null || (Exist && !AreExact);

    /// <summary>Looks at a time that was read or calculated, and gives it back unchanged.</summary>
    public decimal Note(decimal time, Place place, ProblemLog log)
    {
        if (time.Scale > UsualPlaces && decimal.Round(time, UsualPlaces) != time)
        {
            HasLongFractions = true;
            if (first is null && Numeral.SignificantDigits(FormattableString.Invariant($"{time}")).Length >= LeastDigits)
            {
                first = (time, place with { JobId = place.JobId is "" ? null : place.JobId }, log);
            }

            longest = Math.Max(longest, Math.Abs(time));
        }

        return time;
    }

    /// <summary>Seconds as a <see cref="TimeSpan"/> can hold them, if they will be rounded anyway.</summary>
    public decimal FitTimeSpan(decimal seconds) => AreRounded ? decimal.Round(seconds, LineClock.TimeSpanPlaces) : seconds;

    /// <summary>Has the builder round the times, if they need it, and says so.</summary>
    /// <param name="builder">The instance so far.</param>
    /// <param name="unit">What a plain number stands for, if the instance counts in seconds.</param>
    public void Apply(InstanceBuilder builder, TimeSpan? unit)
    {
        if (!AreRounded)
        {
            return;
        }

        var places = givenPlaces ?? PlacesFor(unit);
        builder.SetPrecision(places);
        if (first is var (time, place, log))
        {
            var step = FormattableString.Invariant($"{StepOf(places)}{(unit is null ? "" : " s")}");
            log.Warn(
                place,
                FormattableString.Invariant($"{time} looks computed, so times are rounded to {places} decimal places, the nearest {step}")
                    + (givenPlaces is null ? $"; {log.Option.Precision} sets the number of places" : ""));
        }
    }

    private static decimal StepOf(int places) => new(1, 0, 0, false, (byte)places);

    private int PlacesFor(TimeSpan? unit)
    {
        var places = unit >= TimeSpan.FromMinutes(1) ? PlacesOfSeconds : UsualPlaces;
        var counted = Math.Min(longest, LeastSteps) * (decimal)(unit?.TotalSeconds ?? 1);
        while (longest > Noise && counted < LeastSteps * StepOf(places))
        {
            places++;
        }

        return places;
    }
}
