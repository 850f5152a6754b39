/// The methods for one order of all jobs on all machines. All but the mean tour and the prefixes need a matrix.
module internal Gps.Core.JobOrderStages

/// Looks for a better order for so many seconds.
val improve: kit: Toolkit -> seconds: float -> Stage

/// The same where an order is only a start, for no longer than it usually gains.
val start: kit: Toolkit -> seconds: float -> Stage

/// Whether the objective is makespan, and a search of all orders would prove it.
val canProve: kit: Toolkit -> bool

/// Whether the orders are then the tours of a travelling salesman.
val isTour: kit: Toolkit -> bool

val searchTours: kit: Toolkit -> seconds: float -> Stage

/// Whether the `MeanTour` is right, and could add to the bounds of single machines.
val suitsMeanTour: kit: Toolkit -> bool

val boundByMeanTour: kit: Toolkit -> seconds: float -> Stage

/// Whether the order tree should branch on `Prefixes`.
val hasFewJobs: kit: Toolkit -> bool

/// Searches for so many seconds, or for longer where that is likely to pay.
val searchPrefixes: kit: Toolkit -> seconds: float -> Stage

/// Raises the bound for so many seconds, and goes on to the end of the run if a proof is likely.
val prove: kit: Toolkit -> seconds: float -> Stage
