/// The plan for total completion time on a line.
module internal Gps.Core.CompletionPlan

/// CP-SAT seldom closes a part with more operations than this.
let mostExactOperations: int = 70

/// Pricing leaves a fifth of the time for branching, and gains little after two minutes.
let private pricingSeconds (worker: Worker) : float = 0.8 * min worker.Expected 120.0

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

let private pricing (worker: Worker) : PricePlan option =
    Pricing.plan (Objective.cost worker.Objective) worker.Best.Schedule (pricingSeconds worker)
    |> Option.filter (fun _ -> worker.Uses Technique.Pricing)
    |> Option.map (fun plan ->
        if worker.Uses Technique.Cuts then
            plan
        else
            { plan with Cuts = Cuts.Neither })

/// Smooth prices are a start for pricing by the tick, and the main bound where that is out of reach. Where they do
/// not suit, or too few rounds would fit, that is weight splitting.
let private boundCoarsely (worker: Worker) (onPrices: FluidAscent -> unit) : Stage =
    let firstRounds, firstShare, splittingRounds = 60, 0.03, 1000

    let fewestRounds, smoothRounds, roundSeconds =
        40.0, 500, 5e-8 * float worker.Instance.OperationCount

    seq {
        yield!
            BoundStages.splitWeights worker firstRounds (firstShare * worker.Left)
            |> worker.Using Technique.WeightSplitting

        let isMain = (pricing worker).IsNone

        let seconds =
            if isMain then
                0.8 * worker.Expected
            else
                0.2 * pricingSeconds worker

        if
            worker.Uses Technique.SmoothPrices
            && seconds > fewestRounds * roundSeconds
            && FluidAscent.Suits worker.Best.Schedule
        then
            let fluid = FluidAscent(worker.Best.Schedule, worker.Rng)
            onPrices fluid
            worker.Charge Effort.SettingUp
            yield! BoundStages.priceSmoothly worker fluid smoothRounds seconds
        elif isMain then
            yield! BoundStages.splitWeights worker splittingRounds worker.Expected
    }

let private raiseBound (worker: Worker) : Stage =
    let suitsCpSat = BoundStages.suitsCpSat worker mostExactOperations

    let branch (plan: PricePlan) ascent =
        if plan.Cuts.IsWindows && worker.Uses Technique.Branching then
            BoundStages.branchOnPrices worker (branchingSeconds worker plan suitsCpSat) ascent
        else
            Seq.empty

    seq {
        let fluid = ref None
        yield! boundCoarsely worker (fun prices -> fluid.Value <- Some prices)

        for plan in Option.toList (pricing worker) do
            yield! BoundStages.price worker plan fluid.Value (branch plan)

        if suitsCpSat then
            yield! BoundStages.searchExactly worker worker.Expected |> worker.Using Technique.CpSat
    }

/// Annealing does better on a few jobs, and cannot cool a large part in time.
let private dispatchingShare (instance: Instance) : float =
    if instance.JobCount <= 20 then 0.0
    elif instance.OperationCount > 50_000 then 0.8
    else 0.2

let private anneal (worker: Worker) : Stage =
    let instance = worker.Instance
    let annealer = MachineOrderAnnealer(instance, worker.Objective, worker.Rng)

    let cool seconds =
        ScheduleStages.anneal worker annealer (Cooling.heatFor seconds instance) seconds worker.Best.Schedule

    Stage.rotating worker (Cooling.coolingSeconds instance) [ cool ]

let stages (worker: Worker) : Stage =
    seq {
        if worker.Role = Role.Leading then
            yield! ScheduleStages.construct worker

        if worker.Role = Role.Bounding then
            yield! raiseBound worker
        elif worker.CanAfford Effort.TwoDispatches then
            yield!
                ScheduleStages.dispatchByTargets worker (dispatchingShare worker.Instance * worker.Left)
                |> worker.Using Technique.Lookahead

        if ScheduleStages.canSearch worker && worker.Uses Technique.Annealing then
            yield! anneal worker
    }
