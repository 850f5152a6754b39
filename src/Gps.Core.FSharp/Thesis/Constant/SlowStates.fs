/// The states of `SlowProgram`: which of them are worth keeping, and what each says about the end of the schedule.
module internal Gps.Core.SlowStates

open System
open System.Collections.Generic

/// A job that can start on a machine from some time on. Jobs of one kind have the same time and last machine, so from
/// here on they can stand in for each other, and need never overtake.
[<Struct>]
type Arrival = { Kind: int; Ready: int64; Job: int }

/// One machine, part of the way through its order. Arrivals are sorted by kind, and then by time.
[<NoEquality; NoComparison>]
type State =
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

let undominated (budget: Budget) (states: State seq) : Result<State[], string> =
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

let insert (arrival: Arrival) (arrivals: Arrival[]) : Arrival[] =
    let isLater (other: Arrival) =
        other.Kind > arrival.Kind
        || (other.Kind = arrival.Kind && other.Ready > arrival.Ready)

    Array.insertAt (defaultArg (Array.tryFindIndex isLater arrivals) arrivals.Length) arrival arrivals

/// How many machines ahead `leastEnd` looks. Further on, few of a state's jobs are left.
let lookAhead: int = 6

/// The steps that `leastEnd` takes for one job on one machine.
let private stepsPerVisit: int64 = 3L

/// A time before which the jobs cannot all be complete: on this or one of the next machines, those that arrive from some
/// time on must all run, and the last of them has its path to finish. `coming` are sure to begin on the next machines.
let leastEnd (budget: Budget) (instance: Instance) (machine: int) (coming: int[]) (state: State) : int64 =
    let jobs =
        [|
            for arrival in state.Waiting do
                struct (arrival.Job, machine, max state.Free arrival.Ready)
            for arrival in state.Passed do
                struct (arrival.Job, machine + 1, arrival.Ready)
            for job in coming do
                struct (job, instance.First job, 0L)
        |]

    let arrivals, visitors =
        Array.zeroCreate<int64> jobs.Length, Array.zeroCreate<int> jobs.Length

    let mutable least = 0L

    for later in machine .. min instance.MachineCount (machine + lookAhead) do
        budget.Spend(stepsPerVisit * int64 jobs.Length)
        let mutable count, work, tail = 0, 0L, Limits.maxHorizon

        for job, next, ready in jobs do
            if next <= later && later <= instance.Last job then
                arrivals[count] <- ready + instance.MaxTime job * int64 (later - next)
                visitors[count] <- job
                count <- count + 1

        Array.Sort(arrivals, visitors, 0, count)

        for place in count - 1 .. -1 .. 0 do
            let job = visitors[place]
            work <- work + instance.MaxTime job
            tail <- min tail (instance.MaxTime job * int64 (instance.Last job - later))
            least <- max least (arrivals[place] + work + tail)

    least

/// When the machine could be through with its jobs, plus when each job that goes on could be complete.
let private delay (instance: Instance) (machine: int) (state: State) : float =
    let onward (arrival: Arrival) =
        float (instance.MaxTime arrival.Job * int64 (instance.Last arrival.Job - machine))

    let waiting (arrival: Arrival) =
        let time = float (instance.MaxTime arrival.Job)

        if instance.Last arrival.Job = machine then
            time
        else
            time + float (max state.Free arrival.Ready) + time + onward arrival

    float state.Free
    + Array.sumBy waiting state.Waiting
    + Array.sumBy (fun arrival -> float arrival.Ready + onward arrival) state.Passed

/// So many of the states: the cheapest, and among those of one cost the least delayed.
let mostPromising (instance: Instance) (machine: int) (count: int) (states: State[]) : State[] =
    Sorting.indicesBy states.Length (fun place -> Sorting.keyOf (delay instance machine states[place]))
    |> Sorting.byKey (fun place -> states[place].Cost)
    |> Array.truncate count
    |> Array.map (Array.get states)
