/// Greedy dispatch under one order of priority for all machines, in linear time.
module internal Gps.Core.GreedySweep

/// `order` lists every job once, the most urgent first.
val dispatch: order: int[] -> instance: Instance -> Schedule

/// As `dispatch`, given a way to do two things that may run at once.
val dispatchBeside: both: ((unit -> unit) * (unit -> unit) -> unit) -> order: int[] -> instance: Instance -> Schedule
