/// The plan for due dates, changeovers, downtime, lags and earliest times, under any objective.
module internal Gps.Core.GeneralPlan

/// Neither branching nor CP-SAT often closes a part with more operations than this.
let private mostExactOperations: int = 250

let suitsCpSat (worker: Worker) : bool =
    BoundStages.suitsCpSat worker mostExactOperations

/// Branching closes a sum of times sooner than CP-SAT does, but not on a coarse grid, nor a count of late jobs.
let private branchingShare (worker: Worker) (plan: PricePlan) : float =
    if
        not plan.HasCuts
        || (Objective.cost worker.Objective).IsCount
        || worker.Instance.OperationCount > 2 * mostExactOperations
    then
        0.0
    elif not (suitsCpSat worker) then
        0.5
    elif (Array.last plan.Levels).Slot = 1L then
        0.7
    else
        0.1

let private boundSum (worker: Worker) : Stage =
    // Pricing is the main bound, and leaves most of the time to a search only where one could close the gap.
    let quickShare, pricingShare = 0.2, (if suitsCpSat worker then 0.3 else 0.9)
    let usuallyCloses = 1e-4 * float worker.Instance.JobCount ** 4.0

    let branch (plan: PricePlan) ascent =
        BoundStages.branchOnPrices worker (min usuallyCloses (branchingShare worker plan * worker.Left)) ascent

    seq {
        yield! BoundStages.quickBounds worker (quickShare * worker.Left)

        for plan in
            Option.toList (
                Pricing.plan (Objective.cost worker.Objective) worker.Best.Schedule (pricingShare * worker.Left)
            ) do
            yield! BoundStages.price worker plan None (branch plan)

        if suitsCpSat worker then
            yield! BoundStages.searchExactly worker worker.Expected
    }

/// A greatest cost is nearly always decided by a few jobs, so CP-SAT gets growing sets of them before all.
let boundGreatest (worker: Worker) : Stage =
    let sizes, shareOfEach = [ 4; 6; 9; 13; 19; 28; 42 ], 0.2
    let instance = worker.Instance

    seq {
        if CpSat.canHold instance worker.Best.Value && ScheduleStages.canSearch worker then
            let relaxed = Changeovers.relax instance

            for size in sizes |> List.filter (fun size -> size < instance.JobCount) do
                yield! BoundStages.searchCritical worker (shareOfEach * worker.Left) relaxed size

        if suitsCpSat worker then
            yield! BoundStages.searchExactly worker worker.Expected
    }

let private anneal (worker: Worker) : Stage =
    let instance, cost = worker.Instance, Objective.cost worker.Objective
    let annealer = MachineOrderAnnealer(instance, worker.Objective, worker.Rng)

    // Where few jobs cost anything, the guide is most of what the search feels, and a high heat would drown it.
    let warmths =
        if cost.IsSum && not cost.IsCount then
            [ 1.2; 3.0; 0.6 ]
        else
            [ 0.3; 1.0; 0.1 ]

    let cool warmth seconds =
        ScheduleStages.anneal worker annealer (warmth * Cooling.heatFor seconds instance) seconds worker.Best.Schedule

    Stage.rotating worker (Cooling.coolingSeconds instance) (List.map cool warmths)

let stages (worker: Worker) : Stage =
    // Tuning the dispatcher gains quickly, and then no more.
    let dispatchingShare = 0.1

    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker

        if worker.Role <> Role.Bounding then
            yield! ScheduleStages.dispatchInBatches worker (dispatchingShare * worker.Left)
        elif (Objective.cost worker.Objective).IsSum then
            yield! boundSum worker
        else
            yield! boundGreatest worker

        if ScheduleStages.canSearch worker then
            yield! anneal worker
    }
