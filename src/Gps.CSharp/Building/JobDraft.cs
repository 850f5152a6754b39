namespace Gps;

/// <summary>A job whose times still have the form in which they were given.</summary>
/// <param name="Job">The job without release and due date.</param>
/// <param name="Time">One of its times, not 0 unless all are, which stands for the form of all.</param>
/// <param name="Release">Its release.</param>
/// <param name="Due">Its due date, if it has one.</param>
internal readonly record struct JobDraft(Core.Job Job, TimeValue Time, TimeValue Release, TimeValue? Due = null)
{
    public Core.Job Build(int index, TimeConverter times, List<Problem> problems) =>
        Due is null && times.IsPlain(Time) && times.IsPlain(Release)
            ? Released(Release.Amount, Job)
            : Convert(index, times, problems);

    private static Core.Job Released(decimal release, Core.Job job) => release == 0 ? job : Core.JobModule.withRelease(release, job);

    private Core.Job Convert(int index, TimeConverter times, List<Problem> problems)
    {
        var job = Job;
        TimeConverter.Fault FaultOf(string what) => (field, message) =>
            problems.Add(new Problem($"its {what}{message}") { JobIndex = index, JobId = job.Id, Field = field });

        var timeFault = FaultOf("time");
        var time = times.Length(Time, "time", timeFault);
        var scaled = time == Time.Amount ? job
            : job.HasOneTime ? WithDetails(Core.JobModule.create(job.Id, job.First, job.Last, time))
            : WithDetails(Core.JobModule.perMachine(job.Id, job.First, job.Times.Select(own => times.Length(own, "time", timeFault))));

        var release = times.Moment(Release, "release", FaultOf("release"));
        var released = Released(Release.IsDate ? Math.Max(0, release) : release, scaled);
        return Due is { } due ? Core.JobModule.withDue(times.Due(job.Id, due, FaultOf("due date")), released) : released;
    }

    private Core.Job WithDetails(Core.Job bare)
    {
        var weighted = Core.JobModule.withWeight(Job.Weight, bare);
        return Job.Family is { } family ? Core.JobModule.withFamily(family.Value, weighted) : weighted;
    }
}
