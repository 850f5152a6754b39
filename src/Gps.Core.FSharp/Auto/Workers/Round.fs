namespace Gps.Core

/// One round of a cooling that workers share. Each anneals its own stretch of time of the same schedule.
[<NoEquality; NoComparison>]
type internal Round =
    {
        /// Tells the rounds apart: the leader's seconds when this one began.
        Began: float
        /// Whether it is of the part's `NearLine`.
        IsNear: bool
        Heat: float
        /// None while the leader works alone.
        Schedule: Schedule option
        /// By worker.
        Stretches: Map<int, int64 * int64>
        /// Whether the leader has asked for the workers' results.
        IsClosing: bool
        /// Those that have come in, by worker. An empty one asks for a stretch of the next round.
        Results: Map<int, Placing[]>
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Round =
    /// The round with a worker's result, unless that is of another.
    let handIn (began: float) (worker: int) (result: Placing[]) (round: Round) : Round =
        if began = round.Began then
            { round with
                Results = round.Results.Add(worker, result)
            }
        else
            round

    /// A stretch for each worker. They hold equal work, but for a `shift` of the seams by part of a stretch.
    let stretches (shop: Shop) (schedule: Schedule) (shift: float) (workers: int list) : Map<int, int64 * int64> =
        let starts = Array.sort (Schedule.toColumn shop schedule)

        let seam (place: int) =
            if place = 0 then
                0L
            elif place = workers.Length then
                Due.Never
            else
                starts[int (float starts.Length * (float place + shift) / float workers.Length)]

        workers
        |> List.mapi (fun place worker -> worker, (seam place, seam (place + 1)))
        |> Map

    /// The schedule with these operations in their new places and all timed again, if those orders can be kept. The others
    /// are where `before` has them.
    let merge (shop: Shop) (before: Schedule option) (placings: Placing seq) : Schedule option =
        let choices, starts =
            match before with
            | Some schedule -> Schedule.chosen shop schedule, Schedule.toColumn shop schedule
            | None -> Array.zeroCreate shop.Count, Array.zeroCreate shop.Count

        for placing in placings do
            choices[placing.Operation] <- placing.Choice
            starts[placing.Operation] <- placing.Start

        let keys = Schedule.ofChosen shop choices starts

        Schedule.tryOfKeys keys.Assigned (fun job machine -> keys.Start(job, machine))
        |> Option.map (fun timed -> Schedule(shop.Instance, keys.Assigned, timed.Starts))
