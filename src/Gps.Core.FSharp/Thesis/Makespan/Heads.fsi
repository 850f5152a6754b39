/// Lemmas A and B of docs/convoys.md. A head is a path of h machines whose last one is a multiple of 2^k, for its level
/// k = ⌈log₂ h⌉. Every job of these instances is a head, has one positive time, and is released at 0.
module internal Gps.Core.Heads

val level: instance: Instance -> job: int -> int

/// The machine after which a path is cut into a head and a mirrored one: of first - 1..last, the one that the highest
/// power of two divides.
val cut: first: int -> last: int -> int

/// A head's turn, when each level is divided by span into so many classes of equal width. Shorter heads come first.
val classOf: classes: int -> instance: Instance -> job: int -> int64

/// Lemma A once the classes up to this one are in; the starts of the other heads mean nothing. It is not compacted.
val upTo: classes: int -> highest: int64 -> instance: Instance -> Schedule

/// Lemma A with all classes.
val schedule: classes: int -> instance: Instance -> Schedule

/// Lemma B: the heads above a level by Lemma A, and behind them on each machine the others by Lemma A. It is not
/// compacted. Once the budget is spent no further class goes in, and the starts mean nothing.
val inWaves: budget: Budget -> classes: int -> lowLevel: int -> instance: Instance -> Schedule
