namespace Gps.Core

open System.Collections.Generic
open System.Runtime.InteropServices

/// While its guard says yes, the target is at least so much more than the side that the arc leaves.
[<Struct>]
type private GuardedArc =
    { Target: int; Length: int; Guard: int }

/// Least distances between times. The times are the trail's first variables, and those made here come after them.
[<Sealed>]
type internal Precedences(trail: Trail) =
    let arcs = Array.init trail.Sides (fun _ -> List<GuardedArc>())
    let always = trail.NewVariable(1, 1)

    /// From `always` on, by side: the arc that it guards, and where that starts.
    let guarded =
        List<struct (int * GuardedArc)>(Array.zeroCreate 2: struct (int * GuardedArc)[])

    let choices = Dictionary<int, int>()

    let link (first: int) (second: int) (length: int) (guard: int) =
        let arc =
            {
                Target = second
                Length = length
                Guard = guard
            }

        arcs[first].Add arc
        arcs[second ^^^ 1].Add { arc with Target = first ^^^ 1 }
        struct (first, arc)

    let follow (side: int) =
        let bounds = trail.Bounds
        let bound = bounds[side]

        for arc in CollectionsMarshal.AsSpan arcs[side] do
            if bound + arc.Length > bounds[arc.Target] then
                let most = 1 - bounds[arc.Target ^^^ 1] - arc.Length

                if bounds[arc.Guard] = 1 then
                    trail.Raise(arc.Target, bound + arc.Length, Cause.Arc(side, arc.Guard, arc.Length))
                elif bound > most then
                    // Any bound above the most would do as a reason. The middle asks least of both ends.
                    trail.Raise(arc.Guard ^^^ 1, 1, Cause.NoRoom(side, arc.Target, (bound + most + 1) >>> 1))

        arcs[side].Count

    member _.Add(first: int, second: int, length: int) : unit =
        link first second length always |> ignore

    /// Whether a side is one of a choice between two orders.
    member _.IsChoice(side: int) : bool = side >= always

    /// The side that puts one time before another, or -1 if there is no such choice yet.
    member _.Choice(first: int, second: int) : int =
        choices.GetValueOrDefault(first * arcs.Length + second, -1)

    /// Adds the choice that one of two times comes so long before the other, or the other so long before the one.
    member _.AddChoice(one: int, oneLength: int, other: int, otherLength: int) : unit =
        let side = trail.NewVariable(0, 1)
        guarded.Add(link one other oneLength side)
        guarded.Add(link other one otherLength (side + 1))
        choices[one * arcs.Length + other] <- side
        choices[other * arcs.Length + one] <- side + 1
        follow one + follow other |> ignore

    /// Draws the conclusions from a side's bound, and returns the number of arcs that it has looked at.
    member _.Propagate(side: int) : int =
        if side < always then
            follow side
        else
            let struct (first, arc) = guarded[side - always]
            let mirrored = arc.Target ^^^ 1
            trail.Raise(arc.Target, trail.Bounds[first] + arc.Length, Cause.Arc(first, side, arc.Length))
            trail.Raise(first ^^^ 1, trail.Bounds[mirrored] + arc.Length, Cause.Arc(mirrored, side, arc.Length))
            2

    member _.ExplainArc(side: int, guard: int, length: int, least: int, reasons: List<Atom>) : unit =
        reasons.Add { Side = side; Least = least - length }
        reasons.Add { Side = guard; Least = 1 }

    member _.ExplainNoRoom(side: int, target: int, least: int, raised: int, reasons: List<Atom>) : unit =
        let struct (_, arc) = guarded[(raised ^^^ 1) - always]
        reasons.Add { Side = side; Least = least }

        reasons.Add
            {
                Side = target ^^^ 1
                Least = 2 - least - arc.Length
            }
