namespace Gps.Core

open System

[<Sealed>]
type internal OrderAnnealer(instance: Instance, start: int[], rng: Rng) =
    let jobCount = instance.JobCount
    let table = GapTable instance
    let empty = table.Empty()
    let booked, trial = Array.copy empty, Array.copy empty
    let order, candidate, best = Array.copy start, Array.copy start, Array.copy start

    let costs, trialCosts =
        Array.zeroCreate<int64> jobCount, Array.zeroCreate<int64> jobCount

    let weights = instance.Table.Weights

    let book gaps job =
        weights[job] * int64 (table.Book(gaps, job))

    let mutable cursor = 0

    do
        for job in order do
            costs[job] <- book trial job

    let mutable cost = Array.sum costs
    let mutable bestCost = cost

    let unitCost =
        Seq.init jobCount (fun job ->
            float (max 1L weights[job]) * float (max 1L (instance.Length job))
            / float (instance.Span job))
        |> Seq.averageBy log
        |> fun mean -> exp mean / float table.Divisor

    let meet one other =
        instance.First one <= instance.Last other
        && instance.First other <= instance.Last one

    /// Books the candidate from the cursor on, and keeps it if it costs at most `allowance` more.
    let tryCandidate (last: int) (allowance: float) =
        let hopeless = int64 (allowance + 20.0 * unitCost)
        let mutable place = cursor
        let mutable delta = 0L
        let mutable steps = int64 booked.Length / 64L
        booked.CopyTo(trial, 0)

        while place < jobCount && (place <= last || delta <= hopeless) do
            let job = candidate[place]
            trialCosts[job] <- book trial job
            delta <- delta + trialCosts[job] - costs[job]
            steps <- steps + 1L + int64 (instance.Span job)
            place <- place + 1

        if place = jobCount && float delta <= allowance then
            cost <- cost + delta
            candidate.CopyTo(order, 0)

            for place in cursor .. jobCount - 1 do
                costs[order[place]] <- trialCosts[order[place]]

            if cost < bestCost then
                bestCost <- cost
                order.CopyTo(best, 0)

        steps

    member _.BestCost: int64 = bestCost
    member _.Best: int[] = Array.copy best

    member _.Anneal(slice: Slice, heat: float) : unit =
        while not slice.IsOver do
            let other =
                cursor + 1 + rng.Below(1 + rng.Below(max 1 (int (0.3 * float jobCount))))

            if other < jobCount then
                order.CopyTo(candidate, 0)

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

                if meet order[cursor] order[other] then
                    slice.Spend(tryCandidate other (rng.Allowance(heat * unitCost)))

            slice.Spend 10L

            if rng.Below 4 = 0 then
                book booked order[cursor] |> ignore
                cursor <- (cursor + 1) % jobCount

                if cursor = 0 then
                    empty.CopyTo(booked, 0)
