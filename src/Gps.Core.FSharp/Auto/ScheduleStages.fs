module internal Gps.Core.ScheduleStages

open System

/// A machine takes as much memory as 64 operations.
let private canHold (mostOperations: int) (worker: Worker) : bool =
    worker.Instance.OperationCount + 64 * worker.Instance.MachineCount
    <= mostOperations
    && worker.CanAfford Effort.StartingSearch

// Either comes to a few hundred megabytes for each worker.
let canSearch (worker: Worker) : bool = canHold 4_000_000 worker
let canReinsert (worker: Worker) : bool = canHold 1_500_000 worker

let construct (worker: Worker) : Stage =
    // A special case may be cut short by the clock, and leaves time for something else; constructions seldom win.
    let specialShare, constructionShare = 0.8, 0.1

    seq {
        let instance = worker.Instance

        // The algorithm for a weighted proportionate flow shop is quadratic, and under an iteration budget has to fit.
        let isQuadratic =
            worker.IsRepeatable
            && instance.HasWeights
            && Instance.isProportionate instance
            && Covers.proportionate.Has(instance, worker.Objective)

        let extra =
            if isQuadratic then
                instance.JobCount / (10 * instance.MachineCount)
            else
                0

        if worker.CanAfford(Effort.SettingUp + enum extra) then
            match SpecialCases.solve (worker.Within(specialShare * worker.Remaining)) worker.Objective instance with
            | Some(route, schedule) ->
                worker.Best.Prove(LowerBound.plain BoundMethod.SpecialCase (worker.Best.Try(route, schedule)))
                yield ()
            | None -> ()

        let untried =
            Collections.Generic.Queue(List.tail (Constructions.candidates worker.Objective instance))

        yield!
            Stage.repeating worker (constructionShare * worker.Left) Effort.Constructing (fun () ->
                match untried.TryDequeue() with
                | true, (route, build) -> worker.Best.Try(route, build ()) > worker.Best.Bound && untried.Count > 0
                | _ -> false)
    }

/// Tunes a dispatcher's settings one at a time. `dispatch isFresh settings` may take in news when `isFresh`.
let private tune
    (worker: Worker)
    (seconds: float)
    (effort: Effort)
    (count: int)
    (dispatch: bool -> float[] -> int64)
    : Stage =
    // A stride that gains grows, and one that loses turns round and shrinks. After some 60 for each setting, none gains.
    let firstStride, onGain, onLoss, mostTrials = 0.7, 1.2, -0.93, 60 * (count + 1)
    let strides, settings = Array.create count firstStride, Array.zeroCreate count
    let value, trials = ref Int64.MaxValue, ref 0

    Stage.repeating worker seconds effort (fun () ->
        let setting = trials.Value % (count + 1) - 1
        trials.Value <- trials.Value + 1

        if setting < 0 then
            value.Value <- dispatch true settings
        else
            let stride = strides[setting] * (0.3 + worker.Rng.Unit())
            let trial = Array.updateAt setting (settings[setting] + stride) settings
            let result = dispatch false trial

            if result < value.Value then
                value.Value <- result
                settings[setting] <- trial[setting]
                strides[setting] <- onGain * strides[setting]
            else
                strides[setting] <- onLoss * strides[setting]

        trials.Value < mostTrials)

let dispatchByTargets (worker: Worker) (seconds: float) : Stage =
    let dispatcher = Lookahead worker.Instance

    let targets =
        ref (Array.init worker.Instance.JobCount (worker.Best.Schedule.Completion >> float))

    tune worker seconds Effort.LookingAhead Lookahead.SettingCount (fun isFresh settings ->
        if isFresh then
            targets.Value <- defaultArg worker.Targets targets.Value

        worker.Best.Try(Route.lookahead, dispatcher.Dispatch(targets.Value, settings)))

let dispatchInBatches (worker: Worker) (seconds: float) : Stage =
    let dispatcher = Batching(worker.Instance, worker.Objective)

    tune worker seconds Effort.Constructing Batching.SettingCount (fun _ settings ->
        worker.Best.Try(Route.batching, dispatcher.Dispatch settings))

let private offerReinserted (worker: Worker) (search: RuinAndRecreate) : unit =
    if search.BestValue < worker.Best.Value then
        worker.Best.Offer(Route.reinsertion, search.Best())

let reinsert (worker: Worker) (search: RuinAndRecreate) (seconds: float) : Stage =
    Stage.lasting worker seconds (fun _ ->
        if worker.Best.Value < search.BestValue then
            search.Load worker.Best.Schedule
            worker.Charge Effort.Loading

        search.Search(worker.Slice, worker.Best.Bound)
        offerReinserted worker search)

let grow (worker: Worker) (search: RuinAndRecreate) (seconds: float) : Stage =
    Stage.lasting worker seconds (fun _ ->
        search.Grow(worker.Slice, worker.Best.Bound, worker.Best.Value)
        offerReinserted worker search)

let coolInsertion
    (worker: Worker)
    (annealer: InsertionOrderAnnealer)
    (heatAt: float -> float)
    (seconds: float)
    : Stage =
    // Booking a whole order twice takes about a microsecond for each operation, and gets a tenth of the time.
    let reviewEvery = 1e-5 * float worker.Instance.OperationCount
    let reviewed, offered = ref worker.Used, ref worker.Best.Value

    Stage.lasting worker seconds (fun progress ->
        annealer.Anneal(worker.Slice, heatAt progress)

        if
            worker.Used - reviewed.Value > reviewEvery
            && worker.CanAfford Effort.StartingPermutations
        then
            reviewed.Value <- worker.Used
            annealer.Review()

        if annealer.BestValue < min offered.Value worker.Best.Value then
            offered.Value <- annealer.BestValue
            worker.Best.Offer(Route.annealedInsertion, annealer.Best()))

let reorder (worker: Worker) (search: Reordering) (heat: float) (seconds: float) (start: Schedule) : Stage =
    // Its steps choose the best of many orders, so it need not end as cold as annealing does.
    let finalHeat = heat / 8.0

    seq {
        search.Load start

        yield!
            Stage.lasting worker seconds (fun progress ->
                search.Search(worker.Slice, Curve.between heat finalHeat progress)

                if search.BestValue < worker.Best.Value then
                    worker.Best.Offer(Route.reordering, search.Best()))
    }

let anneal (worker: Worker) (annealer: MachineOrderAnnealer) (heat: float) (seconds: float) (start: Schedule) : Stage =
    seq {
        annealer.Load start
        worker.Charge Effort.Loading

        yield!
            Stage.lasting worker seconds (fun progress ->
                annealer.Anneal(worker.Slice, Curve.between heat (Cooling.finalHeat heat) progress)

                if annealer.BestValue < worker.Best.Value then
                    worker.Best.Offer(Route.annealedOrders, annealer.Best()))
    }
