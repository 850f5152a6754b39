namespace Gps.IO;

/// <summary>One operation of a job whose machines are listed one by one.</summary>
/// <param name="Machine">The machine's index among those that the file names.</param>
/// <param name="Time">The time on it.</param>
/// <param name="Line">The line of the file.</param>
/// <param name="Step">Its number on the route, where the file gives one.</param>
internal readonly record struct Visit(int Machine, decimal Time, int Line, double Step = 0)
{
    /// <summary>What else is said of it, if anything.</summary>
    public VisitRules? Rules { get; init; }
}

/// <summary>What an operation has beside its time. Most have none of it, and so stay small.</summary>
/// <param name="Lag">Its lag.</param>
/// <param name="Earliest">Its earliest time, if it has one.</param>
/// <param name="Family">The family in its row.</param>
/// <param name="Takers">Those of its station's machines that can take it, if the station is listed.</param>
internal sealed record VisitRules(decimal Lag, TimeValue? Earliest, string? Family, LineMachine[]? Takers)
{
    /// <summary>The lag before the job's next operation.</summary>
    public decimal LagAfter { get; init; }
}

/// <summary>A job with its operations in the order in which it runs them.</summary>
internal sealed record RoutedJob(string Id, List<Visit> Visits)
{
    public JobDetails Details { get; set; } = JobDetails.Default;

    public decimal? Quantity { get; set; }

    /// <summary>Further machines for its operations, each from a row of its own.</summary>
    public List<Visit>? Alternatives { get; set; }

    public IEnumerable<Visit> AllVisits => Alternatives is null ? Visits : Visits.Concat(Alternatives);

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
    /// <param name="jobs">The jobs.</param>
    /// <param name="line">The indices of the machines or stations, in line order.</param>
    /// <param name="list">Takes the jobs, and has the stations if there are any.</param>
    /// <param name="unit">What the times count.</param>
    /// <param name="hasOwnFamilies">Whether each operation has the family of its own row.</param>
    public static JobList OnLine(IEnumerable<RoutedJob> jobs, int[] line, JobList list, TimeSpan? unit = null, bool hasOwnFamilies = false)
    {
        var positions = new int[line.Length];
        foreach (var (position, machine) in line.Index())
        {
            positions[machine] = position;
        }

        var stations = list.Stations;
        var (times, choices) = (new decimal[stations?.Plant.Machines.Count ?? line.Length], new List<(int Machine, Visit Visit)>());
        var numbers = new Dictionary<LineMachine[], int[]>();
        int[] MachinesOf(Visit visit) => visit.Rules?.Takers is { } takers
            ? numbers.GetValueOrDefault(takers) ?? (numbers[takers] = stations!.NumbersOf(takers))
            : stations!.NumbersOf(positions[visit.Machine] + 1);

        int SpanOf(RoutedJob job)
        {
            var (first, last) = (int.MaxValue, 0);
            foreach (var visit in job.AllVisits)
            {
                var (own, machines) = (positions[visit.Machine] + 1, stations is null ? null : MachinesOf(visit));
                (first, last) = (Math.Min(first, machines?.Min() ?? own), Math.Max(last, machines?.Max() ?? own));
            }

            return last - first + 1;
        }

        JobPath PathOf(RoutedJob job)
        {
            choices.Clear();
            foreach (var visit in job.AllVisits)
            {
                if (stations is null)
                {
                    choices.Add((positions[visit.Machine] + 1, visit));
                    continue;
                }

                choices.AddRange(MachinesOf(visit).Select(machine => (machine, visit with { Time = stations.TimeOn(machine, visit.Time, unit) })));
            }

            var (first, last) = (choices.Min(choice => choice.Machine), choices.Max(choice => choice.Machine));
            var path = new ArraySegment<decimal>(times, first - 1, last - first + 1);
            path.AsSpan().Clear();
            choices.ForEach(choice => times[choice.Machine - 1] = choice.Visit.Time);
            T[]? Along<T>(Predicate<VisitRules> isGiven, Func<VisitRules, T> valueOf)
            {
                T[]? values = null;
                foreach (var (machine, visit) in choices)
                {
                    if (visit.Rules is { } rules && isGiven(rules))
                    {
                        (values ??= new T[path.Count])[machine - first] = valueOf(rules);
                    }
                }

                return values;
            }

            return new JobPath(first, path)
            {
                IsReverse = job.IsReverse,
                Lags = Along<TimeValue>(rules => rules.Lag != 0, rules => rules.Lag),
                Earliest = Along(rules => rules.Earliest is not null, rules => rules.Earliest!.Value),
                Families = hasOwnFamilies ? Along(rules => rules.Family is not null, rules => rules.Family) : null,
            };
        }

        foreach (var job in jobs)
        {
            list.Hold(job.Place, job.Id, SpanOf(job), () => PathOf(job), hasOwnFamilies ? job.Details with { Family = null } : job.Details);
        }

        return list;
    }
}
