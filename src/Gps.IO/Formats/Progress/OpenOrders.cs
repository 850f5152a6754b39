namespace Gps.IO;

/// <summary>
/// An instance's file, read for a day on which work may be under way. It may then have progress, name jobs that are finished,
/// and release its first job only after now. If the plan turns out to be a first one, the first two are refused after all.
/// </summary>
internal sealed class OpenOrders
{
    private readonly List<(string Id, Place Place, ProblemLog Log)> goneLinks = [];
    private InstanceBuilder? undated;

    private OpenOrders() { }

    public Instance Instance { get; private set; } = null!;

    public ReadSummary Summary { get; private set; } = null!;

    /// <summary>The options, with what the file's settings have added.</summary>
    public ReadOptions Options => Summary.Options;

    public ProgressTable? Progress { get; set; }

    public static OpenOrders Read(Stream stream, string name, ReadOptions? options)
    {
        var orders = new OpenOrders();
        Action<ReadSummary> onRead = summary => orders.Summary = summary;
        orders.Instance = InstanceFile.Read(stream, name, (options ?? new()) with { OpenOrders = orders, OnRead = onRead + options?.OnRead });
        return orders;
    }

    /// <summary>Notes the jobs that others follow though they are gone, and the builder if no start was given.</summary>
    public void Note(List<(Place Place, string[] Ids)> links, ProblemLog log, InstanceBuilder? withoutStart, Instance built)
    {
        goneLinks.AddRange(links.SelectMany(link => link.Ids.Where(id => built.Inner.FindJob(id) is null).Select(id => (id, link.Place, log))));
        undated = built.Clock.Start is null ? null : withoutStart;
    }

    /// <summary>Moves a start that is only the first release to the time of replanning, if that is earlier.</summary>
    public void StartBy(TimeValue now)
    {
        if (undated is not null && now.IsDate && Core.ClockModule.timeOf(now.ToCore(), Instance.Inner.Clock) is { IsOk: true, ResultValue: < 0 })
        {
            var moved = undated.SetStart(now).Build();
            Instance = Instance.StatesFlow ? moved.WithFlow(Instance.Flow) : moved;
        }
    }

    /// <summary>Puts the instance under a plan's flow, unless it states one.</summary>
    public void TakeFlowOf(SavedPlan? plan) => Instance = plan?.InFlow(Instance) ?? Instance;

    /// <summary>Refuses what only replanning allows.</summary>
    public void RequireFirstPlan()
    {
        Progress?.RequireEmpty();
        goneLinks.ForEach(link => link.Log.Error(link.Place, new Problem($"it follows {ProblemLog.Quote(link.Id)}, but there is no such job") { Field = "after" }));
        goneLinks.ForEach(link => link.Log.ThrowIfAny());
    }

    /// <summary>The situation at a time. The instance takes the old plan's flow, unless it states one.</summary>
    public Situation SituationAt(TimeValue now, SavedPlan? oldPlan)
    {
        StartBy(now);
        TakeFlowOf(oldPlan);
        var old = oldPlan?.Load(Instance);
        var known = goneLinks.Count == 0 ? [] : (Progress?.Ids ?? []).Concat(old?.Ids ?? []).ToHashSet();
        foreach (var (id, place, log) in goneLinks.Where(link => !known.Contains(link.Id)))
        {
            log.Warn(place, $"it follows {ProblemLog.Quote(id)}, which neither the instance, the old plan nor the progress has; that job is taken to be finished");
        }

        return new(now) { OldPlan = old, Progress = Progress?.Bookings(Instance, now, old) };
    }

    /// <summary>The instance that a plan was made for, by the plan's own record, and its operations.</summary>
    public (Instance Instance, IEnumerable<Operation> Operations) WithPastOf(SavedPlan plan)
    {
        if (!plan.Head.Now.IsGiven)
        {
            RequireFirstPlan();
        }
        else if (plan.Head.Now.Date is { Date: var date })
        {
            StartBy(date.ToValue());
        }

        // An empty table is a form that nobody has filled in, and the plan need not have been made from it.
        return plan.WithOwnPast(Instance, Progress is { IsEmpty: false } progress ? (now, held) => progress.Bookings(Instance, now, held) : null);
    }
}
