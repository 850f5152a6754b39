module internal Gps.Core.BoundStages

let quickBounds (worker: Worker) (seconds: float) : Stage =
    // Their rounds of weight splitting take a few million steps at any size.
    let steps = 12L * min 3_000_000L (100L * int64 worker.Instance.OperationCount)

    seq {
        if worker.CanAfford Effort.Constructing then
            worker.Best.Prove(Bounds.bestWithin (worker.Within seconds) worker.Objective worker.Instance)
            worker.Slice.Spend steps
            yield ()
    }

let splitWeights (worker: Worker) (rounds: int) (seconds: float) : Stage =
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

let priceSmoothly (worker: Worker) (fluid: FluidAscent) (rounds: int) (seconds: float) : Stage =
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

let private priceOn
    (instance: Instance)
    (worker: Worker)
    (plan: PricePlan)
    (fluid: FluidAscent option)
    (next: PriceAscent -> Stage)
    : Stage =
    // Without cuts there are few rounds, and long steps would only shake prices that are already good.
    let boldness = if fluid.IsSome && not plan.HasCuts then 0.3 else 1.0

    seq {
        let mutable ascent = None

        for level in 0 .. plan.Levels.Length - 1 do
            let current =
                Pricing.ascent (Objective.cost worker.Objective) instance plan level ascent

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

        yield! next ascent.Value
    }

let price (worker: Worker) (plan: PricePlan) (fluid: FluidAscent option) (next: PriceAscent -> Stage) : Stage =
    priceOn worker.Instance worker plan fluid next

let priceFreed (worker: Worker) (seconds: float) : Stage =
    seq {
        if worker.CanAfford Effort.StartingSearch then
            let freed, best = Remainder.freed worker.Instance, worker.Best.Schedule
            let schedule = Schedule.ofStarts freed (fun job machine -> best.Start(job, machine))

            for plan in Option.toList (Pricing.plan (Objective.cost worker.Objective) schedule seconds) do
                yield! priceOn freed worker plan None (fun _ -> Seq.empty)
    }

let branchOnPrices (worker: Worker) (seconds: float) (ascent: PriceAscent) : Stage =
    let tree = PriceTree ascent

    Stage.until worker seconds (fun () -> tree.IsExhausted) (fun _ ->
        tree.Search(worker.Slice, worker.Best.Value)
        worker.Best.Prove(LowerBound.plain BoundMethod.Search tree.Bound)
        worker.Best.Offer(Route.branchAndBound, ascent.Rounded()))

let searchCore (worker: Worker) (seconds: float) (search: CoreSearch) (culprit: int) : Stage =
    Stage.until worker seconds (fun () -> search.IsExhausted) (fun _ ->
        search.Search(worker.Slice, worker.Best.Bound, worker.Best.Value)
        worker.Best.Prove(LowerBound(search.Bound, BoundMethod.Search, None, Some culprit)))

let searchEnds (worker: Worker) (ceiling: int64) (seconds: float) : Stage =
    seq {
        let tree, isProved = EndTree(worker.Instance, ceiling, worker.Rng), ref false

        yield!
            Stage.until worker seconds (fun () -> isProved.Value) (fun _ ->
                for schedule in Option.toList (tree.Search(worker.Slice, worker.Best.Value)) do
                    worker.Best.Offer(Route.branchAndBound, schedule)

                for bound in Option.toList tree.Bound do
                    worker.Best.Prove(LowerBound.plain BoundMethod.Search bound)
                    isProved.Value <- true)
    }

let searchOpening (worker: Worker) (seconds: float) (search: OpeningSearch) : Stage =
    Stage.until worker seconds (fun () -> search.IsExhausted || not (worker.CanAfford Effort.TwoDispatches)) (fun _ ->
        for schedule in Option.toList (search.Search(worker.Slice, worker.Best.Bound, worker.Best.Value)) do
            worker.Best.Offer(Route.opening, schedule)

        worker.Best.Prove search.Bound)

let suitsCpSat (worker: Worker) (mostOperations: int) : bool =
    worker.Instance.OperationCount <= mostOperations
    && CpSat.canHold worker.Instance worker.Best.Value

/// Runs a search with CP-SAT, if OR-Tools loads; if not, says so.
let private withCpSat (worker: Worker) (seconds: float) (search: Budget -> CpSat.Settings -> unit) : Stage =
    // Loading OR-Tools cannot be interrupted, and takes a few tenths of a second the first time.
    let loadingSeconds = 0.4

    seq {
        if worker.Slice.Budget.SecondsLeft > loadingSeconds then
            match Native.failure () with
            | Some reason -> worker.Publish(Noted $"{reason}, so auto went on without exact search")
            | None ->
                let span = min seconds worker.Remaining
                let work = if worker.IsRepeatable then Some span else None

                search
                    (worker.Within span)
                    {
                        Seed = int64 (worker.Rng.Below 1_000_000)
                        Work = work
                    }

                worker.Slice.Spend(int64 (min span 1e6 / Slice.StepSeconds))

            yield ()
    }

/// CP-SAT from a schedule of the part or of a relaxation.
let private searchFrom (worker: Worker) (seconds: float) (start: Schedule) (onSchedule: Schedule -> bool) : Stage =
    let onBound bound =
        worker.Best.Prove(LowerBound.plain BoundMethod.Search bound)
        false

    withCpSat worker seconds (fun budget settings ->
        IntervalSearch.improve budget settings worker.Objective start worker.Best.Bound onSchedule onBound
        |> Option.iter (Noted >> worker.Publish))

let searchExactly (worker: Worker) (seconds: float) : Stage =
    searchFrom worker seconds worker.Best.Schedule (fun schedule ->
        worker.Best.Try(Route.cpSat, schedule) <= worker.Best.Bound)

let searchCritical (worker: Worker) (seconds: float) (relaxed: Instance) (size: int) : Stage =
    let best = worker.Best.Schedule
    let jobs = Critical.jobs worker.Rng worker.Objective best |> Array.truncate size

    let start =
        Schedule.ofKeys (relaxed.WithTable(relaxed.Table.Select jobs)) (fun job machine ->
            best.Start(jobs[job], machine))

    if Schedule.value worker.Objective start > worker.Best.Bound then
        searchFrom worker seconds start (fun _ -> false)
    else
        Seq.empty
