/// The algorithm of section 3.2: groups, stages, and the two joined. It covers identical machines without release
/// times, and raises ArgumentException for other instances.
[<RequireQualifiedAccess>]
module Gps.Core.Terminals

/// A middle stage by `SegmentScheme` from the outline of strict furthest-to-go, on a grid that would lose ε of its
/// length, with the LP's vertex. An error says why there is none.
val middleByOutline: budget: Budget -> epsilon: float -> part: StagePart -> Result<Schedule * Assignment, string>

/// Runs the groups one after another, and in each the heads, the middles and the tails, with a group's blocks side by
/// side. Heads and tails go by strict furthest-to-go, which is optimal for them, and middles by `middle`. If that is
/// never worse than strict furthest-to-go, the makespan is within `Guarantees.terminals`. `Schedule.compact` follows.
val join: middle: (StagePart -> Schedule) -> groups: Block list list -> instance: Instance -> Schedule

/// All the steps, for `Solver`.
val internal solve: run: Run -> Outcome
