namespace Gps.Core

open System

[<Sealed>]
type internal IteratedGreedy(matrix: FlowMatrix, rng: Rng) =
    /// The temperature, in mean operations.
    static let heat = 0.05

    let jobCount, insertion = matrix.Jobs, BestInsertion.create matrix
    let lanes = insertion.Batch
    let batches = (jobCount + lanes - 1) / lanes

    // Where neighbours must suit each other, it pays to take more jobs out, and often a run of them.
    let mostTaken, runShare =
        if matrix.IsBlocking || matrix.HasChangeovers || matrix.Flow.IsNoWait then
            7, 0.5
        else
            3, 0.0

    /// The first `placed` jobs are in the schedule, and the rest wait to be put back.
    let order =
        Sorting.indicesBy jobCount (fun job ->
            -Array.sumBy int64 matrix.Times[job * matrix.Machines .. (job + 1) * matrix.Machines - 1])

    let places = Array.append (Sorting.inverse order) (Array.create lanes jobCount)
    let mutable placed = 0
    let mutable value = 0

    /// The batches in a row in which no move has gained. Jobs are put back once all have failed.
    let mutable failures = batches
    let accepted, best = Array.copy order, Array.copy order
    let mutable acceptedValue = Int32.MaxValue
    let mutable bestValue = Int32.MaxValue
    let turns = Array.init batches id
    let mutable turn = 0
    let targets, values = Array.zeroCreate lanes, Array.zeroCreate lanes

    let move source target =
        let job = order[source]

        if source < target then
            Array.Copy(order, source + 1, order, source, target - source)
        else
            Array.Copy(order, target, order, target + 1, source - target)

        order[target] <- job

        for place in min source target .. max source target do
            places[order[place]] <- place

    let load (other: int[]) =
        other.CopyTo(order, 0)

        for place in 0 .. jobCount - 1 do
            places[order[place]] <- place

    let putBack () =
        let job = order[placed]
        placed <- placed + 1
        let steps = insertion.Find(order, placed, places, job / lanes, targets, values)
        move (placed - 1) targets[job % lanes]
        value <- values[job % lanes]
        failures <- if placed = jobCount then 0 else batches
        steps

    let improve () =
        turn <- (turn + 1) % batches
        let first, offset = turns[turn] * lanes, rng.Below lanes
        let steps = insertion.Find(order, placed, places, turns[turn], targets, values)
        let mutable chosen = -1

        for index in offset .. offset + lanes - 1 do
            let lane = index &&& (lanes - 1)

            if
                places[first + lane] < placed
                && places[first + lane] <> targets[lane]
                && (chosen < 0 || values[lane] < values[chosen])
            then
                chosen <- lane

        if chosen < 0 then
            failures <- failures + 1
        else
            failures <- if values[chosen] < value then 0 else failures + 1
            move places[first + chosen] targets[chosen]
            value <- values[chosen]

        steps

    let keepIfBest () =
        if value < bestValue then
            bestValue <- value
            order.CopyTo(best, 0)

    let nextRound () =
        if float value <= float acceptedValue + rng.Allowance(heat * matrix.MeanTime) then
            acceptedValue <- value
            order.CopyTo(accepted, 0)
        else
            load accepted

        let isRun, from = rng.Unit() < runShare, rng.Below jobCount

        for _ in 1 .. min (jobCount - 1) (2 + rng.Below(mostTaken - 1)) do
            move (if isRun then min from (placed - 1) else rng.Below placed) (placed - 1)
            placed <- placed - 1

        rng.Shuffle(turns, batches)
        failures <- 0
        value <- matrix.Value order[.. placed - 1]

    member _.BestValue: int = bestValue

    member _.Best: int[] = Array.copy best

    member _.Offer(other: int[]) : unit =
        let otherValue = matrix.Value other

        if otherValue < bestValue then
            load other
            placed <- jobCount
            value <- otherValue
            failures <- 0
            keepIfBest ()

    member _.Search(slice: Slice) : unit =
        while not slice.IsOver do
            slice.Spend(if failures < batches then improve () else putBack ())

            if placed = jobCount then
                keepIfBest ()

                if failures >= batches then
                    nextRound ()
