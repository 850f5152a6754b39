namespace Gps.Core

open System.Collections.Generic

/// Depth-first branch and bound that decides an order only where two operations are in each other's way. It minimises
/// the sum of the charges, from whatever orders the network has at the start.
[<Sealed>]
type internal ConflictTree =

    /// With `gains` it learns which conflicts to decide first, which pays in a long search.
    new: shop: Shop * charges: Charges * network: Network * gains: OrderGains option -> ConflictTree

    /// Begins again, looking for schedules that cost less than `below`. Each one that is found lowers that.
    /// `undecided` has, for each operation, all the others whose order with it the network leaves open.
    member Start: undecided: List<int>[] * below: int64 -> unit

    member Lower: cost: int64 -> unit

    member Search: slice: Slice * mostNodes: int -> unit

    member IsExhausted: bool

    /// No schedule with the orders of the start costs less.
    member Bound: int64

    /// The starts of the best schedule found since this was last called.
    member TakeFound: unit -> int64[] option
