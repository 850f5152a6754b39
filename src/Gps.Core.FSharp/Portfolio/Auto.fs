module internal Gps.Core.Auto

/// A flow shop of fewer jobs is better closed as a line than searched by permutations.
let private leastPermutedJobs: int = 9

let private plan (worker: Worker) : Stage =
    let instance = worker.Instance

    let isFlowShop =
        not instance.IsIdentical
        && instance.JobCount >= leastPermutedJobs
        && FlowMatrix.Suits instance
        && worker.CanAfford Effort.StartingPermutations

    match worker.Objective with
    | Objective.Makespan when isFlowShop -> FlowShopPlan.makespan worker
    | Objective.Makespan -> MakespanPlan.stages worker
    | Objective.TotalCompletion when isFlowShop -> FlowShopPlan.totalCompletion worker
    | Objective.TotalCompletion -> CompletionPlan.stages worker

let solve (run: Run) : Outcome =
    let instance, objective = run.Instance, run.Objective
    let route, build = List.head (Constructions.candidates objective instance)
    let began = run.Budget.Elapsed
    let schedule = build ()

    // Joining the parts and verifying take about as long as the first schedule did.
    let reserve = run.Budget.Elapsed - began

    let bound =
        match objective with
        | Objective.Makespan ->
            Bounds.bestWithin (run.Budget.Within(run.Budget.SecondsLeft - 2.0 * reserve)) objective instance
        | Objective.TotalCompletion -> Bounds.jobLengths instance

    let best =
        run.Track(run.NoWorseThanWarmStart(Outcome.finished route bound schedule))

    let budget = run.Budget.Within(run.Budget.SecondsLeft - reserve)

    if run.IsWithinGap best || budget.IsSpent then
        run.Searched(best, budget)
    else
        use parts = new PartIncumbents(run, best, Parts.split instance)
        Scheduler(run, budget, parts, plan).Run()

        { run.Searched(best, budget) with
            Counts = [ "parts", int64 parts.Parts.Length ]
            Notes = parts.Notes
        }
