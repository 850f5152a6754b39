namespace Gps.Core

open System.Collections.Generic

/// What every algorithm is given: validated options, a running clock, and a place to report improvements.
/// The caller sees each value less `offset`.
[<Sealed>]
type internal Run(options: Options, instance: Instance, budget: Budget, ?offset: int64) =
    let trace = List<Progress>()
    let mutable shortest: Lazy<Schedule> = null

    member _.Options: Options = options
    member _.Instance: Instance = instance
    member _.Budget: Budget = budget
    member _.Objective: Objective = options.Objective
    member _.Trace: Progress list = lock trace (fun () -> List.ofSeq trace)

    /// Adds a schedule's value and a proved bound to the trace if either is news, and tells the caller. Any thread may call.
    member _.Report(schedule: Lazy<Schedule>, value: int64, bound: int64) : unit =
        lock trace (fun () ->
            let last =
                if trace.Count = 0 then
                    None
                else
                    Some trace[trace.Count - 1]

            if last |> Option.forall (fun last -> value < last.Value) then
                shortest <- schedule

            if last |> Option.forall (fun last -> value < last.Value || bound > last.Bound) then
                trace.Add
                    {
                        Seconds = budget.Elapsed
                        Value = last |> Option.fold (fun least last -> min least last.Value) value
                        Bound = last |> Option.fold (fun most last -> max most last.Bound) bound
                    }

                options.OnProgress(trace[trace.Count - 1], shortest))

    /// Runs an algorithm on the problem's `Restatement`, and gives its outcome and its progress in the original terms.
    member this.Restated(algorithm: Run -> Result<Outcome, Problem list>) : Result<Outcome, Problem list> =
        let problem = Restatement(instance, options.Objective)

        let inner =
            { options with
                Objective = problem.Objective
                WarmStart = Option.map (Schedule.carry problem.Instance) options.WarmStart
                OnProgress =
                    fun (progress, best) ->
                        this.Report(
                            lazy (Schedule.afterKept instance best.Value),
                            progress.Value - problem.Offset,
                            max 0L (progress.Bound - problem.Offset)
                        )
            }

        algorithm (Run(inner, problem.Instance, budget, problem.Offset))
        |> Result.map (fun outcome ->
            { outcome with
                Schedule = Schedule.afterKept instance outcome.Schedule
                Bound = LowerBound.lessBy problem.Offset outcome.Bound
            })

    /// An incumbent whose start and improvements are reported.
    member this.Track(start: Outcome) : Incumbent =
        let value = Schedule.value options.Objective start.Schedule

        let standing =
            {
                Schedule = lazy start.Schedule
                Route = start.Route
                Value = value
                Bound = start.Bound
            }

        this.Report(standing.Schedule, value, start.Bound.Value)
        Incumbent(options.Objective, standing, fun best -> this.Report(best.Schedule, best.Value, best.Bound.Value))

    /// The outcome with the warm start, compacted, if that is better. Any ratio that was proved holds for it too.
    /// As the start of a search it wins ties, so that a plan changes only for a gain.
    member _.NoWorseThanWarmStart(outcome: Outcome, winsTies: bool) : Outcome =
        let value = Schedule.value options.Objective

        match
            options.WarmStart
            |> Option.map (fun warm -> Schedule.compact (Schedule.carry instance warm))
        with
        | Some warm when value warm < value outcome.Schedule + (if winsTies then 1L else 0L) ->
            { outcome with
                Schedule = warm
                Route = Route.warmStart
            }
        | _ -> outcome

    /// The outcome with a theorem's ratio if that covers the run, and else with a note that says why it has none.
    member _.WithRatio (coverage: Coverage) (ratio: float) (outcome: Outcome) : Outcome =
        match coverage.Refusal(instance, options.Objective) with
        | Some refusal ->
            { outcome with
                Notes = outcome.Notes @ [ $"{System.Char.ToUpperInvariant refusal[0]}{refusal[1..]}." ]
            }
        | None -> { outcome with Ratio = Some ratio }

    /// Whether a search need not go on from this value and bound.
    member _.MeetsGap(value: int64, bound: int64) : bool =
        value <= bound
        || float (value - bound) / float (max 0L (bound - defaultArg offset 0L))
           <= options.Gap

    member this.IsWithinGap(best: Incumbent) : bool = this.MeetsGap(best.Value, best.Bound)

    /// The outcome of a search that goes on until the gap or the end of `limit`.
    member this.Searched(best: Incumbent, limit: Budget) : Outcome =
        let ending =
            if this.IsWithinGap best then
                Ending.WithinGap
            elif options.Iterations.IsSome && not limit.IsSpent then
                Ending.OutOfWork
            else
                Ending.OutOfTime

        { best.Outcome with Ending = ending }
