/// Finds the passages that recent timings overfill, on a line whose jobs have one time each.
module internal Gps.Core.PassageFinder

/// Whether the line is such a one, without other rules and not too large.
val suits: instance: Instance -> bool

/// Whether a passage can be priced on a grid with these times and so many slots.
val fits: instance: Instance -> times: int[] -> slots: int -> passage: Passage -> bool

/// For each job, the most overfilled of some passages in which it is the slow one. `recent` has each operation's
/// starts, in the same number of timings.
val separate: instance: Instance -> times: int[] -> slots: int -> rng: Rng -> recent: int[][] -> Passage[]
