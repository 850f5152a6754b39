/// Theorem 17: the outline scheme for segmented instances, step by step. It covers identical machines without
/// release times. (`SegmentScheme` is section 3.2's scheme over segments of the line.)
[<RequireQualifiedAccess>]
module Gps.Core.SegmentedScheme

/// By how much `assemble` can miss a deadline (Lemma 18): κγ + (2m - 1)(δ + γ) + (mκ + π + m - 1)γ.
let slip (machines: int) (milestones: int) (grid: Grid) : bigint =
    MilestoneScheme.slip machines milestones grid

/// The grid up to the last deadline whose `slip` is at most ε times the first. There is none if that calls for
/// less than a tick, for more than `Grid.maxCells` cells, or for times past 2^62.
let grid (epsilon: float) (machines: int) (milestones: Milestone list) : Grid option =
    MilestoneScheme.grid epsilon machines milestones

/// The count rows of Figure 3.4 for an outline, with jobs optional. A row counts every interval that begins before
/// its deadline, and asks for the jobs that the outline's big jobs do not supply.
let demand (milestones: Milestone list) (outline: Outline) : Demand =
    MilestoneScheme.demand milestones outline

/// Rounds a vertex of Figure 3.4, runs the fractional jobs first and the delayed first-step schedule after them,
/// and leaves out the jobs that the LP did not choose. The result is not compacted.
let assemble (assignment: Assignment) : PartialSchedule = MilestoneScheme.assemble assignment

/// A schedule within 1 + ε of the milestones, a proof that none meets them, or Unknown once the budget is spent.
/// A short search chooses the outline, or failing that CP-SAT. Coarse grids are tried before the theorem's, since
/// the stretch can be measured.
/// Where no grid has a small job, intervals are one tick long and the outline is itself the schedule.
let solve (budget: Budget) (epsilon: float) (instance: Instance) (milestones: Milestone list) : SegmentedOutcome =
    (MilestoneScheme.run budget (Options.cpSat None Options.defaults) epsilon instance milestones).Answer
