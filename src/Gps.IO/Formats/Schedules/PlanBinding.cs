namespace Gps.IO;

/// <summary>Puts what a plan's file says on the clock and the machines of one instance.</summary>
internal sealed class PlanBinding
{
    private readonly ScheduleDates dates;
    private readonly RowSource bare;
    private readonly bool goesByDates;

    public PlanBinding(SavedPlan plan, IEnumerable<PlanRow> firstRows, Instance instance)
    {
        (Plan, Instance, bare) = (plan, instance, new(this, null));
        dates = new(instance.Inner, plan.Input.Log);
        Machines = new(plan.Head, firstRows, MachineNames.Of(instance), plan.Input);

        // A result's numbers count from its own start, in working time or real time, and the instance may differ in both.
        goesByDates = plan.Input.Options.IsOldPlan || (plan.Head.Start is { } start && !dates.IsStart(start)) || plan.Head.IsRealTime != dates.AreRealTime;
    }

    public SavedPlan Plan { get; }

    public Instance Instance { get; }

    public PlanMachines Machines { get; }

    /// <summary>The row that an operation was read from, if that says more than the operation does.</summary>
    public static PlanRow? RowOf(Operation operation) => (operation.Origin as RowSource)?.Row;

    public Operation OperationOf(PlanRow row)
    {
        var (start, end, machine) = (Read(row.Start), Read(row.End), Machines.Of(row));
        return new(row.JobId, machine, start.Time, end.Time)
        {
            StartsAt = start.At,
            EndsAt = end.At,
            State = Plan.Head.Now.IsGiven ? row.State : OperationState.Open,
            Origin = machine == PlanMachines.Gone ? new RowSource(this, row) { GoneMachine = Machines.NameOf(row) } : row.HasDetails ? new RowSource(this, row) : bare,
        };
    }

    /// <summary>A moment as the instance counts it, and its date if it goes by that.</summary>
    public (decimal Time, DateTimeOffset? At) Read(PlanMoment moment)
    {
        if (moment.Date is not var (date, place))
        {
            return (moment.Number ?? 0, null);
        }

        var dated = dates.Read(date, place);
        if (moment.Number is not { } counted)
        {
            return dated;
        }

        if (decimal.Round(counted, LineClock.TimeSpanPlaces) == dated.Time)
        {
            return (counted, counted == dated.Time ? dated.At : null);
        }

        if (!goesByDates)
        {
            Plan.Input.Log.Warn(place with { JobId = null }, "\"startsAt\" or \"endsAt\" is not the time of \"start\" or \"end\" under these working hours; the numbers count");
        }

        return goesByDates ? dated : (counted, null);
    }

    private sealed class RowSource(PlanBinding binding, PlanRow? row) : IPlanSource
    {
        public PlanRow? Row => row;

        public string? GoneMachine { get; init; }

        public FiledPlan Load(IEnumerable<Operation> operations) => new HeldPlan(binding, [.. operations]);
    }
}
