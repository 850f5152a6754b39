namespace Gps.Core

/// What an algorithm hands back, before verification.
[<NoEquality; NoComparison>]
type internal Outcome =
    {
        Schedule: Schedule
        Bound: LowerBound
        /// A ratio to the optimum that a theorem gives for this very run, rounded up.
        Ratio: float option
        Route: Route
        Counts: (string * int64) list
        Notes: string list
        Ending: Ending
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Outcome =
    /// A run that finished with nothing proved but its bound.
    let finished (route: Route) (bound: LowerBound) (schedule: Schedule) : Outcome =
        {
            Schedule = schedule
            Bound = bound
            Ratio = None
            Route = route
            Counts = []
            Notes = []
            Ending = Ending.Completed
        }

    /// The outcome of a run that could not take all its steps within this budget, with a note that says why.
    let abandoned (budget: Budget) (note: string) (outcome: Outcome) : Outcome =
        { outcome with
            Notes = outcome.Notes @ [ note ]
            Ending = Ending.CutShort budget
        }

/// A verified schedule with what the run has proved about it. Values are in ticks; see `Instance.ToValue`.
[<Sealed; StructuredFormatDisplay "{Text}">]
type Solution internal (options: Options, outcome: Outcome, stop: StopReason, seconds: float, trace: Progress list) =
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
    member _.Bound: LowerBound = outcome.Bound.Under options.Objective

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
                Ratio.up value bound
            yield! Option.toList outcome.Ratio
        ]
        |> List.sort
        |> List.tryHead

    /// The ratio that a theorem gives for this run, whatever the bound.
    member _.TheoremRatio: float option = outcome.Ratio

    /// Why the run ended.
    member _.Stop: StopReason = stop

    /// The method that produced the schedule. Any shortcut or fallback shows here.
    member _.Route: string = string outcome.Route

    /// What the algorithm counted, such as outlines or columns.
    member _.Counts: (string * int64) list = outcome.Counts

    /// Anything else that the caller should know, such as a solver that could not be loaded.
    member _.Notes: string list = outcome.Notes

    /// How long the run took, verification included.
    member _.Seconds: float = seconds

    /// Each improvement of value or bound, in order.
    member _.Trace: Progress list = trace

    /// The solution with another schedule that is no worse, as the result of a longer run in which it began at a time.
    member internal _.With(schedule: Schedule, route: Route option, began: float, ended: float) : Solution =
        let better = Schedule.value options.Objective schedule

        let longer =
            [
                for progress in trace do
                    { progress with
                        Seconds = began + progress.Seconds
                    }
                if better < value then
                    {
                        Seconds = ended
                        Value = better
                        Bound = bound
                    }
            ]

        let changed =
            { outcome with
                Schedule = schedule
                Route = defaultArg route outcome.Route
            }

        Solution(options, changed, (if better = bound then StopReason.Proved else stop), ended, longer)

    /// What `%A` and F# Interactive show.
    member internal this.Text: string = this.ToString()

    /// The value and the bound in the input's unit, the route, and why the run ended.
    override this.ToString() : string =
        let show (ticks: int64) =
            Ticks.show (outcome.Schedule.Instance.ToValue(options.Objective, ticks))

        let inTicks =
            if show value = string value then
                ""
            else
                $" ({value} ticks)"

        let proof =
            if this.IsOptimal then
                "optimal"
            else
                $"at least {show bound}"

        $"{options.Objective} {show value}{inTicks}, {proof}; route: {this.Route}; stop: {stop}"
