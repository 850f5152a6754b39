namespace Gps.Core

open System
open System.Runtime.Intrinsics

/// An operation of the station that is being swept. The sums of paths are levels.
[<Struct>]
type private SweptOperation =
    {
        mutable Operation: int
        mutable Row: int
        /// The one after it on its lane.
        mutable Next: int
        /// The paths that lead to it through its job, and on from it through its job.
        mutable Into: int64
        mutable Onward: int64
        /// All paths from its start on.
        mutable Rest: int64
    }

/// How far the sweep has come on a lane.
[<Struct>]
type private LaneFront =
    {
        /// The first operation that it has not passed.
        mutable Head: int
        /// The paths up to the end of the last one that it has.
        mutable Passed: int64
    }

[<Sealed>]
type internal SoftSweep(line: StationLine, plan: StationPlan, rng: Rng) =
    /// The longest time, and the longest that a plan can take, in softnesses: `Level` holds no more.
    static let mostPerTime, mostInAll = 80.0, 1e8

    /// How often, in 256, a move takes two operations of one lane instead of one each of two.
    static let oneLaneShare = 100UL

    static let noiseCount = 1024

    let shop, firsts = line.Shop, line.Firsts

    let leastSoftness =
        max (float (Array.max line.Times) / mostPerTime) (float shop.Instance.Horizon / mostInAll)

    /// exp(time / softness) for each entry of `Times`.
    let weights = Array.zeroCreate<float> line.Times.Length

    /// The paths up to each operation's end, and from its start on. Each job has a further entry, for its release and its end.
    let forward, backward =
        Array.zeroCreate<int64>(shop.Count + line.Releases.Length),
        Array.zeroCreate<int64>(shop.Count + line.Releases.Length)

    let neighbours (isEdge: int -> bool) (step: int) =
        Array.init shop.Count (fun operation ->
            if isEdge operation then
                shop.Count + shop.Jobs[operation]
            else
                operation + step)

    let before, after = neighbours shop.IsFirst -1, neighbours shop.IsLast 1

    /// Entry 0 ends every lane.
    let waiting = Array.zeroCreate<SweptOperation>(line.Releases.Length + 1)
    let fronts = Array.zeroCreate<LaneFront>(Array.max line.Widths)

    /// Gumbel noise, raised to be positive. The least of some costs with such noise is a draw by their Boltzmann weights.
    let noise =
        Array.init (noiseCount + 12) (fun _ -> max 0.0 (12.0 + Math.Log(-Math.Log(rng.Unit()))))

    let mutable softness = leastSoftness

    /// Counts the stations of the way down, and then those of the way up.
    let mutable turn = 0

    /// The sum of the paths that cross the station, on its scale.
    let mutable total = 0.0
    let mutable totalScale = 0L

    /// Lists a station's operations lane by lane, and sums its paths.
    let gather (station: int) (isBackward: bool) =
        let count = firsts[station + 1] - firsts[station]
        let reached, ahead = if isBackward then backward, forward else forward, backward
        let previous, next = if isBackward then after, before else before, after
        System.Array.Fill(fronts, { Head = 0; Passed = Level.Nothing }, 0, line.Widths[station])
        waiting[0].Rest <- Level.Nothing
        let mutable most = Level.Nothing

        for index in count .. -1 .. 1 do
            let operation =
                plan.Sequence[if isBackward then
                                  firsts[station + 1] - index
                              else
                                  firsts[station] + index - 1]

            let entry = &waiting[index]
            let front = &fronts[plan.Lanes[operation]]
            entry.Operation <- operation
            entry.Row <- line.Rows[operation]
            entry.Next <- front.Head
            entry.Into <- reached[previous[operation]]
            entry.Onward <- ahead[next[operation]]
            entry.Rest <- ahead[operation]
            front.Head <- index
            most <- Math.Max(most, entry.Into + entry.Rest)

        totalScale <- Level.scaleOf most
        total <- 0.0

        for index in 1..count do
            let entry = &waiting[index]
            let scale = Level.scaleOf entry.Rest

            total <-
                total
                + Level.toFloat (totalScale - scale) entry.Into * Level.toFloat scale entry.Rest

    /// Puts an operation at the head of a lane.
    let push (lane: int) (index: int) =
        let entry = &waiting[index]
        let front = &fronts[lane]
        entry.Rest <- Level.extend entry.Onward waiting[front.Head].Rest weights[entry.Row + lane]
        entry.Next <- front.Head
        front.Head <- index

    /// Takes two operations from the heads of two lanes, and draws one of twelve ways to put them back: one on each lane,
    /// both on the first or both on the second; in either order; and with the lanes' remainders exchanged or not. The bits
    /// of a way's number say so, from the highest down. A vector holds both orders.
    let move (lane: int) (other: int) (areEqual: bool) (isOneLane: bool) (heat: float) (draw: int) =
        let first = fronts[lane].Head

        let second =
            if isOneLane then
                waiting[first].Next
            else
                fronts[other].Head

        let one = &waiting[first]
        let two = &waiting[second]
        let remainder = if isOneLane then two.Next else one.Next
        let otherRemainder = if isOneLane then fronts[other].Head else two.Next
        let scale = Level.scaleOf one.Rest
        let early = totalScale - scale
        let inline pair (left: float) (right: float) = Vector128.Create(left, right)
        let inline both (value: float) = Vector128.Create value

        let inline turned (vector: Vector128<float>) =
            Vector128.Shuffle(vector, Vector128.Create(1L, 0L))

        let into = pair (Level.toFloat early one.Into) (Level.toFloat early two.Into)
        let onward = pair (Level.toFloat scale one.Onward) (Level.toFloat scale two.Onward)
        let passed = both (Level.toFloat early fronts[lane].Passed)
        let otherPassed = both (Level.toFloat early fronts[other].Passed)
        let rest = both (Level.toFloat scale waiting[remainder].Rest)
        let otherRest = both (Level.toFloat scale waiting[otherRemainder].Rest)
        let weight = pair weights[one.Row + lane] weights[two.Row + lane]
        let otherWeight = pair weights[one.Row + other] weights[two.Row + other]
        let alone = weight * (passed + into)
        let otherAlone = otherWeight * (otherPassed + into)
        let behind = turned weight * (alone + turned into)
        let otherBehind = turned otherWeight * (otherAlone + turned into)
        let spread = both (heat * total)
        let barred = both (if areEqual then 0.0 else infinity)

        // Positive floats order as their bits do, and the lowest four make room for the way's number.
        let inline keys (way: int) (paths: Vector128<float>) =
            let noisy = paths + spread * Vector128.Create(noise, draw + way)

            (noisy.AsInt64() &&& Vector128.Create -16L)
            ||| Vector128.Create(int64 way, int64 way + 1L)

        let inline least
            (way: int)
            (leaving: Vector128<float>)
            (ended: Vector128<float>)
            (otherEnded: Vector128<float>)
            =
            Vector128.Min(
                keys way (leaving + ended * rest + otherEnded * otherRest),
                keys (way + 2) (leaving + ended * otherRest + otherEnded * rest + barred)
            )

        let apart = alone * onward + turned (otherAlone * onward)
        let together = alone * onward + behind * turned onward
        let otherTogether = otherAlone * onward + otherBehind * turned onward

        let lowest =
            Vector128.Min(
                least 0 apart alone (turned otherAlone),
                Vector128.Min(least 4 together behind otherPassed, least 8 otherTogether passed otherBehind)
            )

        let key = Math.Min(lowest.ToScalar(), lowest.GetElement 1)
        let way = int key &&& 15

        if way <> (if isOneLane then 4 else 0) then
            let old =
                if isOneLane then
                    together + behind * rest + otherPassed * otherRest
                else
                    apart + alone * rest + turned otherAlone * otherRest

            let change =
                BitConverter.Int64BitsToDouble key
                - heat * total * noise[draw + way]
                - old.ToScalar()
            // If a move takes nearly all of the sum away, rounding could take the rest.
            total <- Math.Max(total + change, 1e-9 * total)
            let isCrossed, isTurned = way &&& 2 <> 0, way &&& 1 <> 0
            fronts[lane].Head <- if isCrossed then otherRemainder else remainder
            fronts[other].Head <- if isCrossed then remainder else otherRemainder
            push (if way &&& 4 <> 0 then lane else other) (if isTurned then first else second)
            push (if way &&& 8 <> 0 then other else lane) (if isTurned then second else first)

    /// The lane with the most ahead of it.
    let leading (width: int) =
        let mutable lane = 0
        let mutable most = waiting[fronts[0].Head].Rest

        for other in 1 .. width - 1 do
            let rest = waiting[fronts[other].Head].Rest
            lane <- lane + ((other - lane) &&& int ((most - rest) >>> 63))
            most <- Branchless.max64 most rest

        lane

    let sweep (station: int) (isBackward: bool) (heat: float) =
        let width, kinds = line.Widths[station], line.Kinds[station]
        let reached = if isBackward then backward else forward
        gather station isBackward

        for passed in 0 .. firsts[station + 1] - firsts[station] - 1 do
            let lane, bits = leading width, rng.Bits()
            let drawn = int (((bits >>> 32) * uint64 (width - 1)) >>> 32)
            let other = drawn + int (uint32 (lane - drawn - 1) >>> 31)
            let isOneLane = (bits &&& 255UL) < oneLaneShare || fronts[other].Head = 0

            if not isOneLane || waiting[fronts[lane].Head].Next <> 0 then
                move lane other (kinds[lane] = kinds[other]) isOneLane heat (int (bits >>> 8) &&& (noiseCount - 1))

            let lane = leading width
            let front = &fronts[lane]
            let entry = &waiting[front.Head]
            front.Passed <- Level.extend front.Passed entry.Into weights[entry.Row + lane]
            front.Head <- entry.Next
            reached[entry.Operation] <- front.Passed
            plan.Lanes[entry.Operation] <- lane

            plan.Sequence[if isBackward then
                              firsts[station + 1] - 1 - passed
                          else
                              firsts[station] + passed] <- entry.Operation

    let sumBackward () =
        for station in line.Count - 1 .. -1 .. 0 do
            System.Array.Fill(fronts, { Head = 0; Passed = Level.Nothing }, 0, line.Widths[station])

            for place in firsts[station + 1] - 1 .. -1 .. firsts[station] do
                let operation = plan.Sequence[place]
                let lane = plan.Lanes[operation]

                backward[operation] <-
                    Level.extend fronts[lane].Passed backward[after[operation]] weights[line.Rows[operation] + lane]

                fronts[lane].Passed <- backward[operation]

    member _.IsAtStart: bool = turn = 0
    member _.Value: float = softness * Level.log totalScale total

    member _.Soften(slice: Slice, wanted: float) : unit =
        softness <- max leastSoftness wanted
        turn <- 0

        for entry in 0 .. weights.Length - 1 do
            let time = line.Times[entry]

            weights[entry] <-
                if time = 0L then
                    infinity
                elif entry > 0 && time = line.Times[entry - 1] then
                    weights[entry - 1]
                else
                    Math.Exp(float time / softness)

        for job in 0 .. line.Releases.Length - 1 do
            forward[shop.Count + job] <- Level.exp (float line.Releases[job] / softness)

        sumBackward ()
        slice.Spend(int64 weights.Length + 2L * int64 shop.Count)

    member _.Sweep(slice: Slice, heat: float) : unit =
        let isBackward = turn >= line.Count
        let station = if isBackward then 2 * line.Count - 1 - turn else turn
        sweep station isBackward heat
        turn <- (turn + 1) % (2 * line.Count)

        slice.Spend(
            5L
            + int64 (firsts[station + 1] - firsts[station])
              * int64 (9 + line.Widths[station] / 3)
        )
