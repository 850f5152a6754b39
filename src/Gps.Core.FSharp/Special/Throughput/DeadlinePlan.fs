namespace Gps.Core

open System
open System.Collections.Generic
open System.Runtime.InteropServices

/// The machines whose times are out of date, and the stretch of the line that holds them.
[<Sealed>]
type internal StaleMachines(machineCount: int) =
    let isStale = Array.zeroCreate<bool>(machineCount + 1)
    let mutable first = Int32.MaxValue
    let mutable last = 0

    /// Machine 0 stands for none.
    member _.Mark(machine: int) : unit =
        if machine > 0 then
            isStale[machine] <- true
            first <- min first machine
            last <- max last machine

    /// Refreshes from left to right up to a machine. `refresh` may mark machines further right.
    member _.Rightwards(upTo: int, refresh: int -> unit) : unit =
        while first <= min last upTo do
            if isStale[first] then
                isStale[first] <- false
                refresh first

            first <- first + 1

        if first > last then
            first <- Int32.MaxValue
            last <- 0

    /// Refreshes from right to left. `refresh` may mark machines further left.
    member _.Leftwards(refresh: int -> unit) : unit =
        while first <= last do
            if isStale[last] then
                isStale[last] <- false
                refresh last

            last <- last - 1

        first <- Int32.MaxValue
        last <- 0

/// A change that `Undo` can take back.
[<Struct; RequireQualifiedAccess>]
type internal PlanChange =
    | Added of operation: int * place: int
    | Dropped of operation: int * place: int
    | Due of slot: int * before: int64

