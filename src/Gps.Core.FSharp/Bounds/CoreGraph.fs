namespace Gps.Core

open System
open System.Collections.Generic
open System.Numerics

[<Struct>]
type internal Corridor = { First: int; Last: int; Work: int }

[<Sealed>]
type internal CoreGraph(instance: Instance, core: int[], corridors: Corridor[], divisor: int64, size: int -> int) =
    let jobs, machines = core.Length, instance.MachineCount
    let lanes = Vector<int>.Count
    let groups = (corridors.Length + lanes - 1) / lanes
    let cells = (machines + 2) * jobs
    let never = Vector -(1 <<< 29)

    let across group (value: int -> Corridor -> int) =
        let lane index =
            if group * lanes + index < corridors.Length then
                value (group * lanes + index) corridors[group * lanes + index]
            else
                0

        Vector<int>(ReadOnlySpan(Array.init lanes lane))

    let table rows (value: int -> int -> Corridor -> int) =
        Array.init (rows * groups) (fun cell -> across (cell % groups) (value (cell / groups)))

    let times =
        Array.init cells (fun cell -> int (instance.Time(core[cell % jobs], cell / jobs) / divisor))

    let inside =
        table (machines + 2) (fun machine _ corridor ->
            if corridor.First <= machine && machine <= corridor.Last then
                -1
            else
                0)

    let releases =
        table jobs (fun job lane _ ->
            if lane = 0 then
                int (instance.Release core[job] / divisor)
            else
                0)

    let works = table 1 (fun _ _ corridor -> corridor.Work)

    let counted =
        table jobs (fun job lane corridor ->
            let crosses =
                instance.First core[job] <= corridor.First
                && corridor.Last <= instance.Last core[job]

            if lane > 0 && crosses then size core[job] else 0)

    let maskOf (test: int -> int -> bool) =
        Array.init (machines + 2) (fun machine ->
            Seq.sum (Seq.init jobs (fun job -> if test job machine then 1UL <<< job else 0UL)))

    let onPath =
        maskOf (fun job machine -> instance.First core[job] <= machine && machine <= instance.Last core[job])

    let occupying = maskOf (fun job machine -> times[machine * jobs + job] > 0)

    // The longest chain that ends with an operation, and the longest that begins by stepping onto it from another job.
    let heads = Array.create (cells * groups) never
    let tails = Array.create (cells * groups) never
    let room = Array.zeroCreate<Vector<int>> groups

    // Each operation's predecessors, then from `cells` on its successors, closed under transitivity.
    let related = Array.zeroCreate<uint64>(2 * cells)
    let trail = List<struct (int * uint64)>()

    let headsStale, tailsStale =
        Array.create (machines + 2) true, Array.create (machines + 2) true

    let pairsStale = Array.create (machines + 2) true
    let sorted = Array.zeroCreate<int> jobs
    let mutable steps = 0L

    /// Lists a machine's jobs so that predecessors come first, and returns how many there are.
    let sortJobs machine =
        let mutable left = onPath[machine]
        let mutable count = 0

        while left <> 0UL do
            let job = BitOperations.TrailingZeroCount left
            let entry = (BitOperations.PopCount related[machine * jobs + job] <<< 6) + job
            let mutable place = count

            while place > 0 && sorted[place - 1] > entry do
                sorted[place] <- sorted[place - 1]
                place <- place - 1

            sorted[place] <- entry
            count <- count + 1
            left <- left &&& (left - 1UL)

        steps <- steps + int64 (2 + count * groups * (count + 12) / 12)
        count

    let longest (chains: Vector<int>[]) (row: int) (among: uint64) (least: Vector<int>) =
        let mutable left = among
        let mutable most = least

        while left <> 0UL do
            most <- Vector.Max(most, chains[row + BitOperations.TrailingZeroCount left * groups])
            left <- left &&& (left - 1UL)

        most

    let updateHeads machine =
        headsStale[machine] <- false

        for place in 0 .. sortJobs machine - 1 do
            let job = sorted[place] &&& 63
            let cell = machine * jobs + job

            for group in 0 .. groups - 1 do
                let own = job * groups + group

                let stepped =
                    longest heads (machine * jobs * groups + group) related[cell] releases[own]
                    - counted[own]

                let head =
                    Vector.Max(stepped, heads[(cell - jobs) * groups + group]) + Vector times[cell]

                let head = Vector.ConditionalSelect(inside[machine * groups + group], head, never)

                if head <> heads[cell * groups + group] then
                    heads[cell * groups + group] <- head
                    headsStale[machine + 1] <- true
                    pairsStale[machine] <- true

    let updateTails machine =
        tailsStale[machine] <- false

        for place in sortJobs machine - 1 .. -1 .. 0 do
            let job = sorted[place] &&& 63
            let cell = machine * jobs + job

            for group in 0 .. groups - 1 do
                let own = counted[job * groups + group]

                let stepped =
                    longest tails (machine * jobs * groups + group) related[cells + cell] Vector<int>.Zero
                    - own

                let tail =
                    Vector.Max(stepped, tails[(cell + jobs) * groups + group]) + Vector times[cell]

                let tail = Vector.ConditionalSelect(inside[machine * groups + group], tail, never)

                if tail <> tails[cell * groups + group] then
                    tails[cell * groups + group] <- tail
                    tailsStale[machine - 1] <- true
                    pairsStale[machine] <- true

    /// The least room left, in any corridor, if one job goes before another. Negative if it cannot.
    let slack machine first second =
        let mutable least = Vector Int32.MaxValue

        for group in 0 .. groups - 1 do
            let chain =
                heads[(machine * jobs + first) * groups + group]
                + tails[(machine * jobs + second) * groups + group]

            least <- Vector.Min(least, room[group] - chain)

        Branchless.leastLane least

    let widen (row: int) (targets: uint64) (added: uint64) =
        let mutable left = targets

        while left <> 0UL do
            let cell = row + BitOperations.TrailingZeroCount left
            left <- left &&& (left - 1UL)

            if added &&& ~~~related[cell] <> 0UL then
                trail.Add(struct (cell, related[cell]))
                related[cell] <- related[cell] ||| added

    let touch machine =
        headsStale[machine] <- true
        tailsStale[machine] <- true
        pairsStale[machine] <- true

    let order machine first second =
        let earlier = related[machine * jobs + first] ||| (1UL <<< first)
        let later = related[cells + machine * jobs + second] ||| (1UL <<< second)
        widen (machine * jobs) later earlier
        widen (cells + machine * jobs) earlier later
        touch machine

    let isTooLong machine job =
        let cell = machine * jobs + job
        let mutable exceeds = false

        for group in 0 .. groups - 1 do
            let twice = Vector times[cell] - counted[job * groups + group]

            exceeds <-
                exceeds
                || Vector.GreaterThanAny(
                    heads[cell * groups + group] + tails[cell * groups + group] - twice,
                    room[group]
                )

        exceeds

    /// How often each pair of core jobs has been at a dead end; `Tightest` prefers such pairs.
    let mutable blame: float32[] = Array.empty
    let mutable culprit = 0
    let tightest = Array.create (machines + 2) (struct (Single.MaxValue, 0))

    /// Orders the pairs of a machine that fit one way only, and notes the tightest of the rest. False at a dead end.
    let checkPairs machine =
        pairsStale[machine] <- false
        let mutable feasible = true
        let mutable least = Single.MaxValue
        let mutable pair = 0
        let mutable firsts = occupying[machine]

        while feasible && firsts <> 0UL do
            let first = BitOperations.TrailingZeroCount firsts
            let cell = machine * jobs + first
            firsts <- firsts &&& (firsts - 1UL)
            feasible <- not (isTooLong machine first)
            let mutable seconds = firsts &&& ~~~(related[cell] ||| related[cells + cell])
            steps <- steps + int64 ((1 + BitOperations.PopCount seconds) * (groups + 2) / 3)

            while feasible && seconds <> 0UL do
                let second = BitOperations.TrailingZeroCount seconds
                let forward, backward = slack machine first second, slack machine second first

                if forward < 0 && backward < 0 then
                    feasible <- false
                    culprit <- first * 64 + second
                elif forward < 0 then
                    order machine second first
                elif backward < 0 then
                    order machine first second
                else
                    let score =
                        (float32 forward + float32 backward + float32 (size core[second]))
                        / (blame[first * 64 + second] * float32 (times[machine * jobs + second]))

                    if score < least then
                        least <- score

                        pair <-
                            if forward >= backward then
                                first * 64 + second
                            else
                                second * 64 + first

                seconds <- seconds &&& (seconds - 1UL) &&& ~~~(related[cell] ||| related[cells + cell])

        tightest[machine] <- struct (least, pair)
        feasible

    let refresh () =
        for machine in 1..machines do
            if headsStale[machine] then
                updateHeads machine

        for machine in machines .. -1 .. 1 do
            if tailsStale[machine] then
                updateTails machine

    member _.TakeSteps() : int64 =
        let taken = steps
        steps <- 0L
        taken

    member _.Culprit: int = culprit

    member _.Mark: int = trail.Count

    member _.Undo(mark: int) : unit =
        for entry in trail.Count - 1 .. -1 .. mark do
            let struct (cell, old) = trail[entry]
            related[cell] <- old
            touch (cell % cells / jobs)

        trail.RemoveRange(mark, trail.Count - mark)
        refresh ()

    member this.Aim(target: int, weights: float32[]) : unit =
        blame <- weights

        for group in 0 .. groups - 1 do
            room[group] <- Vector target - works[group]

        Array.Fill(pairsStale, true)
        this.Undo 0

    member _.Order(machine: int, first: int, second: int) : unit = order machine first second

    member _.Propagate() : bool =
        let mutable feasible = true
        let mutable changed = true
        culprit <- -1

        while feasible && changed do
            let mark = trail.Count

            for machine in 1..machines do
                while feasible && (headsStale[machine] || pairsStale[machine]) do
                    if headsStale[machine] then
                        updateHeads machine

                    feasible <- not pairsStale[machine] || checkPairs machine

            let middle = trail.Count

            for machine in machines .. -1 .. 1 do
                while feasible && (tailsStale[machine] || pairsStale[machine]) do
                    if tailsStale[machine] then
                        updateTails machine

                    feasible <- not pairsStale[machine] || checkPairs machine

            changed <- trail.Count > middle
            steps <- steps + int64 (machines / 4 + (trail.Count - mark))

        feasible

    member _.Tightest: struct (int * int * int) =
        let mutable least = Single.MaxValue
        let mutable found = struct (0, 0, 0)

        for machine in 1..machines do
            let struct (score, pair) = tightest[machine]

            if score < least then
                least <- score
                found <- struct (machine, pair / 64, pair % 64)

        found

    member _.OrderOn(machine: int) : int[] =
        Array.init (sortJobs machine) (fun place -> sorted[place] &&& 63)
        |> Array.filter (fun job -> times[machine * jobs + job] > 0)
