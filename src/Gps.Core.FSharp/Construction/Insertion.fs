[<RequireQualifiedAccess>]
module Gps.Core.Insertion

open System
open System.Collections.Generic

/// A machine's idle gaps in time order. The last one never ends.
[<Sealed; AllowNullLiteral>]
type private Gaps() =
    let opens = List [ 0L ]
    let closes = List [ Int64.MaxValue ]

    /// Books the earliest slot from `ready` on and returns its start. Gaps under `useful` are forgotten.
    member _.Book(ready: int64, time: int64, useful: int64) : int64 =
        let found = closes.BinarySearch(ready + time)
        let mutable gap = if found < 0 then ~~~found else found

        while closes[gap] - opens[gap] < time do
            gap <- gap + 1

        let start = max ready opens[gap]

        match start - opens[gap] >= useful, closes[gap] - start - time >= useful with
        | true, true ->
            opens.Insert(gap + 1, start + time)
            closes.Insert(gap, start)
        | true, false -> closes[gap] <- start
        | false, true -> opens[gap] <- start + time
        | false, false ->
            opens.RemoveAt gap
            closes.RemoveAt gap

        start

let private shortestTime (instance: Instance) (job: int) : int64 =
    let positive time =
        if time > 0L then time else Limits.maxHorizon

    match instance.Table.Rows[job] with
    | null -> positive (instance.MaxTime job)
    | row ->
        row
        |> Array.fold (fun least time -> min least (positive time)) Limits.maxHorizon

let inOrder (order: int seq) (instance: Instance) : Schedule =
    Covers.insertion.Require instance
    let jobs = Rule.checkOrder instance order
    let useful = Array.scanBack (shortestTime instance >> min) jobs Limits.maxHorizon
    let starts = Array.zeroCreate instance.OperationCount
    let gaps = Array.zeroCreate<Gaps>(instance.MachineCount + 1)

    for place in 0 .. jobs.Length - 1 do
        let job = jobs[place]
        let mutable ready = instance.Release job

        for machine in instance.First job .. instance.Last job do
            let time = instance.Time(job, machine)

            if time > 0L then
                if isNull gaps[machine] then
                    gaps[machine] <- Gaps()

                ready <- gaps[machine].Book(ready, time, useful[place + 1]) + time

            starts[instance.Operation(job, machine)] <- ready - time

    Schedule(instance, starts)

let internal sizeOrder (exponent: float) (instance: Instance) : int[] =
    Sorting.indicesByScore instance.JobCount (fun job ->
        let span = float (instance.Span job)

        if instance.Length job = 0L then
            0.0
        else
            float (instance.Length job) / span * span ** exponent
            / float (instance.Weight job))

let bySize (exponent: float) (instance: Instance) : Schedule =
    inOrder (sizeOrder exponent instance) instance
