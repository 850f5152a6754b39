// The ratio always rests on a lower bound of this very run. The theorems serve to make the search end: once all big
// jobs are planned, a plan either gives a better schedule or fails a test.
module internal Gps.Core.MakespanPtas

open System.Collections.Generic

/// The steps of each level's first turn: a few milliseconds.
let private firstTurn: int64 = 2_000_000L

/// The search over the plans of so many of the biggest jobs, and how it makes schedules of them.
[<NoEquality; NoComparison>]
type private Level =
    {
        Search: PlanSearch
        Realise: int64[] -> int64
    }

let private offer (goal: RatioGoal) (found: (Route * (string * int64) list * Schedule) option) : unit =
    for via, counts, schedule in Option.toList found do
        goal.Offer(via, counts, schedule)

/// Dispatching is enough on identical machines. Elsewhere, and without shortcuts, the LP places the small jobs.
let private level (run: Run) (budget: Budget) (goal: RatioGoal) (route: OutlineRoute option) (jobs: int[]) : Level =
    let space = PlanSpace(run.Instance, jobs)
    let dispatch = PlanDispatch space

    let realise (plan: int64[]) =
        let target, proposal = goal.Target, dispatch.Run plan
        budget.Spend dispatch.Effort

        if run.Options.Shortcuts then
            goal.Offer(Route.shortcut Route.staircase, [], proposal)

        match route with
        | Some lp when goal.Target = target && jobs.Length >= lp.BigCount ->
            offer goal (lp.Around(target, space.Starts plan))
            dispatch.Effort + lp.Effort
        | Some lp when Schedule.makespan proposal < goal.Best.Value ->
            offer goal (lp.Following(target, proposal))
            dispatch.Effort + lp.Effort
        | _ -> dispatch.Effort

    let cuts = route |> Option.map _.Cuts |> Option.defaultValue (List())

    {
        Search = PlanSearch(budget, goal, space, cuts)
        Realise = realise
    }

/// Without shortcuts `auto` only chooses the outline, so it aims lower, to leave room for the scheme's error.
/// Where steps are counted it gets as many as the last turn had, and else as much time as the run has taken.
let private askAuto (run: Run) (budget: Budget) (goal: RatioGoal) (route: OutlineRoute option) (turn: int64) : unit =
    let steps = budget.StepsLeft |> Option.map (fun left -> min turn (left / 2L))

    let options =
        { run.Options with
            Gap =
                max run.Options.Gap (Options.epsilon run.Options)
                * (if run.Options.Shortcuts then 0.999999 else 0.5)
            Iterations = steps |> Option.map (fun count -> count / Options.stepsPerIteration)
            WarmStart = Some goal.Best.Schedule
            OnProgress = ignore
        }

    let share =
        if steps.IsSome then
            infinity
        else
            max 0.5 run.Budget.Elapsed

    let seconds = min share (0.8 * run.Budget.SecondsLeft)

    Option.iter budget.Spend steps
    let found = Auto.solve (Run(options, run.Instance, run.Budget.Within seconds))
    goal.Best.Prove found.Bound

    if run.Options.Shortcuts then
        goal.Offer(Route.shortcut (Route.auto found.Route), [], found.Schedule)

    match route with
    | Some lp when not goal.IsEnough -> offer goal (lp.Following(goal.Target, found.Schedule))
    | _ -> ()

/// No one knows beforehand how many jobs must be planned, so levels of 1, 2, 3, 4, 6, 9, ... jobs take turns, each turn
/// twice as long as the last. `auto` joins after the first few. Returns the number of nodes.
let private search (run: Run) (budget: Budget) (goal: RatioGoal) (route: OutlineRoute option) : int64 =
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
        |> List.map (fun size -> lazy (level run budget goal route bySize[.. size - 1]))

    let isOver () = goal.IsEnough || budget.IsSpent

    let mutable active = levels
    let mutable steps = firstTurn

    while not (active.IsEmpty || isOver ()) do
        let unfinished = List()
        let mutable waiting = active

        while not (waiting.IsEmpty || isOver ())
              && (unfinished.Count = 0 || waiting.Head.Value.Search.NodeEffort * 10L <= steps) do
            let current = waiting.Head

            if current.Value.Search.Continue(steps, current.Value.Realise) then
                unfinished.Add current

            waiting <- waiting.Tail

        if steps >= 8L * firstTurn && not (isOver ()) then
            askAuto run budget goal route steps

        active <- List.ofSeq unfinished @ waiting
        steps <- min (2L * steps) (1L <<< 50)

    levels |> List.filter _.IsValueCreated |> List.sumBy _.Value.Search.Nodes

