namespace Gps.Core

open System

/// The best schedule and bound of an approximation scheme that aims at a ratio.
[<Sealed>]
type internal Incumbent(run: Run, ratio: float, start: Outcome) =
    let mutable best = start
    let mutable value = Schedule.makespan start.Schedule

    /// The greatest T with ratio × T < value, exactly: a float from 1 up is a whole number of 2^-52.
    let targetOf (makespan: int64) =
        int64 (((bigint makespan <<< 52) - 1I) / bigint (Math.ScaleB(ratio, 52)))

    let mutable target = targetOf value

    do run.Report(value, best.Bound.Value)

    member _.Best: Outcome = best
    member _.Value: int64 = value

    /// The ratio is proved once no schedule can end by this time.
    member _.Target: int64 = target

    member _.IsCertified: bool = value = 0L || target < best.Bound.Value

    /// Keeps a schedule that is better, with the counts that describe it.
    member _.Offer(route: string, counts: (string * int64) list, schedule: Schedule) : unit =
        if Schedule.makespan schedule < value then
            best <-
                { best with
                    Schedule = schedule
                    Route = route
                    Counts = counts
                }

            value <- Schedule.makespan schedule
            target <- targetOf value
            run.Report(value, best.Bound.Value)

    /// Keeps a bound that is stronger.
    member _.Prove(bound: LowerBound) : unit =
        best <-
            { best with
                Bound = LowerBound.stronger best.Bound bound
            }

        run.Report(value, best.Bound.Value)
