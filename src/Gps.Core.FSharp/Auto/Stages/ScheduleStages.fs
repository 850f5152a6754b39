module internal Gps.Core.ScheduleStages

open System

let construct (kit: Toolkit) (seconds: float) : Stage =
    // A special case may be cut short by the clock, and leaves time for something else.
    let worker, specialShare = kit.Worker, 0.8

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
            Stage.repeating worker seconds Effort.Constructing (fun () ->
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

let dispatchByTargets (kit: Toolkit) (seconds: float) : Stage =
    // Annealing cannot cool a large part in time.
    let worker, large, largeFactor = kit.Worker, 50_000, 4.0

    let own =
        if kit.Instance.OperationCount > large then
            largeFactor * seconds
        else
            seconds

    let dispatcher = Lookahead worker.Instance

    let targets =
        ref (Array.init worker.Instance.JobCount (worker.Best.Schedule.Completion >> float))

    tune worker own Effort.LookingAhead Lookahead.SettingCount (fun isFresh settings ->
        if isFresh then
            targets.Value <- defaultArg worker.Targets targets.Value

        worker.Best.Try(Route.lookahead, dispatcher.Dispatch(targets.Value, settings)))

let dispatchInBatches (kit: Toolkit) (seconds: float) : Stage =
    let worker = kit.Worker
    let dispatcher = Batching(worker.Shop, worker.Objective)

    tune worker seconds Effort.Constructing Batching.SettingCount (fun _ settings ->
        worker.Best.Try(Route.batching, dispatcher.Dispatch settings))

let private offerReinserted (worker: Worker) (search: RuinAndRecreate) : unit =
    if search.BestValue < worker.Best.Value then
        worker.Best.Offer(Route.reinsertion, search.Best())

let reinsert (kit: Toolkit) (seconds: float) : Stage =
    let worker, search = kit.Worker, kit.Reinsertion.Value

    Stage.lasting worker seconds (fun _ ->
        if worker.Best.Value < search.BestValue then
            search.Load worker.Best.Schedule
            worker.Charge Effort.Loading

        search.Search(worker.Slice, worker.Best.Bound)
        offerReinserted worker search)

let grow (kit: Toolkit) (seconds: float) : Stage =
    // A growth must be done well before the end.
    let worker, mostShare = kit.Worker, 0.3

    if
        kit.Growth.IsValueCreated
        || (RuinAndRecreate.GrowthSteps kit.Instance * Slice.StepSeconds < mostShare * worker.Left
            && kit.CanReinsert)
    then
        Stage.lasting worker seconds (fun _ ->
            kit.Growth.Value.Grow(worker.Slice, worker.Best.Bound, worker.Best.Value)
            offerReinserted worker kit.Growth.Value)
    else
        Seq.empty
