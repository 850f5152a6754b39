namespace Gps.Core

/// What is minimised.
[<RequireQualifiedAccess>]
type Objective =
    /// The time at which the last job completes.
    | Makespan
    /// The sum over jobs of weight × completion time.
    | TotalCompletion
    /// The sum over jobs of weight × (completion - release).
    | TotalFlow
    /// The sum over jobs of weight × tardiness, which is the time by which completion passes the due date.
    | TotalTardiness
    /// The greatest tardiness, whatever the weights.
    | MaxTardiness
    /// The total weight of the jobs that complete after their due dates.
    | LateJobs

/// The thesis's two objectives, which the constructions and the fastest searches are written for.
[<Struct; RequireQualifiedAccess>]
type internal PlainObjective =
    | Makespan
    | TotalCompletion

/// The time from which a job costs something.
[<Struct; RequireQualifiedAccess>]
type internal Origin =
    | Zero
    | Release
    | Due

/// What an objective costs. A job costs the time by which it completes after its origin, or with `IsCount` 1 if it
/// does. The value is the weighted sum of these costs, or else the greatest of them.
[<Struct>]
type internal Cost =
    {
        IsSum: bool
        From: Origin
        IsCount: bool
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Objective =
    /// The argument that stands for the objective. C# cannot see that a match on a union is complete, so the facade
    /// calls this, and stops compiling when a case is added.
    let pick
        (makespan: 'T)
        (completion: 'T)
        (flow: 'T)
        (tardiness: 'T)
        (worst: 'T)
        (late: 'T)
        (objective: Objective)
        : 'T =
        match objective with
        | Objective.Makespan -> makespan
        | Objective.TotalCompletion -> completion
        | Objective.TotalFlow -> flow
        | Objective.TotalTardiness -> tardiness
        | Objective.MaxTardiness -> worst
        | Objective.LateJobs -> late

    let cost (objective: Objective) : Cost =
        let time isSum origin =
            {
                IsSum = isSum
                From = origin
                IsCount = false
            }

        match objective with
        | Objective.Makespan -> time false Origin.Zero
        | Objective.TotalCompletion -> time true Origin.Zero
        | Objective.TotalFlow -> time true Origin.Release
        | Objective.TotalTardiness -> time true Origin.Due
        | Objective.MaxTardiness -> time false Origin.Due
        | Objective.LateJobs ->
            { time true Origin.Due with
                IsCount = true
            }

    /// The thesis's objective that is most like this one.
    let plain (objective: Objective) : PlainObjective =
        if (cost objective).IsSum then
            PlainObjective.TotalCompletion
        else
            PlainObjective.Makespan

    let name: Objective -> string =
        pick "the makespan" "total completion time" "total flow time" "total tardiness" "maximum tardiness" "late jobs"
