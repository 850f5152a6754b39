namespace Gps.Core

open System

[<Sealed>]
type internal IteratedGreedy(matrix: FlowMatrix, objective: PlainObjective, rng: Rng) =
    let jobCount = matrix.Jobs

    let insertion: IBestInsertion =
        match objective with
        | PlainObjective.Makespan -> MakespanInsertion matrix
        | PlainObjective.TotalCompletion -> CompletionInsertion matrix

    let temperature =
        let meanTime = Array.averageBy float matrix.Times

        match objective with
        | PlainObjective.Makespan -> 0.06 * meanTime
        | PlainObjective.TotalCompletion -> 0.01 * meanTime * float (Array.sum matrix.Weights)

    /// The first `placed` jobs are in the schedule, and the rest wait to be put back.
    let order =
        Sorting.indicesByScore jobCount (fun job ->
            let length =
                float (Array.sum matrix.Times[job * matrix.Machines .. (job + 1) * matrix.Machines - 1])

            match objective with
            | PlainObjective.Makespan -> -length
            | PlainObjective.TotalCompletion -> (length + 1.0) / float matrix.Weights[job])

    let mutable placed = 0
    let mutable value = 0
    let mutable failures = 0
    let accepted, best = Array.copy order, Array.copy order
    let mutable acceptedValue = Int32.MaxValue
    let mutable bestValue = Int32.MaxValue
    let turns = Array.init jobCount id
    let mutable turn = 0

    let sources, targets, values =
        Array.zeroCreate insertion.Batch, Array.zeroCreate insertion.Batch, Array.zeroCreate insertion.Batch

    let move source target =
        let job = order[source]

        if source < target then
            Array.Copy(order, source + 1, order, source, target - source)
        else
            Array.Copy(order, target, order, target + 1, source - target)

        order[target] <- job

    let putBack () =
        sources[0] <- placed
        placed <- placed + 1
        let steps = insertion.Find(order, placed, sources, 1, targets, values)
        move sources[0] targets[0]
        value <- values[0]
        steps

    let improve () =
        let asked = min insertion.Batch jobCount

        for lane in 0 .. asked - 1 do
            turn <- (turn + 1) % jobCount
            sources[lane] <- MemoryExtensions.IndexOf(ReadOnlySpan order, turns[turn])

        let steps = insertion.Find(order, jobCount, sources, asked, targets, values)
        let mutable chosen = 0

        for lane in 1 .. asked - 1 do
            if
                values[lane] < values[chosen]
                || (values[lane] = values[chosen] && targets[chosen] = sources[chosen])
            then
                chosen <- lane

        failures <- if values[chosen] < value then 0 else failures + asked
        move sources[chosen] targets[chosen]
        value <- values[chosen]
        steps

    let keepIfBest () =
        if value < bestValue then
            bestValue <- value
            order.CopyTo(best, 0)

    let nextRound () =
        if float value <= float acceptedValue + rng.Allowance temperature then
            acceptedValue <- value
            order.CopyTo(accepted, 0)
        else
            accepted.CopyTo(order, 0)

        for _ in 1 .. min (jobCount - 1) (2 + rng.Below 7) do
            move (rng.Below placed) (placed - 1)
            placed <- placed - 1

        rng.Shuffle(turns, jobCount)
        failures <- 0

    member _.BestValue: int = bestValue

    member _.Best: int[] = Array.copy best

    member _.Offer(other: int[]) : unit =
        let otherValue = matrix.Value other

        if otherValue < bestValue then
            other.CopyTo(order, 0)
            placed <- jobCount
            value <- otherValue
            failures <- 0
            keepIfBest ()

    member _.Search(slice: Slice) : unit =
        while not slice.IsOver do
            slice.Spend(if placed < jobCount then putBack () else improve ())

            if placed = jobCount then
                keepIfBest ()

                if failures >= jobCount then
                    nextRound ()
