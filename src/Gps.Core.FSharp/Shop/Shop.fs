namespace Gps.Core

open System

/// The model that every rule compiles to: the operations that take time, column by column, and what each waits for.
/// They are numbered job by job in running order, and job j has those from `Offsets[j]` up to `Offsets[j + 1]`.
[<Sealed>]
type internal Shop(instance: Instance) =
    let offsets = Array.zeroCreate<int>(instance.JobCount + 1)
    let jobs = Array.zeroCreate<int> instance.OperationCount
    let machines = Array.zeroCreate<int> instance.OperationCount

    let column () =
        Array.zeroCreate<int64> instance.OperationCount

    let times, lags, heads, tails = column (), column (), column (), column ()
    let isBlocking = instance.Flow.IsBlocking

    let add (job: int) =
        let mutable next = offsets[job]
        let mutable ready = instance.Release job

        for step in 0 .. instance.Span job - 1 do
            let machine = instance.MachineAt(job, step)

            if instance.Time(job, machine) > 0L then
                jobs[next] <- job
                machines[next] <- machine
                times[next] <- instance.Time(job, machine)
                lags[next] <- instance.Lag(job, machine)

                heads[next] <-
                    match instance.KeptStart(job, machine) with
                    | Some kept -> kept
                    | None -> Math.Max(instance.Arrival(job, machine, ready), defaultArg instance.Now 0L)

                ready <- heads[next] + times[next]
                next <- next + 1

        offsets[job + 1] <- next

        for operation in next - 2 .. -1 .. offsets[job] do
            tails[operation] <- lags[operation + 1] + times[operation + 1] + tails[operation + 1]

            if instance.Flow.IsNoWait then
                heads[operation] <- ready - tails[operation] - times[operation]

    do
        for job in 0 .. instance.JobCount - 1 do
            add job

    let count = offsets[instance.JobCount]
    let rules = Array.init (instance.MachineCount + 1) instance.RulesOn

    let isKept =
        Array.init (if instance.Now.IsSome then count else 0) (fun operation ->
            instance.KeptStart(jobs[operation], machines[operation]).IsSome)

    let families =
        Array.init (if instance.Table.Families.Length > 0 then count else 0) (fun operation ->
            instance.FamilyOf jobs[operation])

    let isPrompt =
        not (instance.HasLags || instance.HasEarliestTimes || instance.Now.IsSome)

    let hasSkips =
        lazy
            (seq { 1 .. count - 1 }
             |> Seq.exists (fun next -> jobs[next] = jobs[next - 1] && abs (machines[next] - machines[next - 1]) > 1))

    let onMachines =
        lazy
            (let lists = Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray<int>())

             for operation in 0 .. count - 1 do
                 lists[machines[operation]].Add operation

             lists |> Array.map _.ToArray())

    member _.Instance: Instance = instance
    member _.Count: int = count
    member _.Offsets: int[] = offsets
    member _.Jobs: int[] = jobs
    member _.Machines: int[] = machines
    member _.Times: int64[] = times
    member _.Lags: int64[] = lags

    /// The least start of each operation: its kept one, or else that of a job that has the line to itself.
    member _.Heads: int64[] = heads

    /// The least time from the end of each operation to its job's completion.
    member _.Tails: int64[] = tails

    /// Each machine's operations, by machine number.
    member _.OnMachines: int[][] = onMachines.Value

    /// Whether nothing waits for a later machine. Then any orders are feasible, and one sweep along the line times them.
    member val IsOneWay: bool = instance.Flow.IsFree && not instance.HasReverseJobs

    /// Whether some job passes a machine between two of its operations.
    member _.HasSkips: bool = hasSkips.Value

    /// Whether two jobs can be in one order on one machine, and in the other on another.
    member this.AllowsPassing: bool =
        match instance.Flow with
        | Flow.Free -> true
        | Flow.SameOrder -> false
        | Flow.Blocking -> this.HasSkips
        | Flow.NoWait -> instance.HasLags || instance.HasReverseJobs || this.HasSkips

    member _.IsFirst(operation: int) : bool = operation = offsets[jobs[operation]]

    member _.IsLast(operation: int) : bool =
        operation + 1 = offsets[jobs[operation] + 1]

    /// Whether an operation must start at its head.
    member _.IsKept(operation: int) : bool = isKept.Length > 0 && isKept[operation]

    member _.Family(operation: int) : int =
        if families.Length = 0 then
            Family.Absent
        else
            families[operation]

    member _.RulesOn(machine: int) : MachineRules = rules[machine]
    member _.Rules(operation: int) : MachineRules = rules[machines[operation]]

    /// The changeover from one operation to another of the same machine.
    member this.Changeover(before: int, after: int) : int64 =
        this.Rules(after).Changeover(this.Family before, this.Family after)

    /// When a machine is ready for an operation that is its first, downtime aside.
    member this.Opens(operation: int) : int64 =
        this.Rules(operation).Prepared(Family.Opening, 0L, this.Family operation)

    /// When an operation's job is ready for it, if it was released or ended the one before at `left`.
    member _.Arrival(operation: int, left: int64) : int64 =
        if isPrompt then
            left
        else
            Math.Max(heads[operation], left + lags[operation])

    /// Whether an operation keeps its machine until its job's next one starts.
    member this.Holds(operation: int) : bool =
        isBlocking && not (this.IsLast operation)

    /// When an operation frees its machine.
    member this.Leaves(operation: int, starts: int64[]) : int64 =
        if this.Holds operation then
            starts[operation + 1]
        else
            starts[operation] + times[operation]

    member _.Completion(job: int, starts: int64[]) : int64 =
        let last = offsets[job + 1] - 1

        if last < offsets[job] then
            instance.Release job
        else
            starts[last] + times[last]

    /// A column from a function of the job and the machine.
    member this.Map(valueOf: int -> int -> int64) : int64[] =
        Array.init this.Count (fun operation -> valueOf jobs[operation] machines[operation])

    /// Each machine's operations by rising key; ties by job number.
    member this.Orders(keys: int64[]) : int[][] =
        this.OnMachines |> Array.map (Sorting.byKey (Array.get keys))

    /// The jobs in one order that all machines follow, if there is one.
    member _.CommonOrder(orders: int[][]) : int[] option =
        let pairs = ResizeArray()

        for order in orders do
            for place in 1 .. order.Length - 1 do
                pairs.Add(struct (jobs[order[place - 1]], jobs[order[place]]))

        Topology.order instance.JobCount pairs
