/// The `exact` algorithm.
module internal Gps.Core.Exact

/// CP-SAT on the whole instance, from the best construction or the warm start, and given the library's bound.
val solve: run: Run -> Result<Outcome, Problem list>
