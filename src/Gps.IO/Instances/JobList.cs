using Gps.Interop;

namespace Gps.IO;

/// <summary>
/// The jobs read so far and where each stands in the file, so that the core's problems can be placed.
/// </summary>
internal sealed class JobList(ProblemLog log)
{
    private readonly List<Core.Job> jobs = [];
    private readonly List<(int Line, int Column)> places = [];
    private readonly SizeLimit limit = new(log);

    /// <summary>Stands in for a job whose path could not be read, so that its id is still checked.</summary>
    public static Core.Job StandIn(string id) => Core.JobModule.create(id, 1, 1, 0);

    public void Add(Place place, Core.Job job, decimal release = 0, decimal weight = 1)
    {
        // The core has a better message for a path that is not on any line.
        var isPath = job.First >= 1 && job.First <= job.Last && job.Last <= Core.Limits.maxMachines;
        limit.Add(1, isPath ? job.Last - job.First + 1 : 0, place with { JobId = job.Id });
        job = release == 0 ? job : Core.JobModule.withRelease(release, job);
        jobs.Add(weight == 1 ? job : Core.JobModule.withWeight(weight, job));
        places.Add((place.Line, place.Column));
    }

    /// <summary>The instance, unless the core or the reader has found a problem.</summary>
    /// <param name="names">The machines' names, if they have any.</param>
    /// <param name="machineCount">Their number, if the file gives it.</param>
    /// <param name="columnOf">The column of a problem, from 1, where a job is spread over columns.</param>
    public Instance Build(IReadOnlyList<string>? names, int? machineCount, Func<Core.Problem, int>? columnOf = null)
    {
        if (names is { Count: > 0 } && machineCount is not null && names.Count != machineCount)
        {
            throw log.Fatal(default, $"--machines names {names.Count} machines, but the file has {machineCount}");
        }

        var result =
            names is { Count: > 0 } ? Core.InstanceModule.named(names, jobs)
            : machineCount is { } count ? Core.InstanceModule.create(count, jobs)
            : Core.InstanceModule.ofJobs(jobs);
        foreach (var problem in result.IsOk ? [] : result.ErrorValue.AsEnumerable())
        {
            var index = problem.JobIndex?.Value;
            var place = index is { } job
                ? new Place(places[job].Line, columnOf?.Invoke(problem) ?? places[job].Column)
                : default;
            log.Error(
                place,
                new Problem(problem.Message)
                {
                    JobIndex = index,
                    JobId = problem.JobId?.Value,
                    Field = problem.Field,
                    Machine = problem.Machine?.Value,
                });
        }

        log.ThrowIfAny();
        return result.ResultValue.ToFacade();
    }
}
