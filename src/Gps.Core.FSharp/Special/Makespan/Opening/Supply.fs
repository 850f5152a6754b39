namespace Gps.Core

open System
open System.Collections.Generic

/// A watched machine must be kept in work: at every time, what has not started yet must fit before the makespan.
/// `later` has the heads and times of its operations outside the opening, and `times` is by side.
[<Sealed>]
type internal Supply(trail: Trail, makespan: int, machine: int, row: Row, later: (int * int)[], times: int[]) =
    let heads = Array.append (Array.map fst later) [| Int32.MaxValue |]
    let workFrom = Array.scanBack (fun (_, time) work -> time + work) later 0
    let total = row.Sides |> Array.sumBy (Array.get times)
    let longest = row.Sides |> Array.fold (fun most side -> max most times[side]) 0

    /// Returns the steps that it has taken.
    member _.Propagate() : int =
        let sides, bounds = row.Sorted(), trail.Bounds
        let limit = 1 - bounds[makespan + 1]
        let mutable own = 0
        let mutable other = 0
        let mutable ownWork = total
        let mutable previous = -1
        let mutable looks = 0

        while own < sides.Length && not trail.HasFailed do
            // The same work is still to start at all times after the previous one, up to this.
            let time, work =
                Math.Min(bounds[sides[own]], heads[other]), ownWork + workFrom[other]

            if time > previous && time + work > limit then
                trail.Raise(makespan, time + work, Cause.LateWork(machine, time, work))
            elif time > previous && time + work + longest > limit then
                looks <- looks + own / 4

                for side in ReadOnlySpan(sides, 0, own) do
                    let tooLate = Math.Max(previous + 1, limit - work - times[side] + 1)

                    if tooLate <= time then
                        trail.Raise(side + 1, 2 - tooLate, Cause.LateWork(machine, time, work + times[side]))

            previous <- time

            if bounds[sides[own]] = time then
                ownWork <- ownWork - times[sides[own]]
                own <- own + 1
            else
                other <- other + 1

        looks + own + other

    /// The reasons are as weak as they can be: an earlier time, and without the operations that are not needed.
    member _.Explain(index: int, least: int, time: int, work: int, reasons: List<Atom>) : unit =
        let raised = trail.Changes[index].Side

        let limit, from =
            if raised = makespan then
                least - 1, least - work
            else
                1 - trail.Before(makespan + 1, index), Math.Min(time, 2 - least)

        let mutable spare = from + work - limit - 1

        for side in row.Sides do
            let atom = { Side = side; Least = from }

            if
                side <> (raised ^^^ 1)
                && trail.Before(side, index) >= time
                && trail.Origin atom >= 0
            then
                if times[side] <= spare then
                    spare <- spare - times[side]
                else
                    reasons.Add atom

        if raised <> makespan then
            reasons.Add
                {
                    Side = makespan + 1
                    Least = 1 - limit - spare
                }
