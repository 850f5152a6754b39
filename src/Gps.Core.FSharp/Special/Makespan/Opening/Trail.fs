namespace Gps.Core

open System
open System.Collections.Generic
open System.Runtime.InteropServices

/// A whole number x has two sides: an even one, which is x, and the next, which is 1 - x. So every bound is a lower
/// bound, and either side of a variable from 0 to 1 says yes by being at least 1.
[<Struct>]
type internal Atom =
    {
        Side: int
        Least: int
    }

    member atom.Opposite: Atom =
        {
            Side = atom.Side ^^^ 1
            Least = 2 - atom.Least
        }

/// Why a bound rose. Whoever raised it can turn this into the atoms that implied it.
[<Struct; RequireQualifiedAccess>]
type internal Cause =
    | Decided
    /// An arc: the side that it leaves, its guard and its length.
    | Arc of int * int * int
    /// An arc that cannot hold: the side that it leaves, its target, and the bound of the first that shows it.
    | NoRoom of int * int * int
    /// A nogood's number.
    | Nogood of int
    /// A machine, a time, and the work that starts there at that time or later.
    | LateWork of int * int * int

[<Struct>]
type internal Rise =
    {
        Side: int
        Old: int
        New: int
        /// The side's change before this one, or -1.
        Earlier: int
        Level: int
        /// How often the side has risen before on this level.
        Laps: int
        Cause: Cause
    }

/// The bounds of some variables, and the changes that led to them. A level is a decision with all that follows from it.
[<Sealed>]
type internal Trail() =
    /// Only a circle of arcs raises a side so often on one level, and only a huge search keeps so many changes.
    static let mostLaps, mostChanges = 2000, 2_000_000

    let changes, levels = List<Rise>(), List<int>()
    let mutable bounds: int[] = Array.zeroCreate 64
    let mutable latest: int[] = Array.zeroCreate 64
    let mutable sides = 0
    let mutable hasFailed = false
    let mutable isOverrun = false

    /// By side. A new variable may replace the array.
    member _.Bounds: int[] = bounds
    member _.Sides: int = sides
    member _.Changes: Span<Rise> = CollectionsMarshal.AsSpan changes
    member _.Level: int = levels.Count

    /// Whether the last change has left its variable no value. Nothing changes then until `Backtrack`.
    member _.HasFailed: bool = hasFailed

    /// Whether there have been too many changes to go on.
    member _.IsOverrun: bool = isOverrun

    /// Returns its even side.
    member _.NewVariable(least: int, most: int) : int =
        if sides = bounds.Length then
            Array.Resize(&bounds, 2 * sides)
            Array.Resize(&latest, 2 * sides)

        bounds[sides] <- least
        bounds[sides + 1] <- 1 - most
        latest.AsSpan(sides, 2).Fill -1
        sides <- sides + 2
        sides - 2

    member _.Holds(atom: Atom) : bool = bounds[atom.Side] >= atom.Least

    member _.Excludes(atom: Atom) : bool =
        bounds[atom.Side ^^^ 1] + atom.Least > 1

    member this.Raise(side: int, least: int, cause: Cause) : unit =
        if least > bounds[side] && not hasFailed then
            let earlier = latest[side]

            let laps =
                if earlier >= 0 && this.Changes[earlier].Level = levels.Count then
                    this.Changes[earlier].Laps + 1
                else
                    0

            isOverrun <-
                isOverrun
                || (levels.Count > 0 && laps > mostLaps)
                || changes.Count > mostChanges

            changes.Add
                {
                    Side = side
                    Old = bounds[side]
                    New = least
                    Earlier = earlier
                    Level = levels.Count
                    Laps = laps
                    Cause = cause
                }

            latest[side] <- changes.Count - 1
            bounds[side] <- least
            hasFailed <- least + bounds[side ^^^ 1] > 1

    member this.Decide(atom: Atom) : unit =
        levels.Add changes.Count
        this.Raise(atom.Side, atom.Least, Cause.Decided)

    /// The index of the first change above a level.
    member _.EndOf(level: int) : int =
        if level < levels.Count then
            levels[level]
        else
            changes.Count

    member this.Backtrack(level: int) : unit =
        if level < levels.Count then
            for index in changes.Count - 1 .. -1 .. levels[level] do
                let change = &this.Changes[index]
                bounds[change.Side] <- change.Old
                latest[change.Side] <- change.Earlier

            CollectionsMarshal.SetCount(changes, levels[level])
            CollectionsMarshal.SetCount(levels, level)
            hasFailed <- false

    /// The index of the change that made an atom hold, or -1 if it holds without any decision.
    member this.Origin(atom: Atom) : int =
        let changes = this.Changes
        let mutable index = latest[atom.Side]

        while index >= 0 && changes[index].Old >= atom.Least do
            index <- changes[index].Earlier

        if index >= 0 && changes[index].Level = 0 then -1 else index

    /// What a side's bound was just before a change.
    member this.Before(side: int, index: int) : int =
        let changes = this.Changes
        let mutable later = latest[side]
        let mutable bound = bounds[side]

        while later >= index do
            bound <- changes[later].Old
            later <- changes[later].Earlier

        bound
