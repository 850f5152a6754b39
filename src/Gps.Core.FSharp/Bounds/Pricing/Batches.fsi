namespace Gps.Core

/// The machine's side of pricing, on a lane with changeovers. Each family's time has its own prices, and a machine sells
/// only that of the family for which it is set up. Dynamic programming finds the batches, with changeovers between
/// them, that earn most in prices and `Tolls`.
[<Sealed>]
type internal Batches =
    /// It takes over the tolls of a coarser grid, if there is one.
    new: routes: Routes * index: int * scale: SlotScale * coarser: Batches option -> Batches

    /// In the order of the lane's operations.
    member Tolls: Tolls[]

    /// Puts its tolls in their places, by operation and leg.
    member Install: all: Tolls[][] -> unit

    /// Fixes the tolls, at so many `units` to a weight unit for a tick, and returns the most that the lane can earn.
    /// The rows' `changes` lose the differences of what it sells, less 1.
    member Sell: sums: int[][] * units: float * changes: int[][] -> int64

    /// Moves the tolls, once the jobs are booked.
    member Ascend: slice: Slice * step: float -> unit
