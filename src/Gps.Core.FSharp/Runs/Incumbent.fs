namespace Gps.Core

/// A schedule with its value, and a bound. The schedule is made only if it is asked for.
[<NoEquality; NoComparison>]
type internal Standing =
    {
        Schedule: Lazy<Schedule>
        Route: Route
        Value: int64
        Bound: LowerBound
    }

/// The best schedule and bound so far. Any thread may improve it, and `onBetter` hears of each improvement in turn.
[<Sealed>]
type internal Incumbent(objective: Objective, start: Standing, onBetter: Standing -> unit) =
    let mutable best = start

    member _.Standing: Standing = best
    member _.Schedule: Schedule = best.Schedule.Value
    member _.Value: int64 = best.Value
    member _.Bound: int64 = best.Bound.Value
    member this.Outcome: Outcome = Outcome.finished best.Route best.Bound this.Schedule

    /// Keeps whichever of the other's schedule and bound is better.
    member this.Take(other: Standing) : unit =
        lock this (fun () ->
            if other.Value < best.Value || other.Bound.Value > best.Bound.Value then
                let shorter = if other.Value < best.Value then other else best

                best <-
                    { shorter with
                        Bound = LowerBound.stronger best.Bound other.Bound
                    }

                onBetter best)

    /// Puts another schedule of the same value in place of the best. That is no news.
    member this.Replace(schedule: Lazy<Schedule>) : unit =
        lock this (fun () -> best <- { best with Schedule = schedule })

    /// Keeps a schedule if it is better, and returns its value.
    member this.Try(route: Route, schedule: Schedule) : int64 =
        let value = Schedule.value objective schedule

        this.Take
            { best with
                Schedule = lazy schedule
                Route = route
                Value = value
            }

        value

    member this.Offer(route: Route, schedule: Schedule) : unit = this.Try(route, schedule) |> ignore

    member this.Prove(bound: LowerBound) : unit = this.Take { best with Bound = bound }
