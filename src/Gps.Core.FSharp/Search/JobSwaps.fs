namespace Gps.Core

open System

/// Lets two whole jobs of one direction change places in a `WorkingPlan` under free flow.
[<Sealed>]
type internal JobSwaps(state: WorkingPlan, reassigning: Reassigning, rng: Rng) =
    let layout, instance = state.Layout, state.Layout.Shop.Instance

    let isFirst (operation: int) =
        state[operation].Previous > layout.Count

    /// Whether a job's first operation is released in time to run about so much later, or earlier.
    let canShift (first: int) (shift: int64) =
        state.Ready first <= state[first].End + shift + int64 instance.MeanTime

    /// The jobs of two operations on one machine change places at the stations that they share. At any other, and half
    /// of the time at all but the first, each takes a free place for which it waits up to `patience`.
    member _.Try(one: int, other: int, patience: float, hopeless: int64) : bool =
        let direction = if instance.IsReverse(layout.Job one) then -1 else 1
        let lead, adapts = state[other].Start - state[one].Start, rng.Below 2 = 0
        let mutable a = layout.FirstOf one
        let mutable b = layout.FirstOf other
        let firstLead = state[b].Start - state[a].Start

        let mutable alive =
            canShift a (Math.Max(lead, firstLead))
            && canShift b -(Math.Min(lead, firstLead))

        let inline stationOf (operation: int) =
            if operation > 0 then
                direction * layout.Station state[operation].Machine
            else
                Int32.MaxValue

        let inline refit (operation: int) (shift: int64) =
            let from =
                if isFirst operation then
                    state[operation].Start + shift
                else
                    0L

            reassigning.Choose(operation, from, int64 (patience * rng.Unit()))

        while alive && (a > 0 || b > 0) do
            let stationA, stationB = stationOf a, stationOf b
            alive <- state.SettleFor((if stationA <= stationB then a else b), hopeless)

            if alive then
                let mayExchange = stationA = stationB && (not adapts || isFirst a || isFirst b)

                if mayExchange && state[a].Machine = state[b].Machine then
                    let placeA, placeB = state[a].Place, state[b].Place
                    state.Move(a, placeB)
                    state.Move(b, placeA)
                elif not (mayExchange && reassigning.Exchange(a, b)) then
                    if stationA <= stationB then
                        refit a lead

                    if stationB <= stationA then
                        refit b -lead

            if stationA <= stationB then
                a <- state[a].Next

            if stationB <= stationA then
                b <- state[b].Next

        alive && state.SettleAll hopeless
