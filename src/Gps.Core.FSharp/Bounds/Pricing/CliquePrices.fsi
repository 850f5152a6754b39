namespace Gps.Core

/// The prices of cliques, listed by operation, so that an operation's cost does not grow with the instance.
[<Sealed>]
type internal CliquePrices =
    new: instance: Instance * cliques: Clique[] -> CliquePrices

    member CountOf: operation: int -> int

    /// The cliques that have a price, with that price.
    member Priced: Clique[]

    /// The most that any job can pay.
    member Dearest: float

    /// Fixes the whole-number prices that `Cost` and `AddCosts` charge, and returns their sum.
    member Fix: scale: float -> int64

    member Cost: operation: int * start: int -> int

    /// Adds the differences of an operation's cost over the starts head..head+width-1. Returns false if it has none.
    member AddCosts: operation: int * head: int * width: int * differences: int[] -> bool

    member CountUse: operation: int * start: int -> unit

    /// Raises the prices of cliques used more than once since the last call, and lowers those of unused ones.
    member Ascend: step: float32 -> unit

    /// Moves the mean prices by a share of the way to the present ones.
    member Gather: share: float32 -> unit

    /// Lets the mean prices and the present ones change places.
    member Swap: unit -> unit
