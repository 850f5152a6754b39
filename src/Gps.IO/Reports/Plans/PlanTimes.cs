using Gps.Interop;

namespace Gps.IO;

/// <summary>Puts an instance's times into the form that its input used.</summary>
internal sealed class PlanTimes
{
    // A date counts in steps of 100 ns.
    private const int DateDecimals = 7;

    private readonly Core.Clock clock;

    private PlanTimes(Core.Clock clock, TimeForm form) => (this.clock, Form) = (clock, form);

    /// <summary>The form of moments.</summary>
    public TimeForm Form { get; }

    /// <summary>Whether the numbers leave out nights, breaks or holidays.</summary>
    public bool IsWorkingTime => !clock.IsRealTime && !(clock.Hours.Shifts.IsEmpty && clock.Hours.Holidays.IsEmpty && clock.Hours.Stops.IsEmpty);

    /// <summary>Whether they count them, though machines are closed then.</summary>
    public bool IsRealTime => clock.IsRealTime;

    public static PlanTimes Of(Instance instance) => new(instance.ToCore().Clock, instance.Clock.Form);

    /// <summary>For times that are read back. Where dates would round them, they count from the plan's start.</summary>
    public static PlanTimes Exact(Instance instance) =>
        instance.Clock.Form == TimeForm.DateAndTime && instance.ToCore().TimeDecimals > DateDecimals
            ? new(instance.ToCore().Clock, TimeForm.Duration)
            : Of(instance);

    /// <summary>When something starts: at closing time, that is the next opening.</summary>
    public PlanValue Start(decimal time) => Form == TimeForm.DateAndTime ? Dated(time, clock.StartAt(time)) : Undated(time);

    /// <summary>When something ends: at closing time, that is the close itself.</summary>
    public PlanValue End(decimal time) => Form == TimeForm.DateAndTime ? Dated(time, clock.EndAt(time)) : Undated(time);

    public PlanValue Duration(decimal time) =>
        Form == TimeForm.Number ? time : new PlanValue(clock.FormatDuration(time), time) { Form = TimeForm.Duration };

    /// <summary>A duration, or nothing in place of 0, so that the few that matter stand out.</summary>
    public PlanValue DurationIfAny(decimal time) => time > 0 ? Duration(time) : PlanValue.Blank;

    /// <summary>The due date as it was given, or nothing.</summary>
    public PlanValue Due(Job job) =>
        job.Due is not { } due ? PlanValue.Blank : Form == TimeForm.DateAndTime ? Dated(due, job.DueAt!.Value) : Undated(due);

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

    private string Iso(DateTimeOffset moment) => Core.TimeText.iso(moment, clock.HasOffsets);

    private PlanValue Undated(decimal time) =>
        Form == TimeForm.TimeOfDay ? new PlanValue(clock.FormatEnd(time), time) { Form = Form } : Duration(time);

    private PlanValue Dated(decimal time, DateTimeOffset moment) => new(clock.Format(moment), time)
    {
        Form = Form,
        Date = Core.LocalTime.isRepeated(clock.Zone, moment.UtcTicks) ? null : moment.DateTime,
    };
}
