namespace Gps.Core

/// An answer to a segmented instance, with how it was reached.
[<NoEquality; NoComparison>]
type internal SegmentedRun =
    {
        Answer: SegmentedOutcome
        Via: string
        Tally: (string * int64) list
    }

/// Theorem 17: the outline scheme for segmented instances, step by step. It covers identical machines without
/// release times.
[<RequireQualifiedAccess>]
module SegmentedScheme =
    /// By how much `assemble` can miss a deadline (Lemma 18): κγ + (2m - 1)(δ + γ) + (mκ + π + m - 1)γ.
    val slip: machines: int -> milestones: int -> grid: Grid -> bigint

    /// The grid up to the last deadline whose `slip` is at most ε times the first. There is none if that calls for
    /// less than a tick, or for more than `Grid.maxCells` cells.
    val grid: epsilon: float -> machines: int -> milestones: Milestone list -> Grid option

    /// The count rows of Figure 3.4 for an outline, with jobs optional. A row counts every interval that begins before
    /// its deadline, and asks for the jobs that the outline's big jobs do not supply.
    val demand: milestones: Milestone list -> outline: Outline -> Demand

    /// Rounds a vertex of Figure 3.4, runs the fractional jobs first and the delayed first-step schedule after them,
    /// and leaves out the jobs that the LP did not choose. The result is not compacted.
    val assemble: assignment: Assignment -> PartialSchedule

    /// A schedule within 1 + ε of the milestones, a proof that none meets them, or Unknown once the budget is spent.
    /// A short search chooses the outline, or failing that CP-SAT. Coarse grids are tried before the theorem's, since
    /// the stretch can be measured.
    /// Where no grid has a small job, intervals are one tick long and the outline is itself the schedule.
    val solve: budget: Budget -> epsilon: float -> instance: Instance -> milestones: Milestone list -> SegmentedOutcome

    /// The jobs that CP-SAT has chosen, and their outline in the instance restricted to them.
    val internal outlineOf: grid: Grid -> instance: Instance -> choice: MilestoneModel.Choice -> int[] * Outline

    /// The route of an answer that came through the LP.
    val internal lpRoute: string

    /// As `solve`, with CP-SAT's settings and an account of the route.
    val internal run:
        budget: Budget ->
        settings: CpSat.Settings ->
        epsilon: float ->
        instance: Instance ->
        milestones: Milestone list ->
            SegmentedRun

    /// The refutation of the first milestone that asks for more than its relaxation's bound.
    val internal refuteByCounting: goals: (Milestone * Relaxation) seq -> SegmentedRun option
