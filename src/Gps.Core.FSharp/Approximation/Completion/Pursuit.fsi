/// Takes turns between the local search and CP-SAT, with turns that double in length. With a limit on iterations
/// the turns are counted in units of work, so the same seed gives the same schedule.
module internal Gps.Core.Pursuit

/// Whether CP-SAT has a chance with the interval model for this deadline.
val isSmall: deadline: int64 -> instance: Instance -> bool

/// CP-SAT's settings for so many iterations, or for as long as the budget lasts.
val settings: options: Options -> iterations: int64 option -> CpSat.Settings

/// Searches until `isEnough`, the budget is spent, the iterations are used, or CP-SAT refutes `goal ()`. Returns
/// whether it has.
val run:
    budget: Budget ->
    options: Options ->
    goal: (unit -> Milestone[]) * isEnough: (unit -> bool) ->
        search: DeadlineSearch ->
        instance: Instance ->
            bool

/// Starts the clock. All of this work is on one thread, which keeps CP-SAT repeatable.
val startBudget: options: Options -> Budget

/// Why a run that has not reached its goal has stopped.
val stopOf: budget: Budget -> options: Options -> StopReason

/// The same run, ending after this part of the time that is left.
val share: part: float -> budget: Budget -> Budget
