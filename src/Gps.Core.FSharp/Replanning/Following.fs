/// Schedules that follow an old plan's machines and its order on each.
module internal Gps.Core.Following

open System
open System.Collections.Generic

/// The machine at each of a job's stations that the entries have, or else the fastest.
let usualMachines (instance: Instance) (places: int[]) (job: int) : int[] =
    instance.Visits job
    |> Array.map (
        Array.minBy (fun machine ->
            if places[instance.Operation(job, machine)] >= 0 then
                0L
            else
                instance.Time(job, machine))
    )

/// The instance with those machines alone.
let usually (places: int[]) (instance: Instance) : Instance =
    if instance.HasChoices then
        let usual = Array.init instance.JobCount (usualMachines instance places)
        instance.Assign(fun job machine -> Array.contains machine usual[job])
    else
        instance

/// A rank from 1 for each operation of an instance without choices, by the old starts, which are taken to be `delay`
/// later than kept ones. A new operation goes in at the earliest time that its job could reach the machine, from
/// `opening` on, but before the work that waits for it.
let private ranks (entries: PlanEntry[]) (places: int[]) (opening: int64, delay: int64) (instance: Instance) : int[] =
    let times, ties =
        Array.zeroCreate<int64> instance.OperationCount, Array.zeroCreate<int64> instance.OperationCount

    let ends, limits =
        Array.zeroCreate<int64> instance.JobCount, Array.create instance.JobCount Int64.MaxValue

    let now = defaultArg instance.Now 0L

    // Old starts may be finer than a tick.
    let oldRanks = PlanRecord.ranks entries

    for position, job in Array.indexed instance.LinkOrder do
        let machines = instance.MachinesOf job

        let isNew =
            machines
            |> Array.forall (fun machine -> places[instance.Operation(job, machine)] < 0)

        let mutable ready =
            instance.After job
            |> List.fold (fun latest other -> max latest ends[other]) (instance.Release job)

        for machine in machines do
            let operation = instance.Operation(job, machine)

            let place, arrival =
                places[operation], max now (instance.Arrival(job, machine, ready))

            times[operation] <-
                match instance.KeptStart(job, machine) with
                | Some kept -> kept
                | None when place >= 0 ->
                    instance.ToTicks(abs entries[place].Timed.Start)
                    * int64 (sign entries[place].Timed.Start)
                    + delay
                | None when isNew || instance.Flow.IsFree -> min Due.Never (max opening arrival)
                | None -> arrival

            ties[operation] <-
                if place >= 0 then
                    int64 oldRanks[place]
                else
                    int64 (position - instance.JobCount)

            ready <- min Due.Never (times[operation] + instance.Time(job, machine))

        ends[job] <- ready

    for job in Array.rev instance.LinkOrder do
        for machine in Array.rev (instance.MachinesOf job) do
            let operation = instance.Operation(job, machine)

            if places[operation] < 0 && instance.KeptStart(job, machine).IsNone then
                times[operation] <- min times[operation] limits[job]

            if not (instance.IsPast(job, machine)) then
                limits[job] <- times[operation]

        for other in instance.After job do
            limits[other] <- min limits[other] limits[job]

    Sorting.indicesBy ties.Length (Array.get ties)
    |> Sorting.byKey (Array.get times)
    |> Sorting.inverse
    |> Array.map ((+) 1)

/// The delays at which to try the old order. Under no-wait flow it may not fit before work that cannot move any more.
let private delays (entries: PlanEntry[]) (instance: Instance) : int64 list =
    let slip =
        entries
        |> Seq.filter (fun entry -> entry.State <> OperationState.Kept && not entry.IsReported)
        |> Seq.fold
            (fun most entry ->
                max most (instance.ToTicks(instance.ToTime(defaultArg instance.Now 0L) - entry.Timed.Start)))
            0L

    if instance.Flow.IsNoWait then
        List.distinct [ 0L; slip; Limits.maxHorizon / 2L ]
    else
        [ 0L ]

let private byFirstRank (ranks: int[]) (assigned: Instance) : int[] =
    let first job =
        assigned.MachinesOf job
        |> Array.tryHead
        |> Option.fold (fun _ machine -> int64 ranks[assigned.Operation(job, machine)]) 0L

    Sorting.indicesBy assigned.JobCount first

