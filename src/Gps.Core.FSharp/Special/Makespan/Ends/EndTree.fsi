namespace Gps.Core

/// Branch and bound for makespan over `EndOrders`: a job is the next at one end of a machine, or it is not. On a flow
/// shop the makespan is settled near the two ends, so a few steps decide it even where the jobs are many.
[<Sealed>]
type internal EndTree =

    /// It looks for schedules that are shorter than the ceiling.
    new: instance: Instance * ceiling: int64 * rng: Rng -> EndTree

    /// Whether a search below this ceiling fits in memory, and its times in 32 bits.
    static member Suits: instance: Instance * ceiling: int64 -> bool

    /// Once the search has ended: the value that no schedule beats, which is the ceiling as last lowered.
    member Bound: int64 option

    /// Goes on below `upper`, if that is lower than the ceiling. It pauses at each schedule, which lowers the ceiling.
    member Search: slice: Slice * upper: int64 -> Schedule option
