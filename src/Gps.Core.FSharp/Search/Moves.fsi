namespace Gps.Core

/// The neighbourhood of a `WorkingPlan`. Each move starts from an operation that waits for the one before it, follows
/// the two jobs down the line, and leaves a settled change pending, or returns false.
[<Sealed>]
type internal Moves =

    new: state: WorkingPlan * rng: Rng -> Moves

    /// Whether a move can start from an operation: one that has a choice of machines, or else is not first on its own.
    member Suits: kind: MoveKind * behind: int -> bool

    /// Makes a move that suits an operation. It gives up once the move looks set to cost more than `hopeless`.
    member Try: kind: MoveKind * behind: int * hopeless: int64 -> bool

    /// A job with work enters the line at about a time, and takes the first free places. It returns what `Try` does.
    member Enter: job: int * from: int64 * hopeless: int64 -> bool
