/// The outline scheme over segments (section 3.2.1), for instances on identical machines whose paths are made of whole
/// segments. `terminals` lists the first machine of each segment, from 1. The LP and the rounding are those of section
/// 3.1, on the line of terminals.
[<RequireQualifiedAccess>]
module Gps.Core.SegmentScheme

/// The outline of a schedule on the line of terminals, whose machine i is terminal i. A job is big if it takes at least
/// γ to travel one of its segments. Raises ArgumentException if a path begins or ends inside a segment.
val outline: grid: Grid -> terminals: int list -> schedule: Schedule -> Outline

/// Schedules each segment by itself: interval by interval, faster jobs first, one block following the other down the
/// segment without waiting for its end.
val firstStep: terminals: int list -> instance: Instance -> rounding: Rounding -> Draft

/// Delays segment i by 2(i - 1)(δ + γ). Against Lemma 14, a job may still overlap itself afterwards.
val injectDelays: terminals: int list -> draft: Draft -> Draft

/// Keeps the draft's order on each machine, with the fractional jobs last, and times it anew.
val makeFeasible: draft: Draft -> Schedule
