/// The one-machine bound for makespan or maximum tardiness, with changeovers and downtime. Take the operations of a
/// machine that cannot start before some time, and leave at least some tail. The machine needs all their work outside
/// its downtime, and their work plus a changeover into each of their families but one.
module internal Gps.Core.BusyMachine

/// The best such set of any machine. On a large instance it tries only some of the times. There is no kept work.
val bound: budget: Budget -> cost: Cost -> instance: Instance -> LowerBound