let private conclude (run: Run) (budget: Budget) (goal: RatioGoal) (route: OutlineRoute option) : Outcome =
    let nodes =
        if goal.IsEnough || budget.IsSpent then
            0L
        else
            search run budget goal route

    let total count =
        route |> Option.map count |> Option.defaultValue 0L

    let counted =
        { goal.Best.Outcome with
            Counts =
                [ "outlines", total _.Outlines; "columns", total _.Columns ]
                @ (if goal.Counts.IsEmpty then
                       [ "fractional jobs", 0L ]
                   else
                       goal.Counts)
                @ [ "search nodes", nodes ]
        }

    if goal.IsCertified then
        { counted with Ratio = Some goal.Ratio }
    elif goal.IsEnough then
        { counted with
            Ending = Ending.WithinGap
        }
    elif budget.IsSpent then
        Outcome.abandoned
            budget
            $"1 + ε was not proved, because {budget.WhySpent}; the guarantee is that of the bound."
            counted
    else
        let reason = route |> Option.bind _.Failure |> Option.defaultValue "no reason given"
        Outcome.abandoned budget $"1 + ε was not proved, because an LP had no answer ({reason})." counted

/// The construction only proposes the big jobs' intervals. It is returned itself only if the route fails.
let private withoutShortcuts
    (run: Run)
    (budget: Budget)
    (ratio: float)
    (start: Outcome)
    (route: OutlineRoute)
    : Outcome =
    let fallback (outcome: Outcome) =
        { outcome with
            Schedule = start.Schedule
            Route = Route.fallback start.Route
        }

    match route.Following(start.Bound.Value, start.Schedule) with
    | Some(via, counts, schedule) ->
        let best = run.Track(Outcome.finished via start.Bound schedule)

        let outcome =
            conclude run budget (RatioGoal(run, best, ratio, Counts = counts)) (Some route)

        if outcome.Ratio.IsNone && Schedule.makespan start.Schedule < best.Value then
            fallback outcome
        else
            outcome
    | None ->
        { fallback start with
            Counts = [ "outlines", route.Outlines; "columns", route.Columns; "fractional jobs", 0L ]
        }
        |> Outcome.abandoned
            budget
            $"""The outline route gave no schedule ({defaultArg route.Failure "no outline fits"})."""

let solve (run: Run) : Result<Outcome, Problem list> =
    let instance, epsilon = run.Instance, Options.epsilon run.Options
    let ratio = 1.0 + min epsilon 1e18
    let bound = Bounds.bestWithin run.Budget Objective.Makespan instance

    let name, schedule =
        Constructions.best run.Budget bound.Value Objective.Makespan instance

    let budget = Options.counted run.Options run.Budget

    let route () =
        OutlineRoute.TryCreate(budget, epsilon, bound.Value, schedule)

    if run.Options.Shortcuts then
        let goal =
            RatioGoal(run, run.Track(Outcome.finished (Route.shortcut name) bound schedule), ratio)

        Ok(
            conclude
                run
                budget
                goal
                (if instance.IsIdentical || goal.IsEnough then
                     None
                 else
                     route ())
        )
    else
        match route () with
        | Some lp -> Ok(withoutShortcuts run budget ratio (Outcome.finished name bound schedule) lp)
        | None ->
            let cause =
                $"an outline for this epsilon on {instance.MachineCount} machines has more than {Grid.maxCells} cells"

            Error [ Problem.general Field.Epsilon $"{cause}; raise epsilon or allow shortcuts" ]
