namespace Gps.IO;

/// <summary>
/// Hands a file's jobs to an <see cref="InstanceBuilder"/>, and gives its problems their places in the file.
/// </summary>
internal sealed class JobList(ProblemLog log)
{
    private readonly List<(int Line, int Column)> places = [];
    private readonly SizeLimit limit = new(log);
    private readonly Dictionary<(string? Field, int? Machine), Place> rulePlaces = [];

    /// <summary>Takes the line's rules.</summary>
    public InstanceBuilder Builder { get; } = new();

    /// <summary>The plan's start, if the file gives one.</summary>
    public TimeValue? Start { get; set; }

    /// <summary>What the file's plain numbers stand for, if it says.</summary>
    public TimeSpan? Unit { get; set; }

    /// <summary>Notes where a rule of a machine, or of the whole line, stands.</summary>
    public void PlaceRule(string field, int? machine, Place place) => rulePlaces[(field, machine)] = place;

    public void Add(Place place, string id, JobPath path, JobDetails details)
    {
        limit.Add(1, path.Span, place with { JobId = id });
        places.Add((place.Line, place.Column));
        if (path.Times is { } times)
        {
            Builder.AddJob(id, path.First, times, details.Release, details.Weight);
        }
        else
        {
            Builder.AddJob(id, path.First, path.Last, path.Time, details.Release, details.Weight);
        }

        if (details.Due is { } due)
        {
            Builder.WithDue(due);
        }

        if (details.Family is { } family)
        {
            Builder.WithFamily(family);
        }
    }

    /// <summary>The instance, unless the builder or the reader has found a problem.</summary>
    /// <param name="names">The machines' names, if they have any.</param>
    /// <param name="machineCount">Their number, if the file gives it.</param>
    /// <param name="narrow">Narrows a job's place to a problem's cell, where a job is spread over cells.</param>
    public Instance Build(IReadOnlyList<string>? names, int? machineCount, Func<Place, Problem, Place>? narrow = null)
    {
        SetMachines(names, machineCount);
        if (Start is { } start)
        {
            Builder.SetStart(start);
        }

        if (Unit is { } unit)
        {
            Builder.SetUnit(unit);
        }

        Instance? instance = null;
        try
        {
            instance = Builder.Build();
        }
        catch (InvalidInputException refusal)
        {
            foreach (var problem in refusal.Problems)
            {
                var place = problem.JobIndex is { } job
                    ? new Place(places[job].Line, places[job].Column)
                    : rulePlaces.GetValueOrDefault((problem.Field, problem.Machine));
                log.Error(problem.JobIndex is null || narrow is null ? place : narrow(place, problem), problem);
            }
        }

        log.ThrowIfAny();
        return instance!;
    }

    private void SetMachines(IReadOnlyList<string>? names, int? count)
    {
        if (names is { Count: > 0 })
        {
            Builder.SetMachines(
                count is null || count == names.Count
                    ? names
                    : throw log.Fatal(default, $"--machines names {names.Count} machines, but the file has {count}"));
        }
        else if (count is not null)
        {
            Builder.SetMachines(count.Value);
        }
    }
}
