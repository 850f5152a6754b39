/// Lets the specialists work on the toolkit's `NearLine`, for as long as its schedules lose little under the true rules.
module internal Gps.Core.NearStages

val givesBounds: kit: Toolkit -> bool

/// Raises the simpler line's bound, which holds for the part.
val bound: kit: Toolkit -> seconds: float -> Stage

/// Searches the simpler line, and times its schedules under the part's rules.
val improve: kit: Toolkit -> seconds: float -> Stage
