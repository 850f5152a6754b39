namespace Gps.Core

open System.Collections.Generic
open System.Numerics

/// A partial order of up to 64 jobs on each machine, closed under transitivity, that can be taken back.
/// A cell is machine × jobs + job, and a set of jobs is a mask.
[<Sealed>]
type internal CoreOrders(jobs: int, machines: int) =
    let cells = (machines + 2) * jobs

    // Each cell's predecessors, then from `cells` on its successors.
    let related = Array.zeroCreate<uint64>(2 * cells)
    let trail = List<struct (int * uint64)>()
    let sorted = Array.zeroCreate<int> jobs

    let widen (row: int) (targets: uint64) (added: uint64) =
        let mutable left = targets

        while left <> 0UL do
            let cell = row + BitOperations.TrailingZeroCount left
            left <- left &&& (left - 1UL)

            if added &&& ~~~related[cell] <> 0UL then
                trail.Add(struct (cell, related[cell]))
                related[cell] <- related[cell] ||| added

    /// The predecessors of each cell, and from `After` on the successors.
    member _.Related: uint64[] = related
    member _.After: int = cells
    member _.Decided(cell: int) : uint64 = related[cell] ||| related[cells + cell]

    /// A point that `Undo` can go back to.
    member _.Mark: int = trail.Count

    member _.Add(machine: int, first: int, second: int) : unit =
        let earlier = related[machine * jobs + first] ||| (1UL <<< first)
        let later = related[cells + machine * jobs + second] ||| (1UL <<< second)
        widen (machine * jobs) later earlier
        widen (cells + machine * jobs) earlier later

    member _.Undo(mark: int, onMachine: int -> unit) : unit =
        for entry in trail.Count - 1 .. -1 .. mark do
            let struct (cell, old) = trail[entry]
            related[cell] <- old
            onMachine (cell % cells / jobs)

        trail.RemoveRange(mark, trail.Count - mark)

    /// Lists some jobs of a machine for `Sorted`, so that predecessors come first, and returns how many there are.
    member _.Sort(machine: int, among: uint64) : int =
        let mutable left = among
        let mutable count = 0

        while left <> 0UL do
            let job = BitOperations.TrailingZeroCount left
            let entry = (BitOperations.PopCount related[machine * jobs + job] <<< 6) + job
            let mutable place = count

            while place > 0 && sorted[place - 1] > entry do
                sorted[place] <- sorted[place - 1]
                place <- place - 1

            sorted[place] <- entry
            count <- count + 1
            left <- left &&& (left - 1UL)

        count

    member _.Sorted(place: int) : int = sorted[place] &&& 63
