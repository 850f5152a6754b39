namespace Gps.IO;

/// <summary>
/// A plan's file that has been opened, and is read once. Its head is known before its rows are put on an instance's clock
/// and machines, since the head may still change that instance.
/// </summary>
internal sealed class SavedPlan : IDisposable
{
    // So many rows are held, so that the order of a file's parts does not matter. The rest pass by, in little memory.
    private const int MostHeld = 100_000;

    private readonly IEnumerator<PlanRow> rest;
    private readonly List<PlanRow> held = [];

    /// <param name="input">The file.</param>
    /// <param name="instance">Serves to tell what ids and numbers mean.</param>
    public SavedPlan(Input input, Instance instance)
    {
        var ids = new JobIds(instance);
        Input = input;
        var rows = input.IsJson ? new ScheduleJsonReader(input, Head, ids, instance.Clock).Read() : new ScheduleTable(input, Head, ids, instance).Read();
        rest = rows.Select(Counted).GetEnumerator();
        while ((held.Count < MostHeld || input.Options.IsOldPlan || Head.Now.IsGiven) && rest.MoveNext())
        {
            held.Add(rest.Current);
        }
    }

    public Input Input { get; }

    public PlanHead Head { get; } = new();

    // Only a flow that is not free is written, so a first plan may be checked under any other without a word.
    private (Flow, Place)? Flow => Head.Flow ?? (Head.Now.IsGiven || (Head.IsOwn && Input.Options.IsOldPlan) ? (Gps.Flow.Free, default) : null);

    /// <summary>Whether it is a revised plan that was made at this time.</summary>
    public bool IsRevisedAt(TimeValue now, Instance instance) =>
        Head.Now.IsGiven && new PlanBinding(this, [], instance).Read(Head.Now).Time == instance.Clock.TimeOf(now);

    /// <summary>The instance under the plan's flow, unless it states one itself.</summary>
    public Instance InFlow(Instance instance)
    {
        var log = Input.Log;
        if (Flow is not var (flow, place) || (flow == instance.Flow && instance.StatesFlow))
        {
            return instance;
        }

        if (instance.StatesFlow)
        {
            log.Warn(place, $"{MadeFor(flow)}, but the flow that is given, '{JsonText.Word(instance.Flow)}', counts");
            return instance;
        }

        try
        {
            return instance.WithFlow(flow);
        }
        catch (InvalidInputException refusal)
        {
            throw log.Fatal(place, $"{MadeFor(flow)}, which no longer fits: {refusal.Problems[0]}; give another with {log.Option.Flow}");
        }
    }

    /// <summary>For a caller who goes by the instance's flow in any case.</summary>
    public void WarnOfOtherFlow(Instance instance)
    {
        if (Input.Options.Flow is null && Head.Flow is var (flow, place) && flow != instance.Flow)
        {
            Input.Log.Warn(place, $"{MadeFor(flow)}, but the instance's is '{JsonText.Word(instance.Flow)}'; {Input.Log.Option.Flow} changes that");
        }
    }

    /// <summary>The operations, as they are read.</summary>
    public IEnumerable<Operation> OperationsIn(Instance instance) => Operations(new PlanBinding(this, held, instance));

    /// <summary>All operations at once.</summary>
    public HeldPlan Load(Instance instance)
    {
        var binding = new PlanBinding(this, held, instance);
        return new(binding, [.. Operations(binding)]);
    }

    /// <summary>The instance that the plan was made for, and the operations to check against it.</summary>
    /// <param name="instance">The machines and jobs.</param>
    /// <param name="progressAt">Gives the bookings that the plan must agree with, if there are any, from its time and operations.</param>
    public (Instance Instance, IEnumerable<Operation> Operations) WithOwnPast(Instance instance, Func<TimeValue, HeldPlan, IEnumerable<Booking>?>? progressAt = null)
    {
        instance = InFlow(instance);
        if (!Head.Now.IsGiven)
        {
            return (instance, OperationsIn(instance));
        }

        var plan = Load(instance);
        var now = LineClock.Counted(plan.Now!.Value, instance.Clock);
        try
        {
            var progress = progressAt?.Invoke(now, plan);
            return (progress is null ? plan.Restore(instance, withOrder: false) : Replanner.Keep(instance, new Situation(now) { OldPlan = plan, Progress = progress }), plan);
        }
        catch (InvalidInputException) when (progressAt is null && !plan.HasReports && Verifier.Verify(instance, plan).Count > 0)
        {
            // Its past is only assumed, and breaks the rules that any plan has.
            return (instance, plan);
        }
    }

    /// <summary>A schedule of operations that must be feasible. Each violation is a problem of this file.</summary>
    public Schedule Verified(Instance instance, IEnumerable<Operation> operations)
    {
        try
        {
            return Schedule.FromOperations(instance, operations);
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException(refusal.Problems.Select(problem => problem with { File = problem.File ?? Input.Log.File }));
        }
    }

    public void Dispose() => rest.Dispose();

    private static string MadeFor(Flow flow) => $"the schedule was made for the flow '{JsonText.Word(flow)}'";

    private PlanRow Counted(PlanRow row, int before)
    {
        Input.Log.RequireAtMost(Input.Log.Limits.Operations, before + 1L, row.Place, "operations");
        return row;
    }

    private IEnumerable<Operation> Operations(PlanBinding binding)
    {
        var wasRevised = Head.Now.IsGiven;
        foreach (var row in held)
        {
            yield return binding.OperationOf(row);
        }

        while (rest.MoveNext())
        {
            yield return binding.OperationOf(rest.Current);
        }

        if (Head.Now.IsGiven && !wasRevised)
        {
            Input.Log.Error(default, $"the record of a plan of more than {ProblemLog.Count(MostHeld)} operations must come before them");
        }

        Input.Log.ThrowIfAny();
    }
}
