namespace Gps.Core

open System
open System.Collections.Generic

/// Learns a nogood from each failure, and keeps count of the variables that take part in them.
/// `explain index least reasons` adds atoms that held before a change, and imply that much of its new bound.
[<Sealed>]
type internal Analysis(trail: Trail, explain: int -> int -> List<Atom> -> unit) =
    /// What is left of a variable's activity after each failure. A short memory keeps the search on one stretch of time.
    static let memory = 0.8

    let none = Int32.MinValue
    let reasons, isInNogood = List<Atom>(), HashSet<int>()

    // By change: how much of it the failure needs. By level: how many changes it needs. By variable: its activity.
    let mutable needed: int[] = [||]
    let mutable counts: int[] = [||]
    let mutable activity: float[] = [||]
    let mutable bump = 1.0

    let withRoom (items: 'T[]) (length: int) (filler: 'T) =
        if items.Length < length then
            Array.append items (Array.create length filler)
        else
            items

    let mark () =
        for atom in reasons do
            let index = trail.Origin atom

            if index >= 0 then
                if needed[index] = none then
                    counts[trail.Changes[index].Level] <- counts[trail.Changes[index].Level] + 1
                    activity[atom.Side / 2] <- activity[atom.Side / 2] + bump

                needed[index] <- Math.Max(needed[index], atom.Least)

        reasons.Clear()

    let age () =
        bump <- bump / memory

        if bump > 1e100 then
            activity <- activity |> Array.map (fun active -> active / bump)
            bump <- 1.0

    /// One for taking part in the last failure, and less for earlier ones.
    member _.Activity(side: int) : float =
        if side / 2 < activity.Length then
            activity[side / 2] / bump
        else
            0.0

    /// Atoms that led to the failure, the latest first and alone on its level, each with its level.
    /// There are none if it needs no decision.
    member _.Learn() : struct (Atom * int)[] =
        needed <- withRoom needed trail.Changes.Length none
        counts <- withRoom counts (trail.Level + 1) 0
        activity <- withRoom activity (trail.Sides / 2) 0.0
        let last, nogood = trail.Changes.Length - 1, List()
        let other = trail.Changes[last].Side ^^^ 1

        if trail.Level > 0 then
            reasons.Add
                {
                    Side = other
                    Least = trail.Bounds[other]
                }

            explain last (2 - trail.Bounds[other]) reasons
            mark ()

        for index in last .. -1 .. trail.EndOf 0 do
            if needed[index] <> none then
                let side, level, least =
                    trail.Changes[index].Side, trail.Changes[index].Level, needed[index]

                needed[index] <- none
                counts[level] <- counts[level] - 1

                if nogood.Count = 0 && counts[level] > 0 then
                    explain index least reasons
                    mark ()
                elif isInNogood.Add side then
                    nogood.Add(struct ({ Side = side; Least = least }, level))

        isInNogood.Clear()
        age ()
        nogood.ToArray()
