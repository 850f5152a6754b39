namespace Gps.Core

/// What a fractional choice of jobs says about a deadline.
[<NoEquality; NoComparison>]
type internal Relaxation =
    {
        /// No schedule completes more jobs by the deadline.
        Bound: int
        /// The candidates, the most promising first.
        Ranked: int[]
        /// By job: how much scarce machine time it takes. It only guides the search.
        Costs: float[]
        /// By job: a candidate's share in the LP's solution. The error says why there is none.
        Shares: Result<float[], string>
    }

/// The LP that maximises the number of jobs, with shares from 0 to 1, while the work that must fall in a stretch of
/// time on a machine fits there. The bound comes from the dual prices and is checked apart from the solver.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Relaxation =
    /// Without an LP: each job counts on its busiest machine only, where the shortest go first.
    val counting: deadline: int64 -> instance: Instance -> Relaxation

    /// One row for each machine, so no machine's fractional load exceeds the deadline.
    val ofLoads: budget: Budget -> deadline: int64 -> instance: Instance -> Relaxation

    /// Adds rows for the shorter stretches that the solution overfills, as release times and long paths cause.
    val tightened: budget: Budget -> deadline: int64 -> instance: Instance -> Relaxation

    /// The same where each job's deadline is its due date. The candidates are all that have one, and could keep it alone.
    val ofDueDates: budget: Budget -> instance: Instance -> Relaxation

    /// The least weight of the late jobs, by the relaxation `ofDueDates`.
    val lateWeight: relaxation: Relaxation -> instance: Instance -> int64
