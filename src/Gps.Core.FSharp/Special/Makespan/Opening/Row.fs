namespace Gps.Core

/// The sides that are the starts of one machine's operations.
[<Sealed>]
type internal Row(trail: Trail, sides: int[]) =
    member _.Sides: int[] = sides

    /// By their bounds. They are nearly in order from the last time.
    member _.Sorted() : int[] =
        let bounds = trail.Bounds

        for next in 1 .. sides.Length - 1 do
            let side = sides[next]
            let mutable place = next

            while place > 0 && bounds[sides[place - 1]] > bounds[side] do
                sides[place] <- sides[place - 1]
                place <- place - 1

            sides[place] <- side

        sides
