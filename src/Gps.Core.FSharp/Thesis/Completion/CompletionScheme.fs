namespace Gps.Core

open System

[<Sealed>]
type CompletionSchemeResult
    internal (schedule: Schedule option, ratio: Result<float, string>, offsets: int64, posed: int64, calls: int64) =
    member _.Schedule: Schedule option = schedule
    member _.Ratio: Result<float, string> = ratio
    member _.Offsets: int64 = offsets
    member _.Subproblems: int64 = posed
    member _.SegmentedCalls: int64 = calls

[<RequireQualifiedAccess>]
module CompletionScheme =
    let leastEpsilon: float = 1e-7

    let private scalingShare: float = 0.05

    /// The steps, for each job, that an offset takes outside its subproblems.
    let private stepsPerJob: int64 = 100L

    // A hundredth of ε is left unused. It covers the rounding of the time points, which are floats.
    let innerEpsilon (epsilon: float) : float =
        min 1.0 (sqrt (1.0 + (0.99 - scalingShare) * epsilon) - 1.0)

    let internal sumOfCompletions (schedule: Schedule) : float =
        Seq.init schedule.Instance.JobCount (schedule.Completion >> float) |> Seq.sum

    let private checkArguments (epsilon: float) (alpha: float) (instance: Instance) : unit =
        if not (epsilon >= leastEpsilon && Double.IsFinite epsilon) then
            raise (ArgumentOutOfRangeException(nameof epsilon, "Epsilon must be finite and at least 1e-7."))

        if not (alpha >= 1.0 && Double.IsFinite alpha) then
            raise (ArgumentOutOfRangeException(nameof alpha, "Alpha must be finite and at least 1."))

        Covers.completionPtas.Require instance

    let internal improve
        (toBeat: float, isEnough: Schedule -> bool)
        (budget: Budget)
        (epsilon: float)
        (alpha: float)
        (segmented: Instance -> Milestone list -> SegmentedOutcome)
        (instance: Instance)
        : CompletionSchemeResult =
        checkArguments epsilon alpha instance
        let inner = innerEpsilon epsilon
        let kept = Scaling.kept (scalingShare * min 1.0 epsilon) instance |> Array.ofList
        let scaled = Instance.restrict kept instance
        let posed, calls = ref 0L, ref 0L

        let counted (counter: int64 ref) (work: 'Question -> 'Answer) (question: 'Question) =
            counter.Value <- counter.Value + 1L
            work question

        let search =
            SubproblemSearch.solver budget inner alpha (counted calls (segmented scaled)) scaled

        let solver =
            { search with
                Solve = counted posed search.Solve
            }

        use offsets = (WellStructured.offsets inner scaled).GetEnumerator()
        let mutable best = None
        let mutable cutoff = toBeat
        let mutable tried = 0L
        let mutable stopped = None

        while stopped.IsNone && (tried = 0L || cutoff > 0.0) && offsets.MoveNext() do
            tried <- tried + 1L
            budget.Spend(stepsPerJob * int64 scaled.JobCount)

            match WindowProgram.solve solver cutoff (WellStructured.windows inner offsets.Current scaled) scaled with
            | Attempt.Abandoned reason -> stopped <- Some reason
            | Attempt.NothingBetter when budget.IsSpent -> stopped <- Some budget.WhySpent
            | Attempt.NothingBetter -> ()
            | Attempt.Found(schedule, _) ->
                let whole = Scaling.restore (PartialSchedule(instance, kept, schedule))
                cutoff <- min cutoff (sumOfCompletions schedule)
                best <- Some(List.minBy sumOfCompletions (Option.toList best @ [ whole ]))

                if isEnough best.Value then
                    stopped <- Some "a bound made the rest needless"

        let ratio =
            match stopped with
            | Some reason -> Error reason
            | None when Double.IsInfinity cutoff -> Error "the segmented solver refuted a feasible instance"
            | None -> Ok(alpha * (1.0 + epsilon))

        CompletionSchemeResult(best, ratio, tried, posed.Value, calls.Value)

    let reduce
        (budget: Budget)
        (epsilon: float)
        (alpha: float)
        (segmented: Instance -> Milestone list -> SegmentedOutcome)
        (instance: Instance)
        : CompletionSchemeResult =
        improve (infinity, fun _ -> false) budget epsilon alpha segmented instance
