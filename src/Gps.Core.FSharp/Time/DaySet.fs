namespace Gps.Core

open System
open System.Collections.Generic

/// Days, such as holidays. It is immutable, and cheap to hash and to compare with itself, so that many can share one.
[<Sealed>]
type internal DaySet(days: DateOnly seq) =
    static let empty = DaySet []

    let all = HashSet days
    let inOrder = all |> Seq.sort |> List.ofSeq
    let last = List.tryLast inOrder

    static member Empty: DaySet = empty
    member _.InOrder: DateOnly list = inOrder
    member _.Count: int = all.Count
    member _.Last: DateOnly option = last
    member _.Contains(day: DateOnly) : bool = all.Contains day

    override this.Equals(other: obj) : bool =
        match other with
        | :? DaySet as set -> obj.ReferenceEquals(this, set) || inOrder = set.InOrder
        | _ -> false

    override _.GetHashCode() : int = HashCode.Combine(all.Count, last)
