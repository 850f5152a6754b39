namespace Gps.Core

/// A state of a network to which it can return.
[<Struct>]
type internal Checkpoint =
    { Arcs: int; Changes: int; Cost: int64 }

/// The least starts under some decided orders, kept up to date as orders are added and taken back. Operations whose
/// order is open may overlap. The shop is of a `Remainder`, under any flow but same-order.
[<Sealed>]
type internal Network =

    new: shop: Shop * charges: Charges -> Network

    /// Whether starts without conflicts are a schedule. If not, changeovers have been cut to their shortest detours,
    /// since another operation may yet come between two that are ordered.
    member IsExact: bool

    /// Forgets all orders. `Link` then adds some that can be kept, and `Time` times them.
    member Clear: unit -> unit

    member Link: before: int * after: int -> unit

    /// Is quickest if all the operations are given by rising start.
    member Time: order: int[] -> unit

    member Starts: int64[]

    /// The sum of the charges.
    member Cost: int64

    /// When the machine would be ready for `after`, were that to follow `before`.
    member Prepared: before: int * after: int -> int64

    /// Orders two operations of a machine. Returns false if that cannot be kept, or only at the ceiling's cost or
    /// more; the network must then be restored.
    member TryOrder: before: int * after: int * ceiling: int64 -> bool

    member Checkpoint: Checkpoint

    member Restore: checkpoint: Checkpoint -> unit

    /// The operations that have moved are numbered in turn, up to the checkpoint's `Changes`.
    member Changed: index: int -> int

    member TakeSteps: unit -> int64
