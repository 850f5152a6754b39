// The ratio always rests on a lower bound of this very run. The theorems serve to make the search end: once all big
// jobs are planned, a plan either gives a better schedule or fails a test.
module internal Gps.Core.MakespanPtas

open System.Collections.Generic

let private outlineRoute: string = "outline and LP"

/// The steps of each level's first turn: a few milliseconds.
let private firstTurn: int64 = 2_000_000L

/// The search over the plans of so many of the biggest jobs, and how it makes schedules of them.
[<NoEquality; NoComparison>]
type private Level =
    {
        Search: PlanSearch
        Realise: int64[] -> int64
    }

let private offer (incumbent: Incumbent) (found: ((string * int64) list * Schedule) option) : unit =
    for counts, schedule in Option.toList found do
        incumbent.Offer(outlineRoute, counts, schedule)

/// Dispatching is enough on identical machines. Elsewhere, and without shortcuts, the LP places the small jobs.
let private level (run: Run) (incumbent: Incumbent) (route: OutlineRoute option) (jobs: int[]) : Level =
    let space = PlanSpace(run.Instance, jobs)
    let dispatch = PlanDispatch space

    let realise (plan: int64[]) =
        let target, proposal = incumbent.Target, dispatch.Run plan

        if run.Options.Shortcuts then
            incumbent.Offer("shortcut: staircase search", [], proposal)

        match route with
        | Some lp when incumbent.Target = target && jobs.Length >= lp.BigCount ->
            offer incumbent (lp.Around(target, space.Starts plan))
            dispatch.Effort + lp.Effort
        | Some lp when Schedule.makespan proposal < incumbent.Value ->
            offer incumbent (lp.Following(target, proposal))
            dispatch.Effort + lp.Effort
        | _ -> dispatch.Effort

    let cuts = route |> Option.map _.Cuts |> Option.defaultValue (List())

    {
        Search = PlanSearch(run.Budget, incumbent, space, cuts)
        Realise = realise
    }

/// Without shortcuts the solver only chooses the outline, so it aims lower, to leave room for the scheme's error.
let private askSolver (solver: Run -> Outcome) (run: Run) (incumbent: Incumbent) (route: OutlineRoute option) : unit =
    let options =
        { run.Options with
            Gap = Options.epsilon run.Options * (if run.Options.Shortcuts then 0.999999 else 0.5)
            Iterations = None
            WarmStart = Some incumbent.Best.Schedule
            OnProgress = ignore
        }

    let seconds = min (max 0.5 run.Budget.Elapsed) (0.8 * run.Budget.SecondsLeft)

    let found = solver (Run(options, run.Instance, run.Budget.Within seconds))
    incumbent.Prove found.Bound

    if run.Options.Shortcuts then
        incumbent.Offer($"shortcut: auto ({found.Route})", [], found.Schedule)

    match route with
    | Some lp when not incumbent.IsCertified -> offer incumbent (lp.Following(incumbent.Target, found.Schedule))
    | _ -> ()

/// No one knows beforehand how many jobs must be planned, so levels of 1, 2, 3, 4, 6, 9, ... jobs take turns, each turn
/// twice as long as the last. The solver joins after the first few. Returns the number of nodes.
let private search (solver: Run -> Outcome) (run: Run) (incumbent: Incumbent) (route: OutlineRoute option) : int64 =
    let instance = run.Instance
    let bySize = Sorting.indicesBy instance.JobCount instance.MaxTime |> Array.rev

    let levels =
        List.unfold
            (fun size ->
                if size >= instance.JobCount then
                    None
                else
                    Some(size, max (size + 1) (size + size / 2)))
            0
        @ [ instance.JobCount; yield! route |> Option.map _.BigCount |> Option.toList ]
        |> List.distinct
        |> List.sort
        |> List.map (fun size -> lazy (level run incumbent route bySize[.. size - 1]))

    let isOver () =
        incumbent.IsCertified || run.Budget.IsSpent

    let mutable active = levels
    let mutable steps = firstTurn

    while not (active.IsEmpty || isOver ()) do
        let unfinished = List()
        let mutable waiting = active

        while not (waiting.IsEmpty || isOver ())
              && (unfinished.Count = 0 || waiting.Head.Value.Search.NodeEffort * 10L <= steps) do
            let current = waiting.Head

            if current.Value.Search.Continue(steps, current.Value.Realise) = SearchEnd.Unfinished then
                unfinished.Add current

            waiting <- waiting.Tail

        if steps >= 8L * firstTurn && not (isOver ()) then
            askSolver solver run incumbent route

        active <- List.ofSeq unfinished @ waiting
        steps <- min (2L * steps) (1L <<< 50)

    levels |> List.filter _.IsValueCreated |> List.sumBy _.Value.Search.Nodes

