/// Takes turns between the local search and CP-SAT, with turns that double in length. With a limit on iterations
/// the turns are counted in units of work, so the same seed gives the same schedule.
module internal Gps.Core.DeadlineTurns

/// Whether CP-SAT has a chance with the interval model for this deadline.
val isSmall: deadline: int64 -> instance: Instance -> bool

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

/// What a caller who counts jobs should be told about the instance.
val notes: instance: Instance -> string list
