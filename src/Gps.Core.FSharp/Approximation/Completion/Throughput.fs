namespace Gps.Core

/// What a throughput algorithm hands back, before verification.
[<NoEquality; NoComparison>]
type internal ThroughputOutcome =
    {
        Chosen: PartialSchedule
        AtMost: int
        Factor: float option
        Method: string
        Remarks: string list
        Ending: StopReason
    }

[<Sealed>]
type ThroughputSolution internal (deadline: int64, outcome: ThroughputOutcome, seconds: float) =
    let schedule = outcome.Chosen
    let isOptimal = schedule.Count = outcome.AtMost && schedule.Makespan <= deadline

    member _.Schedule: PartialSchedule = schedule
    member _.Deadline: int64 = deadline
    member _.UpperBound: int = outcome.AtMost

    member _.Stretch: float =
        Milestone.stretch
            [
                {
                    Deadline = deadline
                    Count = schedule.Count
                }
            ]
            schedule

    member _.Factor: float option = outcome.Factor
    member _.IsOptimal: bool = isOptimal
    member _.Stop: StopReason = if isOptimal then StopReason.Proved else outcome.Ending
    member _.Route: string = outcome.Method
    member _.Notes: string list = outcome.Remarks
    member _.Seconds: float = seconds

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
            Pursuit.run budget options ((fun () -> [| goal (search.Filled + 1) |]), isEnough) search instance

        {
            Chosen = search.Schedule
            AtMost = if isProved then search.Filled else relaxation.Bound
            Factor = None
            Method = "search"
            Remarks =
                match relaxation.Shares with
                | Ok _ -> []
                | Error reason -> [ $"The bound is a plain count, without the LP: {reason}." ]
            Ending =
                if isEnough () then
                    StopReason.GapReached
                else
                    Pursuit.stopOf budget options
        }

    /// A failure of the checks here is a fault in the library, never in the input.
    let private run
        (refusals: Problem list)
        (algorithm: Budget -> int64 -> ThroughputOutcome)
        (options: Options)
        (deadline: int64)
        (instance: Instance)
        : Result<ThroughputSolution, Problem list> =
        let budget = Pursuit.startBudget options

        let negative =
            [
                if deadline < 0L then
                    Problem.general "deadline" "the deadline is negative"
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

            let remarks = outcome.Remarks @ Coverage.notesOnCounting instance
            Ok(ThroughputSolution(deadline, { outcome with Remarks = remarks }, budget.Elapsed))
        | problems -> Error problems

    let solve (options: Options) (deadline: int64) (instance: Instance) : Result<ThroughputSolution, Problem list> =
        let algorithm budget bound =
            search budget options (Relaxation.tightened (Pursuit.share 0.5 budget) bound instance) bound instance

        run [] algorithm options deadline instance

    let approximate
        (options: Options)
        (deadline: int64)
        (instance: Instance)
        : Result<ThroughputSolution, Problem list> =
        let algorithm budget bound =
            let relaxation = Relaxation.ofLoads budget bound instance

            match ThroughputRounding.round relaxation instance bound with
            | Ok schedule ->
                {
                    Chosen = schedule
                    AtMost = relaxation.Bound
                    Factor = Some(ThroughputRounding.factor instance)
                    Method = "LP rounding"
                    Remarks = []
                    Ending = StopReason.Finished
                }
            | Error reason ->
                { search budget (Options.withIterations 0L options) relaxation bound instance with
                    Method = "greedy fallback"
                    Remarks = [ $"The approximation did not finish: {reason}." ]
                    Ending =
                        if budget.IsSpent then
                            Outcome.stopOf budget
                        else
                            StopReason.Finished
                }

        let refusals =
            [
                for feature in Option.toList (Coverage.ofCounting instance) do
                    Problem.general "algorithm" $"the approximation does not cover {feature}; the search does"
            ]

        run refusals algorithm options deadline instance
