/// The makespan of a line with stations.
module internal Gps.Core.StationStages

val suits: kit: Toolkit -> bool

/// Anneals the soft makespan in ever longer rounds. They start in turn from a new opening and closing, and from the best
/// schedule.
val anneal: kit: Toolkit -> seconds: float -> Stage
