namespace Gps.Core

/// Depth-first branch and bound for the best order of the jobs. Its nodes know the objective and the rules.
[<Sealed>]
type internal OrderTree =

    /// It looks for orders with a value below the ceiling. Each one that is found lowers it.
    new: nodes: IOrderNodes * ceiling: int64 -> OrderTree

    member Lower: value: int64 -> unit

    /// Returns the best orders that it has found in this slice.
    member Search: slice: Slice -> Start option

    member IsExhausted: bool

    /// No order has a smaller value.
    member Bound: int64
