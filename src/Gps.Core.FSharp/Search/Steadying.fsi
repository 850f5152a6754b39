/// Takes operations back to their old places, wherever that costs nothing.
module internal Gps.Core.Steadying

/// The schedule is of a `Remainder` that ranks each old operation on its old machine: above 0 if it stands in the old
/// order, and below 0 if not. The result is no worse, and has those and perhaps more in that order.
val descend: slice: Slice -> rng: Rng -> objective: Objective -> schedule: Schedule -> Schedule
