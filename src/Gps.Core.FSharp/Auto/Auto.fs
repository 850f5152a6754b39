module internal Gps.Core.Auto

/// Leaves `spare` seconds to the caller, and returns the budget that includes them.
let private search (allows: Method -> bool) (spare: float) (run: Run) : Outcome * Budget =
    let instance, objective = run.Instance, run.Objective
    let cost = Objective.cost objective

    let route, build =
        match run.Options.WarmStart with
        | Some warm when run.Budget.Token.IsCancellationRequested ->
            Route.warmStart, fun () -> Schedule.carry instance warm
        | _ -> List.head (Constructions.candidates objective instance)

    let began = run.Budget.Elapsed
    let schedule = build ()

    // Joining the parts and verifying take about as long as the first schedule did.
    let reserve = run.Budget.Elapsed - began

    // The bounds of a sum are raised part by part.
    let bound =
        if cost.IsSum then
            Bounds.alone objective instance
        else
            Bounds.bestWithin (run.Budget.Within(run.Budget.SecondsLeft - 2.0 * reserve)) objective instance

    let best =
        run.Track(run.NoWorseThanWarmStart(Outcome.finished route bound schedule, true))

    let whole = run.Budget.Within(run.Budget.SecondsLeft - reserve)
    let budget = whole.Within(whole.SecondsLeft - spare)

    if run.IsWithinGap best || budget.IsSpent then
        run.Searched(best, budget), whole
    else
        use parts = new PartIncumbents(run, best, Parts.split cost instance)
        WorkerPool(run, budget, parts, Plan.stages allows).Run()

        let outcome = run.Searched(best, budget)

        // The methods for a kept order end by themselves.
        let isThrough =
            List.contains LineRule.KeptOrder instance.Rules
            && not (run.IsWithinGap best || budget.IsSpent)

        { outcome with
            Ending =
                if isThrough && run.Options.Iterations.IsNone then
                    Ending.Completed
                else
                    outcome.Ending
            Counts = [ "parts", int64 parts.Parts.Length ]
            Notes = parts.Notes
        },
        whole

let solve (run: Run) : Outcome = fst (search (fun _ -> true) 0.0 run)

let solveWith (allows: Method -> bool) (run: Run) : Outcome = fst (search allows 0.0 run)

let solveAndTidy (run: Run) : Outcome =
    let outcome, budget = search (fun _ -> true) (Tidying.seconds run) run
    Tidying.apply run budget outcome
