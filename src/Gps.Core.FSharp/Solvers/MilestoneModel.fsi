/// The CP-SAT model that chooses an outline for a segmented instance. Every schedule that meets the milestones gives
/// a solution, and CP-SAT computes in whole numbers, so a model without one proves that there is no such schedule.
///
/// Big jobs are optional, and are timed to the interval. Small jobs flow: the model knows only how much of a class's
/// work each machine has done by the end of each interval, and counts the shortest jobs of the class as done first.
module internal Gps.Core.MilestoneModel

/// Searches with intervals of length `delta`, where jobs with a time in 1..`gamma` - 1 are small. The milestones are
/// essential ones, at least one. Unless `gamma` is 1, their deadlines are positive.
/// With release times or a time per machine, `delta` and `gamma` must be 1.
val search:
    budget: Budget ->
    settings: CpSat.Settings ->
    delta: int64 * gamma: int64 ->
        milestones: Milestone[] ->
        instance: Instance ->
            Verdict

/// With intervals of one tick, where a choice is a schedule: that schedule.
val scheduleOf: instance: Instance -> choice: Choice -> PartialSchedule
