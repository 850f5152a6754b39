namespace Gps.IO;

/// <summary>One operation of a job whose machines are listed one by one.</summary>
/// <param name="Machine">The machine's index among those that the file names.</param>
/// <param name="Time">The time on it.</param>
/// <param name="Line">The line of the file.</param>
/// <param name="Step">Its number on the route, where the file gives one.</param>
internal readonly record struct Visit(int Machine, decimal Time, int Line, double Step = 0)
{
    /// <summary>Its lag and its earliest time, unless both are 0.</summary>
    public Timing? Timing { get; init; }
}

/// <summary>What holds an operation back. Most have none, and so stay small.</summary>
internal sealed record Timing(decimal Lag, TimeValue Earliest);

/// <summary>A job with its operations in the order in which it runs them.</summary>
internal sealed record RoutedJob(string Id, List<Visit> Visits)
{
    public JobDetails Details { get; set; } = JobDetails.Default;

    public bool IsReverse => Details.IsReverse is true;

    public Place Place => new(Visits[0].Line, 0, Id);
}

/// <summary>Makes an instance of jobs that list their machines, if all run along one line, either way.</summary>
internal static class RoutedJobs
{
    /// <summary>The machines' indices in line order.</summary>
    /// <param name="jobs">The jobs.</param>
    /// <param name="names">The machines' names.</param>
    /// <param name="advice">Ends the message for jobs that fit no line.</param>
    /// <param name="log">Takes the problems.</param>
    /// <param name="findsDirections">Whether each job without a direction gets the one that fits the others.</param>
    public static int[] LineOf(
        IEnumerable<RoutedJob> jobs, IReadOnlyList<string> names, string advice, ProblemLog log, bool findsDirections = false)
    {
        var numbers = names.Select(name => Series.Of(name)?.Number).ToArray();
        var routes = new Routes([.. numbers.Select((number, index) => number ?? index)]);

        // A long route shows most of the line, and so leaves the others least doubt.
        foreach (var job in findsDirections ? jobs.OrderBy(job => (job.Details.IsReverse is null, -job.Visits.Count)) : jobs)
        {
            if (findsDirections && job.Details.IsReverse is null)
            {
                var route = job.Visits.ConvertAll(visit => visit.Machine);
                job.Details = job.Details with { IsReverse = routes.RunsBack(route) ?? numbers[route[0]] > numbers[route[^1]] };
            }

            foreach (var (from, to) in job.Visits.Zip(job.Visits.Skip(1)))
            {
                var (left, right) = job.IsReverse ? (to, from) : (from, to);
                routes.Add(left.Machine, right.Machine, new Place(to.Line, 0, job.Id));
            }
        }

        return routes.Line((place, left, right) =>
        {
            var (one, other) = (ProblemLog.Quote(names[left]), ProblemLog.Quote(names[right]));
            var fault = jobs.First(job => job.Id == place.JobId).IsReverse
                ? $"in reverse it goes from machine {other} to {one}, but other jobs have these the other way round"
                : $"it goes from machine {one} to {other}, but other jobs go the other way";
            return log.Fatal(place, $"{fault}, so this is a job shop and no flow shop{advice}");
        });
    }

    /// <summary>Reports each job that comes to a machine twice.</summary>
    public static void RequireSingleVisits(IEnumerable<RoutedJob> jobs, IReadOnlyList<string> names, ProblemLog log)
    {
        var lastJob = new RoutedJob?[names.Count];
        foreach (var job in jobs)
        {
            foreach (var visit in job.Visits)
            {
                if (ReferenceEquals(lastJob[visit.Machine], job))
                {
                    log.Error(
                        new Place(visit.Line, 0, job.Id),
                        $"it has a second operation on machine {ProblemLog.Quote(names[visit.Machine])}, "
                            + "so this is no flow shop");
                }

                lastJob[visit.Machine] = job;
            }
        }

        log.ThrowIfAny();
    }

    /// <summary>The jobs with their paths on a line, passing the machines that they do not list.</summary>
    public static JobList OnLine(IEnumerable<RoutedJob> jobs, int[] line, Input input)
    {
        var positions = new int[line.Length];
        foreach (var (position, machine) in line.Index())
        {
            positions[machine] = position;
        }

        var (list, times) = (new JobList(input), new decimal[line.Length]);
        foreach (var job in jobs)
        {
            var (first, last) = (
                job.Visits.Min(visit => positions[visit.Machine]),
                job.Visits.Max(visit => positions[visit.Machine]));
            var path = new ArraySegment<decimal>(times, first, last - first + 1);
            path.AsSpan().Clear();
            job.Visits.ForEach(visit => times[positions[visit.Machine]] = visit.Time);
            TimeValue[]? Along(Func<Timing, TimeValue> timeOf)
            {
                TimeValue[]? values = null;
                foreach (var visit in job.Visits.Where(visit => visit.Timing is not null))
                {
                    (values ??= new TimeValue[path.Count])[positions[visit.Machine] - first] = timeOf(visit.Timing!);
                }

                return values;
            }

            var (lags, earliest) = (Along(timing => timing.Lag), Along(timing => timing.Earliest));
            list.Add(job.Place, job.Id, new JobPath(first + 1, path) { IsReverse = job.IsReverse, Lags = lags, Earliest = earliest }, job.Details);
        }

        return list;
    }
}
