[<RequireQualifiedAccess>]
module Gps.Core.Solver

// A match over an enumeration has no default arm, so that a new member fails to compile there.
#nowarn "104"

let private isSameInstance (left: Instance) (right: Instance) : bool =
    obj.ReferenceEquals(left, right)
    || (left.Table = right.Table && left.TimeDecimals = right.TimeDecimals)
    || left = right

let problems (options: Options) (instance: Instance) : Problem list =
    [
        yield! Options.problems options
        if (Objective.cost options.Objective).IsSum && not instance.FitsTotalCompletion then
            Problem.general
                Field.Weight
                "overflow: total weight × total time exceeds 2^62 ticks; use a larger unit or fewer decimal places"
        // Every schedule would be optimal, which nearly always means that the due dates were lost on the way.
        // A plan that rolls on may simply have run out of jobs with due dates.
        if
            (Objective.cost options.Objective).From = Origin.Due
            && instance.JobCount > 0
            && instance.Now.IsNone
            && not instance.HasDueDates
        then
            Problem.general
                Field.Due
                $"no job has a due date, so {Objective.name options.Objective} would be 0 for any schedule; give due dates, or choose another objective"

        match options.WarmStart with
        | Some warm when not (isSameInstance warm.Instance instance) ->
            Problem.general Field.WarmStart "the warm start is a schedule of another instance"
        | Some warm ->
            for violation in Verifier.check warm do
                Problem.general Field.WarmStart $"the warm start is not feasible: {violation}"
        | None -> ()
    ]

let private construct
    (route: Route)
    (build: Beside -> Instance -> Schedule)
    (run: Run)
    : Result<Outcome, Problem list> =
    let untimed, beside =
        Budget.start None run.Budget.Token 1, Beside(run.Budget, run.Instance)

    let schedule, bound =
        beside.Both(
            (fun () -> build beside run.Instance),
            fun () -> Bounds.bestWithin untimed run.Objective run.Instance
        )

    Ok(Outcome.finished route bound schedule)

let private greedy (rule: Rule) (beside: Beside) (instance: Instance) : Schedule =
    GreedySweep.dispatchBeside (beside.Both >> ignore) (Rule.order rule instance) instance

let private strictFurthestToGo (run: Run) : Result<Outcome, Problem list> =
    Dispatch.strict Rule.furthestToGo run.Instance
    |> Outcome.finished Route.strictFurthestToGo (Bounds.bestWithin run.Budget run.Objective run.Instance)
    |> run.WithRatio Covers.harmonicRatio (Guarantees.harmonic run.Instance.MachineCount)
    |> Ok

/// What an algorithm covers, and how it runs.
let private algorithmOf (options: Options) : Coverage * (Run -> Result<Outcome, Problem list>) =
    match options.Algorithm, Objective.plain options.Objective with
    | Algorithm.Auto, _ -> Covers.auto, _.Restated(Auto.solveAndTidy >> Ok)
    | Algorithm.Exact, _ -> Covers.exact, _.Restated(Exact.solve)
    | Algorithm.FurthestToGo, _ -> Covers.dispatching, construct Route.furthestToGo (greedy Rule.furthestToGo)
    | Algorithm.ShortestToGo, _ -> Covers.dispatching, construct Route.shortestToGo (greedy Rule.shortestToGo)
    | Algorithm.Insertion, _ -> Covers.insertion, construct Route.insertion (fun _ -> Insertion.bySize 0.5)
    | Algorithm.StrictFurthestToGo, _ -> Covers.dispatching, strictFurthestToGo
    | Algorithm.Ptas, PlainObjective.Makespan -> Covers.makespanPtas, MakespanPtas.solve
    | Algorithm.Ptas, PlainObjective.TotalCompletion -> Covers.completionPtas, CompletionAlgorithms.ptas
    | Algorithm.Terminals, _ -> Covers.terminals, Terminals.solve >> Ok
    | Algorithm.Convoys, _ -> Covers.convoys, Convoys.solve >> Ok
    | Algorithm.Doubling, _ -> Covers.doubling, CompletionAlgorithms.doubling >> Ok
    | Algorithm.ConstantFactor, PlainObjective.Makespan -> Covers.constantMakespan, ConstantAlgorithm.makespan
    | Algorithm.ConstantFactor, PlainObjective.TotalCompletion ->
        Covers.constantCompletion, ConstantAlgorithm.totalCompletion

let private violations (budget: Budget) (schedule: Schedule) : Violation list =
    let beside, half =
        Beside(budget, schedule.Instance), fun share () -> Screening.passes share 2 schedule

    if beside.Pays && beside.Both(half 0, half 1) = (true, true) then
        []
    else
        Verifier.check schedule

/// A failure here is a fault in the library, never in the input.
let private certify (run: Run) (outcome: Outcome) : Solution =
    let value = Schedule.value run.Objective outcome.Schedule

    let stop =
        outcome.Ending.Reason(run.Options, run.Budget, (value = outcome.Bound.Value))

    match violations run.Budget outcome.Schedule with
    | violation :: _ -> invalidOp $"Internal error: {outcome.Route} made an infeasible schedule ({violation})."
    | [] when outcome.Bound.Value > value -> invalidOp $"Internal error: the bound {outcome.Bound} exceeds {value}."
    | [] ->
        run.Report(lazy outcome.Schedule, value, outcome.Bound.Value)
        let seconds, trace = run.Budget.Elapsed, run.Trace
        let advice = Option.toList (MoreTime.note stop seconds trace)

        let noted =
            DowntimeWarnings.addTo
                { outcome with
                    Notes = outcome.Notes @ advice
                }

        Solution(run.Options, noted, stop, seconds, trace)

let solve (options: Options) (instance: Instance) : Result<Solution, Problem list> =
    let run = Run(options, instance, Options.startBudget options)

    match problems options instance with
    | [] ->
        let coverage, algorithm = algorithmOf options

        match coverage.Problems(instance, "auto does", options.Objective) with
        | [] ->
            algorithm run
            |> Result.map (fun outcome -> certify run (run.NoWorseThanWarmStart(outcome, false)))
        | uncovered -> Error uncovered
    | found -> Error found
