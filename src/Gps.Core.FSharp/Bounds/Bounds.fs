[<RequireQualifiedAccess>]
module Gps.Core.Bounds

open System.Collections.Generic

let congestion (instance: Instance) : LowerBound =
    Covers.makespanBounds.Require instance
    let loads = Instance.loads instance

    match Array.max loads with
    | 0L -> LowerBound.zero
    | most -> LowerBound.onMachine BoundMethod.Congestion (System.Array.IndexOf(loads, most)) most

let dilation (instance: Instance) : LowerBound =
    Covers.makespanBounds.Require instance

    if instance.JobCount = 0 then
        LowerBound.zero
    else
        let job = Seq.init instance.JobCount id |> Seq.maxBy instance.Unhindered
        LowerBound(instance.Unhindered job, BoundMethod.Dilation, Some(instance.First job, instance.Last job), Some job)

let corridor (instance: Instance) : LowerBound =
    Covers.makespanBounds.Require instance

    let sizes =
        (instance.Table.Rows, instance.Table.Times)
        ||> Array.map2 (fun row time -> if isNull row then time else Array.min row)

    let work = Array.zeroCreate<int64>(instance.MachineCount + 1)
    let largest = Array.create (instance.MachineCount + 1) -1
    let exits = List<int>()
    let best = ref LowerBound.zero

    // Widening a corridor until it loses a job only helps, so it may end at some job's last machine.
    Sweep.machines instance (fun first jobs count ->
        for k in 0 .. count - 1 do
            let job = jobs[k]
            let last = instance.Last job
            work[last] <- work[last] + sizes[job]

            if largest[last] < 0 then
                exits.Add last
                largest[last] <- job
            elif sizes[job] > sizes[largest[last]] then
                largest[last] <- job

        exits.Sort()
        let mutable common = 0L
        let mutable pivot = largest[exits[exits.Count - 1]]

        for k in exits.Count - 1 .. -1 .. 0 do
            let last = exits[k]
            common <- common + work[last]

            if sizes[largest[last]] > sizes[pivot] then
                pivot <- largest[last]

            let value = common + sizes[pivot] * int64 (last - first)

            if value > best.Value.Value then
                best.Value <- LowerBound(value, BoundMethod.Corridor, Some(first, last), Some pivot)

            work[last] <- 0L
            largest[last] <- -1

        exits.Clear())

    best.Value

/// Passes over the machines that cannot reach `floor`.
let private oneMachineFrom (floor: int64) (instance: Instance) : LowerBound =
    let loads = Instance.loads instance
    let heads = Sweep.releases instance
    let tails = Array.init instance.JobCount instance.Length
    let machine = PreemptiveMachine instance.JobCount
    let best = ref LowerBound.zero

    Sweep.machines instance (fun i jobs count ->
        let mutable latestHead = 0L
        let mutable longestTail = 0L

        for k in 0 .. count - 1 do
            let job = jobs[k]
            let time = instance.Time(job, i)
            latestHead <- max latestHead heads[job]
            heads[job] <- heads[job] + time
            tails[job] <- tails[job] - time
            longestTail <- max longestTail tails[job]

        if latestHead + loads[i] + longestTail >= max floor (best.Value.Value + 1L) then
            let occupying =
                jobs[.. count - 1] |> Array.filter (fun job -> instance.Time(job, i) > 0L)

            machine.Clear()

            for job in occupying do
                let time = instance.Time(job, i)
                machine.Add(heads[job] - time, time, longestTail - tails[job])

            machine.Run()

            for slot in 0 .. occupying.Length - 1 do
                let value = machine.End slot + tails[occupying[slot]]

                if value > best.Value.Value then
                    best.Value <- LowerBound.onMachine BoundMethod.OneMachine i value)

    best.Value

let oneMachine (instance: Instance) : LowerBound =
    oneMachineFrom (congestion instance).Value instance

let private requireFit (instance: Instance) : unit =
    Covers.completionBounds.Require instance

    if not instance.FitsTotalCompletion then
        raise (System.OverflowException "The total completion time of this instance may not fit in 64 bits.")

let jobLengths (instance: Instance) : LowerBound =
    requireFit instance

    Seq.init instance.JobCount (fun job -> instance.Weight job * instance.Unhindered job)
    |> Seq.sum
    |> LowerBound.plain BoundMethod.JobLengths
    |> _.Under(Objective.TotalCompletion)

let private splitWithin (budget: Budget) (rounds: int) (instance: Instance) : LowerBound =
    requireFit instance
    let split = WeightSplit instance

    while split.Rounds < rounds && not budget.IsSpent do
        split.Round budget

    split.Bound.Under Objective.TotalCompletion

let weightSplitting (rounds: int) (instance: Instance) : LowerBound =
    splitWithin Budget.unlimited rounds instance

let private allWithin (budget: Budget) (objective: Objective) (instance: Instance) : LowerBound list =
    match objective with
    | Objective.Makespan ->
        [
            congestion instance
            dilation instance
            for slower in [ oneMachine; corridor ] do
                if instance.OperationCount < 50_000 || not budget.IsSpent then
                    slower instance
        ]
    | Objective.TotalCompletion ->
        [
            jobLengths instance
            if not budget.IsSpent then
                splitWithin budget (max 1 (min 100 (3_000_000 / (instance.OperationCount + 1)))) instance
        ]

let all (objective: Objective) (instance: Instance) : LowerBound list =
    allWithin Budget.unlimited objective instance

let internal bestWithin (budget: Budget) (objective: Objective) (instance: Instance) : LowerBound =
    allWithin budget objective instance |> List.reduce LowerBound.stronger

let best (objective: Objective) (instance: Instance) : LowerBound =
    bestWithin Budget.unlimited objective instance
