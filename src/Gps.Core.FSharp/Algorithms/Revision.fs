namespace Gps.Core

open System

/// A new plan, and how it stands to the old one. It is immutable.
[<Sealed>]
type Revision internal (solution: Solution, old: TimedOperation[], keptOrderValue: int64 option) =
    let changes = lazy (PlanChanges(old, solution.Schedule))

    /// The whole new plan, past work included. Its value and bound are given what is kept.
    member _.Solution: Solution = solution

    /// How it differs from the old plan.
    member _.Changes: PlanChanges = changes.Value

    /// The value, in ticks, of the best plan found that reorders nothing. It is None after a freeze, without an old
    /// plan, where the old order can no longer be kept, and if the run was cancelled before it had such a plan.
    member _.KeptOrderValue: int64 option = keptOrderValue

/// Plans again.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Revision =
    /// The most of a run that goes into the plan that reorders nothing, and into undoing needless reordering.
    let private keepingShare, private steadyingShare = 0.25, 0.1

    /// Those shares are of at most so many seconds, so that they end even in a run without a limit.
    let private longestRun: float = 50.0

    /// The options for a share of what is left of a run.
    let internal within (budget: Budget) (share: float) (options: Options) : Options =
        { options with
            TimeLimit =
                if Double.IsFinite budget.SecondsLeft then
                    Some(TimeSpan.FromSeconds(share * budget.SecondsLeft))
                else
                    Some Threading.Timeout.InfiniteTimeSpan
            Iterations =
                options.Iterations
                |> Option.map (fun count -> int64 (ceil (share * float count)))
        }

    let private improve (start: Schedule) (options: Options) : Result<Solution, Problem list> =
        Solver.solve { options with WarmStart = Some start } start.Instance

    /// The best plan found that reorders nothing. Its bound does not hold for other plans, so nobody hears of it.
    let private inOldOrder (options: Options) (budget: Budget) (kept: Keeping.Kept) : Schedule option =
        let quiet =
            { options with
                Algorithm = Algorithm.Auto
                OnProgress = ignore
                Gap = 0.0
            }

        let limited =
            if options.Iterations.IsSome then
                budget
            else
                budget.Within longestRun

        // Each step takes a while in a large plan, and the run has an answer without any of them.
        let unlessCancelled (step: 'T -> Result<'U, Problem list>) (input: 'T) =
            if budget.Token.IsCancellationRequested then
                None
            else
                Result.toOption (step input)

        unlessCancelled (Keeping.steadied Steadiness.KeepOrder) kept
        |> Option.bind (unlessCancelled (Following.schedule kept.Old 0L >> Ok))
        |> Option.bind (unlessCancelled (fun start -> improve start (within limited keepingShare quiet)))
        |> Option.map (fun solution -> Schedule.carry kept.Instance solution.Schedule)

    let private revise
        (options: Options)
        (budget: Budget)
        (steadiness: Steadiness)
        (kept: Keeping.Kept)
        (instance: Instance)
        : Result<Revision, Problem list> =
        let old, value =
            Array.map (fun (entry: PlanEntry) -> entry.Timed) kept.Old, Schedule.value options.Objective

        let mayReorder = steadiness <> Steadiness.KeepOrder && old.Length > 0

        let steady =
            if mayReorder && steadiness.IsFree then
                inOldOrder options budget kept
            else
                None

        // New work goes behind what is frozen, or else last of all if that does as well.
        let start () =
            match steadiness with
            | Steadiness.Freeze length ->
                let opening = instance.Now.Value + instance.ToTicks length

                [ Due.Never; opening ]
                |> List.map (fun from -> Following.schedule kept.Old from instance)
                |> List.minBy value
            | Steadiness.Free
            | Steadiness.KeepOrder -> Following.schedule kept.Old 0L instance

        let first, began = Option.defaultWith start steady, budget.Elapsed

        let report (progress: Progress, best: Lazy<Schedule>) =
            options.OnProgress(
                { progress with
                    Seconds = began + progress.Seconds
                },
                best
            )

        let seconds =
            steadyingShare
            * (match options.Iterations with
               | Some count -> Options.secondsOf count
               | None -> min longestRun budget.SecondsLeft)

        improve
            first
            { within budget (if mayReorder then 1.0 - steadyingShare else 1.0) options with
                OnProgress = report
            }
        |> Result.map (fun solution ->
            let schedule, route =
                if not mayReorder then
                    solution.Schedule, None
                elif steady.IsSome && value first <= solution.Value then
                    first, Some Route.oldOrder
                else
                    Steadiest.improve
                        options
                        budget
                        seconds
                        old
                        (if value first <= solution.Value then
                             first
                         else
                             solution.Schedule),
                    None

            let keptOrderValue =
                if steadiness.IsKeepOrder then
                    Some solution.Value
                else
                    Option.map value steady

            match Verifier.check schedule with
            | [] -> Revision(solution.With(schedule, route, began, budget.Elapsed), old, keptOrderValue)
            | violation :: _ -> invalidOp $"Internal error: replanning made an infeasible schedule ({violation}).")

    /// As `solve`, once the past is settled, within a budget that began before that.
    let internal solveFrom
        (options: Options)
        (budget: Budget)
        (steadiness: Steadiness)
        (kept: Keeping.Kept)
        : Result<Revision, Problem list> =
        match Solver.problems { options with WarmStart = None } kept.Instance with
        | [] when options.WarmStart.IsSome ->
            Error
                [
                    Problem.general
                        Field.WarmStart
                        "replanning starts from the old plan, so it takes no other warm start"
                ]
        | [] ->
            Keeping.steadied steadiness kept
            |> Result.bind (revise options budget steadiness kept)
        | problems -> Error problems

    /// Keeps what has happened and plans the rest, starting from the old plan with the new jobs put in well. Unless the
    /// situation keeps or freezes the order, it looks for the best value and among equals the fewest reordered operations,
    /// and is never worse than if it had kept the order. The options' limits cover all of that.
    let solve (options: Options) (situation: Situation) (instance: Instance) : Result<Revision, Problem list> =
        let budget = Options.startBudget options

        Keeping.past situation instance
        |> Result.bind (solveFrom options budget situation.Steadiness)
