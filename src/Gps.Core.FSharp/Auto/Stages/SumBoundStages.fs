module internal Gps.Core.SumBoundStages

let quickBounds (kit: Toolkit) (seconds: float) : Stage =
    let worker = kit.Worker

    // Their rounds of weight splitting take a few million steps at any size.
    let steps = 12L * min 3_000_000L (100L * int64 worker.Instance.OperationCount)

    seq {
        if worker.CanAfford Effort.Constructing then
            worker.Best.Prove(Bounds.bestWithin (worker.Within seconds) worker.Objective worker.Instance)
            worker.Slice.Spend steps
            yield ()
    }

let private splitFor (worker: Worker) (rounds: int) (seconds: float) : Stage =
    seq {
        // Setting up cannot be interrupted.
        if worker.CanAfford Effort.SettingUp then
            let split = WeightSplit worker.Instance
            let began = worker.Used

            // A round stops when the time is up and still gives a bound, so one is always worth starting.
            while split.Rounds < rounds && worker.Used - began < seconds do
                split.Round worker.Slice.Budget
                worker.Best.Prove split.Bound
                worker.Publish(Targets(Array.init worker.Instance.JobCount split.Completion))
                worker.Charge Effort.SplittingWeights

                if worker.Slice.IsOver || split.Bound.Value >= worker.Best.Value then
                    yield ()
    }

let splitWeights (kit: Toolkit) (seconds: float) : Stage =
    // Elsewhere prices take over, and these rounds only bridge the time until they give a bound.
    splitFor kit.Worker (if kit.Shape = Shape.FlowShop then 200 else 60) seconds

/// Bounds on ever finer slots, each chosen so that it ends in time going by what the last one took.
let private boundSmoothly (worker: Worker) (fluid: FluidAscent) (seconds: float) : Stage =
    // Steps that are longer would make the guess unsafe, and shorter ones gain too little.
    let longestStep, shortestStep = 0.25, 0.8

    seq {
        let stop, finest = worker.Used + seconds, fluid.FinestSlot
        let mutable slot = fluid.Slot

        while slot > 0L do
            let began = worker.Used
            worker.Best.Prove(fluid.Bound(worker.Slice, slot))
            yield ()
            let left = min (stop - worker.Used) (0.8 * worker.Remaining)
            let affordable = sqrt ((worker.Used - began) / max 1e-9 left)

            let finer =
                max finest (int64 (ceil (float slot * System.Math.Clamp(affordable, longestStep, 1.0))))

            slot <-
                if float finer <= shortestStep * float slot then
                    finer
                else
                    0L
    }

let private ascendSmoothly (worker: Worker) (fluid: FluidAscent) (rounds: int) (seconds: float) : Stage =
    // The part of the time that goes into turning the prices into a bound.
    let boundingShare = 0.3

    seq {
        let began, ascending = worker.Used, (1.0 - boundingShare) * seconds
        let mutable round = 0

        while round < rounds && worker.Used - began < ascending do
            fluid.Round(worker.Slice, max (float round / float rounds) ((worker.Used - began) / ascending))
            round <- round + 1

            if worker.Slice.IsOver || round = rounds then
                worker.Publish(Targets(Array.init worker.Instance.JobCount fluid.Completion))
                yield ()

        yield! boundSmoothly worker fluid (boundingShare * seconds)
    }

/// Pricing gains little after this.
let private mostSeconds: float = 100.0

let private planFor (worker: Worker) (seconds: float) : PricePlan option =
    Pricing.plan (Objective.cost worker.Objective) worker.Best.Schedule (min mostSeconds seconds)

let priceSmoothly (kit: Toolkit) (seconds: float) : Stage =
    let worker, startingShare, splittingRounds = kit.Worker, 0.2, 1000

    let fewestRounds, rounds, roundSeconds =
        40.0, 500, 5e-8 * float kit.Instance.OperationCount

    let isMain = (planFor worker seconds).IsNone

    let own =
        if isMain then
            seconds
        else
            startingShare * min mostSeconds seconds

    if own > fewestRounds * roundSeconds && FluidAscent.Suits worker.Best.Schedule then
        kit.SmoothPrices <- Some(FluidAscent(worker.Best.Schedule, worker.Rng))
        worker.Charge Effort.SettingUp
        ascendSmoothly worker kit.SmoothPrices.Value rounds own
    elif isMain then
        splitFor worker splittingRounds worker.Expected
    else
        Seq.empty

/// Prices ever finer grids, each starting from the prices of the last, and the first from any smooth ones.
let private ascend (worker: Worker) (plan: PricePlan) (fluid: FluidAscent option) (onEnd: PriceAscent -> unit) : Stage =
    // Without cuts there are few rounds, and long steps would only shake prices that are already good.
    let boldness = if fluid.IsSome && not plan.HasCuts then 0.3 else 1.0

    seq {
        let mutable ascent = None

        for level in 0 .. plan.Levels.Length - 1 do
            let current =
                Pricing.ascent (Objective.cost worker.Objective) worker.Instance plan level ascent

            if level = 0 then
                Option.iter current.StartFrom fluid

            ascent <- Some current
            let limits, began = plan.Levels[level], worker.Used
            let mutable round = 0

            while round < limits.Rounds && worker.Used - began < limits.Seconds do
                let progress =
                    max (float round / float limits.Rounds) ((worker.Used - began) / limits.Seconds)

                current.Round(worker.Slice, boldness * Pricing.step plan level progress)
                round <- round + 1

                if worker.Slice.IsOver || round = limits.Rounds then
                    worker.Best.Prove(LowerBound.onMachine BoundMethod.Pricing current.DearestMachine current.Bound)
                    yield ()

        onEnd ascent.Value
    }

