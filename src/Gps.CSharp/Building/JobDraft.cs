namespace Gps;

/// <summary>A job whose times still have the form in which they were given.</summary>
internal readonly struct JobDraft
{
    // Null where the job itself says it all, in plain numbers, which keeps a million jobs small.
    private readonly Given? given;

    /// <param name="job">The job without its release, weight, due date, lags and earliest times.</param>
    /// <param name="time">One of its times that is not 0, if it has any, which shows their kind.</param>
    /// <param name="release">Its release.</param>
    /// <param name="weight">Its weight.</param>
    public JobDraft(Core.Job job, TimeValue time, TimeValue release, decimal weight)
    {
        var isPlain = time.Kind == TimeKind.Number && release.Kind == TimeKind.Number;
        var start = isPlain ? release.Amount : 0;
        Job = start == 0 && weight == 1 ? job : new(job.Id, job.First, job.Last, job.OneTime, job.Times, start, weight, null, null, job.Travel);
        given = isPlain ? null : new Given(time, release);
    }

    private JobDraft(Core.Job job, Given? given) => (Job, this.given) = (job, given);

    public Core.Job Job { get; init; }

    public TimeValue Release => given?.Release ?? Job.Release;

    /// <summary>The number of machines on its path, as far as a line can have them.</summary>
    public int Span => (int)Math.Clamp((long)Job.Last - Job.First + 1, 0, Core.Limits.maxMachines);

    public TimeValue[]? Lags => given?.Lags;

    public TimeValue[]? Earliest => given?.Earliest;

    public string?[] Families => Job.Travel.Families is { } own
        ? Array.ConvertAll(own.Value, family => family?.Value)
        : [.. Enumerable.Repeat(Job.Family?.Value, Span)];

    private TimeValue Time => given?.Time ?? SampleTime(Job);

    private TimeValue? Due => given is not null ? given.Due : Job.Due?.Value is { } due ? due : default(TimeValue?);

    private Given AsGiven => given ?? new Given(Time, Release, Due);

    /// <summary>One of a job's times that is not 0, if it has any.</summary>
    public static decimal SampleTime(Core.Job job) => job.HasOneTime ? job.OneTime : Array.Find(job.Times, time => time != 0);

    public JobDraft WithDue(TimeValue due) =>
        given is null && due.Kind == TimeKind.Number ? new(Core.JobModule.withDue(due.Amount, Job), null) : new(Job, AsGiven with { Due = due });

    public JobDraft WithoutDue() => new(Core.JobModule.withoutDue(Job), given is null ? null : given with { Due = null });

    public JobDraft WithLags(TimeValue[] lags) => new(Job, AsGiven with { Lags = lags });

    public JobDraft WithEarliest(TimeValue[] times) => new(Job, AsGiven with { Earliest = times });

    public JobDraft WithFamilies(IEnumerable<string?> families) =>
        this with { Job = Core.JobModule.withFamilies(families.Select(family => family.ToOption())!, Job) };

    /// <summary>The job in the instance's unit. What is wrong with its times is added to the problems.</summary>
    public Core.Job Build(int index, TimeConverter times, List<Problem> problems) =>
        given is null && times.TakesNumbersAsTheyAre ? Job
        : given is null or { Lags: null, Earliest: null } && Due is null && times.IsPlain(Time) && times.IsPlain(Release) ? Released(Release.Amount, Job)
        : Convert(index, times, problems);

    private static Core.Job Released(decimal release, Core.Job job) => release == job.Release ? job : Core.JobModule.withRelease(release, job);

    private Core.Job Convert(int index, TimeConverter times, List<Problem> problems)
    {
        var job = Job;
        TimeConverter.Fault FaultOf(string what) => (field, message, needs) =>
        {
            // The times of one list tend to share their fault.
            var problem = new Problem($"its {what}{message}") { JobIndex = index, JobId = job.Id, Field = field, Needs = needs };
            if (problems.LastOrDefault() != problem)
            {
                problems.Add(problem);
            }
        };

        var timeFault = FaultOf("time");
        var time = times.Length(Time, "time", timeFault);
        var scaled = time == Time.Amount && !times.Rounds ? job
            : job.HasOneTime ? WithDetails(Core.JobModule.create(job.Id, job.First, job.Last, time))
            : WithDetails(Core.JobModule.perMachine(job.Id, job.First, job.Times.Select(own => times.Length(own, "time", timeFault))));

        var built = Released(times.Release(Release, "release", FaultOf("release")), scaled);
        if (given?.Lags is { } lags)
        {
            var fault = FaultOf("lag");
            built = Core.JobModule.withLags(Array.ConvertAll(lags, lag => times.Length(lag, "lag", fault)), built);
        }

        if (given?.Earliest is { } earliest)
        {
            var fault = FaultOf("earliest time");
            built = Core.JobModule.withEarliest(Array.ConvertAll(earliest, moment => times.Release(moment, "earliest", fault)), built);
        }

        return Due is { } due ? Core.JobModule.withDue(times.Due(job.Id, due, FaultOf("due date")), built) : built;
    }

    private Core.Job WithDetails(Core.Job bare) => bare.With(null, Job.Weight, null, Job.Family, Job.Travel);

    private sealed record Given(TimeValue Time, TimeValue Release, TimeValue? Due = null, TimeValue[]? Lags = null, TimeValue[]? Earliest = null);
}
