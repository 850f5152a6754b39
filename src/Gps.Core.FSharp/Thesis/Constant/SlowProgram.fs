[<RequireQualifiedAccess>]
module Gps.Core.SlowProgram

open Gps.Core.SlowStates

/// Every job that runs must be complete by the limit. If a number may be left out, those are the cost.
type private Goal =
    {
        Limit: int64
        MayLeaveOut: int64 option
    }

/// The first pass keeps so many states at each step, and each further pass so many times more, so that the last pass
/// takes most of the time.
let private widening: int = 8

/// Passes up to this width take milliseconds for a machine, and settle nearly all small lines.
let private quickWidth: int = 512

/// `leastEnd` on the machine in hand.
type private Forecast = State -> int64

/// The states after a job that begins on this machine has been taken or left out.
let private admit (goal: Goal) (forecast: Forecast) (arrival: Arrival) (state: State) : State seq =
    let taken =
        { state with
            Waiting = insert arrival state.Waiting
        }

    match goal.MayLeaveOut with
    | None -> Seq.singleton taken
    | Some allowed ->
        seq {
            if forecast taken <= goal.Limit then
                taken

            if state.Cost < allowed then
                { state with Cost = state.Cost + 1L }
        }

/// The state after one more operation, unless that makes some job pass the limit.
let private run
    (instance: Instance)
    (goal: Goal)
    (forecast: Forecast)
    (machine: int)
    (state: State)
    (place: int)
    : State option =
    let arrival = state.Waiting[place]
    let start = max state.Free arrival.Ready
    let finish = start + instance.MaxTime arrival.Job

    let next =
        { state with
            Waiting = Array.removeAt place state.Waiting
            Passed =
                if instance.Last arrival.Job = machine then
                    state.Passed
                else
                    insert { arrival with Ready = finish } state.Passed
            Free = if state.Waiting.Length = 1 then 0L else finish
            Trail = struct (arrival.Job, machine, start) :: state.Trail
        }

    match max finish (forecast next) with
    | ends when ends > goal.Limit -> None
    | _ when goal.MayLeaveOut.IsSome -> Some next
    | ends -> Some { next with Cost = max state.Cost ends }

/// The places of the jobs to try next: the first of each kind, but none that would keep the machine idle for as long as
/// another job takes.
let private candidates (instance: Instance) (state: State) : int seq =
    let waiting = state.Waiting

    let soonest =
        waiting
        |> Seq.map (fun arrival -> max state.Free arrival.Ready + instance.MaxTime arrival.Job)
        |> Seq.min

    seq { 0 .. waiting.Length - 1 }
    |> Seq.filter (fun place ->
        waiting[place].Ready < soonest
        && (place = 0 || waiting[place - 1].Kind <> waiting[place].Kind))

/// For each machine, the jobs that begin there. Of equal jobs, no more are listed than fit within the limit.
let private entering (instance: Instance) (limit: int64) : Arrival list[] =
    let arrivals = Array.create (instance.MachineCount + 1) []

    let kinds =
        Seq.init instance.JobCount id
        |> Seq.filter (fun job -> instance.MaxTime job > 0L && instance.Length job <= limit)
        |> Seq.groupBy (fun job -> instance.Last job, instance.MaxTime job)

    for kind, ((_, time), jobs) in Seq.indexed kinds do
        for first, equal in Seq.groupBy instance.First jobs do
            for job in Seq.truncate (int (min (limit / time) (int64 instance.JobCount))) equal do
                arrivals[first] <- { Kind = kind; Ready = 0L; Job = job } :: arrivals[first]

    arrivals

/// One pass along the line that keeps at most `width` states at each step: its cheapest end, if any, and whether it kept all.
let private sweep
    (budget: Budget)
    (instance: Instance)
    (arrivals: Arrival list[])
    (leastCost: int64)
    (goal: Goal)
    (width: int)
    : Result<State option * bool, string> =
    let empty =
        {
            Waiting = [||]
            Passed = [||]
            Free = 0L
            Cost = if goal.MayLeaveOut.IsSome then 0L else leastCost
            Trail = []
        }

    let keptAll = ref true
    let isBusy = Result.exists (Array.exists (fun state -> state.Waiting.Length > 0))

    let moveOn (state: State) =
        { state with
            Waiting = state.Passed
            Passed = [||]
        }

    let pass (before: Result<State[], string>) (machine: int) =
        let coming =
            lazy
                [|
                    if goal.MayLeaveOut.IsNone then
                        for later in machine + 1 .. min instance.MachineCount (machine + lookAhead) do
                            for arrival in arrivals[later] -> arrival.Job
                |]

        let forecast state =
            leastEnd budget instance machine coming.Value state

        let runNext (state: State) =
            if state.Waiting.Length = 0 then
                Seq.singleton state
            else
                candidates instance state
                |> Seq.takeWhile (fun _ -> not budget.IsSpent)
                |> Seq.choose (run instance goal forecast machine state)

        let narrow (states: State[]) =
            if states.Length <= width then
                states
            else
                keptAll.Value <- false
                mostPromising instance machine width states

        let step (moves: State -> State seq) =
            Result.bind (Seq.collect moves >> undominated budget >> Result.map narrow)

        let mutable states = Result.map (Array.map moveOn) before

        for arrival in arrivals[machine] do
            states <- step (admit goal forecast arrival) states

        while isBusy states do
            states <- step runNext states

        states

    Seq.fold pass (Ok [| empty |]) (seq { 1 .. instance.MachineCount })
    |> Result.map (fun states -> Seq.tryHead (Seq.sortBy _.Cost states), keptAll.Value)

