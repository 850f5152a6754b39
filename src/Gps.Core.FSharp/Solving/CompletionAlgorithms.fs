/// Runs the thesis's total completion algorithms for `Solver`.
module internal Gps.Core.CompletionAlgorithms

let private refuse (field: string) (message: string) : Result<Outcome, Problem list> =
    Error [ Problem.general field message ]

let private stopOf (budget: Budget) : StopReason =
    if budget.IsSpent then
        Outcome.stopOf budget
    else
        StopReason.Finished

/// Whether the bound alone shows that the schedule is within 1 + ε.
let private certifies (run: Run) (bound: LowerBound) (schedule: Schedule) : bool =
    let value = Schedule.totalCompletion schedule
    run.Report(value, bound.Value)

    value = bound.Value
    || (bound.Value > 0L
        && Outcome.ratioUp value bound.Value <= 1.0 + Options.epsilon run.Options)

/// Theorem 15. `start` is kept unless the dynamic program beats it; with shortcuts it also prunes the program.
let private byDynamicProgram (run: Run) (start: Outcome) : Outcome =
    let instance, budget, shortcuts = run.Instance, run.Budget, run.Options.Shortcuts
    let ratio = 1.0 + Options.epsilon run.Options

    // Half of the ratio goes to the segmented solver's stretch, and half to the reduction.
    let alpha = sqrt ratio
    let settings = Pursuit.settings run.Options None
    let oneThread = budget.With(budget.Token, 1)
    let programs = ref 0L

    let segmented (scaled: Instance) (milestones: Milestone list) =
        let answer = SegmentedScheme.run oneThread settings (alpha - 1.0) scaled milestones

        if answer.Via = SegmentedScheme.lpRoute then
            programs.Value <- programs.Value + 1L

        answer.Answer

    let toBeat =
        if shortcuts then
            CompletionScheme.sumOfCompletions start.Schedule
        else
            infinity

    let isEnough schedule =
        certifies run start.Bound schedule && shortcuts

    let result =
        CompletionScheme.improve (toBeat, isEnough) budget (ratio / alpha - 1.0) alpha segmented instance

    let isBetter schedule =
        not shortcuts
        || Schedule.totalCompletion schedule < Schedule.totalCompletion start.Schedule

    let route, schedule =
        match Option.filter isBetter result.Schedule, result.Ratio with
        | Some schedule, _ -> "dynamic program", schedule
        | None, Ok _ -> $"{start.Route}, certified by the dynamic program", start.Schedule
        | None, Error _ -> $"{start.Route}, as a fallback", start.Schedule

    { Outcome.finished route start.Bound schedule with
        Ratio = if Result.isOk result.Ratio then Some ratio else None
        Counts =
            [
                "offsets", result.Offsets
                "subproblems", result.Subproblems
                "segmented instances", result.SegmentedCalls
                "scheduled by the LP", programs.Value
            ]
        Notes =
            match result.Ratio with
            | Ok _ -> start.Notes
            | Error reason -> start.Notes @ [ $"The dynamic program did not finish: {reason}." ]
        Stop =
            if Result.isOk result.Ratio then
                StopReason.Finished
            else
                stopOf budget
    }

/// The shortcut: `auto`, until its bound certifies 1 + ε. It leaves half of the time to the dynamic program, and
/// makes way for it in a run without any limit too.
let private bySearch (run: Run) : Outcome =
    let options =
        run.Options
        |> Options.withGap (Options.epsilon run.Options * (1.0 - 1e-9))
        |> Options.withProgress (fun progress -> run.Report(progress.Value, progress.Bound))

    let budget =
        if options.Iterations.IsNone && System.Double.IsInfinity run.Budget.SecondsLeft then
            run.Budget.Within 10.0
        else
            Pursuit.share 0.5 run.Budget

    let searched = Auto.solve (Run(options, run.Instance, budget))

    { Outcome.finished searched.Route searched.Bound searched.Schedule with
        Notes = searched.Notes
    }

/// Without shortcuts, this is only a bound to report and a schedule to fall back on.
let private byConstruction (run: Run) : Outcome =
    let bound =
        Bounds.bestWithin (Pursuit.share 0.25 run.Budget) run.Objective run.Instance

    let route, schedule =
        Constructions.best run.Budget bound.Value run.Objective run.Instance

    Outcome.finished route bound schedule

let ptas (run: Run) : Result<Outcome, Problem list> =
    match Coverage.ofTotalCompletion run.Instance with
    | Some feature -> refuse "algorithm" $"ptas for total completion does not cover {feature}; auto does"
    | None when Options.epsilon run.Options < 10.0 * CompletionScheme.leastEpsilon ->
        refuse "epsilon" "ptas for total completion needs an epsilon of at least 0.000001; exact needs none"
    | None ->
        let start =
            if run.Options.Shortcuts then
                bySearch run
            else
                byConstruction run

        if run.Options.Shortcuts && certifies run start.Bound start.Schedule then
            Ok
                { start with
                    Route = $"{start.Route}, certified by a bound"
                }
        else
            Ok(byDynamicProgram run start)

let private byDoubling (run: Run) : Outcome =
    let instance, budget = run.Instance, run.Budget
    let failure = ref None

    let throughput (bound: int64) =
        match ThroughputRounding.schedule budget instance bound with
        | Ok part -> Some part
        | Error reason ->
            failure.Value <- Some reason
            None

    let rounds = Doubling.rounds throughput instance
    let schedule = PartialSchedule.complete rounds instance

    let uncovered =
        if run.Objective = Objective.Makespan then
            Some "the makespan"
        else
            Coverage.ofTotalCompletion instance

    let route =
        if failure.Value.IsNone then
            "doubling"
        else
            "doubling, cut short and finished greedily"

    { Outcome.finished route (Bounds.bestWithin budget run.Objective instance) schedule with
        Ratio =
            if failure.Value.IsNone && uncovered.IsNone then
                Some(4.0 * ThroughputRounding.factor instance)
            else
                None
        Counts = [ "rounds", int64 rounds.Length ]
        Notes =
            [
                for reason in Option.toList failure.Value do
                    $"Round {rounds.Length + 1} did not finish: {reason}."
                for feature in Option.toList uncovered do
                    $"The ratio of doubling does not cover {feature}."
            ]
        Stop =
            if failure.Value.IsNone then
                StopReason.Finished
            else
                stopOf budget
    }

let doubling (run: Run) : Result<Outcome, Problem list> =
    match Coverage.ofCounting run.Instance with
    | Some feature -> refuse "algorithm" $"doubling does not cover {feature}; auto does"
    | None -> Ok(byDoubling run)
