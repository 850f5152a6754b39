using Microsoft.FSharp.Collections;

namespace Gps;

/// <summary>
/// A job that <see cref="Instance.WithJob"/> is changing. It is immutable: each method gives the job with one thing replaced.
/// </summary>
/// <remarks>
/// Give times in the instance's own form: numbers if it has those, and otherwise <see cref="TimeSpan"/>s or dates. There a
/// plain number could be seconds or the input's unit, and is refused: pass <c>job.TimeOn(1).ToTimeSpan()</c>.
/// </remarks>
public sealed class JobEdit
{
    private readonly Instance instance;
    private readonly int index;
    private readonly Core.Job job;
    private readonly DateTimeOffset? dueAt;

    internal JobEdit(Instance instance, int index)
        : this(instance, index, instance.Inner.Job(index), instance.Inner.Labels.GivenDue(instance.Inner.Id(index)).ToNullable())
    {
    }

    private JobEdit(Instance instance, int index, Core.Job job, DateTimeOffset? dueAt) =>
        (this.instance, this.index, this.job, this.dueAt) = (instance, index, job, dueAt);

    /// <summary>Its time on a machine, which may lie off its path. With 0 it passes the machine.</summary>
    /// <param name="machine">A machine, or a station for those of its machines that can take the job, or else for all.</param>
    /// <param name="time">The time.</param>
    public JobEdit WithTime(MachineId machine, TimeValue time) => On(machine, new(Time: Length(time, "time")));

    /// <summary>Its lag before its operation on a machine or station.</summary>
    public JobEdit WithLag(MachineId machine, TimeValue lag) => On(machine, new(Lag: Length(lag, "lag")));

    /// <summary>The time before which it may not start on a machine or station, or 0.</summary>
    public JobEdit WithEarliest(MachineId machine, TimeValue time) => On(machine, new(Earliest: NotBefore(time, "earliest")));

    /// <summary>The earliest time at which it may start.</summary>
    public JobEdit WithRelease(TimeValue release) => With(Core.JobModule.withRelease(NotBefore(release, "release"), job));

    /// <summary>Its factor in the objectives that are sums.</summary>
    public JobEdit WithWeight(decimal weight) => With(Core.JobModule.withWeight(weight, job));

    /// <summary>Its due date, or null for none.</summary>
    public JobEdit WithDue(TimeValue? due) => due is { } given
        ? new(instance, index, Core.JobModule.withDue(Count(given, "due"), job), new TimeConverter(instance.Inner.Clock).DateOf(given))
        : new(instance, index, Core.JobModule.withoutDue(job), null);

    /// <summary>Its family on all machines, or null for none.</summary>
    public JobEdit WithFamily(string? family) => With(family is null
        ? Core.JobModule.withFamilies(Enumerable.Repeat(family.ToOption()!, job.Last - job.First + 1), job)
        : Core.JobModule.withFamily(family, job));

    /// <summary>Its family on one machine or station.</summary>
    public JobEdit WithFamily(MachineId machine, string family)
    {
        ArgumentNullException.ThrowIfNull(family);
        return On(machine, new(Family: family));
    }

    /// <summary>The jobs that must be complete before it starts, in place of those that it had.</summary>
    public JobEdit After(params IEnumerable<string> ids)
    {
        ArgumentNullException.ThrowIfNull(ids);
        var travel = job.Travel;
        var free = job.With(null, null, null, null, new Core.Travel(travel.IsReverse, travel.Lags, travel.Earliest, travel.Families, FSharpList<string>.Empty, travel.Attributes));
        return With(Core.JobModule.after(ids.Take(Core.Limits.maxJobs + 1), free));
    }

    internal bool IsOf(JobEdit original) => ReferenceEquals(instance, original.instance) && index == original.index;

    internal Core.Instance Apply() => Core.InstanceModule.withDatedJob(job, dueAt.ToOption(), instance.Inner).OrThrow();

    private JobEdit With(Core.Job changed) => new(instance, index, changed, dueAt);

    private JobEdit On(MachineId machine, Step step)
    {
        var isStation = machine.Name is { } name && instance.Inner.FindMachine(name) is null
            && Enumerable.Range(1, instance.MachineCount).Any(number => instance.Station(number) == name);
        var named = isStation ? instance.MachinesOf(machine.Name!) : [instance.MachineNumber(machine)];
        var meant = named.Where(number => job.TimeOn(number) > 0).ToArray() is [_, ..] used ? used
            : step.Time is not (null or 0) ? [.. named]
            : step is { Time: 0 } or { Lag: 0 } or { Earliest: 0 } ? []
            : throw Refusal("time", $"it takes no time on '{machine}'");

        var (first, last) = (meant.Append(job.First).Min(), meant.Append(job.Last).Max());
        var path = Enumerable.Range(first, last - first + 1).Select(number => (Number: number, New: meant.Contains(number) ? step : default)).ToArray();
        var timed = Core.JobModule.perMachine(job.Id, first, path.Select(on => on.New.Time ?? job.TimeOn(on.Number)))
            .With(job.Release, job.Weight, job.Due, null, job.Travel);
        timed = Core.JobModule.withLags(path.Select(on => on.New.Lag ?? job.LagOn(on.Number)), timed);
        timed = Core.JobModule.withEarliest(path.Select(on => on.New.Earliest ?? job.EarliestOn(on.Number)), timed);

        // One family for all machines stays that, also for those that the path gains later.
        return With(step.Family is null && !job.HasFamilies
            ? timed.With(null, null, null, job.Family, null)
            : Core.JobModule.withFamilies(path.Select(on => on.New.Family.ToOption() ?? job.FamilyOn(on.Number)), timed));
    }

    private decimal Length(TimeValue time, string field) =>
        time.IsDate || time.Kind == TimeKind.TimeOfDay ? throw Refusal(field, $"its {field} is a moment, not a length of time") : Count(time, field);

    // A date before the plan's start holds nothing up.
    private decimal NotBefore(TimeValue time, string field) => time.IsDate ? Math.Max(0, Count(time, field)) : Count(time, field);

    private decimal Count(TimeValue time, string field)
    {
        var clock = instance.Inner.Clock;
        var hasNumbers = clock.Form == Core.TimeForm.Number;
        if (time.Amount != 0 && !time.IsDate && hasNumbers != (time.Kind == TimeKind.Number))
        {
            throw Refusal(field, hasNumbers
                ? "the instance's times are plain numbers, so give a number"
                : FormattableString.Invariant($"{time.Amount} could be in the input's unit or in seconds; give a TimeSpan, as ToTimeSpan() makes of a job's own times"));
        }

        var counted = Core.ClockModule.count(time.ToCore(), clock);
        if (counted.IsOk)
        {
            return counted.ResultValue;
        }

        // The plan's own dates have an offset too, and an edit cannot give the plan a time zone.
        var problem = counted.ErrorValue.Head;
        throw Refusal(field, problem.Needs?.Value == "time-zone" ? $"{problem.Message}; give a DateTime, such as DueAt.Value.DateTime" : problem.Message);
    }

    private InvalidInputException Refusal(string field, string message) => new([new Problem(message) { JobIndex = index, JobId = job.Id, Field = field }]);

    /// <summary>What changes on a machine.</summary>
    private readonly record struct Step(decimal? Time = null, decimal? Lag = null, decimal? Earliest = null, string? Family = null);
}
