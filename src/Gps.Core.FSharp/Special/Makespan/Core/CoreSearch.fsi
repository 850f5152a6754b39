namespace Gps.Core

/// A makespan bound from the first few jobs of `byImportance`, the core, scheduled exactly while all others only fill corridors.
/// It asks whether the core can meet a target. If not, the bound rises. If it can, the core's schedule shows a corridor
/// that was overlooked, or else the core grows by a job. With every job in the core, the search is exact.
[<Sealed>]
type internal CoreSearch =

    new: instance: Instance * upper: int64 * byImportance: int[] -> CoreSearch

    /// Whether a search of this instance takes steps short enough to be interrupted in time.
    static member Suits: instance: Instance -> bool

    /// No schedule is shorter than this.
    member Bound: int64

    /// Whether the core can grow no further, and meets the bound.
    member IsExhausted: bool

    /// Searches between the best known bound and value.
    member Search: slice: Slice * lower: int64 * upper: int64 -> unit
