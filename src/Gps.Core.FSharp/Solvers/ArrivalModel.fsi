/// A makespan bound from how fast the first jobs can get to the bottleneck. They are scheduled exactly on the machines
/// before it. There itself the order of arrival is best, so it needs no search; all later jobs arrive with the next one.
module internal Gps.Core.ArrivalModel

/// The bound from the first `count` arrivals, fewer than all, within lower..upper.
val bound:
    budget: Budget ->
    settings: CpSat.Settings ->
    instance: Instance ->
    arrivals: Arrivals ->
    count: int ->
    lower: int64 * upper: int64 ->
        int64
