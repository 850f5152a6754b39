/// The searches that can prove a part optimal.
module internal Gps.Core.ExactStages

/// Whether CP-SAT can take the part and has a chance of closing it.
val suitsCpSat: kit: Toolkit -> bool

/// CP-SAT on the whole part.
val searchWhole: kit: Toolkit -> seconds: float -> Stage

/// Where a night lies between the bound and the makespan: CP-SAT on whether all can end before it does. That model has
/// far tighter windows than one that also holds the best schedule.
val searchBeforeNight: kit: Toolkit -> seconds: float -> Stage

/// The same on every other turn, once turns are long enough. It starts afresh each time.
val searchInTurn: kit: Toolkit -> seconds: float -> Stage

/// A greatest cost is nearly always decided by a few jobs, so CP-SAT gets growing sets of them, each for this share
/// of the time that is left.
val searchCritical: kit: Toolkit -> seconds: float -> Stage

/// The makespan bound from a core of the jobs that have kept reinsertion from a shorter schedule.
val searchCore: kit: Toolkit -> seconds: float -> Stage

val suitsOpening: kit: Toolkit -> bool

/// Bounds and schedules from the opening of a makespan.
val searchOpening: kit: Toolkit -> seconds: float -> Stage

val suitsEnds: kit: Toolkit -> bool

/// Whether the part has so few jobs that a proof is likely whatever its gap.
val isSmallShop: kit: Toolkit -> bool

/// Anneals briefly, and then runs CP-SAT, which soon closes the few small shops that the end tree is slow on.
val searchBesideEnds: kit: Toolkit -> seconds: float -> Stage

val suitsPassing: kit: Toolkit -> bool

/// Anneals briefly, and then runs the order tree on `PassingPrefixes`.
val searchPassing: kit: Toolkit -> seconds: float -> Stage

/// The `EndTree` first raises the bound. If that leaves little of the gap, it goes at it from both sides in growing
/// turns, for most of the run.
val searchEnds: kit: Toolkit -> seconds: float -> Stage

/// Whether the `ConflictTree` has a chance of closing the part.
val hasFewConflicts: kit: Toolkit -> bool

/// The `ConflictTree`, from where it last stopped.
val searchConflicts: kit: Toolkit -> seconds: float -> Stage
