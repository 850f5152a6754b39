namespace Gps.Core

open System
open System.Collections.Generic

/// Two operations that overlap at their earliest starts, by their sides, and how pressing it is to order them.
[<Struct>]
type private Overlap =
    { One: int; Other: int; Urgency: float }

/// Chooses the next two operations to order, and their order. `rows` is by machine; `times` and `reaches` are by side.
[<Sealed>]
type internal OverlapBranching
    (trail: Trail, precedences: Precedences, analysis: Analysis, rows: Row[], times: int[], reaches: int[]) =
    /// In a crowd, an operation is compared with no more than so many others.
    static let mostRivals = 16

    let none =
        {
            One = -1
            Other = -1
            Urgency = -infinity
        }

    let overlaps, isStale = Array.create rows.Length none, Array.create rows.Length true

    /// The side that each choice had last, and the one that it had in the orders that were last kept.
    let lastTaken, lastKept = Dictionary<int, int>(), Dictionary<int, int>()
    let mutable steps = 0L

    /// Variables that have been in the latest failures come first, and else earlier operations.
    let urgencyOf (one: int) (other: int) =
        let choice = precedences.Choice(one, other)

        (if choice < 0 then 0.0 else analysis.Activity choice)
        + analysis.Activity one
        + analysis.Activity other
        - 1e-12 * float trail.Bounds[one]

    let mostUrgent (machine: int) (frontier: int) =
        let sides, bounds = rows[machine].Sorted(), trail.Bounds
        let mutable best = none

        for place in 0 .. sides.Length - 2 do
            let one = sides[place]
            let mutable next = place + 1

            let mutable rivals =
                if bounds[one] + reaches[one] < frontier then
                    mostRivals
                else
                    0

            while rivals > 0
                  && next < sides.Length
                  && bounds[sides[next]] < bounds[one] + times[one] do
                let other = sides[next]

                if bounds[other] + reaches[other] < frontier then
                    let urgency = urgencyOf one other
                    rivals <- rivals - 1

                    if urgency > best.Urgency then
                        best <-
                            {
                                One = one
                                Other = other
                                Urgency = urgency
                            }

                next <- next + 1

            steps <- steps + int64 (next - place - 1)

        steps <- steps + int64 (sides.Length / 3)
        best

    /// An order that has worked before, or else first come, first served, where a short job may come a little later.
    let preferred (one: int) (other: int) =
        let lateness side = trail.Bounds[side] + times[side] / 4

        let natural =
            if lateness one <= lateness other then
                precedences.Choice(one, other)
            else
                precedences.Choice(other, one)

        lastKept.GetValueOrDefault(natural / 2, lastTaken.GetValueOrDefault(natural / 2, natural))

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken

    /// An earliest start has changed on a machine.
    member _.Moved(machine: int) : unit =
        if machine < rows.Length then
            isStale[machine] <- true

    /// Any earliest start, or the frontier, may have changed.
    member _.Forget() : unit = Array.Fill(isStale, true)

    member _.Taken(side: int) : unit = lastTaken[side / 2] <- side

    /// The present orders are tried first from now on.
    member _.KeepOrders() : unit =
        for change in trail.Changes do
            if precedences.IsChoice change.Side then
                lastKept[change.Side / 2] <- change.Side

    /// Orders two operations that overlap and reach a watched machine before the frontier. False if there are none.
    member _.Decide(frontier: int) : bool =
        let changes = trail.Changes.Length
        let mutable best = none

        for machine in 1 .. rows.Length - 1 do
            if isStale[machine] then
                isStale[machine] <- false
                overlaps[machine] <- mostUrgent machine frontier

            if overlaps[machine].Urgency > best.Urgency then
                best <- overlaps[machine]

        steps <- steps + int64 (10 + rows.Length / 4)

        if best.One >= 0 && precedences.Choice(best.One, best.Other) < 0 then
            precedences.AddChoice(best.One, times[best.One], best.Other, times[best.Other])

        // A new choice may have been settled at once.
        if best.One >= 0 && trail.Changes.Length = changes then
            trail.Decide
                {
                    Side = preferred best.One best.Other
                    Least = 1
                }

        best.One >= 0