/// A feasible schedule, with new work as early as it can arrive from `opening` on. Where the flow does not allow those
/// orders any more, whole jobs are inserted in the order of their old starts.
let schedule (entries: PlanEntry[]) (opening: int64) (instance: Instance) : Schedule =
    let places = PlanRecord.placesIn instance entries
    let assigned = usually places instance

    let ranked delay =
        ranks entries places (opening, delay) assigned

    let timed =
        delays entries instance
        |> Seq.map ranked
        |> Seq.tryPick (fun keys ->
            Schedule.tryOfKeys assigned (fun job machine -> int64 keys[assigned.Operation(job, machine)]))
        |> Option.map (fun found -> Schedule(instance, assigned, found.Starts))

    match timed with
    | Some found -> found
    | None when instance.HasKeptOrder -> (KeptOrder.byRanks instance).Value
    // Only the instance knows by which machines the jobs that are under way can keep one order.
    | None when instance.Flow.IsSameOrder && instance.Now.IsSome ->
        Insertion.hastily (byFirstRank (ranked 0L) assigned) instance
    | None -> Schedule(instance, assigned, (Insertion.hastily (byFirstRank (ranked 0L) assigned) assigned).Starts)

/// A few jobs whose places cannot all be kept, each found by halving.
let private culprits (instance: Instance) : int list =
    let mostNamed, rest = 6, Remainder.ofInstance instance
    let rest = rest.WithTable { rest.Table with Earliest = [||] }

    let fails (named: int list) (count: int) =
        (KeptOrder.byRanks (rest.Assign(fun job _ -> job < count || List.contains job named))).IsNone

    ([], rest.JobCount)
    |> List.unfold (fun (named, count) ->
        if named.Length >= mostNamed || fails named 0 then
            None
        else
            let mutable low = 0
            let mutable high = count

            while high - low > 1 do
                let middle = (low + high) / 2
                if fails named middle then high <- middle else low <- middle

            Some(low, (low :: named, low)))
    |> List.filter (fun job -> job < rest.JobCount)
    |> List.distinct
    |> List.sort

/// Takes from each job the other machines of a station in which it is bound to one.
let confined (isBoundOn: int -> int -> bool) (free: Instance) : Instance =
    if free.HasChoices then
        let stations = free.Table.Stations

        let bound =
            HashSet(
                seq {
                    for job in 0 .. free.JobCount - 1 do
                        for machine in free.First job .. free.Last job do
                            if isBoundOn job machine then
                                struct (job, stations[machine])
                }
            )

        free.Assign(fun job machine -> isBoundOn job machine || not (bound.Contains(struct (job, stations[machine]))))
    else
        free

/// The instance in which the entries that are `InOrder` or `Frozen` keep their machines and order, unless they cannot.
let binding (entries: PlanEntry[]) (free: Instance) : Result<Instance, Problem list> =
    let places = PlanRecord.placesIn free entries

    let isBoundOn job machine =
        free.KeptStart(job, machine).IsNone
        && free.Time(job, machine) > 0L
        && Array.tryItem places[free.Operation(job, machine)] entries
           |> Option.exists _.IsBound

    let isFrozen =
        entries |> Array.exists (fun entry -> entry.State = OperationState.Frozen)

    let instance = confined isBoundOn free
    let assigned = usually places instance

    let withRanks (keys: int[]) =
        let rankOf job machine =
            let key = keys[instance.Operation(job, machine)]

            if assigned.Time(job, machine) = 0L then 0
            elif isBoundOn job machine then key
            else -key

        instance.WithTable
            { instance.Table with
                Ranks = instance.Column rankOf
                IsFrozen = isFrozen
            }

    let candidates =
        seq {
            for delay in delays entries instance do
                ranks entries places (Due.Never, delay) assigned

            // What is not frozen may follow in any order that the flow allows.
            if isFrozen then
                let keys = ranks entries places (Due.Never, 0L) assigned
                let others = Insertion.hastily (byFirstRank keys assigned) assigned

                let keyOf job machine =
                    if isBoundOn job machine then
                        int64 keys[assigned.Operation(job, machine)]
                    elif assigned.KeptStart(job, machine).IsSome then
                        Int64.MinValue / 2L + others.Start(job, machine)
                    else
                        int64 keys.Length + others.Start(job, machine)

                let all = Array.concat (assigned.Column keyOf)

                Sorting.indicesBy all.Length (Array.get all)
                |> Sorting.inverse
                |> Array.map ((+) 1)
        }
        |> Seq.map withRanks

    match candidates |> Seq.tryFind (KeptOrder.byRanks >> Option.isSome) with
    | Some found -> Ok found
    | None ->
        let jobs = culprits (Seq.last candidates)

        let names =
            String.Join(", ", jobs |> List.map (fun job -> free.Labels.Say $"{Term.Job(free.Id job)}"))

        let noun = if jobs.Length = 1 then "job" else "jobs"

        Error
            [
                Problem.general
                    Field.Keep
                    $"the old order of {noun} {names} can no longer be kept: it contradicts what has happened, the jobs that they follow, or {Flow.name free.Flow} flow; freeze less, or let the plan be reordered"
            ]
