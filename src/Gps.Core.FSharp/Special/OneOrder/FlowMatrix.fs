namespace Gps.Core

open System

[<Sealed>]
type internal FlowMatrix(instance: Instance, objective: Objective) =
    /// The tables of changeovers grow with the square of the kinds, and an entry takes about so long to fill.
    static let mostChangeovers, secondsEach = 25e6, 1e-8

    /// A full table spends its time on empty cells where jobs use less of the line than this. Where it cannot tell
    /// them from operations, it needs the greater share.
    static let leastShare, leastFullShare = 0.15, 0.85

    static let occupied (instance: Instance) =
        Seq.init instance.JobCount (fun job ->
            match instance.Table.Rows[job] with
            | null -> sign (instance.MaxTime job) * instance.Span job
            | row -> row |> Array.sumBy sign)
        |> Seq.sumBy int64

    /// Neighbours in the order need not be neighbours on a machine that some jobs pass, so changeovers rule this out.
    static let canBePartial (instance: Instance) =
        not (instance.Flow.IsFree || List.contains LineRule.Changeovers instance.Rules)

    let cost, jobCount = Objective.cost objective, instance.JobCount
    let isFull = occupied instance = int64 jobCount * int64 instance.MachineCount
    let isPartial = not isFull && canBePartial instance
    let isRigid = instance.Flow.IsNoWait
    let isTour = isRigid && not isPartial
    let machineCount = if isTour then 1 else instance.MachineCount
    let stride = (jobCount + 63) / 64 * 64

    let weights =
        let given = Array.init jobCount (fun job -> instance.WeightUnder(cost, job))
        let heaviest = max 1L (Array.max given)

        given
        |> Array.map (fun weight ->
            if heaviest <= 64L then
                int weight
            else
                int (ceil (64.0 * float weight / float heaviest)))

    let divisor =
        let longest =
            float (Array.max instance.Table.Times)
            * float (jobCount + instance.MachineCount)

        let latest =
            if Covers.plainPlans.Has instance then
                float (Array.max instance.Table.Releases) + min (float instance.Horizon) longest
            else
                // An empty operation has its changeovers too, which the horizon does not count.
                float instance.Horizon
                + (if isFull then
                       0.0
                   else
                       float jobCount
                       * Array.sumBy
                           (fun (rules: MachineRules) -> float rules.LongestChangeover)
                           instance.Table.Machines)

        let overdue =
            if cost.From.IsDue then
                float (Array.fold min 0L instance.Table.Dues)
            else
                0.0

        let factor = if cost.IsSum then max 1 (Array.sum weights) else 1
        int64 ((latest - overdue) * float factor / 1e9) + 1L

    let scaled (ticks: int64) =
        int (Math.Clamp(ticks / divisor, -1_000_000_000L, 1_000_000_000L))

    let times =
        Array.init (jobCount * machineCount) (fun cell ->
            if isTour then
                0
            else
                scaled (instance.Time(cell / machineCount, cell % machineCount + 1)))

    let releases =
        Array.init jobCount (fun job ->
            scaled (
                if isTour then
                    instance.Unhindered job
                else
                    instance.Release job
            ))

    // A kind is a family, or under no-wait flow a job. The last kind is what comes before and after all jobs.
    let kinds, kindCount =
        if isTour then
            Array.init jobCount id, jobCount + 1
        elif List.contains LineRule.Changeovers instance.Rules then
            let count = instance.Labels.FamilyNames.Length + 1
            Array.init jobCount (fun job -> (instance.FamilyOf(job, instance.First job) + count) % count), count
        else
            Array.zeroCreate jobCount, 1

    /// Under no-wait flow: how long before its completion each job ends on each machine.
    let tails =
        lazy
            (let table, all =
                Shop instance, Array2D.zeroCreate jobCount (instance.MachineCount + 1)

             for operation in 0 .. table.Count - 1 do
                 all[table.Jobs[operation], table.Machines[operation]] <- table.Tails[operation]

             all)

    let between (before: int) (after: int) (machine: int) =
        if before = kindCount - 1 || after = kindCount - 1 then
            0
        elif isTour then
            let tails = tails.Value
            let mutable least = 0L

            for machine in 1 .. instance.MachineCount do
                let time = instance.Time(after, machine)

                if time > 0L && instance.Time(before, machine) > 0L then
                    let changing =
                        if instance.Table.Machines.Length = 0 then
                            0L
                        else
                            instance.Changeover(machine, before, after)

                    least <- Branchless.max64 least (changing + time + tails[after, machine] - tails[before, machine])

            scaled least
        else
            scaled (instance.RulesOn(machine + 1).Changeover(before, after))

    let changeovers =
        Array.init (kindCount * kindCount * machineCount) (fun cell ->
            let pair = cell / machineCount
            between (pair / kindCount) (pair % kindCount) (cell % machineCount))

    let byMachine (rows: int) (valueOf: int -> int -> int) =
        Array.init (rows * stride) (fun cell ->
            if cell % stride < jobCount then
                valueOf (cell / stride) (cell % stride)
            else
                0)

    let withKind (pairOf: int -> int -> int) =
        lazy
            (byMachine (kindCount * machineCount) (fun row job ->
                changeovers[pairOf (row / machineCount) kinds[job] * machineCount + row % machineCount]))

    let into = withKind (fun other own -> other * kindCount + own)
    let outOf = withKind (fun other own -> own * kindCount + other)

    let columns =
        byMachine machineCount (fun machine job -> times[job * machineCount + machine])

    let origins = Array.init jobCount (fun job -> scaled (instance.Origin(cost, job)))

    member _.Jobs: int = jobCount
    member _.Machines: int = machineCount
    member _.Stride: int = stride
    member _.Cost: Cost = cost
    member _.Times: int[] = times
    member _.Columns: int[] = columns
    member val Releases: int[] = byMachine 1 (fun _ job -> releases[job])
    member val Weights: int[] = byMachine 1 (fun _ job -> weights[job])
    member val Origins: int[] = byMachine 1 (fun _ job -> origins[job])
    member _.IsPartial: bool = isPartial
    member _.Flow: Flow = instance.Flow
    member val IsBlocking: bool = instance.Flow.IsBlocking
    member _.HasChangeovers: bool = kindCount > 1

    member _.Kind(job: int) : int =
        if job < 0 then kindCount - 1 else kinds[job]

    member val MeanTime: float = instance.MeanTime / float divisor

    member val Latest: int =
        let slowest = int64 (Array.max times + Array.max changeovers)

        let work =
            if isPartial && instance.Flow.IsNoWait then
                Array.sumBy int64 times
            else
                slowest * int64 (jobCount + machineCount)

        int (min 2_000_000_000L (int64 (Array.max releases) + work))

    member _.AllChangeovers: int[] = changeovers

    member this.Pair(before: int, after: int) : int =
        (this.Kind before * kindCount + this.Kind after) * machineCount

    member _.Into: int[] = into.Value
    member _.OutOf: int[] = outOf.Value

    member this.Append(before: int, job: int, ends: Span<int>) : int =
        let row = ReadOnlySpan(times, job * machineCount, machineCount)
        let changing = ReadOnlySpan(changeovers, this.Pair(before, job), machineCount)
        let mutable ready = releases[job]

        if isPartial then
            for machine in 0 .. row.Length - 1 do
                ready <- Branchless.max32 ready (ends[machine] &&& (-row[machine] >>> 31))

                if this.IsBlocking && machine > 0 && row[machine - 1] > 0 then
                    ends[machine - 1] <- ready

                ready <- ready + row[machine]
                ends[machine] <- Branchless.max32 ends[machine] (ready &&& (-row[machine] >>> 31))

            let mutable finish = ready

            for machine in (if isRigid then row.Length - 1 else -1) .. -1 .. 0 do
                ends[machine] <- Branchless.max32 ends[machine] (finish &&& (-row[machine] >>> 31))
                finish <- finish - row[machine]
        elif this.IsBlocking then
            for machine in 0 .. row.Length - 1 do
                let start = Branchless.max32 ready (ends[machine] + changing[machine])
                ready <- start + row[machine]
                ends[machine] <- ready

                if machine > 0 then
                    ends[machine - 1] <- start
        else
            for machine in 0 .. row.Length - 1 do
                ready <- Branchless.max32 ready (ends[machine] + changing[machine]) + row[machine]
                ends[machine] <- ready

        ready

    member _.CostOf(job: int, completion: int) : int =
        let over = Branchless.max32 0 (completion - origins[job])
        weights[job] * (if cost.IsCount then Math.Min(over, 1) else over)

    member this.Value(order: int[]) : int =
        let ends = Array.zeroCreate machineCount
        let mutable value = 0

        for place in 0 .. order.Length - 1 do
            let before = if place = 0 then -1 else order[place - 1]
            let own = this.CostOf(order[place], this.Append(before, order[place], Span ends))
            value <- if cost.IsSum then value + own else max value own

        value

    member val IsExact: bool =
        divisor = 1L
        && not instance.Flow.IsFree
        && Covers.permutations.Has instance
        && (not cost.IsSum || Array.max instance.Table.Weights <= 64L)
        && (isFull
            || (isPartial
                && (instance.Flow.IsSameOrder || occupied instance = int64 instance.OperationCount)))

    static member Suits(instance: Instance, seconds: float) : bool =
        let cells = int64 instance.JobCount * int64 instance.MachineCount

        let kinds =
            if
                instance.Flow.IsNoWait
                && (occupied instance = cells || not (canBePartial instance))
            then
                instance.JobCount
            elif List.contains LineRule.Changeovers instance.Rules then
                instance.Labels.FamilyNames.Length
            else
                0

        instance.JobCount > 2
        && instance.JobCount <= 2000
        && not instance.HasReverseJobs
        && instance.Now.IsNone
        && cells <= 200_000L
        && float kinds * float (max kinds instance.JobCount) * float instance.MachineCount
           <= min mostChangeovers (seconds / secondsEach)
        && float (occupied instance)
           >= (if canBePartial instance then leastShare else leastFullShare) * float cells
