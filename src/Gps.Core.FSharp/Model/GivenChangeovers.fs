namespace Gps.Core

open System.Collections.Generic

module internal FamilyPair =
    /// It is above every family's number, and spreads the keys of a hash table.
    let private factor: int64 = 2_654_435_761L

    let ofKey (key: int64) : struct (int * int) = int (key / factor), int (key % factor)

    /// One number for two families by number.
    let key (before: int) (after: int) : int64 = int64 before * factor + int64 after

/// Changeover times as their author gave them: a matrix, or single changes. Machines share one, and it is equal only to
/// itself, so that whatever is worked out from it can be shared too.
[<Sealed>]
type internal ChangeList
    private (families: string[], matrix: decimal[][] option, changes: struct (int * int * decimal)[]) =
    let places = Dictionary<string, int>()
    let times = Dictionary<int64, decimal> changes.Length

    do
        for place in 0 .. families.Length - 1 do
            if not (isNull families[place]) then
                places[families[place]] <- place

        for before, after, time in changes do
            times[FamilyPair.key before after] <- time

    let entries =
        match matrix with
        | None -> Seq.readonly changes
        | Some rows ->
            seq {
                for before in 0 .. rows.Length - 1 do
                    for after in 0 .. rows[before].Length - 1 -> struct (before, after, rows[before][after])
            }

    /// It may be of any shape until it is validated.
    static member OfMatrix(families: string[], rows: decimal[][]) : ChangeList = ChangeList(families, Some rows, [||])

    /// Each change has two families by place, and no two have the same.
    static member OfChanges(families: string[], changes: struct (int * int * decimal)[]) : ChangeList =
        ChangeList(families, None, changes)

    member _.Families: string[] = families
    member _.Matrix: decimal[][] option = matrix
    member _.Changes: struct (int * int * decimal) seq = entries
    member val Count: int = changes.Length + Array.sumBy Array.length (defaultArg matrix [||])
    member val Longest: decimal = entries |> Seq.fold (fun most (struct (_, _, time)) -> max most time) 0m

    member _.Names(family: string) : bool = places.ContainsKey family

    member _.Time(before: string, after: string) : decimal voption =
        let row, column =
            places.GetValueOrDefault(before, -1), places.GetValueOrDefault(after, -1)

        match matrix with
        | _ when row < 0 || column < 0 -> ValueNone
        | Some rows when row < rows.Length && column < rows[row].Length -> ValueSome(rows[row][column])
        | Some _ -> ValueNone
        | None ->
            match times.TryGetValue(FamilyPair.key row column) with
            | true, time -> ValueSome time
            | _ -> ValueNone

    member _.MapTimes(change: decimal -> decimal) : ChangeList =
        ChangeList(
            families,
            Option.map (Array.map (Array.map change)) matrix,
            changes
            |> Array.map (fun (struct (before, after, time)) -> struct (before, after, change time))
        )

/// All that is said of a machine's changeovers.
[<NoComparison>]
type internal GivenChangeovers =
    {
        /// The time for any change of family that no list has.
        Otherwise: decimal option
        /// Of two lists that have the same change, the first counts.
        Lists: ChangeList list
    }

    member given.IsEmpty: bool = given.Lists.IsEmpty && defaultArg given.Otherwise 0m = 0m

    member given.Longest: decimal =
        given.Lists
        |> List.fold (fun most list -> max most list.Longest) (defaultArg given.Otherwise 0m)

    /// The families of its lists, in the order in which they were given.
    member given.Named: string seq =
        List.rev given.Lists |> Seq.collect _.Families |> Seq.distinct

    /// Whether a job of the family may use the machine.
    member given.Knows(family: string) : bool =
        given.Otherwise.IsSome
        || given.Lists.IsEmpty
        || given.Lists |> List.exists (fun list -> list.Names family)

    /// The time of a change, unless it needs one and has none.
    member given.TryTime(before: string, after: string) : decimal voption =
        let mutable time = ValueNone

        for list in given.Lists do
            if time.IsNone then
                time <- list.Time(before, after)

        if time.IsSome then
            time
        elif before = after || given.IsEmpty then
            ValueSome 0m
        else
            Option.fold (fun _ -> ValueSome) ValueNone given.Otherwise

    member given.Time(before: string, after: string) : decimal =
        given.TryTime(before, after) |> ValueOption.defaultValue 0m

    /// Each change of its lists, once.
    member given.Changes: (string * string * decimal) seq =
        seq {
            for list in List.rev given.Lists do
                for before, after, _ in list.Changes -> list.Families[before], list.Families[after]
        }
        |> Seq.distinct
        |> Seq.map (fun (before, after) -> before, after, given.Time(before, after))

    /// Whether the other has the same times, however they were listed.
    member given.Agrees(other: GivenChangeovers) : bool =
        let agreeOn (list: ChangeList) =
            list.Families
            |> Array.forall (fun family -> isNull family || given.Knows family = other.Knows family)
            && list.Changes
               |> Seq.forall (fun (struct (row, column, _)) ->
                   match Array.tryItem row list.Families, Array.tryItem column list.Families with
                   | Some before, Some after when not (isNull before || isNull after) ->
                       given.TryTime(before, after) = other.TryTime(before, after)
                   | _ -> true)

        given = other
        || given.IsEmpty && other.IsEmpty
        || given.Otherwise = other.Otherwise
           && given.Lists.IsEmpty = other.Lists.IsEmpty
           && List.forall agreeOn (given.Lists @ other.Lists)
