namespace Gps.Core

[<RequireQualifiedAccess>]
type internal Answer =
    | Met
    | Refuted
    | NotYet
    /// The search has outgrown its memory, or orders that contradict each other push starts round in a circle.
    | GaveUp

/// Whether an opening can meet a makespan, by lazy clause generation (Ohrimenko, Stuckey and Codish). It starts everything
/// as early as it can, orders two operations only when they overlap, and learns from each failure. What it learns
/// names the makespan, so it holds for all later questions.
///
/// CP-SAT can only be told of a machine pair by pair. This solver can explain why a machine runs out of work, which
/// makes it several times as fast here.
[<Sealed>]
type internal OpeningSolver =

    /// `upper` is the makespan of some schedule.
    new: opening: Opening * upper: int -> OpeningSolver

    /// Goes on with the last question if this is the same. Only the operations that reach a watched machine before
    /// `frontier` must not overlap.
    member Ask: slice: Slice * target: int * frontier: int -> Answer

    /// After `Met`: the starts of the opening's operations.
    member Starts: unit -> int[]

    /// No schedule is shorter than this. After `Refuted` it is above the target.
    member Bound: int

    member Failures: int
