namespace Gps.Core

/// Machine orders that a specialist suggests for a line that it does not cover. They have no value, and prove nothing,
/// until they are timed under the line's own rules.
[<NoEquality; NoComparison>]
type internal Start =
    /// One order for all machines.
    | JobOrder of jobs: int[]
    /// A time for each job and machine, rising along the job's path, but none for the jobs that are left out. The line
    /// has free flow.
    | Times of time: (int -> int -> int64) * leftOut: int[]

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Start =
    /// The jobs that were left out go as if each had the line to itself, so many ticks late.
    let private withDelay (shop: Shop) (time: int -> int -> int64) (isOut: bool[]) (delay: int64) : int64[] =
        Array.init shop.Count (fun operation ->
            if isOut[shop.Jobs[operation]] then
                shop.Heads[operation] + delay
            else
                time shop.Jobs[operation] shop.Machines[operation])
        |> shop.Orders
        |> Timing.ofOrders shop
        |> Option.get

    let private intoGaps (shop: Shop) (leftOut: int[]) (starts: int64[]) : int64[] =
        let filler = GapFiller.OfStarts(shop, starts)

        for job in leftOut do
            if filler.TryLift job then
                filler.Book(job, 0L) |> ignore

        filler.Starts

    /// The schedule that it gives. Jobs that were left out go ahead of the others or into their gaps, whichever is better.
    let time (objective: Objective) (shop: Shop) (start: Start) : Schedule =
        match start with
        | JobOrder jobs ->
            let places = Sorting.inverse jobs
            Schedule.ofKeys shop.Instance (fun job _ -> int64 places[job])
        | Times(time, [||]) -> Schedule.ofKeys shop.Instance time
        | Times(time, leftOut) ->
            let isOut = Array.zeroCreate shop.Instance.JobCount
            leftOut |> Array.iter (fun job -> isOut[job] <- true)

            [
                withDelay shop time isOut shop.Instance.Horizon |> intoGaps shop leftOut
                withDelay shop time isOut 0L
            ]
            |> List.map (Schedule.ofColumn shop)
            |> List.minBy (Schedule.value objective)
