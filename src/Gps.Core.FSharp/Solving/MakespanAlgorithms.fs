/// Runs the thesis's makespan algorithms for `Solver`.
module internal Gps.Core.MakespanAlgorithms

let ptas (_: Run) : Result<Outcome, Problem list> =
    Error [ Problem.general "algorithm" "ptas is not available" ]

let terminals (_: Run) : Result<Outcome, Problem list> =
    Error [ Problem.general "algorithm" "terminals is not available" ]

let strictFurthestToGo (run: Run) : Result<Outcome, Problem list> =
    let schedule = Dispatch.strict Rule.furthestToGo run.Instance
    Ok(Outcome.finished "strict furthest-to-go" (Bounds.best run.Objective run.Instance) schedule)