/// The jobs that have run on the way to a state, and those that take no time.
let private scheduleOf (instance: Instance) (state: State) : PartialSchedule =
    let starts = Array.zeroCreate instance.OperationCount
    let isRun = Array.init instance.JobCount (fun job -> instance.MaxTime job = 0L)

    for job, machine, start in state.Trail do
        starts[instance.Operation(job, machine)] <- start
        isRun[job] <- true

    let jobs = Array.init instance.JobCount id |> Array.filter (Array.get isRun)

    let start (place: int) (machine: int) =
        starts[instance.Operation(jobs[place], machine)]

    PartialSchedule.create (fun part -> Schedule.ofStarts part start) jobs instance

/// The cheapest way along the line, for a goal that some way meets, and a cost that none is below. Ever wider passes each try
/// to beat the best so far, until that costs `leastCost` or a pass has kept all its states. After the quick passes, a cost
/// of `enough` will do.
let private cheapest
    (budget: Budget)
    (instance: Instance)
    (arrivals: Arrival list[])
    (leastCost: int64, enough: int64)
    (goal: Goal)
    : Result<PartialSchedule * int64, string> =
    let beating (best: State option) =
        match best, goal.MayLeaveOut with
        | None, _ -> goal
        | Some state, None -> { goal with Limit = state.Cost - 1L }
        | Some state, Some _ ->
            { goal with
                MayLeaveOut = Some(state.Cost - 1L)
            }

    let mutable best, width, answer = None, widening, None

    while Option.isNone answer do
        match sweep budget instance arrivals leastCost (beating best) width with
        | Error reason -> answer <- Some(Error reason)
        | Ok(found, keptAll) ->
            best <- Option.orElse best found

            answer <-
                match best with
                | Some state when keptAll -> Some(Ok(scheduleOf instance state, state.Cost))
                | Some state when state.Cost <= leastCost || (width >= quickWidth && state.Cost <= enough) ->
                    Some(Ok(scheduleOf instance state, leastCost))
                | None when keptAll -> invalidOp "Internal error: the dynamic program has lost every state."
                | _ -> None

            width <- width * widening

    Option.get answer

let internal shortEnough (budget: Budget) (enough: int64) (instance: Instance) : Result<Schedule * int64, string> =
    match Covers.constantMakespan.Refusal instance with
    | Some refusal -> Error refusal
    | None ->
        let limit =
            [ Dispatch.strict; Dispatch.greedy ]
            |> List.map (fun dispatch -> Schedule.makespan (dispatch Rule.furthestToGo instance))
            |> List.min

        let bound = Bounds.bestWithin budget Objective.Makespan instance

        cheapest budget instance (entering instance limit) (bound.Value, enough) { Limit = limit; MayLeaveOut = None }
        |> Result.map (fun (all, least) -> Schedule(instance, all.Schedule.Starts), least)

let shortest (budget: Budget) (instance: Instance) : Result<Schedule, string> =
    shortEnough budget 0L instance |> Result.map fst

let most (budget: Budget) (instance: Instance) (deadline: int64) : Result<PartialSchedule, string> =
    match Covers.throughputRounding.Refusal instance with
    | Some refusal -> Error refusal
    | None when deadline < 0L -> Error "the deadline is negative"
    | None ->
        let limit = min deadline instance.Horizon
        let arrivals = entering instance limit
        let listed = Array.sumBy List.length arrivals

        let instant =
            Seq.init instance.JobCount instance.MaxTime |> Seq.filter ((=) 0L) |> Seq.length

        let excess = listed + instant - (Relaxation.counting limit instance).Bound

        cheapest
            budget
            instance
            arrivals
            (int64 (max 0 excess), 0L)
            {
                Limit = limit
                MayLeaveOut = Some(int64 listed)
            }
        |> Result.map fst
