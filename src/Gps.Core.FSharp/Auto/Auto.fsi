/// The `auto` algorithm.
module internal Gps.Core.Auto

/// Makes a first schedule and the quick bounds, then improves both on each independent part until they meet or a
/// limit is reached. The problem is a `Restatement`.
val solve: run: Run -> Outcome

/// As `solve`, but asks before each method runs, on the workers' threads. So a benchmark can see what one is worth.
val solveWith: allows: (Method -> bool) -> run: Run -> Outcome

/// As `solve`, with the end of the time spent on making the schedule one that a planner would accept.
val solveAndTidy: run: Run -> Outcome
