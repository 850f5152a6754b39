namespace Gps.Core

/// The subproblem (Definition 22): run `Count` jobs within a window, minimising the total completion time of all but
/// the first `Earlier` of them.
[<NoEquality; NoComparison>]
type Subproblem =
    {
        /// The window i.
        Window: Window
        /// n', the number of jobs that earlier windows have completed.
        Earlier: int
        /// n'', which is more than n'.
        Count: int
        /// The answer is of no use if α·β times the optimum is this much or more.
        Cutoff: float
    }

/// What a subproblem or the dynamic program comes to.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Attempt<'T> =
    /// A solution within the promised factor.
    | Found of 'T
    /// There is no solution, or none for which the promised factor times its cost is below the cutoff.
    | NothingBetter
    /// The work was given up, and nothing is proved.
    | Abandoned of reason: string

/// An (α, β)-approximation for the subproblems of one instance.
[<NoEquality; NoComparison>]
type SubproblemSolver =
    {
        /// A subschedule takes at most α times its window's length.
        Alpha: float
        /// Its `WellStructured.cost` is at most α·β times the subproblem's optimum.
        Beta: float
        /// A time before which no schedule completes so many jobs. It only prunes, so 0 will do.
        Earliest: (int -> int64)
        /// Gives a schedule of exactly `Count` jobs, timed from the start of the window.
        Solve: (Subproblem -> Attempt<PartialSchedule>)
    }
