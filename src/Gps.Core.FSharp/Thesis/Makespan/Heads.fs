module internal Gps.Core.Heads

open System.Numerics

let level (instance: Instance) (job: int) : int =
    BitOperations.Log2(BitOperations.RoundUpToPowerOf2(uint (instance.Span job)))

let cut (first: int) (last: int) : int =
    if first = 1 then
        0
    else
        let bit = BitOperations.Log2(uint ((first - 2) ^^^ last))
        last >>> bit <<< bit

/// Where one level's convoys go: on each machine, the time at which they cut in and the work that they bring.
type private Passing = { Line: int64[]; Work: int64[] }

/// A convoy moves at the pace of its level's slowest time, or faster where no head can be that slow: with d machines
/// to go, a head's time is at most D / d.
let private lay (instance: Instance) (slowest: int64) (dilation: int64) (convoys: int[][]) : Passing =
    let line, work =
        Array.zeroCreate (instance.MachineCount + 1), Array.zeroCreate (instance.MachineCount + 1)

    for convoy in convoys do
        let edge = instance.Last convoy[0]

        for job in convoy do
            work[instance.First job] <- work[instance.First job] + instance.MaxTime job

        for machine in instance.First convoy[0] .. edge - 1 do
            line[machine + 1] <- line[machine] + min slowest (dilation / int64 (edge - machine + 1))
            work[machine + 1] <- work[machine + 1] + work[machine]

    { Line = line; Work = work }

let upTo (highest: int) (instance: Instance) : Schedule =
    let starts = Array.zeroCreate<int64> instance.OperationCount
    let jobs = Array.init instance.JobCount id

    let greatest (measure: int -> int64) =
        Array.fold (fun most job -> max most (measure job)) 0L

    let dilation = greatest instance.Length jobs

    for current in
        jobs
        |> Array.map (level instance)
        |> Array.distinct
        |> Array.filter ((>=) highest)
        |> Array.sort do
        let lower, rest = jobs |> Array.partition (fun job -> level instance job < current)

        let convoys =
            rest
            |> Array.filter (fun job -> level instance job = current)
            |> Sorting.byKey (instance.First >> int64)
            |> Array.groupBy instance.Last
            |> Array.map snd

        let passing = lay instance (greatest instance.MaxTime rest) dilation convoys

        // Whatever has started before the line has ended after this long.
        let guard = greatest instance.MaxTime lower

        for job in lower do
            for machine in instance.First job .. instance.Last job do
                let operation = instance.Operation(job, machine)

                if passing.Work[machine] > 0L && starts[operation] >= passing.Line[machine] then
                    starts[operation] <- starts[operation] + guard + passing.Work[machine]

        for convoy in convoys do
            let mutable ahead = guard

            for job in convoy do
                for machine in instance.First job .. instance.Last job do
                    starts[instance.Operation(job, machine)] <- passing.Line[machine] + ahead

                ahead <- ahead + instance.MaxTime job

    Schedule(instance, starts)

let schedule (instance: Instance) : Schedule = upTo System.Int32.MaxValue instance
