namespace Gps.Core

/// What a job's completion costs in a `RouteGrid`: `Slope` for each slot after `Grace`, up to `Most`.
[<Struct>]
type internal SlotCost = { Grace: int; Slope: int; Most: int }

/// Each job's cheapest machines and times under prices on the lanes' slots, by dynamic programming. An operation's
/// row has, for each slot, the least price of ending it by then. Pauses are exact, and linked jobs are timed together.
/// A job may also end after its row does, at no price, so any width gives a bound.
/// `PriceGrid` is the quicker form for jobs that have no choice, never pause and follow no others.
[<Sealed>]
type internal RouteGrid =
    /// `tolls` are by operation and leg, and null where changeovers are not priced.
    new: routes: Routes * scale: SlotScale * tolls: Tolls[][] -> RouteGrid

    /// The slot at which a job's cheapest timing ends, or the last if it is best left until then.
    member End: job: int -> int

    /// The sum of all jobs' least prices and costs, or None if the budget ran out first. `sums` has each row's prices
    /// from a slot onward, which come to at most `RouteRow.Dearest`. Each row's `changes` gain the differences of the
    /// number of jobs in its slots.
    member Evaluate: slice: Slice * sums: int[][] * costs: SlotCost[] * changes: int[][] -> int64 option
