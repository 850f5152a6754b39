namespace Gps.Core

/// What the reduction from total completion time to segmented instances came to.
[<Sealed>]
type CompletionSchemeResult =
    /// The best schedule that the dynamic program built, if it built one.
    member Schedule: Schedule option

    /// The proved ratio α(1 + ε), or why the reduction stopped short of proving it.
    member Ratio: Result<float, string>

    /// The number of offsets tried.
    member Offsets: int64

    /// The number of subproblems posed.
    member Subproblems: int64

    /// The number of segmented instances that reached the subroutine.
    member SegmentedCalls: int64

/// Theorem 19: total completion time through segmented instances.
[<RequireQualifiedAccess>]
module CompletionScheme =
    /// The least ε that the reduction takes.
    val leastEpsilon: float

    /// The ε of Lemmas 21 and 24 for a final ratio of α(1 + ε). The two lemmas each lose this much, and scaling
    /// takes a twentieth of the final ε.
    val innerEpsilon: epsilon: float -> float

    /// Scales the instance, runs the dynamic program for every offset and keeps the best schedule. `segmented` must be
    /// an α-approximation, with α at least 1. Raises ArgumentException for an instance with weights, release times
    /// or a time per machine, which the theorem does not cover.
    val reduce:
        budget: Budget ->
        epsilon: float ->
        alpha: float ->
        segmented: (Instance -> Milestone list -> SegmentedOutcome) ->
        instance: Instance ->
            CompletionSchemeResult

    /// The total completion time without weights.
    val internal sumOfCompletions: schedule: Schedule -> float

    /// As `reduce`, but looks only for schedules whose sum of completions is below `toBeat`; the ratio is then that of
    /// the better of the two. `isEnough` sees each better schedule, and ends the run by returning true.
    val internal improve:
        toBeat: float * isEnough: (Schedule -> bool) ->
            budget: Budget ->
            epsilon: float ->
            alpha: float ->
            segmented: (Instance -> Milestone list -> SegmentedOutcome) ->
            instance: Instance ->
                CompletionSchemeResult
