module internal Gps.Core.Auto

let private first (run: Run) : Outcome * float =
    let instance, objective = run.Instance, run.Objective
    let name, build = List.head (Constructions.candidates objective instance)
    let began = run.Budget.Elapsed
    let constructed = build ()
    let seconds = run.Budget.Elapsed - began
    let route, schedule = run.NoWorseThanWarmStart(name, constructed)

    let bound =
        match objective with
        | Objective.Makespan ->
            Bounds.bestWithin (run.Budget.Within(run.Budget.SecondsLeft - 2.0 * seconds)) objective instance
        | Objective.TotalCompletion -> Bounds.jobLengths instance

    run.Report(Schedule.value objective schedule, bound.Value)
    Outcome.finished route bound schedule, seconds

let solve (run: Run) : Outcome =
    let start, sweepSeconds = first run

    // Joining the parts and verifying take about as long as the first schedule did.
    let budget = run.Budget.Within(run.Budget.SecondsLeft - sweepSeconds)

    match run.Reached(Schedule.value run.Objective start.Schedule, start.Bound.Value) with
    | Some stop -> { start with Stop = stop }
    | None when budget.IsSpent ->
        { start with
            Stop = Outcome.stopOf budget
        }
    | None ->
        use board = new Board(run, start, Parts.split run.Instance)
        board.Outcome(Scheduler(run, budget, board, Plans.lane).Run())
