namespace Gps.Core

open System
open System.Numerics

/// Why a run ended. It is an enumeration so that later releases can add to it.
type StopReason =
    /// The value met the bound.
    | Proved = 0
    /// The algorithm ran to its end.
    | Finished = 1
    /// The time limit passed.
    | TimeLimit = 2
    /// The iteration budget was used.
    | IterationLimit = 3
    /// The target gap was reached.
    | GapReached = 4
    /// The caller cancelled.
    | Cancelled = 5

/// What an algorithm hands back, before verification.
[<NoEquality; NoComparison>]
type internal Outcome =
    {
        Schedule: Schedule
        Bound: LowerBound
        /// A ratio to the optimum that a theorem gives for this very run, rounded up.
        Ratio: float option
        Route: string
        Counts: (string * int64) list
        Notes: string list
        Stop: StopReason
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Outcome =
    /// A run that finished with nothing proved but its bound.
    let finished (route: string) (bound: LowerBound) (schedule: Schedule) : Outcome =
        {
            Schedule = schedule
            Bound = bound
            Ratio = None
            Route = route
            Counts = []
            Notes = []
            Stop = StopReason.Finished
        }

    /// The reason to give once a budget is spent.
    let stopOf (budget: Budget) : StopReason =
        if budget.Token.IsCancellationRequested then
            StopReason.Cancelled
        else
            StopReason.TimeLimit

    /// The least float that is at least value / bound, for a positive bound.
    let ratioUp (value: int64) (bound: int64) : float =
        let isEnough (ratio: float) =
            BigInteger(Math.ScaleB(ratio, 120)) * BigInteger bound
            >= (BigInteger value <<< 120)

        let mutable ratio = if value = bound then 1.0 else float value / float bound

        while not (isEnough ratio) do
            ratio <- Math.BitIncrement ratio

        ratio

/// A verified schedule with what the run has proved about it. Values are in ticks; see `Instance.ToValue`.
[<Sealed>]
type Solution internal (options: Options, outcome: Outcome, seconds: float, trace: Progress list) =
    let value = Schedule.value options.Objective outcome.Schedule
    let bound = outcome.Bound.Value

    /// The schedule. It has passed the verifier.
    member _.Schedule: Schedule = outcome.Schedule

    /// What was minimised.
    member _.Objective: Objective = options.Objective

    /// The algorithm that was asked for.
    member _.Algorithm: Algorithm = options.Algorithm

    /// The schedule's value.
    member _.Value: int64 = value

    /// The best bound proved.
    member _.Bound: LowerBound = outcome.Bound

    /// Whether the value equals the bound.
    member _.IsOptimal: bool = value = bound

    /// value / bound - 1: 0 when optimal, and infinite if only the bound is 0.
    member _.Gap: float =
        if value = bound then
            0.0
        else
            float (value - bound) / float bound

    /// The least ratio to the optimum that this run has proved, by theorem or by its bound, rounded up.
    member _.Guarantee: float option =
        [
            if bound > 0L || value = 0L then
                Outcome.ratioUp value bound
            yield! Option.toList outcome.Ratio
        ]
        |> List.sort
        |> List.tryHead

    /// The ratio that a theorem gives for this run, whatever the bound.
    member _.TheoremRatio: float option = outcome.Ratio

    /// Why the run ended.
    member _.Stop: StopReason = if value = bound then StopReason.Proved else outcome.Stop

    /// The method that produced the schedule. Any shortcut or fallback shows here.
    member _.Route: string = outcome.Route

    /// What the algorithm counted, such as outlines or columns.
    member _.Counts: (string * int64) list = outcome.Counts

    /// Anything else that the caller should know, such as a solver that could not be loaded.
    member _.Notes: string list = outcome.Notes

    /// How long the run took, verification included.
    member _.Seconds: float = seconds

    /// Each improvement of value or bound, in order.
    member _.Trace: Progress list = trace
