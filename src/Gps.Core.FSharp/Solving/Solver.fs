[<RequireQualifiedAccess>]
module Gps.Core.Solver

let private isSameInstance (left: Instance) (right: Instance) : bool =
    obj.ReferenceEquals(left, right)
    || (left.Table = right.Table && left.TimeDecimals = right.TimeDecimals)

let problems (options: Options) (instance: Instance) : Problem list =
    [
        yield! Options.problems options
        if
            options.Objective = Objective.TotalCompletion
            && not instance.FitsTotalCompletion
        then
            Problem.general
                "weight"
                "overflow: total weight × total time exceeds 2^62 ticks; use a larger unit or fewer decimal places"
        match options.WarmStart with
        | Some warm when not (isSameInstance warm.Instance instance) ->
            Problem.general "warm-start" "the warm start is a schedule of another instance"
        | Some warm ->
            for violation in Verifier.check warm do
                Problem.general "warm-start" $"the warm start is not feasible: {violation}"
        | None -> ()
    ]

let private dispatch (run: Run) : Result<Outcome, Problem list> =
    let construct route (build: Instance -> Schedule) =
        let schedule = build run.Instance

        Ok(
            Outcome.finished
                route
                (Bounds.bestWithin (Budget.start None run.Budget.Token 1) run.Objective run.Instance)
                schedule
        )

    match run.Options.Algorithm, run.Objective with
    | Algorithm.Exact, _ -> Exact.solve run
    | Algorithm.FurthestToGo, _ -> construct "greedy furthest-to-go" (Dispatch.greedy Rule.furthestToGo)
    | Algorithm.ShortestToGo, _ -> construct "greedy shortest-to-go" (Dispatch.greedy Rule.shortestToGo)
    | Algorithm.Insertion, _ -> construct "insertion" (Insertion.bySize 0.5)
    | Algorithm.StrictFurthestToGo, _ -> MakespanAlgorithms.strictFurthestToGo run
    | Algorithm.Ptas, Objective.Makespan -> MakespanAlgorithms.ptas run
    | Algorithm.Ptas, Objective.TotalCompletion -> CompletionAlgorithms.ptas run
    | Algorithm.Terminals, _ -> MakespanAlgorithms.terminals run
    | Algorithm.Doubling, _ -> CompletionAlgorithms.doubling run
    | _ -> Ok(Auto.solve run)

/// A better warm start replaces the algorithm's schedule; any ratio proved for that one holds for it too.
let private noWorseThanWarmStart (run: Run) (outcome: Outcome) : Outcome =
    let route, schedule = run.NoWorseThanWarmStart(outcome.Route, outcome.Schedule)

    { outcome with
        Schedule = schedule
        Route = route
    }

/// A failure here is a fault in the library, never in the input.
let private certify (run: Run) (outcome: Outcome) : Solution =
    let value = Schedule.value run.Objective outcome.Schedule

    match Verifier.check outcome.Schedule with
    | violation :: _ -> invalidOp $"Internal error: {outcome.Route} made an infeasible schedule ({violation})."
    | [] when outcome.Bound.Value > value -> invalidOp $"Internal error: the bound {outcome.Bound} exceeds {value}."
    | [] ->
        run.Report(value, outcome.Bound.Value)
        Solution(run.Options, outcome, run.Budget.Elapsed, run.Trace)

let solve (options: Options) (instance: Instance) : Result<Solution, Problem list> =
    let run = Run(options, instance, Options.startBudget options)

    match problems options instance with
    | [] -> dispatch run |> Result.map (noWorseThanWarmStart run >> certify run)
    | found -> Error found
