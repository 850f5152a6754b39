namespace Gps.Core

/// What is minimised.
[<RequireQualifiedAccess>]
type Objective =
    /// The time at which the last job completes.
    | Makespan
    /// The sum over jobs of weight × completion time.
    | TotalCompletion

/// The thesis's two objectives, which the constructions and the fastest searches are written for.
[<Struct; RequireQualifiedAccess>]
type internal PlainObjective =
    | Makespan
    | TotalCompletion

/// What an objective costs: the sum or else the greatest of the jobs' costs, with or without their weights.
[<Struct>]
type internal Cost = { IsSum: bool; IsWeighted: bool }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Objective =
    /// The argument that stands for the objective. C# cannot see that a match on a union is complete, so the facade
    /// calls this, and stops compiling when a case is added.
    let pick (makespan: 'T) (totalCompletion: 'T) (objective: Objective) : 'T =
        match objective with
        | Objective.Makespan -> makespan
        | Objective.TotalCompletion -> totalCompletion

    let cost: Objective -> Cost =
        pick { IsSum = false; IsWeighted = false } { IsSum = true; IsWeighted = true }

    let plain: Objective -> PlainObjective =
        pick PlainObjective.Makespan PlainObjective.TotalCompletion

    let name: Objective -> string = pick "the makespan" "total completion time"
