using System.Globalization;
using System.Text.Json.Nodes;
using Gps.Interop;

namespace Gps.IO;

/// <summary>Puts an instance's times into the form that its input used.</summary>
internal sealed class PlanTimes
{
    // A date counts in steps of 100 ns.
    private const int DateDecimals = 7;

    private readonly Core.Clock clock;
    private readonly BookedDates? booked;

    private PlanTimes(Instance instance, TimeForm form) => (clock, booked, Form) = (instance.ToCore().Clock, form == TimeForm.DateAndTime ? instance.Booked : null, form);

    /// <summary>The form of moments.</summary>
    public TimeForm Form { get; }

    /// <summary>Whether the numbers leave out nights, breaks or holidays.</summary>
    public bool IsWorkingTime => !clock.IsRealTime && !(clock.Hours.Shifts.IsEmpty && clock.Hours.Holidays.IsEmpty && clock.Hours.Stops.IsEmpty);

    /// <summary>Whether they count them, though machines are closed then.</summary>
    public bool IsRealTime => clock.IsRealTime;

    /// <summary>What to say beside a length of time, if it is not the time that passes.</summary>
    public string? Measure => IsWorkingTime ? "working time" : null;

    /// <summary>What to say beside the time between two plans' dates, if other lengths count differently.</summary>
    public string? ShiftMeasure => IsWorkingTime ? "real time" : null;

    public static PlanValue Day(DateOnly day, decimal time) =>
        new(day.ToString("O", CultureInfo.InvariantCulture), time) { Form = TimeForm.DateAndTime, Date = day.ToDateTime(default), IsDay = true };

    public static PlanTimes Of(Instance instance) => new(instance, instance.Clock.Form);

    /// <summary>For times that are read back. Where dates would round them, they count from the plan's start.</summary>
    public static PlanTimes Exact(Instance instance) =>
        instance.Clock.Form == TimeForm.DateAndTime && instance.ToCore().TimeDecimals > DateDecimals
            ? new(instance, TimeForm.Duration)
            : Of(instance);

    /// <summary>When something starts: at closing time, that is the next opening.</summary>
    public PlanValue Start(decimal time) => Form == TimeForm.DateAndTime ? Dated(time, clock.StartAt(time)) : Undated(time);

    /// <summary>When something ends: at closing time, that is the close itself.</summary>
    public PlanValue End(decimal time) => Form == TimeForm.DateAndTime ? Dated(time, clock.EndAt(time)) : Undated(time);

    /// <summary>An operation's start, which is the one that was reported even outside the working hours.</summary>
    public PlanValue Start(Operation operation) => booked?.Of(operation.JobId, operation.Machine).Start is { } date ? Dated(operation.Start, date) : Start(operation.Start);

    /// <summary>Its end, in the same way.</summary>
    public PlanValue End(Operation operation) => booked?.Of(operation.JobId, operation.Machine).End is { } date ? Dated(operation.End, date) : End(operation.End);

    /// <summary>Both, for programs to read.</summary>
    public (string Start, string End) Written(string jobId, int machine, decimal start, decimal end) =>
        booked?.Of(jobId, machine) is var (from, until)
            ? (from is null ? WrittenStart(start) : Iso(from.Value), until is null ? WrittenEnd(end) : Iso(until.Value))
            : (WrittenStart(start), WrittenEnd(end));

    public PlanValue Duration(decimal time) =>
        Form == TimeForm.Number ? time : new PlanValue(clock.FormatDuration(time), time) { Form = TimeForm.Duration };

    /// <summary>A duration, or nothing in place of 0, so that the few that matter stand out.</summary>
    public PlanValue DurationIfAny(decimal time) => time > 0 ? Duration(time) : PlanValue.Blank;

    /// <summary>A job's tardiness, which marks its row, or nothing if it is on time.</summary>
    public PlanValue Lateness(decimal tardiness) => DurationIfAny(tardiness) with { IsLate = tardiness > 0 };

    /// <summary>The due date as it was given, or nothing. Midnight shows as the day that it ends.</summary>
    public PlanValue Due(Job job) => (job.Due, job.DueAt) switch
    {
        (null, _) => PlanValue.Blank,
        ({ } due, { TimeOfDay.Ticks: 0 } midnight) when Form == TimeForm.DateAndTime => Day(DateOnly.FromDateTime(midnight.Date).AddDays(-1), due),
        ({ } due, { } moment) when Form == TimeForm.DateAndTime => Dated(due, moment),
        ({ } due, _) => Undated(due),
    };

    /// <summary>A moment of an older plan, which may lie outside these working hours or in another zone.</summary>
    public PlanValue Earlier(decimal time, DateTimeOffset? moment) =>
        moment is { } date ? Dated(time, clock.HasOffsets ? TimeZoneInfo.ConvertTime(date, clock.Zone) : new(date.DateTime, TimeSpan.Zero)) : Undated(time);

    /// <summary>A value of an objective, or a bound on one.</summary>
    public PlanValue Value(Objective objective, decimal value) => Form == TimeForm.Number ? value : objective switch
    {
        Objective.Makespan when Form == TimeForm.TimeOfDay => End(value),
        Objective.Makespan or Objective.TotalCompletion or Objective.TotalFlow => Duration(value),
        Objective.TotalTardiness or Objective.MaxTardiness => Duration(value),
        Objective.LateJobs => value,
    };

    /// <summary>A start for programs to read. A date is in ISO 8601, with its offset if the plan has any.</summary>
    public string WrittenStart(decimal time) => Form == TimeForm.DateAndTime ? Iso(clock.StartAt(time)) : $"{Undated(time)}";

    /// <summary>An end for programs to read.</summary>
    public string WrittenEnd(decimal time) => Form == TimeForm.DateAndTime ? Iso(clock.EndAt(time)) : $"{Undated(time)}";

    /// <summary>A due date for programs to read, if the job has one.</summary>
    public string? WrittenDue(Job job) =>
        job.Due is not { } due ? null : Form == TimeForm.DateAndTime ? Iso(job.DueAt!.Value) : $"{Undated(due)}";

    /// <summary>A moment of an older plan for programs to read.</summary>
    public string WrittenEarlier(decimal time, DateTimeOffset? moment) => moment is { } date ? Iso(date) : $"{Undated(time)}";

    /// <summary>A moment as members of a JSON object: its number and, on a clock, its written form under a key that ends in At.</summary>
    public IEnumerable<KeyValuePair<string, JsonNode?>> Json(string key, decimal time, string written) =>
        Form == TimeForm.Number ? [new(key, time)] : [new(key, time), new($"{key}At", written)];

    private string Iso(DateTimeOffset moment) => Core.TimeText.iso(moment, clock.HasOffsets);

    private PlanValue Undated(decimal time) =>
        Form == TimeForm.TimeOfDay ? new PlanValue(clock.FormatEnd(time), time) { Form = Form } : Duration(time);

    private PlanValue Dated(decimal time, DateTimeOffset moment) => new(clock.Format(moment), time)
    {
        Form = Form,
        Date = Core.LocalTime.isRepeated(clock.Zone, moment.UtcTicks) ? null : moment.DateTime,
    };
}
