/// What a machine's changeovers imply for any two of its operations, whether or not others run between them.
module internal Gps.Core.Changeovers

/// A machine's rules with each changeover cut to the least time that can lie between its two families, where a detour
/// over other jobs is quicker. They hold between any two operations, and so for any subset of the jobs.
val least: instance: Instance -> machine: int -> MachineRules

/// The instance with `least` on each machine. Its optimum, or that of some of its jobs, is a bound.
val relax: instance: Instance -> Instance

/// For each of some families, which are sorted, a time that every changeover into it from another of them takes.
val leastInto: rules: MachineRules -> families: int[] -> int64[]
