namespace Gps.Core

/// One worker's side of a cooling of the machines' orders that the part's workers share, in `Round`s. The leader sets the
/// heat, hands out the stretches and merges the results. The others join whenever they are free.
[<Sealed>]
type internal Sharing =
    /// The worker's annealer must be loaded, for a cooling of so many seconds.
    new: kit: Toolkit * seconds: float -> Sharing

    /// Whether the cost is a sum, and the best schedule is long enough for two stretches.
    static member Suits: kit: Toolkit -> bool

    /// Does what is due before a slice, given the progress and the heat of the worker's own cooling. Returns the heat to
    /// anneal at.
    member Step: progress: float * heat: float -> float

    /// Takes the annealer out of any round.
    member Leave: unit -> unit
