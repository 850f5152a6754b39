module internal Gps.Core.Exact

/// Beyond this the model alone takes gigabytes.
let private maxOperations: int = 1_000_000

let private search (run: Run) (best: Incumbent) : Outcome =
    let onSchedule schedule =
        best.Offer(Route.cpSat, schedule)
        run.IsWithinGap best

    let onBound bound =
        best.Prove(LowerBound.plain BoundMethod.Search bound)
        run.IsWithinGap best

    let settings = Options.cpSat run.Options.Iterations run.Options

    match IntervalSearch.improve run.Budget settings run.Objective best.Schedule best.Bound onSchedule onBound with
    | None -> run.Searched(best, run.Budget)
    | Some fault ->
        { best.Outcome with
            Ending = Ending.Abandoned
            Notes = [ fault ]
        }

let solve (run: Run) : Result<Outcome, Problem list> =
    let instance = run.Instance
    let bound = Bounds.bestWithin run.Budget run.Objective instance

    let route, schedule =
        Constructions.best run.Budget bound.Value run.Objective instance

    let best =
        run.Track(run.NoWorseThanWarmStart(Outcome.finished route bound schedule, true))

    let obstacle () =
        if instance.OperationCount > maxOperations then
            Some $"there are more than {maxOperations} operations"
        elif ChangeoverModel.pairs instance > float maxOperations then
            Some $"there are more than {maxOperations} pairs of operations to order, for changeovers or same-order flow"
        elif IntervalSearch.pauses run.Objective best.Schedule (float maxOperations) > float maxOperations then
            Some $"there are more than {maxOperations} pairs of an operation and a pause in its machine's hours"
        elif not (CpSat.canHold instance best.Value) then
            Some "the times are too large for CP-SAT"
        else
            Native.failure ()

    if run.IsWithinGap best || run.Budget.IsSpent then
        Ok(run.Searched(best, run.Budget))
    else
        match obstacle () with
        | Some reason -> Error [ Problem.general Field.Coverage $"exact cannot run: {reason}; auto can" ]
        | None -> Ok(search run best)
