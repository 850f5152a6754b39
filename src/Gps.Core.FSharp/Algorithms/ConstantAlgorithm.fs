/// Runs `ConstantFactor` for `Solver`.
module internal Gps.Core.ConstantAlgorithm

let private isWithin (ratio: float) (run: Run) (outcome: Outcome) : bool =
    let value, bound =
        Schedule.value run.Objective outcome.Schedule, outcome.Bound.Value

    value = bound || (bound > 0L && Ratio.up value bound <= ratio)

let private forMakespan (run: Run) : Outcome =
    let instance, epsilon = run.Instance, Options.epsilon run.Options
    let budget = Options.counted run.Options run.Budget

    let usual =
        Bounds.bestWithin (run.Budget.Share CompletionAlgorithms.boundShare) run.Objective instance

    match ConstantFactor.makespan budget epsilon instance with
    | Ok(schedule, bound) ->
        { Outcome.finished Route.constantFactor (LowerBound.stronger usual bound) schedule with
            Counts = [ "slow jobs", int64 (ConstantFactor.slowJobs epsilon instance).Length ]
        }
    | Error reason ->
        Outcome.finished (Route.fallback Route.furthestToGo) usual (Dispatch.greedy Rule.furthestToGo instance)
        |> Outcome.abandoned budget $"The construction did not finish: {reason}."

let private forCompletion (run: Run) : Outcome =
    let throughput budget =
        ConstantFactor.throughput budget (Options.epsilon run.Options)

    let outcome, rounds =
        CompletionAlgorithms.byRounds Route.constantRounds throughput run

    // Without weights, all jobs have the first one's.
    let weight = if rounds.IsEmpty then 0L else run.Instance.Weight 0
    let proved = weight * Doubling.lowerBound rounds run.Instance

    { outcome with
        Bound = LowerBound.stronger outcome.Bound (LowerBound.plain BoundMethod.Search proved)
    }

/// Both constructions prove their ratio by a bound of their own, so a run that misses it is a fault in the library.
let private construct (ratio: float) (build: Run -> Outcome) (run: Run) : Result<Outcome, Problem list> =
    match ConstantFactor.overflow run.Instance with
    | Some refusal -> Error [ Problem.general Field.Coverage refusal ]
    | None ->
        match build run with
        | stopped when stopped.Ending <> Ending.Completed ->
            let advice =
                [
                    if
                        Options.epsilon run.Options < 1.0
                        && not run.Budget.Token.IsCancellationRequested
                    then
                        "A larger epsilon, up to 1, leaves fewer jobs to the dynamic program."
                ]

            Ok
                { stopped with
                    Notes = stopped.Notes @ advice
                }
        | outcome when isWithin ratio run outcome -> Ok { outcome with Ratio = Some ratio }
        | outcome -> invalidOp $"Internal error: {outcome.Route} is not within {ratio} of its bound."

/// With shortcuts, a simpler algorithm goes first, and is enough if its theorem or its bound gives the ratio.
let private solve
    (ratio: float)
    (simpler: Run -> Outcome)
    (build: Run -> Outcome)
    (run: Run)
    : Result<Outcome, Problem list> =
    let shortcut (route: Route -> Route) (outcome: Outcome) =
        Ok
            { outcome with
                Route = Route.shortcut (route outcome.Route)
            }

    match (if run.Options.Shortcuts then Some(simpler run) else None) with
    | Some outcome when outcome.Ending <> Ending.Completed -> shortcut id outcome
    | Some outcome when Option.exists (fun proved -> proved <= ratio) outcome.Ratio -> shortcut id outcome
    | Some outcome when isWithin ratio run outcome -> shortcut Route.certifiedByBound outcome
    | _ -> construct ratio build run

let makespan (run: Run) : Result<Outcome, Problem list> =
    solve (ConstantFactor.makespanRatio (Options.epsilon run.Options)) Convoys.leastRatio forMakespan run

let totalCompletion (run: Run) : Result<Outcome, Problem list> =
    let ratio = 4.0 * ConstantFactor.throughputFactor (Options.epsilon run.Options)
    solve ratio CompletionAlgorithms.doubling forCompletion run
