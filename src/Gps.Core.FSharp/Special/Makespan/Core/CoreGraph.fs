namespace Gps.Core

open System
open System.Numerics

[<Sealed>]
type internal CoreGraph(coarse: Coarse, core: int[], corridors: Corridor[], doorways: (Doorway * Doorway)[]) =
    let jobs, machines = core.Length, coarse.Instance.MachineCount
    let lanes, orders = CoreLanes(coarse, core, corridors), CoreOrders(jobs, machines)
    let groups, times = lanes.Groups, lanes.Times
    let heads = CoreChains(lanes, orders, true, Array.map fst doorways)
    let tails = CoreChains(lanes, orders, false, Array.map snd doorways)
    let room = Array.zeroCreate<Vector<int>> groups

    let headsStale, tailsStale =
        Array.create (machines + 2) true, Array.create (machines + 2) true

    let pairsStale = Array.create (machines + 2) true
    let mutable steps = 0L

    let update (chains: CoreChains) (stale: bool[]) (machine: int) (next: int) =
        let count = BitOperations.PopCount lanes.OnPath[machine]
        steps <- steps + int64 (2 + count * groups * (count + 12) / 12)
        stale[machine] <- false

        if chains.Update machine then
            stale[next] <- true
            pairsStale[next] <- true
            pairsStale[machine] <- true

    let updateHeads machine =
        update heads headsStale machine (machine + 1)

    let updateTails machine =
        update tails tailsStale machine (machine - 1)

    /// The least room left, in any corridor, if one job goes before another. Negative if it cannot.
    let slack machine first second =
        let mutable excess = Vector Int32.MinValue

        for group in 0 .. groups - 1 do
            let chain =
                heads.AheadOf(machine * jobs + first, second, group)
                + tails.AheadOf(machine * jobs + second, first, group)

            excess <- Vector.Max(excess, chain - room[group])

        -(Branchless.mostLane excess)

    /// An order also settles who overtakes whom on the way to the machines on either side.
    let touch machine =
        headsStale[machine] <- true
        headsStale[machine + 1] <- true
        tailsStale[machine - 1] <- true
        tailsStale[machine] <- true
        Span(pairsStale, machine - 1, 3).Fill true

    let order machine first second =
        orders.Add(machine, first, second)
        touch machine

    let isTooLong machine job =
        let cell = machine * jobs + job
        let mutable exceeds = false

        for group in 0 .. groups - 1 do
            let twice = Vector times[cell] - lanes.Counted[job * groups + group]

            let chain =
                heads.Longest[cell * groups + group] + tails.Longest[cell * groups + group]

            exceeds <- exceeds || Vector.GreaterThanAny(chain - twice, room[group])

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
        let mutable firsts = lanes.Occupying[machine]

        while feasible && firsts <> 0UL do
            let first = BitOperations.TrailingZeroCount firsts
            let cell = machine * jobs + first
            firsts <- firsts &&& (firsts - 1UL)
            feasible <- not (isTooLong machine first)
            let mutable seconds = firsts &&& ~~~(orders.Decided cell)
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
                        (float32 forward + float32 backward + float32 (coarse.Size core[second]))
                        / (blame[first * 64 + second] * float32 (times[machine * jobs + second]))

                    if score < least then
                        least <- score

                        pair <-
                            if forward >= backward then
                                first * 64 + second
                            else
                                second * 64 + first

                seconds <- seconds &&& (seconds - 1UL) &&& ~~~(orders.Decided cell)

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

    member _.Mark: int = orders.Mark

    member _.Undo(mark: int) : unit =
        orders.Undo(mark, touch)
        refresh ()

    member this.Aim(target: int, weights: float32[]) : unit =
        blame <- weights

        for group in 0 .. groups - 1 do
            room[group] <- Vector target - lanes.Works[group]

        Array.Fill(pairsStale, true)
        this.Undo 0

    member _.Order(machine: int, first: int, second: int) : unit = order machine first second

    member _.Propagate() : bool =
        let mutable feasible = true
        let mutable changed = true
        culprit <- -1

        while feasible && changed do
            let mark = orders.Mark

            for machine in 1..machines do
                while feasible && (headsStale[machine] || pairsStale[machine]) do
                    if headsStale[machine] then
                        updateHeads machine

                    feasible <- not pairsStale[machine] || checkPairs machine

            let middle = orders.Mark

            for machine in machines .. -1 .. 1 do
                while feasible && (tailsStale[machine] || pairsStale[machine]) do
                    if tailsStale[machine] then
                        updateTails machine

                    feasible <- not pairsStale[machine] || checkPairs machine

            changed <- orders.Mark > middle
            steps <- steps + int64 (machines / 4 + (orders.Mark - mark))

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
        Array.init (orders.Sort(machine, lanes.Occupying[machine])) orders.Sorted
