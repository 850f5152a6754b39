module internal Gps.Core.Constructions

let candidates (objective: Objective) (instance: Instance) : (string * (unit -> Schedule)) list =
    let greedy name rule =
        $"greedy {name}", fun () -> Dispatch.greedy rule instance

    let insertion exponent =
        "insertion", fun () -> Insertion.bySize exponent instance

    match objective with
    | Objective.Makespan ->
        [
            greedy "furthest-to-go" Rule.furthestToGo
            greedy "most-work-left" Rule.mostWorkLeft
            "strict furthest-to-go", (fun () -> Dispatch.strict Rule.furthestToGo instance)
        ]
    | Objective.TotalCompletion ->
        [
            greedy "weighted-shortest" (Rule.weightedShortest 0.5)
            // Insertion is quadratic at worst, and cannot be interrupted.
            if instance.JobCount <= 20_000 && instance.OperationCount <= 2_000_000 then
                insertion 0.5
                insertion 0.0
                insertion 1.0
            greedy "weighted-shortest" (Rule.weightedShortest 0.0)
            greedy "shortest-to-go" Rule.shortestToGo
        ]

let best (budget: Budget) (bound: int64) (objective: Objective) (instance: Instance) : string * Schedule =
    let value = snd >> Schedule.value objective

    let all = candidates objective instance
    let mutable best = fst all.Head, snd all.Head ()

    for name, build in all.Tail do
        if value best > bound && not budget.IsSpent then
            best <- List.minBy value [ best; (name, build ()) ]

    best
