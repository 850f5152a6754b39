namespace Gps.Core

/// The priced passages of a line whose jobs have one time each, by operation. Times and starts are in slots.
[<Sealed>]
type internal PassagePrices =

    new: instance: Instance * times: int[] * passages: Passage[] -> PassagePrices

    /// The passages that have a price, with that price.
    member Priced: Passage[]

    /// No job pays more than this for all its passages.
    member Dearest: float

    /// Fixes the whole-number prices that `Cost` and `AddCosts` charge, and returns what the passages' room is worth.
    member Fix: scale: float -> int64

    member Cost: operation: int * start: int -> int

    /// Adds the differences of an operation's cost over the starts head..head+width-1. Returns false if it has none.
    member AddCosts: operation: int * head: int * width: int * differences: int[] -> bool

    member CountUse: operation: int * start: int -> unit

    /// Raises the prices of passages that were overfilled since the last call, and lowers the others.
    member Ascend: step: float32 -> unit
