/// The approximation scheme for makespan (Theorem 5), on identical and unrelated machines.
module internal Gps.Core.MakespanPtas

/// A schedule with a bound that proves 1 + ε, or else the best of both when the budget ends. The instance has no
/// release times. Where dozens of jobs are big, the pruned search is slow, and `auto` takes turns with it.
val solve: run: Run -> Result<Outcome, Problem list>
