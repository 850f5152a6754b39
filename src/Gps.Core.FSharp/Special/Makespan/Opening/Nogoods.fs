namespace Gps.Core

open System.Collections.Generic

/// A nogood waits for one of its atoms. It has nothing to say while `Other`, which is another of them, is excluded.
[<Struct>]
type private Watch =
    { Nogood: int; Least: int; Other: Atom }

/// Sets of atoms that cannot all hold. Each watches its first two, and excludes the last one that does not hold yet.
[<Sealed>]
type internal Nogoods(trail: Trail) =
    /// So many are kept at first, and so many more after each tidying.
    static let firstRoom, moreRoom = 2000, 100

    /// With the number of levels that each spanned. Those of few levels are the most useful.
    let nogoods = List<struct (Atom[] * int)>()
    let watches = List<List<Watch>>()
    let mutable room = firstRoom

    let watch (number: int) (atom: Atom) (other: Atom) =
        while watches.Count < trail.Sides do
            watches.Add(List())

        watches[atom.Side].Add
            {
                Nogood = number
                Least = atom.Least
                Other = other
            }

    let add (atoms: Atom[]) (levels: int) =
        nogoods.Add(struct (atoms, levels))

        if atoms.Length > 1 then
            watch (nogoods.Count - 1) atoms[0] atoms[1]
            watch (nogoods.Count - 1) atoms[1] atoms[0]

    let swap (atoms: Atom[]) (one: int) (other: int) =
        let atom = atoms[one]
        atoms[one] <- atoms[other]
        atoms[other] <- atom

    let exclude (number: int) (atom: Atom) =
        trail.Raise(atom.Opposite.Side, atom.Opposite.Least, Cause.Nogood number)

    /// One watched atom, of a side, has come to hold. True if the nogood has moved on to watch another.
    let wake (number: int) (side: int) =
        let struct (atoms, _) = nogoods[number]
        let mutable next = 2

        if atoms[0].Side = side then
            swap atoms 0 1

        if trail.Excludes atoms[0] then
            false
        else
            while next < atoms.Length && trail.Holds atoms[next] do
                next <- next + 1

            if next < atoms.Length then
                swap atoms 1 next
                watch number atoms[1] atoms[0]
            else
                exclude number atoms[0]

            next < atoms.Length

    /// All atoms but the first hold, and the second was the last to. No two are of one side.
    member _.Learn(atoms: Atom[], levels: int) : unit =
        add atoms levels
        exclude (nogoods.Count - 1) atoms[0]

    /// Returns the number of watches that it has looked at.
    member _.Propagate(change: inref<Rise>) : int =
        let mutable next = 0

        if change.Side < watches.Count then
            let list = watches[change.Side]

            while next < list.Count && not trail.HasFailed do
                let watch = list[next]

                if
                    watch.Least > change.Old
                    && watch.Least <= change.New
                    && not (trail.Excludes watch.Other)
                    && wake watch.Nogood change.Side
                then
                    list[next] <- list[list.Count - 1]
                    list.RemoveAt(list.Count - 1)
                else
                    next <- next + 1

        next

    member _.Explain(number: int, raised: int, reasons: List<Atom>) : unit =
        let struct (atoms, _) = nogoods[number]

        for atom in atoms do
            if atom.Side <> (raised ^^^ 1) then
                reasons.Add atom

    /// Forgets the less useful half if there are too many. There must be no decision, and nothing to propagate.
    member _.Tidy() : unit =
        if nogoods.Count > room then
            let kept =
                Seq.rev nogoods
                |> Seq.filter (fun (struct (atoms, _)) -> not (Array.exists trail.Excludes atoms))
                |> Seq.sortBy (fun (struct (_, levels)) -> levels)
                |> Seq.truncate (room / 2)
                |> Array.ofSeq

            nogoods.Clear()
            watches.ForEach _.Clear()
            room <- room + moreRoom

            for struct (atoms, levels) in kept do
                add (Array.filter (trail.Holds >> not) atoms) levels
