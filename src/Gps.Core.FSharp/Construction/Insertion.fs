[<RequireQualifiedAccess>]
module Gps.Core.Insertion

let private shortestTime (instance: Instance) (job: int) : int64 =
    let positive time =
        if time > 0L then time else Limits.maxHorizon

    match instance.Table.Rows[job] with
    | null -> positive (instance.MaxTime job)
    | row ->
        row
        |> Array.fold (fun least time -> min least (positive time)) Limits.maxHorizon

/// Each machine remembers so many of its latest gaps, and none that is shorter than `least`.
let private remembering (memory: int, least: int64) (order: int[]) (instance: Instance) : Schedule =
    let jobs = Topology.pullForward instance.Table.After order
    let useful = Array.scanBack (shortestTime instance >> min) jobs Limits.maxHorizon
    let shop = Shop instance
    let filler = GapFiller(shop, memory)

    for place in 0 .. jobs.Length - 1 do
        if filler.IsMovable jobs[place] then
            filler.Book(jobs[place], max least useful[place + 1]) |> ignore

    filler.Schedule()

let inOrder (order: int seq) (instance: Instance) : Schedule =
    Covers.insertion.Require instance

    Remainder.ofInstance instance
    |> remembering (System.Int32.MaxValue, 0L) (Rule.checkOrder instance order)
    |> Schedule.afterKept instance

let internal hastily (order: int[]) (instance: Instance) : Schedule =
    // A job that cannot wait tries gap after gap on all its machines, and all jobs together get about so many tries.
    let tries = 30_000_000
    let memory = System.Math.Clamp(tries / (instance.OperationCount + 1), 8, 1000)

    Remainder.ofInstance instance
    |> remembering (memory, 0L) order
    |> Schedule.afterKept instance

let internal appending (order: int[]) (instance: Instance) : Schedule =
    Remainder.ofInstance instance
    |> remembering (System.Int32.MaxValue, Limits.maxHorizon) order
    |> Schedule.afterKept instance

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
