/// The steps of section 3.1.1 that follow the LP, in their order. `Schedule.compact` is the last.
[<RequireQualifiedAccess>]
module Gps.Core.OutlineScheme

/// Keeps the small jobs that the vertex assigns whole. Allotments are checked again in whole ticks, and a job that
/// fits only within the solver's tolerance counts as fractional.
val round: assignment: Assignment -> Rounding

/// Schedules each machine by itself: interval k's operations as one block, the longest last, from (k - 1)(δ + γ) or
/// the end of the block before.
val firstStep: rounding: Rounding -> Draft

/// Delays machine i by 2(i - 1)(δ + γ). For a consistent outline, no job then overlaps itself (Lemma 10).
/// Raises OverflowException if times would pass 64 bits, which they do on no grid that the library chooses.
val injectDelays: draft: Draft -> Draft

/// The draft, then the fractional jobs, then any jobs that are left out.
val appendFractional: draft: Draft -> Schedule

/// The fractional jobs, then the draft shifted past their end, then any jobs that are left out.
val prependFractional: draft: Draft -> Schedule
