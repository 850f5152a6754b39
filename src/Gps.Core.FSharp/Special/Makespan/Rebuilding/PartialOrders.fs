namespace Gps.Core

open System

/// The machines' orders of those jobs that are in, laid out as `Layout` says. At first all jobs are out.
[<Sealed>]
type internal PartialOrders(instance: Instance) =
    let layout = Layout(Shop instance)
    let operations, order = layout.Create(fun _ -> 1L)
    let counts = Array.zeroCreate<int>(instance.MachineCount + 1)
    let isOut = Array.create instance.JobCount true
    do Array.Clear order

    member _.Layout: Layout = layout
    member _.Operations: Operation[] = operations

    /// The operation at each place. A machine's are followed by 0, and come after a 0 at its origin.
    member _.Order: int[] = order

    member _.Origin(machine: int) : int = layout.Origin machine
    member _.LastPlace(machine: int) : int = layout.Origin machine + counts[machine]
    member _.MachineOf(operation: int) : int = operations[operation].Machine

    /// Puts an operation after a place. Its job then counts as in.
    member this.Insert(operation: int, after: int) : unit =
        let machine = operations[operation].Machine
        Array.Copy(order, after + 1, order, after + 2, this.LastPlace machine - after)
        order[after + 1] <- operation
        counts[machine] <- counts[machine] + 1
        isOut[layout.Job operation] <- false

    member _.Remove(jobs: int seq) : unit =
        for job in jobs do
            isOut[job] <- true

        for machine in 1 .. instance.MachineCount do
            let row = Span(order, layout.Origin machine + 1, counts[machine])
            let mutable kept = 0

            for operation in row do
                if not isOut[layout.Job operation] then
                    row[kept] <- operation
                    kept <- kept + 1

            row.Slice(kept).Clear()
            counts[machine] <- kept

    /// Copies between two orders of the jobs that are in.
    member _.Copy(source: int[], target: int[]) : unit =
        for machine in 1 .. instance.MachineCount do
            Array.Copy(source, layout.Origin machine + 1, target, layout.Origin machine + 1, counts[machine])

    /// Takes in all jobs, in a schedule's orders.
    member _.Load(schedule: Schedule) : unit =
        Array.Clear counts
        Array.Clear isOut

        for operation in 1 .. layout.Count do
            let machine = operations[operation].Machine
            counts[machine] <- counts[machine] + 1
            order[layout.Origin machine + counts[machine]] <- operation

        layout.Sort(order, schedule)
