namespace Gps.Core

open System
open System.Numerics

[<Sealed>]
type internal CommonOrderAnnealer(matrix: FlowMatrix, start: int[], rng: Rng) =
    /// Keeps early jobs from using up the room that others need, and is too gentle to outweigh a true cost.
    static let gentlePull = 0.005f

    /// A job that only counts costs a mean operation when it is late, and as much again over this many of them.
    static let rampLength = 3f

    /// Moves are given up by an estimate of what the rest will lose, taken at every so many places.
    static let estimateEvery = 4

    /// How far that estimate lies from the machine that is least behind, which makes it a bound, towards the mean one.
    static let boldness = 0.5f

    /// Swaps keep the other jobs near their old times, but most gains come from insertions.
    static let swapShare = 0.35

    let jobCount, machines, times, cost =
        matrix.Jobs, matrix.Machines, matrix.Times, matrix.Cost

    let lanes, laneNumbers, meanTime =
        Vector<int>.Count, Branchless.laneNumbers, float32 matrix.MeanTime

    let meanWeight = max 1f (float32 (Array.sum matrix.Weights) / float32 jobCount)

    let pull =
        if cost.IsSum && cost.From.IsZero then
            0f
        else
            gentlePull * meanWeight

    let reach =
        if cost.IsCount then
            int (rampLength * meanTime) + 1
        else
            Int32.MaxValue

    let ramp, jump = if cost.IsCount then 1f / rampLength, meanTime else 1f, 0f

    /// For a greatest cost, jobs are charged for what they cost beyond this.
    let mutable allowance = 0

    // For each place: the machines' ends before it, its job's price, and what a tick of delay costs from there on.
    let order, best = Array.copy start, Array.copy start
    let ends = Array.zeroCreate<int>((jobCount + 1) * machines)
    let completions = Array.zeroCreate<int> jobCount

    let prices, slopes =
        Array.zeroCreate<float32> jobCount, Array.zeroCreate<float32>(jobCount + 1)

    let mutable bestValue = Int32.MaxValue
    let mutable steps = 0L

    // Each lane's machine ends, and the times, changeovers, release, origin and weight of its job in hand.
    let fronts, own, changing =
        Array.zeroCreate<Vector<int>> machines,
        Array.zeroCreate<Vector<int>> machines,
        Array.zeroCreate<Vector<int>> machines

    let traits = Array.zeroCreate<Vector<int>> 3

    let price (completion: Vector<int>) (origin: Vector<int>) (weight: Vector<int>) =
        let over = Vector.Max(completion - origin - Vector allowance, Vector<int>.Zero)

        Vector.ConvertToSingle weight
        * (Vector.ConvertToSingle(Vector.Min(over, Vector reach)) * ramp
           + Vector.ConvertToSingle(Vector.Min(over, Vector<int>.One)) * jump)
        + Vector.ConvertToSingle completion * pull

    let retime (from: int) =
        for place in from .. jobCount - 1 do
            let row = Span(ends, (place + 1) * machines, machines)
            Span(ends, place * machines, machines).CopyTo row
            completions[place] <- matrix.Append((if place = 0 then -1 else order[place - 1]), order[place], row)

        let mutable value = 0

        for place in 0 .. jobCount - 1 do
            let own = matrix.CostOf(order[place], completions[place])
            value <- if cost.IsSum then value + own else Math.Max(value, own)

        if value < bestValue then
            bestValue <- value
            order.CopyTo(best, 0)
            allowance <- if cost.IsSum then 0 else max 0 (value - 1 - int meanTime)

        for place in jobCount - 1 .. -1 .. 0 do
            let origin, weight = matrix.Origins[order[place]], matrix.Weights[order[place]]
            let over = completions[place] - origin - allowance
            prices[place] <- (price (Vector completions[place]) (Vector origin) (Vector weight))[0]

            slopes[place] <-
                slopes[place + 1]
                + pull
                + (if over > 0 && over < reach then
                       ramp * float32 weight
                   else
                       0f)

        steps <- steps + int64 ((jobCount - from) * (machines + 10) / 6 + jobCount)

    do retime 0

    /// Fills in the lanes' jobs, given their places in the order and those of the jobs before them.
    let gather (places: Vector<int>) (previous: Vector<int>) =
        let mutable filled = Vector<int>.Zero

        for lane in 0 .. lanes - 1 do
            if filled[lane] = 0 then
                let job = order[places[lane]]
                let mutable same = Vector.Equals(places, Vector places[lane])

                if matrix.HasChangeovers then
                    same <- same &&& Vector.Equals(previous, Vector previous[lane])

                    let pair =
                        matrix.Pair((if previous[lane] < 0 then -1 else order[previous[lane]]), job)

                    for machine in 0 .. changing.Length - 1 do
                        changing[machine] <-
                            Vector.ConditionalSelect(
                                same,
                                Vector matrix.AllChangeovers[pair + machine],
                                changing[machine]
                            )

                let row = ReadOnlySpan(times, job * machines, machines)
                let own = Span(own, 0, machines)

                for machine in 0 .. row.Length - 1 do
                    own[machine] <- Vector.ConditionalSelect(same, Vector row[machine], own[machine])

                traits[0] <- Vector.ConditionalSelect(same, Vector matrix.Releases[job], traits[0])
                traits[1] <- Vector.ConditionalSelect(same, Vector matrix.Origins[job], traits[1])
                traits[2] <- Vector.ConditionalSelect(same, Vector matrix.Weights[job], traits[2])
                filled <- filled ||| same
                steps <- steps + int64 (machines / 16 + 1)

    /// Runs each lane's job, and returns its price.
    let runGathered () =
        let mutable ready = traits[0]

        if matrix.IsPartial then
            ready <- Lanes.advance matrix.Flow (Span fronts) (ReadOnlySpan own) ready

        for machine in 0 .. (if matrix.IsPartial then -1 else fronts.Length - 1) do
            ready <- Vector.Max(ready, fronts[machine] + changing[machine])

            if matrix.IsBlocking && machine > 0 then
                fronts[machine - 1] <- ready

            ready <- ready + own[machine]
            fronts[machine] <- ready

        price ready traits[1] traits[2]

    /// The same where all lanes have one job, and there is no changeover, blocking or passing.
    let runPlainly (job: int) =
        let row = ReadOnlySpan(times, job * machines, machines)
        let fronts = Span(fronts, 0, machines)
        let mutable ready = Vector matrix.Releases[job]

        for machine in 0 .. row.Length - 1 do
            ready <- Vector.Max(ready, fronts[machine]) + Vector row[machine]
            fronts[machine] <- ready

        price ready (Vector matrix.Origins[job]) (Vector matrix.Weights[job])

    /// About what the jobs from a place on will cost more.
    let estimate (place: int) =
        let row = ReadOnlySpan(ends, place * machines, machines)
        let mutable least = Vector Int32.MaxValue
        let mutable sum = Vector<int>.Zero

        for machine in 0 .. row.Length - 1 do
            let behind = fronts[machine] - Vector row[machine]
            least <- Vector.Min(least, behind)
            sum <- sum + behind

        (Vector.ConvertToSingle least * (1f - boldness)
         + Vector.ConvertToSingle sum * (boldness / float32 machines))
        * slopes[place]

    /// What it costs to move the job at `source` to each lane's target, or to swap the two. None lies on its other side.
    let tryMoves (isSwap: bool) (source: int) (targets: Vector<int>) (allowed: float32) =
        let first, last = Math.Min(source, targets[0]), Math.Max(source, targets[lanes - 1])

        let isPlain, moved =
            not (matrix.HasChangeovers || matrix.IsBlocking || matrix.IsPartial), Vector source

        let mutable deltas = Vector<float32>.Zero
        let mutable previous = Vector(first - 1)
        let mutable place = first

        for machine in 0 .. machines - 1 do
            fronts[machine] <- Vector ends[first * machines + machine]

        while place < jobCount do
            let here = Vector place

            let others =
                if isSwap then
                    (if place = source then targets else here)
                elif first = source then
                    here - Vector.LessThan(here, targets)
                elif place <= source then
                    here + Vector.GreaterThan(here, targets)
                else
                    here

            let places = Vector.ConditionalSelect(Vector.Equals(here, targets), moved, others)

            if isPlain && Vector.EqualsAll(places, Vector places[0]) then
                deltas <- deltas + runPlainly order[places[0]] - Vector prices[place]
            else
                gather places previous
                deltas <- deltas + runGathered () - Vector prices[place]

            previous <- places
            place <- place + 1
            steps <- steps + int64 (machines / 12 + 1)

            if
                place > last + 1
                && place % estimateEvery = 0
                && Vector.GreaterThanAll(deltas + estimate place, Vector allowed)
            then
                deltas <- Vector Single.PositiveInfinity
                place <- jobCount

        deltas

    let step (temperature: float) =
        let source, isSwap = rng.Below jobCount, rng.Unit() < swapShare

        // A vector's worth of places side by side, at a distance that is uniform on a logarithmic scale.
        let isLater = source = 0 || (source < jobCount - 1 && rng.Below 2 = 0)
        let room = if isLater then jobCount - 1 - source else source

        let skipped =
            max 0 (min (int (float jobCount ** rng.Unit()) - lanes / 2) (room - lanes))

        let first =
            if isLater then
                source + 1 + skipped
            else
                source - lanes - skipped

        let targets =
            Vector.Min(Vector.Max(Vector first + laneNumbers, Vector<int>.Zero), Vector(jobCount - 1))

        let allowed = float32 (rng.Allowance temperature)
        let deltas = tryMoves isSwap source targets allowed
        let mutable chosen = 0

        for lane in 1 .. lanes - 1 do
            if deltas[lane] < deltas[chosen] then
                chosen <- lane

        if deltas[chosen] <= allowed then
            let job, target = order[source], targets[chosen]

            if isSwap then
                order[source] <- order[target]
            elif source < target then
                Array.Copy(order, source + 1, order, source, target - source)
            else
                Array.Copy(order, target, order, target + 1, source - target)

            order[target] <- job
            retime (min source target)

    member _.BestValue: int = bestValue
    member _.Best: int[] = Array.copy best

    member _.Price(isSwap: bool, source: int, targets: Vector<int>) : Vector<float32> =
        tryMoves isSwap source targets Single.PositiveInfinity

    member _.Total: float = Array.sumBy float prices

    member _.Anneal(slice: Slice, heat: float) : unit =
        while not slice.IsOver do
            // The more jobs pay for a delay, the more a move costs.
            step (heat * float (meanTime * sqrt (slopes[0] * meanWeight)))
            slice.Spend(2L * steps + 20L)
            steps <- 0L
