[<RequireQualifiedAccess>]
module Gps.Core.SlowProgram

open System.Collections.Generic

/// A job that can start on a machine from some time on. Jobs of one kind have the same time and last machine, so from
/// here on they can stand in for each other, and need never overtake.
[<Struct>]
type private Arrival = { Kind: int; Ready: int64; Job: int }

/// One machine, part of the way through its order. Arrivals are sorted by kind, and then by time.
[<NoEquality; NoComparison>]
type private State =
    {
        Waiting: Arrival[]
        /// The jobs that have run here and go on to the next machine.
        Passed: Arrival[]
        Free: int64
        /// The jobs left out if that is allowed, and otherwise a time before which the schedule cannot end.
        Cost: int64
        /// The job, machine and start of each operation so far.
        Trail: struct (int * int * int64) list
    }

/// Every job that runs must be complete by the limit.
type private Goal = { Limit: int64; MayLeaveOut: bool }

/// The states of one step may hold this many arrivals, which is about 200 MB.
let private maxArrivals: int64 = 8_000_000L

/// What a state takes besides its arrivals, in their size and in steps.
let private overhead: int64 = 12L

/// The steps that comparing two states takes, both ways round.
let private stepsPerRival: int64 = 4L

let private sizeOf (state: State) : int64 =
    overhead + int64 (state.Waiting.Length + state.Passed.Length)

/// Whether both have the same kinds, and none of ours can start later than theirs on a machine that is free from then on.
let private noLater (free: int64) (ours: Arrival[]) (theirs: Arrival[]) : bool =
    let mutable left = if ours.Length = theirs.Length then ours.Length else -1

    while left > 0
          && ours[left - 1].Ready <= max free theirs[left - 1].Ready
          && ours[left - 1].Kind = theirs[left - 1].Kind do
        left <- left - 1

    left = 0

/// Whether whatever can follow the second state can follow the first, at no greater cost.
let private dominates (first: State) (second: State) : bool =
    first.Cost <= second.Cost
    && first.Free <= second.Free
    && noLater 0L first.Passed second.Passed
    && noLater second.Free first.Waiting second.Waiting

/// Equal for states with the same kinds of job, which alone can dominate each other.
let private signature (state: State) : int64 =
    let mix (hash: int64) (arrival: Arrival) = 1_000_003L * hash + int64 arrival.Kind
    Array.fold mix (Array.fold mix (1L + int64 state.Waiting.Length) state.Waiting) state.Passed

let private undominated (budget: Budget) (states: State seq) : Result<State[], string> =
    let groups = Dictionary<int64, List<State>>()
    let mutable size = 0L
    use next = states.GetEnumerator()

    while size <= maxArrivals && not budget.IsSpent && next.MoveNext() do
        let state = next.Current
        let key = signature state

        if not (groups.ContainsKey key) then
            groups[key] <- List()

        let rivals = groups[key]
        budget.Spend(sizeOf state + stepsPerRival * int64 rivals.Count)

        if not (rivals.Exists(fun rival -> dominates rival state)) then
            size <- size + sizeOf state * int64 (1 - rivals.RemoveAll(dominates state))
            rivals.Add state

    if size > maxArrivals then
        Error "the dynamic program has too many states to keep"
    elif budget.IsSpent then
        Error budget.WhySpent
    else
        Ok(groups.Values |> Seq.collect id |> Seq.toArray)

let private insert (arrival: Arrival) (arrivals: Arrival[]) : Arrival[] =
    let isLater (other: Arrival) =
        other.Kind > arrival.Kind
        || (other.Kind = arrival.Kind && other.Ready > arrival.Ready)

    Array.insertAt (defaultArg (Array.tryFindIndex isLater arrivals) arrivals.Length) arrival arrivals

let private workLeft (instance: Instance) (state: State) : int64 =
    state.Waiting |> Array.sumBy (fun arrival -> instance.MaxTime arrival.Job)

/// The states after a job that begins on this machine has been taken or left out.
let private admit (instance: Instance) (goal: Goal) (arrival: Arrival) (state: State) : State list =
    [
        if workLeft instance state + instance.MaxTime arrival.Job <= goal.Limit then
            { state with
                Waiting = insert arrival state.Waiting
            }
        if goal.MayLeaveOut then
            { state with Cost = state.Cost + 1L }
    ]

