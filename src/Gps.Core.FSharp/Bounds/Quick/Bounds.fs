[<RequireQualifiedAccess>]
module Gps.Core.Bounds

open System.Collections.Generic

let congestion (instance: Instance) : LowerBound =
    Covers.makespanBounds.Require instance
    let loads = Instance.loads instance

    match Array.max loads with
    | 0L -> LowerBound.zero
    | most -> LowerBound.onMachine BoundMethod.Congestion (System.Array.IndexOf(loads, most)) most

/// The value if each job had the line to itself. For a greatest cost it names the job.
let internal alone (objective: Objective) (instance: Instance) : LowerBound =
    let cost, jobs = Objective.cost objective, seq { 0 .. instance.JobCount - 1 }
    let value = instance.ValueOf(cost, instance.Alone)

    if cost.IsSum then
        LowerBound.plain BoundMethod.JobLengths value
    elif instance.JobCount = 0 || (value = 0L && cost.From.IsDue) then
        LowerBound.zero
    else
        let job =
            jobs
            |> Seq.find (fun job -> instance.CostOf(cost, job, instance.Alone job) = value)

        LowerBound(value, BoundMethod.Dilation, Some(instance.First job, instance.Last job), Some job)

let dilation (instance: Instance) : LowerBound =
    Covers.makespanBounds.Require instance
    alone Objective.Makespan instance

let corridor (instance: Instance) : LowerBound =
    Covers.makespanBounds.Require instance

    let sizes =
        (instance.Table.Rows, instance.Table.Times)
        ||> Array.map2 (fun row time -> if isNull row then time else Array.min row)

    let work = Array.zeroCreate<int64>(instance.MachineCount + 1)
    let largest = Array.create (instance.MachineCount + 1) -1
    let entering = Sorting.indicesBy instance.JobCount (instance.First >> int64)
    let exits = List<int>()
    let mutable best = LowerBound.zero
    let mutable next = 0

    // Widening a corridor until it loses a job only helps, so it may run from some job's first machine to some job's last.
    while next < entering.Length do
        let first = instance.First entering[next]
        exits.RemoveAll(fun last -> last < first) |> ignore

        while next < entering.Length && instance.First entering[next] = first do
            let job = entering[next]
            let last = instance.Last job
            work[last] <- work[last] + sizes[job]

            if largest[last] < 0 then
                exits.Insert(~~~(exits.BinarySearch last), last)

            if largest[last] < 0 || sizes[job] > sizes[largest[last]] then
                largest[last] <- job

            next <- next + 1

        let mutable common = 0L
        let mutable pivot = largest[exits[exits.Count - 1]]

        for k in exits.Count - 1 .. -1 .. 0 do
            let last = exits[k]
            common <- common + work[last]

            if sizes[largest[last]] > sizes[pivot] then
                pivot <- largest[last]

            let value = common + sizes[pivot] * int64 (last - first)

            if value > best.Value then
                best <- LowerBound(value, BoundMethod.Corridor, Some(first, last), Some pivot)

    best

let oneMachine (instance: Instance) : LowerBound =
    OneMachine.bound (congestion instance).Value instance

let private requireFit (instance: Instance) : unit =
    if not instance.FitsTotalCompletion then
        raise (System.OverflowException "The total completion time of this instance may not fit in 64 bits.")

let jobLengths (instance: Instance) : LowerBound =
    Covers.completionBounds.Require instance
    requireFit instance
    (alone Objective.TotalCompletion instance).Under Objective.TotalCompletion

let private splitWithin (budget: Budget) (rounds: int) (instance: Instance) : LowerBound =
    let split = WeightSplit instance

    while split.Rounds < rounds && not budget.IsSpent do
        split.Round budget

    split.Bound

let weightSplitting (rounds: int) (instance: Instance) : LowerBound =
    Covers.completionBounds.Require instance
    requireFit instance
    (splitWithin Budget.unlimited rounds instance).Under Objective.TotalCompletion

