/// Theorem 17: the outline scheme for milestones. `SegmentedScheme` is its public face, and describes the steps.
module internal Gps.Core.MilestoneScheme

val slip: machines: int -> milestones: int -> grid: Grid -> bigint
val grid: epsilon: float -> machines: int -> milestones: Milestone list -> Grid option
val demand: milestones: Milestone list -> outline: Outline -> Demand
val assemble: assignment: Assignment -> PartialSchedule

/// The jobs that CP-SAT has chosen, and their outline in the instance restricted to them.
val outlineOf: grid: Grid -> instance: Instance -> choice: Choice -> int[] * Outline

/// The refutation of the first milestone that asks for more than its relaxation's bound.
val refuteByCounting: goals: (Milestone * Relaxation) seq -> SegmentedRun option

/// The whole scheme, with an account of the route.
val run: Budget -> CpSat.Settings -> epsilon: float -> Instance -> Milestone list -> SegmentedRun
