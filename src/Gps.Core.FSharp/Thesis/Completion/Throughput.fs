namespace Gps.Core

/// What a throughput algorithm hands back, before verification.
[<NoEquality; NoComparison>]
type internal ThroughputOutcome =
    {
        Chosen: PartialSchedule
        AtMost: int
        Factor: float option
        Method: Route
        Remarks: string list
        Ending: Ending
    }

    member this.IsOptimal(deadline: int64) : bool =
        this.Chosen.Count = this.AtMost && this.Chosen.Makespan <= deadline

[<Sealed; StructuredFormatDisplay "{Text}">]
type ThroughputSolution internal (deadline: int64, outcome: ThroughputOutcome, stop: StopReason, seconds: float) =
    let schedule = outcome.Chosen

    member _.Schedule: PartialSchedule = schedule
    member _.Deadline: int64 = deadline
    member _.UpperBound: int = outcome.AtMost

    member _.Stretch: float =
        let goal =
            {
                Deadline = deadline
                Count = schedule.Count
            }

        Milestone.stretch [ goal ] schedule

    member _.Factor: float option = outcome.Factor
    member _.IsOptimal: bool = outcome.IsOptimal deadline
    member _.Stop: StopReason = stop
    member _.Route: string = string outcome.Method
    member _.Notes: string list = outcome.Remarks
    member _.Seconds: float = seconds

    member internal this.Text: string = this.ToString()

    override this.ToString() : string =
        $"at most {outcome.AtMost} jobs by tick {deadline}; route: {this.Route}; stop: {stop}; {schedule}"

[<RequireQualifiedAccess>]
module Throughput =
    let private search
        (budget: Budget)
        (options: Options)
        (relaxation: Relaxation)
        (deadline: int64)
        (instance: Instance)
        : ThroughputOutcome =
        let goal count = { Deadline = deadline; Count = count }

        let search =
            DeadlineSearch(budget, options.Seed, [| goal relaxation.Bound, relaxation |], instance)

        let isEnough () =
            search.IsComplete
            || float relaxation.Bound <= (1.0 + options.Gap) * float search.Filled

        let isProved =
            DeadlineTurns.run budget options ((fun () -> [| goal (search.Filled + 1) |]), isEnough) search instance

        {
            Chosen = search.Schedule
            AtMost = if isProved then search.Filled else relaxation.Bound
            Factor = None
            Method = Route.deadlineSearch
            Remarks =
                match relaxation.Shares with
                | Ok _ -> []
                | Error reason -> [ $"The bound is a plain count, without the LP: {reason}." ]
            Ending = if isEnough () then Ending.WithinGap else Ending.OutOfWork
        }

    /// A failure of the checks here is a fault in the library, never in the input.
    let private run
        (refusals: Problem list)
        (algorithm: Budget -> int64 -> ThroughputOutcome)
        (options: Options)
        (deadline: int64)
        (instance: Instance)
        : Result<ThroughputSolution, Problem list> =
        let budget = DeadlineTurns.startBudget options

        let negative =
            [
                if deadline < 0L then
                    Problem.general Field.Deadline "the deadline is negative"
            ]

        match Options.problems options @ negative @ refusals with
        | [] ->
            let outcome = algorithm budget (min deadline instance.Horizon)
            let schedule = PartialSchedule.certify outcome.Method outcome.Chosen

            if
                schedule.Count > outcome.AtMost
                || (outcome.Factor.IsNone && schedule.Makespan > deadline)
            then
                invalidOp $"Internal error: {outcome.Method} passed the deadline or the bound."

            let remarks = outcome.Remarks @ DeadlineTurns.notes instance
            let stop = outcome.Ending.Reason(options, budget, outcome.IsOptimal deadline)
            Ok(ThroughputSolution(deadline, { outcome with Remarks = remarks }, stop, budget.Elapsed))
        | problems -> Error problems

    let solve (options: Options) (deadline: int64) (instance: Instance) : Result<ThroughputSolution, Problem list> =
        let algorithm (budget: Budget) bound =
            let relaxation =
                Relaxation.tightened (Options.counted options (budget.Share 0.5)) bound instance

            search budget options relaxation bound instance

        run (Covers.deadlineSearch.Problems(instance, "solve does")) algorithm options deadline instance

    let approximate
        (options: Options)
        (deadline: int64)
        (instance: Instance)
        : Result<ThroughputSolution, Problem list> =
        let algorithm budget bound =
            let counted = Options.counted options budget
            let relaxation = Relaxation.ofLoads counted bound instance

            match ThroughputRounding.round relaxation instance bound with
            | Ok schedule ->
                {
                    Chosen = schedule
                    AtMost = relaxation.Bound
                    Factor = Some(ThroughputRounding.factor instance)
                    Method = Route.lpRounding
                    Remarks = []
                    Ending = Ending.Completed
                }
            | Error reason ->
                { search budget (Options.withIterations 0L options) relaxation bound instance with
                    Method = Route.greedyFallback
                    Remarks = [ $"The approximation did not finish: {reason}." ]
                    Ending = Ending.CutShort counted
                }

        run (Covers.throughputRounding.Problems(instance, "the search does")) algorithm options deadline instance
