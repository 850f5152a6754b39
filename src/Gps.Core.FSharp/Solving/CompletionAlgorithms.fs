/// Runs the thesis's total completion algorithms for `Solver`.
module internal Gps.Core.CompletionAlgorithms

let ptas (_: Run) : Result<Outcome, Problem list> =
    Error [ Problem.general "algorithm" "ptas is not available" ]

let doubling (_: Run) : Result<Outcome, Problem list> =
    Error [ Problem.general "algorithm" "doubling is not available" ]