/// Weight splitting in near-linear time. Tardiness is at least completion less the due date, for the jobs that have one.
let private quickSplit (budget: Budget) (cost: Cost) (instance: Instance) : LowerBound =
    let jobs =
        Array.init instance.JobCount id
        |> Array.filter (fun job -> instance.Origin(cost, job) < instance.Horizon)

    let costing =
        if jobs.Length = instance.JobCount then
            instance
        else
            instance.With(instance.MachineCount, instance.Table.Select jobs)

    splitWithin budget (max 1 (min 100 (3_000_000 / (instance.OperationCount + 1)))) costing
    |> LowerBound.lessBy (
        jobs
        |> Array.sumBy (fun job -> instance.Weight job * instance.Origin(cost, job))
    )

/// Some jobs with nothing but their times and releases, all running left to right.
let private bare (jobs: int[]) (instance: Instance) : Instance =
    instance.WithTable
        { instance.Table.Select jobs with
            Ranks = [||]
            Machines = [||]
            Reverse = [||]
            Lags = [||]
            Earliest = [||]
            After = [||]
        }

/// Opposing jobs can pass each other in a corridor, so each direction is bounded alone. Mirroring changes nothing.
let private corridorOfEachDirection (instance: Instance) : LowerBound =
    Array.init instance.JobCount id
    |> Array.groupBy instance.IsReverse
    |> Array.map (fun (_, jobs) ->
        let bound = corridor (bare jobs instance)
        LowerBound(bound.Value, bound.Method, bound.Machines, Option.map (Array.get jobs) bound.Job))
    |> Array.fold LowerBound.stronger LowerBound.zero

/// The bounds that know of stations, hours and links.
let private pooled (budget: Budget) (cost: Cost) (instance: Instance) : LowerBound =
    let windows = TimeWindows(Shop instance)

    if cost.IsSum then
        StationQueue.bound budget cost windows
    else
        BusyStation.bound budget cost windows

/// Every rule but the direction and stations only takes schedules away, so a bound that leaves it out is still true.
let private restated (budget: Budget) (objective: Objective) (instance: Instance) : LowerBound list =
    let cost = Objective.cost objective

    let hasTime () =
        instance.OperationCount < 50_000 || not budget.IsSpent

    match objective with
    | _ when instance.HasChoices || instance.HasClosedHours || instance.HasLinks ->
        [
            alone objective instance
            if hasTime () then
                pooled budget cost instance
            if not instance.HasChoices && not budget.IsSpent then
                if cost.IsSum && not cost.IsCount then
                    quickSplit budget cost instance
                elif cost.From.IsZero then
                    corridorOfEachDirection instance
        ]
    | Objective.Makespan ->
        let isPlain = Covers.makespanBounds.Has instance

        let plain =
            if isPlain then
                instance
            else
                bare (Array.init instance.JobCount id) instance

        [
            congestion plain
            alone objective instance
            if hasTime () then
                if isPlain then
                    oneMachine instance
                else
                    BusyMachine.bound budget cost instance
            if hasTime () then
                if isPlain then
                    corridor instance
                else
                    corridorOfEachDirection instance
        ]
    | Objective.MaxTardiness ->
        [
            alone objective instance
            if hasTime () then
                BusyMachine.bound budget cost instance
        ]
    | Objective.TotalCompletion
    | Objective.TotalFlow
    | Objective.TotalTardiness ->
        [
            alone objective instance
            if not budget.IsSpent then
                quickSplit budget cost instance
            if cost.From.IsDue && not budget.IsSpent then
                SortedEnds.bound budget instance
        ]
    | Objective.LateJobs -> [ alone objective instance ]

let private allWithin (budget: Budget) (objective: Objective) (instance: Instance) : LowerBound list =
    Covers.bounds.Require instance

    if (Objective.cost objective).IsSum then
        requireFit instance

    let problem = Restatement(instance, objective)

    restated budget problem.Objective (Remainder.freed problem.Instance)
    |> List.map (fun bound -> (LowerBound.lessBy problem.Offset bound).Under objective)

let all (objective: Objective) (instance: Instance) : LowerBound list =
    allWithin Budget.unlimited objective instance

let internal bestWithin (budget: Budget) (objective: Objective) (instance: Instance) : LowerBound =
    allWithin budget objective instance |> List.reduce LowerBound.stronger

let best (objective: Objective) (instance: Instance) : LowerBound =
    bestWithin Budget.unlimited objective instance
