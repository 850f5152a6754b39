namespace Gps.Core

/// An operation that takes time, linked to its job's neighbouring ones.
[<Struct>]
type internal Operation =
    {
        mutable End: int64
        Time: int64
        Weight: int64
        /// The job's previous operation, or a marker whose `End` is the job's release.
        Previous: int
        /// The job's next operation, or 0.
        mutable Next: int
        /// Its index in the order.
        mutable Place: int
        Machine: int
    }

/// How a local search lays out its working copy. It is immutable: each search owns the arrays that it makes here.
/// Operations are numbered 1..Count, job by job, and one array holds all machines' orders.
[<Sealed>]
type internal Layout(instance: Instance) =
    // A machine's places begin at a multiple of 64, so that it has whole words of a bit set to itself. Its first
    // place, and those after its last operation, hold operation 0, which takes no time and always ends at 0.
    let origins = Array.zeroCreate<int>(instance.MachineCount + 2)
    let counts = Array.zeroCreate<int>(instance.MachineCount + 1)
    let jobs = Array.zeroCreate<int>(instance.OperationCount + 1)
    let finals = Array.zeroCreate<int> instance.JobCount
    let isPrompt = not (instance.HasLags || instance.HasEarliestTimes)
    let mutable count = 0

    do
        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.MachinesOf job do
                counts[machine] <- counts[machine] + 1
                count <- count + 1
                jobs[count] <- job
                finals[job] <- count

        for machine in 1 .. instance.MachineCount do
            origins[machine + 1] <- origins[machine] + (counts[machine] + 65) / 64 * 64

    let families =
        Array.init (count + 1) (fun operation ->
            if operation = 0 then
                Family.Opening
            else
                instance.FamilyOf jobs[operation])

    member _.Count: int = count
    member _.Family(operation: int) : int = families[operation]

    /// When an operation can start, by its lag and earliest time, if its job has ended the previous one at `left`.
    member _.Arrival(operation: inref<Operation>, index: int, left: int64) : int64 =
        if isPrompt then
            left
        else
            instance.Arrival(jobs[index], operation.Machine, left)

    /// When it then ends, if the operation `before` it ends at `free`.
    member this.End(operation: inref<Operation>, index: int, before: int, free: int64, left: int64) : int64 =
        let ready = this.Arrival(&operation, index, left)

        if instance.Table.Machines.Length = 0 then
            max free ready + operation.Time
        else
            let rules = instance.RulesOn operation.Machine

            rules.Start(families[before], free, families[index], ready, operation.Time)
            + operation.Time

    member _.Job(operation: int) : int = jobs[operation]

    /// The places of a machine's operations are Origin + 1 .. Origin + CountOn.
    member _.Origin(machine: int) : int = origins[machine]
    member _.CountOn(machine: int) : int = counts[machine]

    /// A job's last operation, or its release marker if it has none.
    member _.Final(job: int) : int =
        if finals[job] > 0 then finals[job] else count + 1 + job

    /// The operations, not yet timed, and an order that has them by number.
    member _.Create(weight: int -> int64) : Operation[] * int[] =
        let operations = Array.zeroCreate<Operation>(count + 1 + instance.JobCount)
        let order, filled = Array.zeroCreate<int>(Array.last origins), Array.copy origins
        let mutable next = 1

        for job in 0 .. instance.JobCount - 1 do
            let mutable previous = count + 1 + job
            operations[previous].End <- instance.Release job

            for machine in instance.MachinesOf job do
                operations[next] <-
                    { operations[0] with
                        Time = instance.Time(job, machine)
                        Weight = weight job
                        Previous = previous
                        Machine = machine
                    }

                operations[previous].Next <- next
                filled[machine] <- filled[machine] + 1
                order[filled[machine]] <- next
                previous <- next
                next <- next + 1

        operations, order

    /// Sorts a whole order as a schedule has it.
    member _.Sort(order: int[], schedule: Schedule) : unit =
        for machine in 1 .. instance.MachineCount do
            let start operation =
                schedule.Starts[instance.Operation(jobs[operation], machine)]

            let sorted =
                Sorting.byKey start (Array.sub order (origins[machine] + 1) counts[machine])

            sorted.CopyTo(order, origins[machine] + 1)

    /// Times the operations as early as a whole order allows.
    member this.Retime(operations: Operation[], order: int[]) : unit =
        for place in 1 .. order.Length - 1 do
            if order[place] > 0 then
                let operation = &operations[order[place]]
                operation.Place <- place

                let free, ready =
                    operations[order[place - 1]].End, operations[operation.Previous].End

                operation.End <- this.End(&operation, order[place], order[place - 1], free, ready)

    /// The schedule that a whole order stands for. The operations keep their own times.
    member this.ToSchedule(operations: Operation[], order: int[]) : Schedule =
        let ends, next = operations |> Array.map _.End, ref 0

        for place in 1 .. order.Length - 1 do
            if order[place] > 0 then
                let operation = &operations[order[place]]
                let free, ready = ends[order[place - 1]], ends[operation.Previous]
                ends[order[place]] <- this.End(&operation, order[place], order[place - 1], free, ready)

        Schedule.ofStarts instance (fun _ _ ->
            next.Value <- next.Value + 1
            ends[next.Value] - operations[next.Value].Time)
