namespace Gps.Core

/// Branch and bound over the pricing bound. A branch makes one operation start early or late, which the jobs' cheapest
/// timings respect at no extra cost. The open node with the lowest bound goes next, so that the bound rises steadily.
[<Sealed>]
type internal PriceTree =

    new: ascent: PriceAscent -> PriceTree

    member Bound: int64

    /// Whether the bound can rise no further, or the nodes fill the memory allowed.
    member IsExhausted: bool

    /// Closes nodes whose bound reaches `upper`.
    member Search: slice: Slice * upper: int64 -> unit
