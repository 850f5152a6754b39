/// Bounds on sums from one pool of machines, taken as a single machine that may interrupt its work. Each adds what
/// its queue must cost to the value of the jobs alone.
module internal Gps.Core.StationQueue

/// The bound of the best pool. For a sum of times, the k-th operation to end cannot end before the k-th does under
/// shortest remaining work first, and these ends cost least in the order of the due dates. For a count, earliest
/// deadline first leaves the least work undone. Weights count in layers: each bounds the jobs that reach its level.
val bound: budget: Budget -> cost: Cost -> windows: TimeWindows -> LowerBound
