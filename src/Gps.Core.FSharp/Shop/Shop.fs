namespace Gps.Core

open System

/// The model that every rule compiles to: the operations that take time, column by column, and what each waits for.
/// They are numbered job by job in running order, and job j has those from `Offsets[j]` up to `Offsets[j + 1]`.
/// An operation is one visit to a station, and has a *choice* for each machine that can take it. The columns are by
/// choice: an operation's first choice has the operation's own number, and any others come from `Count` on.
[<Sealed>]
type internal Shop(instance: Instance) =
    let offsets = Array.zeroCreate<int>(instance.JobCount + 1)
    let jobs = Array.zeroCreate<int> instance.OperationCount
    let machines = Array.zeroCreate<int> instance.OperationCount

    let column () =
        Array.zeroCreate<int64> instance.OperationCount

    let times, lags, heads, tails = column (), column (), column (), column ()

    let isBlocking, hasChoices, hasHours =
        instance.Flow.IsBlocking, instance.HasChoices, instance.HasClosedHours

    let nextChoices =
        Array.create (if hasChoices then instance.OperationCount else 0) -1

    /// The operation of each choice from `Count` on, and its machine.
    let owners, others = ResizeArray<int>(), ResizeArray<int>()

    let soonest = Array.zeroCreate<int64> instance.JobCount

    let nextChoice (choice: int) =
        if hasChoices then nextChoices[choice] else -1

    let describe (choice: int) (job: int) (machine: int) =
        jobs[choice] <- job
        machines[choice] <- machine
        times[choice] <- instance.Time(job, machine)
        lags[choice] <- instance.Lag(job, machine)

    let add (job: int) =
        let stations = instance.Table.Stations
        let mutable next = offsets[job]

        for step in 0 .. instance.Span job - 1 do
            let machine = instance.MachineAt(job, step)

            if instance.Time(job, machine) > 0L then
                if
                    hasChoices
                    && next > offsets[job]
                    && stations[machine] = stations[machines[next - 1]]
                then
                    owners.Add(next - 1)
                    others.Add machine
                else
                    describe next job machine
                    next <- next + 1

        offsets[job + 1] <- next

    let time (job: int) =
        let mutable ready = instance.Release job

        if instance.HasLinks then
            for other in instance.Table.After[job] do
                ready <- Math.Max(ready, soonest[other])

        for operation in offsets[job] .. offsets[job + 1] - 1 do
            let left = ready
            let mutable choice = operation
            ready <- Int64.MaxValue

            while choice >= 0 do
                heads[choice] <-
                    match instance.KeptStart(job, machines[choice]) with
                    | Some kept -> kept
                    | None -> Math.Max(instance.Arrival(job, machines[choice], left), defaultArg instance.Now 0L)

                ready <- Math.Min(ready, heads[choice] + times[choice])
                choice <- nextChoice choice

        soonest[job] <- ready
        let mutable tail = 0L

        for operation in offsets[job + 1] - 1 .. -1 .. offsets[job] do
            let own = tail
            let mutable choice = operation
            tail <- Int64.MaxValue

            while choice >= 0 do
                tails[choice] <- own
                tail <- Math.Min(tail, lags[choice] + times[choice] + own)
                choice <- nextChoice choice

            if instance.Flow.IsNoWait && not hasChoices then
                heads[operation] <- ready - own - times[operation]

    do
        for job in 0 .. instance.JobCount - 1 do
            add job

    let count = offsets[instance.JobCount]
    let choiceCount = count + owners.Count

    do
        for choice in count .. choiceCount - 1 do
            let operation = owners[choice - count]
            describe choice jobs[operation] others[choice - count]
            nextChoices[if nextChoices[operation] < 0 then operation else choice - 1] <- choice

        for job in instance.LinkOrder do
            time job

    let awaited = if instance.HasLinks then instance.Table.After else [||]

    let followers =
        let lists = awaited |> Array.map (fun _ -> ResizeArray<int>())

        awaited
        |> Array.iteri (fun job -> Array.iter (fun other -> lists[other].Add job))

        lists |> Array.map _.ToArray()

    let rules = Array.init (instance.MachineCount + 1) instance.RulesOn

    let isKept =
        Array.init (if instance.Now.IsSome then count else 0) (fun operation ->
            instance.KeptStart(jobs[operation], machines[operation]).IsSome)

    let families =
        Array.init
            (if instance.Table.Families.Length > 0 then
                 choiceCount
             else
                 0)
            (fun choice -> instance.FamilyOf(jobs[choice], machines[choice]))

    let isPrompt =
        not (instance.HasLags || instance.HasEarliestTimes || instance.Now.IsSome)

    let hasSkips =
        lazy
            (hasChoices
             || seq { 1 .. count - 1 }
                |> Seq.exists (fun next -> jobs[next] = jobs[next - 1] && abs (machines[next] - machines[next - 1]) > 1))

    let onMachines =
        lazy
            (let lists = Array.init (instance.MachineCount + 1) (fun _ -> ResizeArray<int>())

             for choice in 0 .. choiceCount - 1 do
                 lists[machines[choice]].Add choice

             lists |> Array.map _.ToArray())

    member _.Instance: Instance = instance
    member _.Count: int = count
    member _.ChoiceCount: int = choiceCount
    member _.Offsets: int[] = offsets
    member _.Jobs: int[] = jobs
    member _.Machines: int[] = machines
    member _.Times: int64[] = times
    member _.Lags: int64[] = lags

    /// The least start of each operation: its kept one, or else that of a job that has the line to itself.
    member _.Heads: int64[] = heads

    /// The least time from the end of each operation to its job's completion.
    member _.Tails: int64[] = tails

    /// The operation's choice after this one, or -1.
    member _.NextChoice(choice: int) : int = nextChoice choice

    member _.Choices(operation: int) : int[] =
        operation
        |> Array.unfold (fun choice -> if choice < 0 then None else Some(choice, nextChoice choice))

    member _.OperationOf(choice: int) : int =
        if choice < count then choice else owners[choice - count]

    member _.HasWork(job: int) : bool = offsets[job] < offsets[job + 1]

    /// The jobs whose ends each job waits for, of which some may have no work. It is empty if no job follows another.
    member _.Links: int[][] = awaited

    member _.Awaited(job: int) : int[] =
        if awaited.Length = 0 then Array.Empty() else awaited[job]

    member _.Followers(job: int) : int[] =
        if awaited.Length = 0 then Array.Empty() else followers[job]

    /// When a job completes if every operation starts at its head, and none pauses.
    member _.Soonest(job: int) : int64 = soonest[job]

    /// The choices on each machine, by machine number.
    member _.OnMachines: int[][] = onMachines.Value

    /// Whether a job waits only for machines further left, and perhaps for jobs that it follows.
    member _.RunsForward: bool = instance.Flow.IsFree && not instance.HasReverseJobs

    /// Whether every operation has its machine, and nothing waits for a later one. Then any orders are feasible, and one
    /// sweep along the line times them.
    member val IsOneWay: bool =
        instance.Flow.IsFree
        && not (instance.HasReverseJobs || instance.HasLinks || hasChoices)

    /// Whether some job may pass a machine between two of its operations.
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
    member _.IsKept(operation: int) : bool =
        operation < isKept.Length && isKept[operation]

    /// A choice's entry in `JobTable.Ranks`.
    member _.Rank(choice: int) : int =
        instance.RankOf(jobs[choice], machines[choice])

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

    /// When a choice ends if it starts at a time.
    member _.End(choice: int, start: int64) : int64 =
        if hasHours then
            rules[machines[choice]].Finish(start, times[choice])
        else
            start + times[choice]

    /// When an operation without further choices frees its machine.
    member this.Leaves(operation: int, starts: int64[]) : int64 =
        if this.Holds operation then
            starts[operation + 1]
        else
            this.End(operation, starts[operation])

    /// When a job completes, in a shop without choices or links.
    member this.Completion(job: int, starts: int64[]) : int64 =
        let last = offsets[job + 1] - 1

        if last >= offsets[job] then
            this.End(last, starts[last])
        else
            soonest[job]

    /// A column from a function of the job and the machine.
    member this.Map(valueOf: int -> int -> int64) : int64[] =
        Array.init this.Count (fun operation -> valueOf jobs[operation] machines[operation])

    /// Each machine's operations by rising key, in a shop without choices; ties by job number.
    member this.Orders(keys: int64[]) : int[][] =
        this.OnMachines |> Array.map (Sorting.byKey (Array.get keys))

    /// The jobs in one order that all machines follow, if there is one.
    member _.CommonOrder(orders: int[][]) : int[] option =
        let pairs = ResizeArray()

        for order in orders do
            for place in 1 .. order.Length - 1 do
                pairs.Add(struct (jobs[order[place - 1]], jobs[order[place]]))

        Topology.order instance.JobCount pairs
