namespace Gps.Core

open System
open System.Numerics

type internal IBestInsertion =
    abstract Batch: int
    abstract Find: order: int[] * count: int * places: int[] * batch: int * targets: int[] * values: int[] -> int64

/// `most` is the greatest number of the lanes' type.
[<Sealed>]
type private InsertionKernel<'T when 'T: struct and 'T: (new: unit -> 'T) and 'T :> ValueType>
    (matrix: FlowMatrix, narrow: int -> 'T, widen: 'T -> int, most: int) =
    let machines, stride, lanes = matrix.Machines, matrix.Stride, Vector<'T>.Count

    let times, columns, releases =
        Array.map narrow matrix.Times, Array.map narrow matrix.Columns, Array.map narrow matrix.Releases

    let changeovers = Array.map narrow matrix.AllChangeovers
    let into, outOf = Array.map narrow matrix.Into, Array.map narrow matrix.OutOf
    let numbers = Array.init (matrix.Jobs + 1) narrow
    let highest, half = Vector<'T>(narrow most), Vector<'T>(narrow (most / 2))

    // For each place of each lane's order without its job: how long from a start there on each machine to the end,
    // and the makespan that the releases from there on force.
    let tails = Array.zeroCreate<Vector<'T>>((matrix.Jobs + 1) * machines)
    let forced = Array.zeroCreate<Vector<'T>>(matrix.Jobs + 1)

    /// The changeovers into the job at each place.
    let changing =
        Array.zeroCreate<Vector<'T>>(if matrix.HasChangeovers then tails.Length else 0)

    let heads, moved =
        Array.zeroCreate<Vector<'T>> machines, Array.zeroCreate<Vector<'T>> machines

    let entering, leaving =
        Array.zeroCreate<Vector<'T>> machines, Array.zeroCreate<Vector<'T>> machines

    let picked, sources =
        Array.zeroCreate<Vector<'T>> machines, Array.zeroCreate<'T> lanes

    // Each lane's best place so far.
    let mutable least = highest
    let mutable leastSum = Vector<'T>.Zero
    let mutable target = Vector<'T>.Zero

    /// Among equal makespans, the place whose other paths are shortest leaves the most room. Their sums may wrap round.
    member private _.Keep(place: int, makespan: Vector<'T>, sum: Vector<'T>) : unit =
        let isShorter = Vector.GreaterThan<'T>((sum - leastSum) &&& highest, half)

        let isBetter =
            Vector.LessThan<'T>(makespan, least)
            ||| (Vector.Equals<'T>(makespan, least) &&& isShorter)

        least <- Vector.Min(least, makespan)
        leastSum <- Vector.ConditionalSelect<'T>(isBetter, sum, leastSum)
        target <- Vector.ConditionalSelect<'T>(isBetter, Vector<'T>(numbers[place]), target)

    member private _.FillChangeovers(order: int[], count: int, source: Vector<'T>) : unit =
        Array.Clear(changing, 0, machines)
        Array.Clear(changing, (count - 1) * machines, machines)

        for place in 1 .. count - 2 do
            let here = Vector<'T>(numbers[place])

            let isBefore, isAfter =
                Vector.LessThan<'T>(here, source), Vector.GreaterThan<'T>(here, source)

            let before =
                ReadOnlySpan(changeovers, matrix.Pair(order[place - 1], order[place]), machines)

            let across =
                ReadOnlySpan(changeovers, matrix.Pair(order[place - 1], order[place + 1]), machines)

            let after =
                ReadOnlySpan(changeovers, matrix.Pair(order[place], order[place + 1]), machines)

            let row = Span(changing, place * machines, machines)

            for machine in 0 .. row.Length - 1 do
                let later =
                    Vector.ConditionalSelect<'T>(isAfter, Vector<'T>(after[machine]), Vector<'T>(across[machine]))

                row[machine] <- Vector.ConditionalSelect<'T>(isBefore, Vector<'T>(before[machine]), later)

    /// Each lane's changeovers between its job and one of two others.
    member private _.FillBeside
        (table: 'T[], first: int, picksOne: Vector<'T>, one: int, other: int, row: Vector<'T>[])
        : unit =
        let ones, others =
            matrix.Kind one * machines * stride + first, matrix.Kind other * machines * stride + first

        for machine in 0 .. row.Length - 1 do
            row[machine] <-
                Vector.ConditionalSelect<'T>(
                    picksOne,
                    Vector<'T>(table, ones + machine * stride),
                    Vector<'T>(table, others + machine * stride)
                )

    member inline private _.FillTails
        (blocks: bool, changes: bool, order: int[], count: int, source: Vector<'T>)
        : unit =
        Array.Clear(tails, (count - 1) * machines, machines)
        forced[count - 1] <- Vector<'T>.Zero

        for place in count - 2 .. -1 .. 0 do
            let isBefore = Vector.LessThan<'T>(Vector<'T>(numbers[place]), source)
            let own = ReadOnlySpan(times, order[place] * machines, machines)
            let next = ReadOnlySpan(times, order[place + 1] * machines, machines)
            let row = Span(tails, place * machines, machines)
            let below = Span(tails, (place + 1) * machines, machines)

            let into =
                if changes then
                    Span(changing, (place + 1) * machines, machines)
                else
                    below

            let mutable tail = Vector<'T>.Zero

            for machine in row.Length - 1 .. -1 .. 0 do
                tail <-
                    Vector.Max(
                        tail,
                        (if changes then
                             below[machine] + into[machine]
                         else
                             below[machine])
                    )

                // A job frees a machine that it holds by starting on the next.
                if blocks && machine < row.Length - 1 then
                    row[machine + 1] <- tail

                tail <-
                    tail
                    + Vector.ConditionalSelect<'T>(isBefore, Vector<'T>(own[machine]), Vector<'T>(next[machine]))

                row[machine] <- tail

            let release =
                Vector.ConditionalSelect<'T>(
                    isBefore,
                    Vector<'T>(releases[order[place]]),
                    Vector<'T>(releases[order[place + 1]])
                )

            forced[place] <- Vector.Max(forced[place + 1], release + tail)

    member inline private this.Scan(blocks: bool, changes: bool, order: int[], count: int, first: int) : unit =
        let source, movedRelease = Vector<'T>(sources, 0), Vector<'T>(releases, first)

        if changes then
            this.FillChangeovers(order, count, source)
            Array.Clear entering

        this.FillTails(blocks, changes, order, count, source)

        for place in 0 .. count - 1 do
            let isBefore = Vector.LessThan<'T>(Vector<'T>(numbers[place]), source)
            let ownJob, nextJob = order[place], order[Math.Min(place + 1, count - 1)]

            if changes then
                let isEnd = place = count - 1

                this.FillBeside(
                    outOf,
                    first,
                    isBefore,
                    (if isEnd then -1 else ownJob),
                    (if isEnd then -1 else nextJob),
                    leaving
                )

            let own = ReadOnlySpan(times, ownJob * machines, machines)
            let next = ReadOnlySpan(times, nextJob * machines, machines)
            let row = Span(tails, place * machines, machines)

            let changing =
                if changes then
                    Span(changing, place * machines, machines)
                else
                    row

            let heads = Span(heads, 0, machines)
            let moved = Span(moved, 0, machines)

            let mutable head =
                Vector.ConditionalSelect<'T>(isBefore, Vector<'T>(releases[ownJob]), Vector<'T>(releases[nextJob]))

            let mutable finish = movedRelease
            let mutable makespan = forced[place]
            let mutable sum = Vector<'T>.Zero
            let mutable onward = Vector<'T>.Zero

            for machine in 0 .. row.Length - 1 do
                let free = heads[machine]
                let start = Vector.Max(finish, (if changes then free + entering[machine] else free))
                let held = start + onward
                finish <- start + moved[machine]

                onward <-
                    if changes then
                        row[machine] + leaving[machine]
                    else
                        row[machine]

                let path = if blocks then held else finish + onward
                makespan <- Vector.Max(makespan, path)
                sum <- sum + path
                head <- Vector.Max(head, (if changes then free + changing[machine] else free))

                if blocks && machine > 0 then
                    heads[machine - 1] <- head

                head <-
                    head
                    + Vector.ConditionalSelect<'T>(isBefore, Vector<'T>(own[machine]), Vector<'T>(next[machine]))

                heads[machine] <- head

            if blocks then
                makespan <- Vector.Max(makespan, finish + onward)

            if changes then
                this.FillBeside(into, first, isBefore, ownJob, nextJob, entering)

            this.Keep(place, makespan, sum)

    /// The times of the job at a place in each lane's order, in line order or mirrored, and its release.
    member private _.Pick(order: int[], count: int, place: int, isMirrored: bool) : Vector<'T> =
        let isBefore =
            Vector.LessThan<'T>(Vector<'T>(numbers[place]), Vector<'T>(sources, 0))

        let own, next = order[place], order[Math.Min(place + 1, count - 1)]

        for machine in 0 .. machines - 1 do
            picked[if isMirrored then machines - 1 - machine else machine] <-
                Vector.ConditionalSelect<'T>(
                    isBefore,
                    Vector<'T>(times[own * machines + machine]),
                    Vector<'T>(times[next * machines + machine])
                )

        Vector.ConditionalSelect<'T>(isBefore, Vector<'T>(releases[own]), Vector<'T>(releases[next]))

    /// The same steps one after the other, for jobs that pass machines. The tails are mirrored here.
    member private this.ScanPartial(order: int[], count: int, first: int) : unit =
        let mutable latest = Vector<'T>.Zero
        Array.Clear(tails, (count - 1) * machines, machines)
        forced[count - 1] <- Vector<'T>.Zero

        for place in count - 2 .. -1 .. 0 do
            let release = this.Pick(order, count, place, true)
            Array.Copy(tails, (place + 1) * machines, tails, place * machines, machines)

            let tail =
                Lanes.advance
                    matrix.Flow
                    (Span(tails, place * machines, machines))
                    (ReadOnlySpan picked)
                    Vector<'T>.Zero

            forced[place] <- Vector.Max(forced[place + 1], release + tail)

        for place in 0 .. count - 1 do
            heads.CopyTo(entering, 0)

            let finish =
                Lanes.advance matrix.Flow (Span entering) (ReadOnlySpan moved) (Vector<'T>(releases, first))

            let row = Span(tails, place * machines, machines)
            let mutable makespan = Vector.Max(Vector.Max(latest, finish), forced[place])
            let mutable sum = Vector<'T>.Zero

            for machine in 0 .. row.Length - 1 do
                let path = entering[machine] + row[row.Length - 1 - machine]
                makespan <- Vector.Max(makespan, path)
                sum <- sum + path

            this.Keep(place, makespan, sum)
            let release = this.Pick(order, count, place, false)
            latest <- Vector.Max(latest, Lanes.advance matrix.Flow (Span heads) (ReadOnlySpan picked) release)

    // A copy for each kind of line, so that none has a branch for the others.
    member private this.ScanPlain(order: int[], count: int, first: int) : unit =
        this.Scan(false, false, order, count, first)

    member private this.ScanBlocking(order: int[], count: int, first: int) : unit =
        this.Scan(true, false, order, count, first)

    member private this.ScanChanging(order: int[], count: int, first: int) : unit =
        this.Scan(matrix.IsBlocking, true, order, count, first)

    interface IBestInsertion with
        member _.Batch = lanes

        member this.Find(order, count, places, batch, targets, values) =
            let first = batch * lanes

            for lane in 0 .. lanes - 1 do
                sources[lane] <- numbers[Math.Min(places[first + lane], count - 1)]

            for machine in 0 .. machines - 1 do
                moved[machine] <- Vector<'T>(columns, machine * stride + first)
                heads[machine] <- Vector<'T>.Zero

            least <- highest

            if matrix.IsPartial then
                this.ScanPartial(order, count, first)
            elif matrix.HasChangeovers then
                this.ScanChanging(order, count, first)
            elif matrix.IsBlocking then
                this.ScanBlocking(order, count, first)
            else
                this.ScanPlain(order, count, first)

            for lane in 0 .. lanes - 1 do
                targets[lane] <- widen target[lane]
                values[lane] <- widen least[lane]

            int64 (count + lanes) * int64 (machines + 4)
            / (if matrix.HasChangeovers || matrix.IsPartial then 1L else 3L)

module internal BestInsertion =
    let create (matrix: FlowMatrix) : IBestInsertion =
        if matrix.Latest < int UInt16.MaxValue then
            InsertionKernel<uint16>(matrix, uint16, int, int UInt16.MaxValue)
        else
            InsertionKernel<int>(matrix, id, id, Int32.MaxValue)
