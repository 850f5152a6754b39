/// The station bound for makespan or maximum tardiness. A value is ruled out if the operations that it confines to a
/// stretch of time are more than a pool of machines can do. Each machine begins and ends with an operation of its own,
/// so c equal machines lose the c least heads and the c least tails. A tail depends on when it begins, as it may cross
/// closed hours, so values are tried by bisection; `BusyMachine` is the closed form for lines that need none of this.
module internal Gps.Core.BusyStation

/// The best bound of any pool. On a large instance it tries only some of the stretches.
val bound: budget: Budget -> cost: Cost -> windows: TimeWindows -> LowerBound
