/// The plan for total completion time on a line.
module internal Gps.Core.CompletionPlan

/// CP-SAT seldom closes a part with more operations than this.
let mostExactOperations: int = 70

/// Pricing leaves a fifth of the time for branching, and gains little after two minutes.
let private pricingSeconds (worker: Worker) : float = 0.8 * min worker.Expected 120.0

/// Pricing is the stronger bound, but with few rounds it can end below a well-tuned split.
let private splitWeights (worker: Worker) (pricing: PricePlan option) : Stage =
    let roundsForTargets, roundsBesidePricing, roundsAlone, shareBesidePricing =
        60, 400, 1000, 0.15

    match pricing with
    | Some plan when plan.HasCuts -> BoundStages.splitWeights worker roundsForTargets worker.Expected
    | Some _ -> BoundStages.splitWeights worker roundsBesidePricing (shareBesidePricing * worker.Left)
    | None -> BoundStages.splitWeights worker roundsAlone worker.Expected

/// Branching leaves time for CP-SAT where that has a chance: most of it if the grid is too coarse to close the gap.
let private branchingSeconds (worker: Worker) (plan: PricePlan) (suitsCpSat: bool) : float =
    let usuallyCloses = 2e-3 * float worker.Instance.JobCount ** 4.0
    let fineShare, coarseShare, coarseDiscount = 0.9, 0.2, 200.0

    if not suitsCpSat then
        worker.Expected
    elif (Array.last plan.Levels).Slot = 1L then
        min (fineShare * worker.Left) usuallyCloses
    else
        min (coarseShare * worker.Left) (usuallyCloses / coarseDiscount)

let private raiseBound (worker: Worker) : Stage =
    let pricing () =
        Pricing.plan (Objective.cost worker.Objective) worker.Best.Schedule (pricingSeconds worker)

    let suitsCpSat = BoundStages.suitsCpSat worker mostExactOperations

    let branch (plan: PricePlan) ascent =
        if plan.HasCuts then
            BoundStages.branchOnPrices worker (branchingSeconds worker plan suitsCpSat) ascent
        else
            Seq.empty

    seq {
        yield! splitWeights worker (pricing ())

        for plan in Option.toList (pricing ()) do
            yield! BoundStages.price worker plan (branch plan)

        if suitsCpSat then
            yield! BoundStages.searchExactly worker worker.Expected
    }

/// Annealing does better on a few jobs, and cannot cool a large part in time.
let private dispatchingShare (instance: Instance) : float =
    if instance.JobCount <= 20 then 0.0
    elif instance.OperationCount > 50_000 then 0.8
    else 0.2

let private anneal (worker: Worker) : Stage =
    // A move of the insertion order books all later jobs again. Its result is cooled gently, to keep its shape.
    let mostReorderedJobs, reorderingShare, gentle = 300, 0.5, 0.4
    let instance = worker.Instance
    let annealer = Annealer(instance, worker.Objective, worker.Rng)

    let cool warmth seconds =
        ScheduleStages.anneal worker annealer (warmth * Annealing.heatFor seconds instance) seconds

    let fromBest seconds = cool 1.0 seconds worker.Best.Schedule

    let reorder seconds =
        let half = reorderingShare * seconds
        ScheduleStages.annealInsertion worker half (cool gentle half)

    [
        fromBest
        (if instance.JobCount <= mostReorderedJobs then
             reorder
         else
             fromBest)
        fromBest
    ]
    |> Stage.rotating worker (Annealing.coolingSeconds instance)

let stages (worker: Worker) : Stage =
    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker

        if worker.Role = Role.Bounding then
            yield! raiseBound worker
        elif worker.CanAfford Effort.TwoDispatches then
            yield! ScheduleStages.dispatchByTargets worker (dispatchingShare worker.Instance * worker.Left)

        if ScheduleStages.canSearch worker then
            yield! anneal worker
    }