let private conclude
    (solver: Run -> Outcome)
    (run: Run)
    (ratio: float)
    (incumbent: Incumbent)
    (route: OutlineRoute option)
    : Outcome =
    let nodes =
        if incumbent.IsCertified || run.Budget.IsSpent then
            0L
        else
            search solver run incumbent route

    let best = incumbent.Best

    let total count =
        route |> Option.map count |> Option.defaultValue 0L

    let counted =
        { best with
            Counts =
                [ "outlines", total _.Outlines; "columns", total _.Columns ]
                @ (if best.Counts.IsEmpty then
                       [ "fractional jobs", 0L ]
                   else
                       best.Counts)
                @ [ "search nodes", nodes ]
        }

    if incumbent.IsCertified then
        { counted with Ratio = Some ratio }
    elif run.Budget.IsSpent then
        { counted with
            Stop = Outcome.stopOf run.Budget
            Notes = [ "The run ended before 1 + ε was proved; the guarantee is that of the bound." ]
        }
    else
        let reason = route |> Option.bind _.Failure |> Option.defaultValue "no reason given"

        { counted with
            Notes = [ $"1 + ε was not proved, because an LP had no answer ({reason})." ]
        }

let private withShortcuts
    (solver: Run -> Outcome)
    (run: Run)
    (ratio: float)
    (start: Outcome)
    (route: Lazy<OutlineRoute option>)
    : Outcome =
    let incumbent =
        Incumbent(
            run,
            ratio,
            { start with
                Route = $"shortcut: {start.Route}"
            }
        )

    let needsLp = not (run.Instance.IsIdentical || incumbent.IsCertified)
    conclude solver run ratio incumbent (if needsLp then route.Value else None)

/// The construction only proposes the big jobs' intervals. It is returned itself only if the route fails.
let private withoutShortcuts
    (solver: Run -> Outcome)
    (run: Run)
    (ratio: float)
    (start: Outcome)
    (route: OutlineRoute)
    : Outcome =
    let fallback (outcome: Outcome) =
        { outcome with
            Schedule = start.Schedule
            Route = $"fallback: {start.Route}"
        }

    match route.Following(start.Bound.Value, start.Schedule) with
    | Some(counts, schedule) ->
        let first =
            { start with
                Schedule = schedule
                Route = outlineRoute
                Counts = counts
            }

        let outcome = conclude solver run ratio (Incumbent(run, ratio, first)) (Some route)

        if
            outcome.Ratio.IsNone
            && Schedule.makespan start.Schedule < Schedule.makespan outcome.Schedule
        then
            fallback outcome
        else
            outcome
    | None ->
        { fallback start with
            Counts = [ "outlines", route.Outlines; "columns", route.Columns; "fractional jobs", 0L ]
            Notes =
                [
                    $"""The outline route gave no schedule ({defaultArg route.Failure "no outline fits"})."""
                ]
            Stop =
                if run.Budget.IsSpent then
                    Outcome.stopOf run.Budget
                else
                    StopReason.Finished
        }

let solve (solver: Run -> Outcome) (run: Run) : Result<Outcome, Problem list> =
    let instance, epsilon = run.Instance, Options.epsilon run.Options
    let ratio = 1.0 + min epsilon 1e18
    let bound = Bounds.bestWithin run.Budget Objective.Makespan instance

    let name, schedule =
        Constructions.best run.Budget bound.Value Objective.Makespan instance

    let start = Outcome.finished name bound schedule

    let route =
        lazy (OutlineRoute.TryCreate(run.Budget, epsilon, bound.Value, schedule))

    if run.Options.Shortcuts then
        Ok(withShortcuts solver run ratio start route)
    else
        match route.Value with
        | Some lp -> Ok(withoutShortcuts solver run ratio start lp)
        | None ->
            Error
                [
                    Problem.general
                        "epsilon"
                        $"an outline for this epsilon on {instance.MachineCount} machines has more than {Grid.maxCells} cells; raise epsilon or allow shortcuts"
                ]
