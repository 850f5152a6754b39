module internal Gps.Core.Auto

let private plan (without: Technique option) (worker: Worker) : Stage =
    let instance = worker.Instance
    worker.Without <- without

    let isFlowShop = not instance.IsIdentical && PermutationPlan.suits worker

    match Objective.plain worker.Objective with
    | _ when not (Covers.sweeps.Has instance) -> LinkedPlan.stages worker
    | _ when not (Covers.plainPlans.Has(instance, worker.Objective)) -> GeneralPlan.stages worker
    | PlainObjective.Makespan when isFlowShop -> FlowShopPlan.makespan worker
    | PlainObjective.Makespan -> MakespanPlan.stages worker
    | PlainObjective.TotalCompletion when isFlowShop -> FlowShopPlan.totalCompletion worker
    | PlainObjective.TotalCompletion -> CompletionPlan.stages worker

/// Leaves `spare` seconds to the caller, and returns the budget that includes them.
let private search (without: Technique option) (spare: float) (run: Run) : Outcome * Budget =
    let instance, objective = run.Instance, run.Objective
    let cost = Objective.cost objective
    let route, build = List.head (Constructions.candidates objective instance)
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
        WorkerPool(run, budget, parts, plan without).Run()

        { run.Searched(best, budget) with
            Counts = [ "parts", int64 parts.Parts.Length ]
            Notes = parts.Notes
        },
        whole

let solve (run: Run) : Outcome = fst (search None 0.0 run)

let solveWithout (technique: Technique) (run: Run) : Outcome = fst (search (Some technique) 0.0 run)

let solveAndTidy (run: Run) : Outcome =
    let outcome, budget = search None (Tidying.seconds run) run
    Tidying.apply run budget outcome
