namespace Gps.Core

[<Sealed; StructuredFormatDisplay "{Text}">]
type SegmentedSolution internal (run: SegmentedRun, stop: StopReason, notes: string list, seconds: float) =
    member _.Outcome: SegmentedOutcome = run.Answer
    member _.Stop: StopReason = stop
    member _.Route: string = string run.Route
    member _.Counts: (string * int64) list = run.Counts
    member _.Notes: string list = notes
    member _.Seconds: float = seconds

    member internal this.Text: string = this.ToString()

    override this.ToString() : string =
        let answer =
            match run.Answer with
            | SegmentedOutcome.Scheduled(schedule, _) -> string schedule
            | SegmentedOutcome.Infeasible _ -> "infeasible"
            | SegmentedOutcome.Unknown reason -> $"unknown: {reason}"

        $"route: {this.Route}; stop: {stop}; {answer}"

[<RequireQualifiedAccess>]
module Segmented =
    /// The search's share of the work in a run with no limit at all, which must still come to an end.
    let private iterationsWithoutLimit: int64 = 2000L

    let private byOutlines
        (budget: Budget)
        (options: Options)
        (milestones: Milestone list)
        (instance: Instance)
        : SegmentedRun =
        let settings = Options.cpSat options.Iterations options
        MilestoneScheme.run (Options.counted options budget) settings (Options.epsilon options) instance milestones

    let private relax (budget: Budget) (instance: Instance) (milestones: Milestone seq) : (Milestone * Relaxation) seq =
        milestones
        |> Seq.map (fun goal -> goal, Relaxation.tightened budget (min goal.Deadline instance.Horizon) instance)

    /// Searches for these essential milestones. The answer is measured against `asked`, which are no looser.
    let private pursue
        (budget: Budget)
        (options: Options)
        (asked: Milestone list)
        (goals: (Milestone * Relaxation)[])
        (instance: Instance)
        : SegmentedRun option =
        let search = DeadlineSearch(budget, options.Seed, goals, instance)
        let milestones = Array.map fst goals

        if DeadlineTurns.run budget options ((fun () -> milestones), (fun () -> search.IsComplete)) search instance then
            Some(SegmentedRun(Route.cpSat, SegmentedOutcome.Infeasible(Infeasibility.NoOutline 1L)))
        elif search.IsComplete then
            let schedule = search.Schedule

            Some(
                SegmentedRun(
                    Route.deadlineSearch,
                    SegmentedOutcome.Scheduled(schedule, Milestone.stretch asked schedule)
                )
            )
        else
            None

    /// Secures an answer with stretch first, by search or else by outlines, and then tries to do without the stretch.
    let private bySearch
        (budget: Budget)
        (options: Options)
        (asked: Milestone list)
        (goals: (Milestone * Relaxation)[])
        (instance: Instance)
        : SegmentedRun =
        let limited =
            if options.Iterations.IsNone && System.Double.IsInfinity budget.SecondsLeft then
                Options.withIterations iterationsWithoutLimit options
            else
                options

        let isCovered = Covers.milestoneScheme.Has instance
        let early = if isCovered then budget.Share 0.5 else budget

        let looser =
            goals
            |> Seq.map (fst >> Milestone.stretched (Options.epsilon options))
            |> Milestone.essential instance

        let first =
            match
                pursue
                    early
                    limited
                    asked
                    (relax (Options.counted options (early.Share 0.3)) instance looser |> Array.ofSeq)
                    instance
            with
            | Some run -> run
            | None when isCovered -> byOutlines budget options asked instance
            | None ->
                SegmentedRun(
                    Route.deadlineSearch,
                    SegmentedOutcome.Unknown "the search found neither a schedule nor a proof"
                )

        match first.Answer with
        | SegmentedOutcome.Scheduled(_, stretch) when stretch > 1.0 ->
            pursue budget limited asked goals instance |> Option.defaultValue first
        | _ -> first

    let private withShortcuts
        (budget: Budget)
        (options: Options)
        (asked: Milestone list)
        (instance: Instance)
        : SegmentedRun =
        let essential = Milestone.essential instance asked

        let goals =
            relax (Options.counted options (budget.Share 0.3)) instance essential
            |> Seq.cache

        // A refutation names a milestone as the caller gave it, though its deadline may lie past the horizon.
        let asGiven (goal: Milestone, relaxation) =
            asked
            |> List.filter (fun given -> given.Count = goal.Count)
            |> List.minBy _.Deadline,
            relaxation

        match MilestoneScheme.refuteByCounting (Seq.map asGiven goals) with
        | Some refuted -> refuted
        | None when essential.Length = 0 ->
            SegmentedRun(Route.noWork, SegmentedOutcome.Scheduled(PartialSchedule.concat [] instance, 1.0))
        | None ->
            pursue budget (Options.withIterations 0L options) asked (Array.ofSeq goals) instance
            |> Option.defaultWith (fun () -> bySearch budget options asked (Array.ofSeq goals) instance)

    /// A failure of the checks here is a fault in the library, never in the input.
    let private certify (budget: Budget) (options: Options) (run: SegmentedRun) : StopReason =
        match run.Answer with
        | SegmentedOutcome.Scheduled(schedule, stretch) ->
            PartialSchedule.certify run.Route schedule |> ignore

            if stretch - 1.0 > Options.epsilon options + 1e-15 then
                invalidOp $"Internal error: {run.Route} stretched a deadline by {stretch}."

            let ending =
                if options.Shortcuts then
                    Ending.OutOfWork
                else
                    Ending.Completed

            ending.Reason(options, budget, (stretch = 1.0))
        | SegmentedOutcome.Infeasible _ -> Ending.Completed.Reason(options, budget, true)
        | SegmentedOutcome.Unknown _ -> Ending.OutOfWork.Reason(options, budget, false)

    let solve
        (options: Options)
        (milestones: Milestone seq)
        (instance: Instance)
        : Result<SegmentedSolution, Problem list> =
        let budget = DeadlineTurns.startBudget options
        let asked = List.ofSeq milestones

        let refusals =
            if options.Shortcuts then
                Covers.deadlineSearch.Problems(instance, "solve does")
            else
                Covers.milestoneScheme.Problems(instance, "allow shortcuts")

        match Options.problems options @ Milestone.problems asked @ refusals with
        | [] ->
            let run =
                (if options.Shortcuts then withShortcuts else byOutlines) budget options asked instance

            let stop = certify budget options run
            Ok(SegmentedSolution(run, stop, DeadlineTurns.notes instance, budget.Elapsed))
        | problems -> Error problems
