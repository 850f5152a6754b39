/// The makespan of one machine that may interrupt its jobs, with their other work as heads and tails.
module internal Gps.Core.OneMachine

/// The bound of the best machine. It passes over those that cannot reach `floor`.
val bound: floor: int64 -> instance: Instance -> LowerBound
