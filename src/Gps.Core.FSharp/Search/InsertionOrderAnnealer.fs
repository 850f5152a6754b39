namespace Gps.Core

open System

type internal OrderMoves =
    {
        MostWhole: int
        Farthest: float
        Recoverable: float
    }

[<Sealed>]
type internal InsertionOrderAnnealer
    (instance: Instance, objective: Objective, filling: TrialFilling, moves: OrderMoves, start: int[], rng: Rng) =
    /// In a long order, a move is judged by so many jobs from the cursor on.
    static let window = 40

    let cost, count = Objective.cost objective, start.Length
    let isWhole = count <= moves.MostWhole
    let order, candidate, best = Array.copy start, Array.copy start, Array.copy start
    let charges, guide = Charges(instance, cost), Guide.ofCost cost instance

    let completions = Array.init instance.JobCount filling.Completion
    let trials = Array.copy completions

    // Where only the worst job counts, the others are drawn forward by their work, which packs the line tightly.
    let pulls =
        let pull = if isWhole then 1.0 / float count else 1.0
        let meanLength = start |> Array.averageBy (instance.Length >> float)
        Array.init instance.JobCount (fun job -> pull * float (instance.Length job) / meanLength)

    let price (job: int) (completion: int64) =
        charges.Scale * float (charges.Of(job, completion))
        + (if cost.IsSum then
               guide.Of(job, completion)
           else
               pulls[job] * float completion)

    let unitCost =
        start
        |> Array.averageBy (fun job ->
            log (
                float (max 1L (instance.WeightUnder(cost, job)))
                * float (max 1L (instance.Length job))
                / float (instance.Span job)
            ))
        |> exp

    let mutable cursor = 0
    let mutable bestValue = Int64.MaxValue

    let stop () =
        if isWhole then count else min count (cursor + window)

    let keepIfBest () =
        let value = instance.ValueOf(cost, Array.get completions)

        if value < bestValue then
            bestValue <- value
            order.CopyTo(best, 0)
            charges.AimBelow value

    let rebook (until: int) =
        filling.BeginTrial()

        for place in cursor .. until - 1 do
            completions[order[place]] <- filling.Try order[place]

    do
        rebook count
        keepIfBest ()

    let meet one other =
        instance.First one <= instance.Last other
        && instance.First other <= instance.Last one

    /// Books the candidate from the cursor on, and keeps it if it costs at most `allowance` more.
    let tryCandidate (last: int) (allowance: float) =
        let hopeless, stop = allowance + moves.Recoverable * unitCost, stop ()
        let mutable place = cursor
        let mutable delta = 0.0
        filling.BeginTrial()

        while place < stop && (place <= last || delta <= hopeless) do
            let job = candidate[place]
            trials[job] <- filling.Try job
            delta <- delta + price job trials[job] - price job completions[job]
            place <- place + 1

        if place = stop && delta <= allowance then
            for place in cursor .. stop - 1 do
                order[place] <- candidate[place]
                completions[order[place]] <- trials[order[place]]

            if isWhole then
                keepIfBest ()

    let isLater = Array.zeroCreate<bool> instance.JobCount

    /// Marks a job, and the jobs without work that pass its links on.
    let mark (job: int) (value: bool) =
        isLater[job] <- value

        Followers.walk filling.Shop job (fun follower ->
            let isNews = not (filling.Shop.HasWork follower) && isLater[follower] <> value

            if isNews then
                isLater[follower] <- value

            isNews)

    /// Whether no job of the candidate, up to a place, comes before one that it follows.
    let keepsLinks (last: int) =
        let mutable keeps = true

        if instance.HasLinks then
            for place in last .. -1 .. cursor do
                for other in filling.Shop.Awaited candidate[place] do
                    keeps <- keeps && not isLater[other]

                mark candidate[place] true

            for place in cursor..last do
                mark candidate[place] false

        keeps

    let tryMove (other: int) (allowance: float) =
        Array.Copy(order, cursor, candidate, cursor, stop () - cursor)

        match rng.Below 3 with
        | 0 ->
            Array.Copy(order, cursor, candidate, cursor + 1, other - cursor)
            candidate[cursor] <- order[other]
        | 1 ->
            Array.Copy(order, cursor + 1, candidate, cursor, other - cursor)
            candidate[other] <- order[cursor]
        | _ ->
            candidate[cursor] <- order[other]
            candidate[other] <- order[cursor]

        if keepsLinks other then
            tryCandidate other allowance

    let advance () =
        filling.Settle order[cursor]
        cursor <- (cursor + 1) % count

        if cursor = 0 then
            filling.Restart()
            keepIfBest ()

        if not isWhole then
            rebook (stop ())

    member _.BestValue: int64 = bestValue
    member _.Best() : Schedule = filling.Schedule best

    member _.Review() : unit =
        if not isWhole then
            rebook count
            keepIfBest ()

    member _.Anneal(slice: Slice, heat: float) : unit =
        let farthest =
            max
                2
                (if isWhole then
                     int (moves.Farthest * float count)
                 else
                     window / 2)

        while not slice.IsOver do
            let other = cursor + 1 + rng.Below(1 + rng.Below farthest)

            if other < count && meet order[cursor] order[other] then
                tryMove other (rng.Allowance(heat * unitCost))

            if rng.Below 4 = 0 then
                advance ()

            slice.Spend(10L + filling.TakeSteps())
