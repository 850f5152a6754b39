namespace Gps.Core

open System
open System.Collections.Generic

/// What every algorithm is given: validated options, a running clock, and a place to report improvements.
[<Sealed>]
type internal Run(options: Options, instance: Instance, budget: Budget) =
    let trace = List<Progress>()
    let mutable bestValue = Int64.MaxValue
    let mutable bestBound = 0L

    member _.Options: Options = options
    member _.Instance: Instance = instance
    member _.Budget: Budget = budget
    member _.Objective: Objective = options.Objective
    member _.Trace: Progress list = lock trace (fun () -> List.ofSeq trace)

    /// Records a schedule's value and a proved bound, and tells the caller if either is better. Any thread may call.
    member _.Report(value: int64, bound: int64) : unit =
        lock trace (fun () ->
            if value < bestValue || bound > bestBound then
                bestValue <- min bestValue value
                bestBound <- max bestBound bound

                let progress =
                    {
                        Seconds = budget.Elapsed
                        Value = bestValue
                        Bound = bestBound
                    }

                trace.Add progress
                options.OnProgress progress)

    /// The warm start, compacted, if it is better than this schedule.
    member _.NoWorseThanWarmStart(route: string, schedule: Schedule) : string * Schedule =
        let value = Schedule.value options.Objective

        match
            options.WarmStart
            |> Option.map (fun warm -> Schedule.compact (Schedule(instance, warm.Starts)))
        with
        | Some warm when value warm < value schedule -> "warm start", warm
        | _ -> route, schedule

    /// Why a search that holds this value and bound need not go on, if it need not.
    member _.Reached(value: int64, bound: int64) : StopReason option =
        if value <= bound then
            Some StopReason.Proved
        elif float (value - bound) / float bound <= options.Gap then
            Some StopReason.GapReached
        else
            None
