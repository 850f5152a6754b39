namespace Gps.Core

/// Minimises the sum of the charges with a `ConflictTree`, so that the bound rises even if the search cannot end.
/// Groups of jobs are solved apart, as if each had the line to itself, and what they cost adds up to a bound. Each job
/// begins as a group, and two groups are joined when their best schedules clash. Once none do, those are an optimum.
[<Sealed>]
type internal ConflictGroups =

    /// For a greatest cost, all jobs are one group from the start.
    new: shop: Shop * charges: Charges * cost: Cost -> ConflictGroups

    /// Begins again, looking for schedules that cost less than the ceiling.
    member Start: ceiling: int64 -> unit

    member Lower: ceiling: int64 -> unit

    member Search: slice: Slice -> unit

    /// The conflicts among jobs that each have the line to themselves.
    member Conflicts: int

    member IsExhausted: bool

    /// No schedule costs less.
    member Bound: int64

    /// The starts of the best schedule found since this was last called.
    member TakeFound: unit -> int64[] option
