/// Runs the thesis's total completion algorithms for `Solver`.
module internal Gps.Core.CompletionAlgorithms

/// Whether the bound alone shows that the schedule is within 1 + ε.
let private certifies (run: Run) (bound: LowerBound) (schedule: Schedule) : bool =
    let value = Schedule.totalCompletion schedule
    run.Report(lazy schedule, value, bound.Value)

    value = bound.Value
    || (bound.Value > 0L
        && Ratio.up value bound.Value <= 1.0 + Options.epsilon run.Options)

/// Whether the caller has asked for a gap, and the schedule is within it.
let private meetsGap (run: Run) (bound: LowerBound) (schedule: Schedule) : bool =
    run.Options.Gap > 0.0
    && run.MeetsGap(Schedule.totalCompletion schedule, bound.Value)

/// What floating point can add to the product of the two halves of a ratio. The reduction leaves far more unused.
let private roundingMargin: float = 1e-12

/// Theorem 15. `start` is kept unless the dynamic program beats it; with shortcuts it also prunes the program.
let byDynamicProgram (run: Run) (start: Outcome) : Outcome =
    let instance, shortcuts = run.Instance, run.Options.Shortcuts
    let budget = Options.counted run.Options run.Budget
    let ratio = 1.0 + Options.epsilon run.Options

    // Half of the ratio goes to the segmented solver's stretch, and half to the reduction.
    let alpha = sqrt ratio
    let settings = Options.cpSat None run.Options
    let oneThread = budget.With(budget.Token, 1)
    let programs = ref 0L

    let segmented (scaled: Instance) (milestones: Milestone list) =
        let answer = MilestoneScheme.run oneThread settings (alpha - 1.0) scaled milestones

        if answer.Route = Route.outlineAndLp then
            programs.Value <- programs.Value + 1L

        answer.Answer

    let toBeat =
        if shortcuts then
            CompletionScheme.sumOfCompletions start.Schedule
        else
            infinity

    let isEnough schedule =
        (certifies run start.Bound schedule && shortcuts)
        || meetsGap run start.Bound schedule

    let result =
        CompletionScheme.improve (toBeat, isEnough) budget (ratio / alpha - 1.0) alpha segmented instance

    let isBetter schedule =
        not shortcuts
        || Schedule.totalCompletion schedule < Schedule.totalCompletion start.Schedule

    let route, schedule =
        match Option.filter isBetter result.Schedule, result.Ratio with
        | Some schedule, _ -> Route.dynamicProgram, schedule
        | None, Ok _ -> Route.certifiedByProgram start.Route, start.Schedule
        | None, Error _ -> Route.asFallback start.Route, start.Schedule

    let outcome =
        { start with
            Schedule = schedule
            Route = route
            Counts =
                [
                    "offsets", result.Offsets
                    "subproblems", result.Subproblems
                    "segmented instances", result.SegmentedCalls
                    "scheduled by the LP", programs.Value
                ]
        }

    match result.Ratio with
    | Ok proved when proved > ratio * (1.0 + roundingMargin) ->
        invalidOp $"Internal error: the reduction has proved {proved}, and not {ratio}."
    | Ok _ -> { outcome with Ratio = Some ratio }
    | Error _ when meetsGap run start.Bound schedule ->
        { outcome with
            Ending = Ending.WithinGap
        }
    | Error reason -> Outcome.abandoned budget $"The dynamic program did not finish: {reason}." outcome

/// The shortcut: `auto`, until its bound certifies 1 + ε. It leaves half of the time to the dynamic program, and
/// makes way for it in a run without any limit too.
let private bySearch (run: Run) : Outcome =
    let options =
        { run.Options with
            Gap = max run.Options.Gap (Options.epsilon run.Options * (1.0 - 1e-9))
            OnProgress = fun (progress, best) -> run.Report(best, progress.Value, progress.Bound)
        }

    let budget =
        if options.Iterations.IsNone && System.Double.IsInfinity run.Budget.SecondsLeft then
            run.Budget.Within 10.0
        else
            run.Budget.Share 0.5

    { Auto.solve (Run(options, run.Instance, budget)) with
        Counts = []
        Ending = Ending.Completed
    }

/// The most of the time that the bound may take. It goes first, so that a run which is stopped has one too.
let boundShare: float = 0.25

/// Without shortcuts, this is only a bound to report and a schedule to fall back on.
let private byConstruction (run: Run) : Outcome =
    let bound =
        Bounds.bestWithin (run.Budget.Share boundShare) run.Objective run.Instance

    let route, schedule =
        Constructions.best run.Budget bound.Value run.Objective run.Instance

    Outcome.finished route bound schedule

let ptas (run: Run) : Result<Outcome, Problem list> =
    if Options.epsilon run.Options < 10.0 * CompletionScheme.leastEpsilon then
        let message =
            "ptas for total completion needs an epsilon of at least 0.000001; exact needs none"

        Error [ Problem.general Field.Epsilon message ]
    else
        let start = (if run.Options.Shortcuts then bySearch else byConstruction) run

        if run.Options.Shortcuts && certifies run start.Bound start.Schedule then
            Ok
                { start with
                    Route = Route.certifiedByBound start.Route
                }
        elif run.Options.Shortcuts && meetsGap run start.Bound start.Schedule then
            Ok { start with Ending = Ending.WithinGap }
        else
            Ok(byDynamicProgram run start)

/// The steps, for each operation, that a round of doubling takes besides its LP.
let private stepsPerOperation: int64 = 50L

/// Lemma 27 over an approximation for throughput, with the rounds that finished. It states no ratio.
let byRounds
    (route: Route)
    (approximate: Budget -> Instance -> int64 -> Result<PartialSchedule, string>)
    (run: Run)
    : Outcome * PartialSchedule list =
    let instance, budget = run.Instance, Options.counted run.Options run.Budget
    let usual = Bounds.bestWithin (run.Budget.Share boundShare) run.Objective instance
    let failure = ref None

    let throughput (bound: int64) =
        budget.Spend(stepsPerOperation * int64 instance.OperationCount)

        match approximate budget instance bound with
        | Ok part -> Some part
        | Error reason ->
            failure.Value <- Some reason
            None

    let rounds = Doubling.rounds throughput instance
    let schedule = PartialSchedule.complete rounds instance

    let outcome =
        { Outcome.finished route usual schedule with
            Counts = [ "rounds", int64 rounds.Length ]
        }

    match failure.Value with
    | None -> outcome, rounds
    | Some reason ->
        { outcome with
            Route = Route.cutShort route
        }
        |> Outcome.abandoned budget $"Round {rounds.Length + 1} did not finish: {reason}.",
        rounds

let doubling (run: Run) : Outcome =
    match fst (byRounds Route.doubling ThroughputRounding.schedule run) with
    | stopped when stopped.Ending <> Ending.Completed -> stopped
    | outcome -> run.WithRatio Covers.doublingRatio (4.0 * ThroughputRounding.factor run.Instance) outcome
