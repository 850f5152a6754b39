/// A bound on total tardiness from one machine.
module internal Gps.Core.SortedEnds

/// The k-th operation to end on a machine cannot end before its k shortest could. Tardiness is least if these ends
/// go to the jobs in the order of their due dates there, and each job counts with the least weight among them.
/// The instance has no kept work.
val bound: budget: Budget -> instance: Instance -> LowerBound
