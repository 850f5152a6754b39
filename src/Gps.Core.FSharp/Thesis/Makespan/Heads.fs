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

let classOf (classes: int) (instance: Instance) (job: int) : int64 =
    let half = (1L <<< level instance job) / 2L
    let within = (int64 (instance.Span job) - half - 1L) * int64 classes / max 1L half
    int64 (level instance job) * int64 classes + within

/// The steps, for each operation and each machine, that putting in one class takes.
let private stepsPerOperation: int64 = 2L

/// Where one class's convoys go: on each machine, the time at which they cut in and the work that they bring.
type private Passing = { Line: int64[]; Work: int64[] }

/// A convoy moves at the pace of its class's slowest time, or faster where no head can be that slow: with d machines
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

/// Lemma A for these heads, as if there were no others. It asks `goesIn` before each class.
let private place (goesIn: int64 -> bool) (classes: int) (instance: Instance) (starts: int64[]) (jobs: int[]) : unit =
    let turn = classOf classes instance

    let greatest (measure: int -> int64) =
        Array.fold (fun most job -> max most (measure job)) 0L

    let dilation = greatest instance.Length jobs

    for current in jobs |> Seq.map turn |> Seq.distinct |> Seq.sort |> Seq.takeWhile goesIn do
        let lower, rest = jobs |> Array.partition (fun job -> turn job < current)

        let convoys =
            rest
            |> Array.filter (fun job -> turn job = current)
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

let upTo (classes: int) (highest: int64) (instance: Instance) : Schedule =
    let starts = Array.zeroCreate instance.OperationCount
    place ((>=) highest) classes instance starts (Array.init instance.JobCount id)
    Schedule(instance, starts)

let schedule (classes: int) (instance: Instance) : Schedule =
    upTo classes System.Int64.MaxValue instance

let inWaves (budget: Budget) (classes: int) (lowLevel: int) (instance: Instance) : Schedule =
    let starts = Array.zeroCreate instance.OperationCount

    let low, high =
        Array.init instance.JobCount id
        |> Array.partition (fun job -> level instance job <= lowLevel)

    let isAfforded (_: int64) =
        budget.Spend(stepsPerOperation * int64 (instance.OperationCount + instance.MachineCount))
        not budget.IsSpent

    place isAfforded classes instance starts high
    place isAfforded classes instance starts low
    let loads = Instance.loads (Instance.restrict high instance)

    // The least time past its load by which every machine is done with the high heads. The lemma bounds it by X.
    let mutable spare = 0L

    for job in high do
        for machine in instance.First job .. instance.Last job do
            spare <- max spare (starts[instance.Operation(job, machine)] + instance.MaxTime job - loads[machine])

    for job in low do
        for machine in instance.First job .. instance.Last job do
            let operation = instance.Operation(job, machine)
            starts[operation] <- starts[operation] + loads[machine] + spare

    Schedule(instance, starts)
