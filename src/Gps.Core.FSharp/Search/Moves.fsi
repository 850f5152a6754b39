namespace Gps.Core

/// The neighbourhood of a `WorkingPlan`. Each move starts from an operation that waits for the one before it, follows
/// the two jobs down the line, and leaves a settled change pending, or returns false.
[<Sealed>]
type internal Moves =

    new: state: WorkingPlan * rng: Rng -> Moves

    /// Makes a move from an operation that is not the first on its machine. It gives up once
    /// the move looks set to cost more than `hopeless`.
    member Try: kind: MoveKind * behind: int * hopeless: int64 -> bool