[<Sealed>]
type internal DeadlinePlan(instance: Instance) =
    // The operations that take time are numbered job by job, with a spare slot between jobs. That slot's end is the
    // next job's release and its latest start the previous job's due time, so neither needs a case of its own.
    let slots = instance.OperationCount + instance.JobCount + 1
    let spare = Array.zeroCreate<int>(instance.JobCount + 1)
    let jobOf = Array.zeroCreate<int> slots
    let machineOf = Array.zeroCreate<int> slots
    let times = Array.zeroCreate<int64> slots
    let ends = Array.zeroCreate<int64> slots
    let latest = Array.zeroCreate<int64> slots
    let orders = Array.init (instance.MachineCount + 1) (fun _ -> List<int>())
    let loads = Array.zeroCreate<int64>(instance.MachineCount + 1)
    let staleEnds = StaleMachines instance.MachineCount
    let staleStarts = StaleMachines instance.MachineCount
    let changes = Stack<PlanChange>()
    let mutable lastDue = 0L

    do
        for job in 0 .. instance.JobCount - 1 do
            let mutable slot = spare[job]
            ends[slot] <- instance.Release job

            for machine in instance.First job .. instance.Last job do
                if instance.Time(job, machine) > 0L then
                    slot <- slot + 1
                    jobOf[slot] <- job
                    machineOf[slot] <- machine
                    times[slot] <- instance.Time(job, machine)

            spare[job + 1] <- slot + 1

    let refreshEnds: int -> unit =
        fun machine ->
            let mutable free = 0L

            for operation in CollectionsMarshal.AsSpan orders[machine] do
                free <- Math.Max(free, ends[operation - 1]) + times[operation]

                if ends[operation] <> free then
                    ends[operation] <- free
                    staleEnds.Mark machineOf[operation + 1]

    let refreshStarts: int -> unit =
        fun machine ->
            let order = CollectionsMarshal.AsSpan orders[machine]
            let mutable limit = Int64.MaxValue

            for place in order.Length - 1 .. -1 .. 0 do
                let operation = order[place]
                limit <- Math.Min(limit, latest[operation + 1]) - times[operation]

                if latest[operation] <> limit then
                    latest[operation] <- limit
                    staleStarts.Mark machineOf[operation - 1]

    let settle () =
        staleEnds.Rightwards(instance.MachineCount, refreshEnds)
        staleStarts.Leftwards refreshStarts

    let touch (machine: int) (load: int64) =
        loads[machine] <- loads[machine] + load
        staleEnds.Mark machine
        staleStarts.Mark machine

    let add (operation: int) (place: int) =
        orders[machineOf[operation]].Insert(place, operation)
        touch machineOf[operation] times[operation]

    let drop (operation: int) (place: int) =
        orders[machineOf[operation]].RemoveAt place
        touch machineOf[operation] -times[operation]

    let undoTo (depth: int) =
        while changes.Count > depth do
            match changes.Pop() with
            | PlanChange.Added(operation, place) -> drop operation place
            | PlanChange.Dropped(operation, place) -> add operation place
            | PlanChange.Due(slot, before) -> latest[slot] <- before

    let endAt (order: List<int>) (place: int) (ready: int64) (time: int64) =
        (if place = 0 then
             ready
         else
             Math.Max(ready, ends[order[place - 1]]))
        + time

    /// The first place where an operation ends by `limit` and makes nobody late, or -1.
    let firstPlace (operation: int) (ready: int64) (limit: int64) =
        let order, time = orders[machineOf[operation]], times[operation]
        let mutable place = 0
        let mutable above = order.Count

        while place < above do
            let middle = (place + above) / 2

            if latest[order[middle]] < ready + time then
                place <- middle + 1
            else
                above <- middle

        let mutable finish = endAt order place ready time

        while finish <= limit && place < order.Count && finish > latest[order[place]] do
            place <- place + 1
            finish <- endAt order place ready time

        if finish <= limit then place else -1

    let hasRoom (job: int) =
        let mutable operation = spare[job] + 1

        while operation < spare[job + 1]
              && loads[machineOf[operation]] + times[operation] <= lastDue do
            operation <- operation + 1

        operation = spare[job + 1]

    /// Finds a place on each machine in turn. A dry run changes nothing, so it misses the delays that the job itself
    /// passes on to the next machine: it is a quick filter for the real one.
    let walk (job: int) (due: int64) (notBefore: int64) (isDry: bool) =
        let mutable operation = spare[job] + 1
        let mutable ready = Math.Max(instance.Release job, notBefore)
        let mutable limit = due - instance.Length job
        let mutable fits = ready <= limit

        while fits && operation < spare[job + 1] do
            let machine = machineOf[operation]
            limit <- limit + times[operation]
            staleEnds.Rightwards(machine, refreshEnds)
            let place = firstPlace operation ready limit
            fits <- place >= 0

            if fits then
                ready <- endAt orders[machine] place ready times[operation]

                if not isDry then
                    add operation place
                    changes.Push(PlanChange.Added(operation, place))

            operation <- operation + 1

        fits

    let mayFit (job: int) (due: int64) (notBefore: int64) =
        settle ()
        walk job due notBefore true

    let insert (job: int) (due: int64) (notBefore: int64) =
        let depth, slot = changes.Count, spare[job + 1]
        changes.Push(PlanChange.Due(slot, latest[slot]))
        latest[slot] <- due
        let isPlaced = walk job due notBefore false

        if not isPlaced then
            undoTo depth

        isPlaced

    member _.Load(partial: PartialSchedule, due: int -> int64) : unit =
        let starts = Array.zeroCreate<int64> slots
        Array.iter (fun (order: List<int>) -> order.Clear()) orders
        Array.Clear loads
        changes.Clear()

        for place, job in Array.indexed partial.Chosen do
            latest[spare[job + 1]] <- due job
            lastDue <- max lastDue (due job)

            for operation in spare[job] + 1 .. spare[job + 1] - 1 do
                starts[operation] <- partial.Schedule.Start(place, machineOf[operation])
                add operation orders[machineOf[operation]].Count

        for order in orders do
            order.Sort(fun one other -> compare starts[one] starts[other])

    member _.TryInsert(job: int, due: int64, notBefore: int64) : bool =
        lastDue <- max lastDue due

        hasRoom job && mayFit job due notBefore && insert job due notBefore

    member _.Remove(job: int) : unit =
        for operation in spare[job] + 1 .. spare[job + 1] - 1 do
            let place = orders[machineOf[operation]].IndexOf operation
            drop operation place
            changes.Push(PlanChange.Dropped(operation, place))

    member _.Commit() : unit = changes.Clear()

    member _.Undo() : unit = undoTo 0

    member _.CountOn(machine: int) : int = orders[machine].Count

    member _.JobAt(machine: int, place: int) : int = jobOf[orders[machine][place]]

    member _.ToSchedule(placed: int seq) : PartialSchedule =
        let places = Array.zeroCreate<int64> instance.OperationCount

        for order in orders do
            for place in 0 .. order.Count - 1 do
                places[instance.Operation(jobOf[order[place]], machineOf[order[place]])] <- int64 place

        PartialSchedule.ofKeys (fun job machine -> places[instance.Operation(job, machine)]) placed instance