/// Under rules, pricing leaves most of the time to a search that could close the gap.
let private beforeCpSat (kit: Toolkit) (seconds: float) : float =
    let share = 0.3

    if kit.Shape <> Shape.Plain && ExactStages.suitsCpSat kit then
        min seconds (share * kit.Worker.Left)
    else
        seconds

/// Under due dates a bound says little unless the run is long, while a cooling that is too short gains much from a
/// second worker. So the shorter the run is for its part, the sooner pricing ends.
let private beforeSharing (kit: Toolkit) (seconds: float) : float =
    let leastShare, ample = 0.2, Cooling.coolingSeconds kit.Instance

    if kit.Cost.From.IsDue && kit.CanSearch && Sharing.Suits kit then
        seconds * System.Math.Clamp(sqrt (kit.Worker.Expected / ample), leastShare, 1.0)
    else
        seconds

let price (kit: Toolkit) (seconds: float) : Stage =
    let own = beforeSharing kit (beforeCpSat kit seconds)

    seq {
        if kit.Instance.Flow.IsFree then
            for plan in Option.toList (planFor kit.Worker own) do
                yield! ascend kit.Worker plan kit.SmoothPrices (fun ascent -> kit.Prices <- Some(plan, ascent))
        elif kit.CanSearch then
            let freed, best = RelaxedLine.Freed kit.Instance, kit.Worker.Best.Schedule

            let inner = kit.Worker.Relaxed(freed, Schedule.carry freed.Instance best)

            for plan in Option.toList (planFor inner own) do
                yield! ascend inner plan None ignore
    }

let needsRoutes (kit: Toolkit) : bool = not (Covers.pricing.Has kit.Instance)

/// The jobs around the worst one, unless their own quick bound is so far behind that prices would not catch up.
let private critical (worker: Worker) (freed: RelaxedLine) : (int[] * RelaxedLine) option =
    // The swings of more jobs' prices would drown what these prove.
    let most, best = 60, worker.Best

    let jobs =
        Critical.jobs worker.Rng worker.Objective best.Schedule |> Array.truncate most

    let few = RelaxedLine.OfJobs freed.Instance jobs
    let behind = best.Bound - (Bounds.best worker.Objective few.Instance).Value

    if behind < best.Value - best.Bound then
        Some(jobs, few)
    else
        None

let priceRoutes (kit: Toolkit) (seconds: float) : Stage =
    // Prices gain less on a count or a greatest cost.
    let worker, cost, lesserShare = kit.Worker, kit.Cost, 0.3

    let own =
        if cost.IsSum && not cost.IsCount then
            beforeSharing kit (beforeCpSat kit seconds)
        else
            beforeCpSat kit (lesserShare * seconds)

    let priced () =
        let freed = RelaxedLine.Freed kit.Instance

        (if cost.IsSum then
             Some(Array.init kit.Instance.JobCount id, freed)
         else
             critical worker freed)
        |> Option.filter (fun (_, line) -> line.Instance.LongestLength > 0L && RoutePricing.Suits(line.Instance, own))

    seq {
        for jobs, line in (if kit.CanSearch then Option.toList (priced ()) else []) do
            let makespan = jobs |> Array.map worker.Best.Schedule.Completion |> Array.max

            let pricing =
                RoutePricing(Shop line.Instance, cost, worker.Best.Bound, worker.Best.Value, makespan, own)

            worker.Charge Effort.StartingSearch

            yield!
                Stage.until worker own (fun () -> pricing.IsDone) (fun progress ->
                    while not (worker.Slice.IsOver || pricing.IsDone) do
                        pricing.Round(worker.Slice, progress)

                    worker.Best.Prove(line.Lift pricing.Bound)

                    if cost.IsSum then
                        worker.Publish(Targets(Array.init jobs.Length pricing.Completion)))
    }

let canBranch (kit: Toolkit) : bool =
    // Under rules, the tree seldom closes a part with more operations.
    let mostRuled = 500

    match kit.Prices with
    | Some(plan, _) when kit.Shape = Shape.Plain -> plan.Cuts.IsWindows
    | Some(plan, _) -> plan.HasCuts && not kit.Cost.IsCount && kit.Instance.OperationCount <= mostRuled
    | None -> false

let branch (kit: Toolkit) (seconds: float) : Stage =
    let worker, (plan, ascent) = kit.Worker, kit.Prices.Value
    let isPlain, isFine = kit.Shape = Shape.Plain, (Array.last plan.Levels).Slot = 1L

    let usuallyCloses =
        (if isPlain then 2e-3 else 1e-4) * float kit.Instance.JobCount ** 4.0

    // It leaves time for CP-SAT where that has a chance: most of it if the grid is too coarse to close the gap.
    let coarseShare, coarseDiscount = 0.2, (if isPlain then 200.0 else 1.0)

    let own =
        match ExactStages.suitsCpSat kit with
        | false when isPlain -> worker.Expected
        | true when not isFine -> min (coarseShare * seconds) (usuallyCloses / coarseDiscount)
        | _ -> min seconds usuallyCloses

    let tree = PriceTree ascent

    Stage.until worker own (fun () -> tree.IsExhausted) (fun _ ->
        tree.Search(worker.Slice, worker.Best.Value)
        worker.Best.Prove(LowerBound.plain BoundMethod.Search tree.Bound)
        worker.Best.Offer(Route.branchAndBound, ascent.Rounded()))
