/// The approximation for throughput (Definition 26): an LP chooses jobs under the machines' loads, its solution is
/// rounded within groups of like size, and strict furthest-to-go runs the result, or convoys on a very long line.
[<RequireQualifiedAccess>]
module Gps.Core.ThroughputRounding

/// α, rounded up: H_m + 3, or the O(log* m) factor of convoys on a line so long that this is less.
val factor: instance: Instance -> float

/// A schedule that completes, within α times the deadline, at least as many jobs as any schedule completes by the
/// deadline. Both claims are checked in whole numbers. The error says why there is none: release times, a time per
/// machine, or no answer from the LP within the budget.
val schedule: budget: Budget -> instance: Instance -> deadline: int64 -> Result<PartialSchedule, string>

/// As `schedule`, from a relaxation for the same deadline. The schedule has exactly as many jobs as its bound.
val internal round: relaxation: Relaxation -> instance: Instance -> deadline: int64 -> Result<PartialSchedule, string>

/// As `round`, with another way to run the chosen jobs, which must end within this stretch of the deadline.
val internal roundBy:
    build: (Instance -> Schedule) * stretch: float ->
        relaxation: Relaxation ->
        instance: Instance ->
        deadline: int64 ->
            Result<PartialSchedule, string>
