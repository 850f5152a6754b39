namespace Gps.Core

open System
open System.Numerics

type internal IBestInsertion =
    abstract Batch: int

    abstract Find: order: int[] * count: int * sources: int[] * asked: int * targets: int[] * values: int[] -> int64

[<Sealed>]
type internal MakespanInsertion(matrix: FlowMatrix) =
    let machines, times = matrix.Machines, matrix.Times
    let lanes = Vector<int>.Count
    let tails = Array.zeroCreate<Vector<int>>((matrix.Jobs + 1) * machines)
    let heads = Array.zeroCreate<Vector<int>> machines
    let moved = Array.zeroCreate<Vector<int>> machines
    let scratch = Array.zeroCreate<int> lanes

    /// Fills the tails of each lane's order without its job, and returns the makespans of those orders.
    let fillTails (order: int[]) (count: int) (source: Vector<int>) =
        let mutable makespan = Vector<int>.Zero
        Array.Clear(tails, (count - 1) * machines, machines)

        for place in count - 2 .. -1 .. 0 do
            let isBefore = Vector.LessThan(Vector place, source)
            let own = ReadOnlySpan(times, order[place] * machines, machines)
            let next = ReadOnlySpan(times, order[place + 1] * machines, machines)
            let row = Span(tails, place * machines, machines)
            let below = Span(tails, (place + 1) * machines, machines)
            let mutable tail = Vector<int>.Zero

            for machine in machines - 1 .. -1 .. 0 do
                tail <-
                    Vector.Max(tail, below[machine])
                    + Vector.ConditionalSelect(isBefore, Vector own[machine], Vector next[machine])

                row[machine] <- tail

            let release =
                Vector.ConditionalSelect(
                    isBefore,
                    Vector matrix.Releases[order[place]],
                    Vector matrix.Releases[order[place + 1]]
                )

            makespan <- Vector.Max(makespan, release + tail)

        makespan

    interface IBestInsertion with
        member _.Batch = lanes

        member _.Find(order, count, sources, asked, targets, values) =
            for lane in 0 .. lanes - 1 do
                scratch[lane] <- sources[min lane (asked - 1)]

            let source = Vector<int>(ReadOnlySpan scratch)

            for machine in 0 .. machines - 1 do
                for lane in 0 .. lanes - 1 do
                    scratch[lane] <- times[order[source[lane]] * machines + machine]

                moved[machine] <- Vector<int>(ReadOnlySpan scratch)
                heads[machine] <- Vector<int>.Zero

            for lane in 0 .. lanes - 1 do
                scratch[lane] <- matrix.Releases[order[source[lane]]]

            let movedRelease = Vector<int>(ReadOnlySpan scratch)
            let without = fillTails order count source
            let mutable least = Vector Int32.MaxValue
            let mutable leastSum = Vector Int32.MaxValue
            let mutable target = Vector<int>.Zero

            for place in 0 .. count - 1 do
                let isBefore = Vector.LessThan(Vector place, source)
                let ownJob, nextJob = order[place], order[min (place + 1) (count - 1)]
                let own = ReadOnlySpan(times, ownJob * machines, machines)
                let next = ReadOnlySpan(times, nextJob * machines, machines)
                let row = Span(tails, place * machines, machines)
                let heads = Span(heads, 0, machines)
                let moved = Span(moved, 0, machines)

                let mutable head =
                    Vector.ConditionalSelect(isBefore, Vector matrix.Releases[ownJob], Vector matrix.Releases[nextJob])

                let mutable finish = movedRelease
                let mutable makespan = without
                let mutable sum = Vector<int>.Zero

                for machine in 0 .. row.Length - 1 do
                    let free = heads[machine]
                    finish <- Vector.Max(finish, free) + moved[machine]
                    makespan <- Vector.Max(makespan, finish + row[machine])
                    sum <- sum + finish + row[machine]

                    head <-
                        Vector.Max(head, free)
                        + Vector.ConditionalSelect(isBefore, Vector own[machine], Vector next[machine])

                    heads[machine] <- head

                // Among equal makespans, the place whose other paths are shortest leaves the most room.
                let isBetter =
                    Vector.LessThan(makespan, least)
                    ||| (Vector.Equals(makespan, least) &&& Vector.LessThan(sum, leastSum))

                least <- Vector.Min(least, makespan)
                leastSum <- Vector.ConditionalSelect(isBetter, sum, leastSum)
                target <- Vector.ConditionalSelect(isBetter, Vector place, target)

            for lane in 0 .. asked - 1 do
                targets[lane] <- target[lane]
                values[lane] <- least[lane]

            int64 (count + lanes) * int64 (machines + 4) / 3L

[<Sealed>]
type internal CompletionInsertion(matrix: FlowMatrix) =
    let machines, times = matrix.Machines, matrix.Times
    let lanes = Vector<int>.Count
    let others = Array.zeroCreate<int> matrix.Jobs
    let ends = Array.zeroCreate<int> machines
    let fronts = Array.zeroCreate<Vector<int>> machines

    /// The values with `job` at each of the places from `first` on, given the ends and the value of what lies before.
    let tryPlaces (job: int) (count: int) (first: int) (before: int) =
        let places = Branchless.laneNumbers + Vector first
        let fronts = Span(fronts, 0, machines)
        let mutable total = Vector before

        for machine in 0 .. machines - 1 do
            fronts[machine] <- Vector ends[machine]

        for place in first .. count - 1 do
            let previous = others[max 0 (place - 1)]
            let afterJob = ReadOnlySpan(times, previous * machines, machines)

            if place < first + lanes then
                let isJob, isBefore =
                    Vector.Equals(places, Vector place), Vector.GreaterThan(places, Vector place)

                let inline pick (column: int[]) width offset =
                    let other =
                        Vector.ConditionalSelect(
                            isBefore,
                            Vector column[others[place] * width + offset],
                            Vector column[previous * width + offset]
                        )

                    Vector.ConditionalSelect(isJob, Vector column[job * width + offset], other)

                let mutable ready = pick matrix.Releases 1 0

                for machine in 0 .. fronts.Length - 1 do
                    ready <- Vector.Max(ready, fronts[machine]) + pick times machines machine
                    fronts[machine] <- ready

                total <- total + ready * pick matrix.Weights 1 0
            else
                let mutable ready = Vector matrix.Releases[previous]

                for machine in 0 .. fronts.Length - 1 do
                    ready <- Vector.Max(ready, fronts[machine]) + Vector afterJob[machine]
                    fronts[machine] <- ready

                total <- total + ready * matrix.Weights[previous]

        total

    interface IBestInsertion with
        member _.Batch = 1

        member _.Find(order, count, sources, _, targets, values) =
            let source = sources[0]
            let mutable before = 0
            let mutable first = 0
            Array.Copy(order, others, source)
            Array.Copy(order, source + 1, others, source, count - source - 1)
            Array.Clear ends
            values[0] <- Int32.MaxValue

            while first < count do
                let totals = tryPlaces order[source] count first before

                for place in first .. min (first + lanes) count - 1 do
                    if totals[place - first] < values[0] then
                        values[0] <- totals[place - first]
                        targets[0] <- place

                    if place < count - 1 then
                        before <-
                            before
                            + matrix.Weights[others[place]] * matrix.Append(others[place], ends, 0, 0)

                first <- first + lanes

            int64 count * int64 (machines + 3) * int64 (count / lanes + 9) / 18L
