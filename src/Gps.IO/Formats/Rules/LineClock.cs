namespace Gps.IO;

/// <summary>Settles a plan's start, time zone and unit from what its files and the caller say of them.</summary>
internal sealed class LineClock(Input input)
{
    /// <summary>The decimal places of a second that a <see cref="TimeSpan"/> holds.</summary>
    public const int TimeSpanPlaces = 7;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private TimeZoneInfo? zone = input.Options.TimeZone;

    /// <summary>The start that the file gives. The caller's goes first.</summary>
    public TimeValue? Start { get; set; }

    /// <summary>The unit that the file declares, which always applies.</summary>
    public TimeSpan? DeclaredUnit { get; set; }

    /// <summary>The unit in the headings of the jobs' times. Plain numbers stay plain unless they meet other forms.</summary>
    public TimeSpan? HeadingUnit { get; set; }

    /// <summary>Whether the jobs' times are durations, which have been read as seconds.</summary>
    public bool HasDurations { get; set; }

    /// <summary>Whether dates, times of day or another unit stand beside the jobs' times.</summary>
    public bool HasOtherForms { get; set; }

    /// <summary>Where the jobs' times pass midnight, the time of day in seconds before which a rule's are on the next day too.</summary>
    public decimal NextDayBefore { get; set; }

    /// <summary>Whether the file asks for real time.</summary>
    public bool IsRealTime { get; set; }

    /// <summary>What the user means by a plain number, if anything says so.</summary>
    public TimeSpan? PlainUnit => input.Options.Unit ?? DeclaredUnit ?? (HasDurations ? null : HeadingUnit);

    /// <summary>Seconds as a time of day. Those that a <see cref="TimeSpan"/> would round stay a number.</summary>
    public static TimeValue TimeOfDay(decimal seconds) => AsTimeSpan(seconds) is { } time ? TimeValue.TimeOfDay(time) : seconds;

    public static TimeSpan? AsTimeSpan(decimal seconds) =>
        Math.Abs(seconds) < long.MaxValue / TimeSpan.TicksPerSecond && decimal.Round(seconds, TimeSpanPlaces) == seconds ? seconds.ToTimeSpan() : null;

    /// <summary>A time that already counts as an instance does. Where that has a unit, a plain number would be in doubt.</summary>
    public static TimeValue Counted(decimal time, Clock clock) => clock.Form != TimeForm.Number && AsTimeSpan(time) is { } span ? span : time;

    /// <summary>The date of a start, which only an instance can tell.</summary>
    public static DateTimeOffset? DateOf(TimeValue? start) => start is { } given ? new InstanceBuilder(1).SetStart(given).Build().Clock.Start : null;

    /// <summary>A problem of the builder's, with the option that cures it.</summary>
    public static Problem Advised(Problem problem, OptionNames option) => problem.Needs switch
    {
        "start" => problem with { Message = $"{problem.Message}; give it as in {option.SomeStart}" },
        "unit" => problem with { Message = $"{problem.Message}; say {option.SomeUnit}" },
        "time-zone" => problem with { Message = $"{problem.Message}; name it with {option.TimeZone}" },
        "real-time" => problem with { Message = $"{problem.Message}; say {option.RealTime}, or give it hours of its own" },
        _ => problem,
    };

    /// <summary>Takes the zone that the file names. The caller's goes first, and the name then need not be known.</summary>
    public void NameZone(string name, Place place) =>
        zone ??= TimeZones.Find(name) ?? throw input.Log.Fatal(place, $"{TimeZones.WhyNotFound(name)}; {input.Log.Option.TimeZone} replaces it");

    public void Apply(InstanceBuilder builder)
    {
        var options = input.Options;
        if (options.Unit is { } unit && (DeclaredUnit ?? (HasDurations ? null : HeadingUnit) ?? unit) != unit)
        {
            input.Log.Error(default, new Problem($"{input.Log.Option.Unit} differs from the unit that the file gives its times; leave it out") { Kind = ProblemKind.InvalidOption });
        }

        var start = options.Start ?? Start;
        if (start is not null)
        {
            builder.SetStart(start.Value);
        }

        if (zone is not null)
        {
            builder.SetTimeZone(zone);
        }

        if (IsRealTime || options.RealTime)
        {
            builder.UseRealTime();
        }

        var counted = HasDurations ? Second : options.Unit ?? DeclaredUnit ?? (HasOtherForms || start is not null ? HeadingUnit : null);
        if (counted is not null)
        {
            builder.SetUnit(counted.Value);
        }

        input.Computed.Apply(builder, counted);
    }
}
