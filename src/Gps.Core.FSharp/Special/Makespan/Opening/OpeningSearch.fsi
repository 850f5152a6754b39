namespace Gps.Core

/// Schedules and a bound for the makespan of a line, from its `Opening`.
///
/// It aims at a target, and moves a frontier forward in time. If the opening cannot meet the target up to the frontier,
/// the bound rises. If it can, its plan is completed by dispatching, which loses less the further the frontier is. Where
/// neither shows in time, it aims higher. When the frontier has passed the opening, that gets wider.
[<Sealed>]
type internal OpeningSearch =

    /// One that `isPatient` stays longer with each target, and aims at the bound.
    new: instance: Instance * isPatient: bool -> OpeningSearch

    /// Whether the instance's times are small enough, given the makespan of a schedule: that must be below 2^28.
    static member Suits: instance: Instance * upper: int64 -> bool

    /// Searches between the best known bound and value, and returns any shorter schedule.
    member Search: slice: Slice * lower: int64 * upper: int64 -> Schedule option

    member Bound: LowerBound
    member IsExhausted: bool
