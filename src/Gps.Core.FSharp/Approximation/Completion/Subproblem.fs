namespace Gps.Core

[<NoEquality; NoComparison>]
type Subproblem =
    {
        Window: Window
        Earlier: int
        Count: int
        Cutoff: float
    }

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Attempt<'T> =
    | Found of 'T
    | NothingBetter
    | Abandoned of reason: string

[<NoEquality; NoComparison>]
type SubproblemSolver =
    {
        Alpha: float
        Beta: float
        Earliest: int -> int64
        Solve: Subproblem -> Attempt<PartialSchedule>
    }
