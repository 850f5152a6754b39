namespace Gps.Core

/// A problem in the form that searches and bounds take: without kept work, and with total completion time in place
/// of total flow time. A schedule's value here is `Offset` more than in the original.
[<Sealed>]
type internal Restatement(original: Instance, objective: Objective) =
    let restated, offset =
        match objective with
        | Objective.TotalFlow ->
            let releases =
                original.ValueOf(Objective.cost Objective.TotalCompletion, original.Release)

            Objective.TotalCompletion, releases
        | Objective.Makespan
        | Objective.TotalCompletion
        | Objective.TotalTardiness
        | Objective.MaxTardiness
        | Objective.LateJobs -> objective, 0L

    member val Instance: Instance = Remainder.ofInstance original
    member _.Objective: Objective = restated
    member _.Offset: int64 = offset
