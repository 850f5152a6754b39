namespace Gps.Core

/// An operation that takes time, linked to its job's neighbouring ones.
[<Struct>]
type internal Operation =
    {
        mutable End: int64
        mutable Time: int64
        Weight: int64
        /// The job's previous operation, or a marker whose `End` is the job's release, or the completion of the last job
        /// that it follows.
        Previous: int
        /// The job's next operation, or 0.
        mutable Next: int
        /// Its index in the order.
        mutable Place: int
        mutable Machine: int
    }

    /// Its start, or if it pauses a later time.
    member operation.Start: int64 = operation.End - operation.Time

/// How a local search lays out its working copy. Each search needs its own, and owns the arrays that it makes here.
/// The shop's operations are numbered from 1 here, and one array holds all machines' orders.
[<Sealed>]
type internal Layout(shop: Shop) =
    let instance, count, jobs, offsets =
        shop.Instance, shop.Count, shop.Jobs, shop.Offsets

    // A machine's places begin at a multiple of 64, so that it has whole words of a bit set to itself. Its first
    // place, and those after its last operation, hold operation 0, which takes no time and always ends at 0.
    let origins = Array.zeroCreate<int>(instance.MachineCount + 2)
    let counts = Array.zeroCreate<int>(instance.MachineCount + 1)

    let stations = Array.init (instance.MachineCount + 1) id

    do
        for machine in 2 .. (if instance.HasChoices then instance.MachineCount else 0) do
            let isBeside =
                instance.Table.Stations[machine] = instance.Table.Stations[machine - 1]

            stations[machine] <- stations[machine - 1] + (if isBeside then 0 else 1)

    let chosen = Array.init (count + 1) (fun operation -> operation - 1)

    do
        for choice in 0 .. shop.ChoiceCount - 1 do
            counts[shop.Machines[choice]] <- counts[shop.Machines[choice]] + 1

        for machine in 1 .. instance.MachineCount do
            origins[machine + 1] <- origins[machine] + (counts[machine] + 65) / 64 * 64

        for choice in count .. shop.ChoiceCount - 1 do
            counts[shop.Machines[choice]] <- counts[shop.Machines[choice]] - 1

    member _.Shop: Shop = shop
    member _.Count: int = count

    /// A machine's station, counted along the line from 1.
    member _.Station(machine: int) : int = stations[machine]

    member _.Family(operation: int) : int =
        if operation = 0 then
            Family.Opening
        else
            shop.Family chosen[operation]

    member _.Job(operation: int) : int =
        if operation = 0 then 0
        elif operation <= count then jobs[operation - 1]
        else operation - count - 1

    /// The shop's choice that an operation has. It starts as the first.
    member _.Choice(operation: int) : int = chosen[operation]

    /// Counts an operation as one of another machine. The caller gives it a place there.
    member _.Choose(operation: int, choice: int) : unit =
        let from, onto = shop.Machines[chosen[operation]], shop.Machines[choice]
        counts[from] <- counts[from] - 1
        counts[onto] <- counts[onto] + 1
        chosen[operation] <- choice

    member _.Marker(job: int) : int = count + 1 + job

    /// What the `End` of a job's marker should be.
    member this.Released(job: int, operations: Operation[]) : int64 =
        let mutable ready =
            if offsets[job] < offsets[job + 1] then
                instance.Release job
            else
                shop.Soonest job

        for other in shop.Awaited job do
            ready <- Branchless.max64 ready operations[this.Final other].End

        ready

    /// The steps that `Released` takes, beyond those of any operation.
    member _.ReleaseSteps(job: int) : int64 = int64 (shop.Awaited(job).Length / 8)

    /// The first operation of the same job.
    member _.FirstOf(operation: int) : int = offsets[jobs[operation - 1]] + 1

    /// The places of a machine's operations are Origin + 1 .. Origin + CountOn.
    member _.Origin(machine: int) : int = origins[machine]
    member _.CountOn(machine: int) : int = counts[machine]

    /// A job's last operation, or its release marker if it has none.
    member _.Final(job: int) : int =
        if offsets[job] < offsets[job + 1] then
            offsets[job + 1]
        else
            count + 1 + job

    /// The operations, not yet timed, and an order that has them by number.
    member _.Create(weight: int -> int64) : Operation[] * int[] =
        let operations = Array.zeroCreate<Operation>(count + 1 + instance.JobCount)
        let order, filled = Array.zeroCreate<int>(Array.last origins), Array.copy origins

        for job in 0 .. instance.JobCount - 1 do
            let mutable previous = count + 1 + job
            operations[previous].End <- instance.Release job

            for next in offsets[job] + 1 .. offsets[job + 1] do
                let machine = shop.Machines[next - 1]

                operations[next] <-
                    { operations[0] with
                        Time = shop.Times[next - 1]
                        Weight = weight job
                        Previous = previous
                        Machine = machine
                    }

                operations[previous].Next <- next
                filled[machine] <- filled[machine] + 1
                order[filled[machine]] <- next
                previous <- next

        operations, order

    /// Lists each machine's operations anew, by number, once their choices have changed.
    member _.Refill(order: int[]) : unit =
        let filled = Array.copy origins
        System.Array.Clear order

        for operation in 1..count do
            let machine = shop.Machines[chosen[operation]]
            filled[machine] <- filled[machine] + 1
            order[filled[machine]] <- operation

    /// Sorts a whole order as a schedule has it.
    member _.Sort(order: int[], schedule: Schedule) : unit =
        for machine in 1 .. instance.MachineCount do
            let start operation =
                schedule.Starts[instance.Operation(jobs[operation - 1], machine)]

            let sorted =
                Sorting.byKey start (Array.sub order (origins[machine] + 1) counts[machine])

            sorted.CopyTo(order, origins[machine] + 1)

    /// The least start of each of the shop's operations under a whole order, which must be feasible. The shop has no
    /// choices.
    member _.Time(order: int[]) : int64[] =
        Array.init (instance.MachineCount + 1) (fun machine ->
            Array.init counts[machine] (fun place -> order[origins[machine] + 1 + place] - 1))
        |> Timing.ofOrders shop
        |> Option.get

    member this.ToSchedule(order: int[]) : Schedule =
        Schedule.ofColumn shop (this.Time order)
