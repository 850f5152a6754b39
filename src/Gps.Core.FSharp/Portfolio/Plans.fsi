/// What each lane of a part does, and for how long. Lane 0 looks for schedules and lane 1 for bounds; further lanes
/// are more searches with other random choices. The shares and heats here were tuned on the benchmark's families.
module internal Gps.Core.Plans

/// The work of one lane. A very small flow shop is better closed as a line than searched by permutations.
val lane: number: int -> desk: Desk -> Stage