/// The state after one more operation, unless that makes some job pass the limit.
let private run (instance: Instance) (goal: Goal) (machine: int) (state: State) (place: int) : State option =
    let arrival = state.Waiting[place]
    let time, toGo = instance.MaxTime arrival.Job, instance.Last arrival.Job - machine
    let start = max state.Free arrival.Ready
    let ends = start + max (workLeft instance state) (time * int64 (toGo + 1))

    if ends > goal.Limit then
        None
    else
        Some
            {
                Waiting = Array.removeAt place state.Waiting
                Passed =
                    if toGo = 0 then
                        state.Passed
                    else
                        insert { arrival with Ready = start + time } state.Passed
                Free = if state.Waiting.Length = 1 then 0L else start + time
                Cost = if goal.MayLeaveOut then state.Cost else max state.Cost ends
                Trail = struct (arrival.Job, machine, start) :: state.Trail
            }

/// Tries the first job of each kind next, but none that would keep the machine idle for as long as another job takes.
let private runNext (instance: Instance) (goal: Goal) (machine: int) (state: State) : State seq =
    let waiting = state.Waiting

    if waiting.Length = 0 then
        Seq.singleton state
    else
        let soonest =
            waiting
            |> Seq.map (fun arrival -> max state.Free arrival.Ready + instance.MaxTime arrival.Job)
            |> Seq.min

        seq { 0 .. waiting.Length - 1 }
        |> Seq.filter (fun place ->
            waiting[place].Ready < soonest
            && (place = 0 || waiting[place - 1].Kind <> waiting[place].Kind))
        |> Seq.choose (run instance goal machine state)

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

/// The cheapest way along the line, with the jobs that take no time.
let private cheapest
    (budget: Budget)
    (goal: Goal)
    (leastCost: int64)
    (instance: Instance)
    : Result<PartialSchedule, string> =
    let empty =
        {
            Waiting = [||]
            Passed = [||]
            Free = 0L
            Cost = leastCost
            Trail = []
        }

    let step (moves: State -> State seq) =
        Result.bind (Seq.collect moves >> undominated budget)

    let isBusy = Result.exists (Array.exists (fun state -> state.Waiting.Length > 0))

    let moveOn (state: State) =
        { state with
            Waiting = state.Passed
            Passed = [||]
        }

    let pass (before: Result<State[], string>) (machine: int, arrivals: Arrival list) =
        let mutable states = Result.map (Array.map moveOn) before

        for arrival in arrivals do
            states <- step (admit instance goal arrival >> Seq.ofList) states

        while isBusy states do
            states <- step (runNext instance goal machine) states

        states

    Seq.fold pass (Ok [| empty |]) (Seq.indexed (entering instance goal.Limit))
    |> Result.map (fun states ->
        let starts = Array.zeroCreate instance.OperationCount
        let isRun = Array.init instance.JobCount (fun job -> instance.MaxTime job = 0L)

        for job, machine, start in (Array.minBy _.Cost states).Trail do
            starts[instance.Operation(job, machine)] <- start
            isRun[job] <- true

        let jobs = Array.init instance.JobCount id |> Array.filter (Array.get isRun)

        let start (place: int) (machine: int) =
            starts[instance.Operation(jobs[place], machine)]

        PartialSchedule.create (fun part -> Schedule.ofStarts part start) jobs instance)

let shortest (budget: Budget) (instance: Instance) : Result<Schedule, string> =
    match Covers.constantMakespan.Refusal instance with
    | Some refusal -> Error refusal
    | None ->
        let goal =
            {
                Limit =
                    [ Dispatch.strict; Dispatch.greedy ]
                    |> List.map (fun dispatch -> Schedule.makespan (dispatch Rule.furthestToGo instance))
                    |> List.min
                MayLeaveOut = false
            }

        cheapest budget goal (Bounds.congestion instance).Value instance
        |> Result.map (fun all -> Schedule(instance, all.Schedule.Starts))

let most (budget: Budget) (instance: Instance) (deadline: int64) : Result<PartialSchedule, string> =
    match Covers.throughputRounding.Refusal instance with
    | Some refusal -> Error refusal
    | None when deadline < 0L -> Error "the deadline is negative"
    | None -> cheapest budget { Limit = deadline; MayLeaveOut = true } 0L instance
