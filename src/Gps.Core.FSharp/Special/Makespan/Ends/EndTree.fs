namespace Gps.Core

open System.Collections.Generic

[<Sealed>]
type internal EndTree(instance: Instance, ceiling: int64, rng: Rng) =
    let orders = EndOrders instance

    // Each pick that may yet be refused, with the state and the ceiling before it.
    let picks = Stack<Pick * int[] * int64>()
    let mutable ceiling = ceiling
    let mutable isOpen = true

    let settle (aimed: int64) =
        if aimed > ceiling then
            orders.Aim(int ceiling - 1)

        isOpen <- orders.Propagate()

    do settle System.Int64.MaxValue

    static member Suits(instance: Instance, ceiling: int64) : bool =
        // A state has five numbers for each job and machine, and the deepest node has a state for each operation.
        let mostNumbers = 25e6

        ceiling < (1L <<< 27)
        && 5.0
           * float instance.JobCount
           * float instance.MachineCount
           * float instance.OperationCount
            <
            mostNumbers

    member _.Bound: int64 option = if isOpen || picks.Count > 0 then None else Some ceiling

    member this.Search(slice: Slice, upper: int64) : Schedule option =
        let mutable found = None

        if upper < ceiling then
            let aimed = ceiling
            ceiling <- upper

            if isOpen then
                settle aimed

        while found.IsNone && this.Bound.IsNone && not slice.IsOver do
            match (if isOpen then orders.Choose rng else None) with
            | Some pick ->
                picks.Push(pick, orders.Save(), ceiling)
                orders.Take pick
                settle ceiling
            | None when isOpen ->
                let schedule = orders.Schedule()
                ceiling <- Schedule.makespan schedule
                isOpen <- false
                found <- Some schedule
            | None ->
                let pick, saved, aimed = picks.Pop()
                orders.Restore saved
                orders.Refuse pick
                settle aimed

            slice.Spend(10L + orders.TakeSteps())

        found
