/// Lemma A of docs/convoys.md. A head is a path of h machines whose last one is a multiple of 2^k, for its level
/// k = ⌈log₂ h⌉. Every job of these instances is a head, has one positive time, and is released at 0.
module internal Gps.Core.Heads

val level: instance: Instance -> job: int -> int

/// The machine after which a path is cut into a head and a mirrored one: of first - 1..last, the one that the highest
/// power of two divides.
val cut: first: int -> last: int -> int

/// The construction once the levels up to this one are in; the starts of the other heads mean nothing. It is not compacted.
val upTo: highest: int -> instance: Instance -> Schedule

/// The construction with all levels.
val schedule: instance: Instance -> Schedule
