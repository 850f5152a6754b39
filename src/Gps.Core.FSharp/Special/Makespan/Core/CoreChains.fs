namespace Gps.Core

open System
open System.Numerics

[<Sealed>]
type internal CoreChains(lanes: CoreLanes, orders: CoreOrders, isForward: bool, doorways: Doorway[]) =
    let jobs, groups, width = lanes.Jobs, lanes.Groups, Vector<int>.Count
    let times, counted, related = lanes.Times, lanes.Counted, orders.Related
    let never = Vector -(1 <<< 29)

    // From the machine before, in cells; and where `related` has the jobs that are earlier and later in this direction.
    let step, earlier, later =
        if isForward then
            jobs, 0, orders.After
        else
            -jobs, orders.After, 0

    let longest = Array.create (times.Length * groups) never

    /// Of the chains that come along the job itself.
    let carried = Array.copy longest

    let releases =
        if isForward then
            lanes.Releases
        else
            Array.zeroCreate (jobs * groups)

    /// By machine: the corridors that start there.
    let doors =
        let startOf lane =
            if isForward then
                lanes.Corridors[lane].First
            else
                lanes.Corridors[lane].Last

        Array.init lanes.OnPath.Length (fun machine ->
            Array.filter (fun lane -> startOf lane = machine) [| 1 .. lanes.Corridors.Length - 1 |])

    /// By job and lane, while a machine is updated: the idle time that a chain can start with.
    let idle = Array.zeroCreate<int>(jobs * groups * width)
    let byStart = Array.zeroCreate<int64> jobs

    let pass (machine: int) (count: int) =
        let longest, carried, counted, related = longest, carried, counted, related
        let mutable changed = Vector<int>.Zero

        for place in 0 .. count - 1 do
            let job = orders.Sorted(if isForward then place else count - 1 - place)
            let cell = machine * jobs + job
            let time = Vector times[cell]

            for group in 0 .. groups - 1 do
                let own, inside = job * groups + group, lanes.Inside[machine * groups + group]
                let mutable along = longest[(cell - step) * groups + group]
                let mutable overtaken = related[earlier + cell - step] &&& related[later + cell]
                let mutable stepped = releases[own] + Vector<int>(idle, own * width)
                let mutable before = related[earlier + cell]

                while overtaken <> 0UL do
                    along <- along + counted[BitOperations.TrailingZeroCount overtaken * groups + group]
                    overtaken <- overtaken &&& (overtaken - 1UL)

                while before <> 0UL do
                    let other = machine * jobs + BitOperations.TrailingZeroCount before
                    stepped <- Vector.Max(stepped, longest[other * groups + group])
                    before <- before &&& (before - 1UL)

                let chain =
                    Vector.ConditionalSelect(inside, Vector.Max(stepped - counted[own], along) + time, never)

                changed <- changed ||| (chain ^^^ longest[cell * groups + group])
                longest[cell * groups + group] <- chain
                carried[cell * groups + group] <- Vector.ConditionalSelect(inside, along + time, never)

        changed <> Vector<int>.Zero

    /// No job can fill the machine before it starts there, which for the core's jobs lane 0 says.
    let findIdle (machine: int) =
        let mutable left = lanes.Occupying[machine]
        let mutable count = 0

        while left <> 0UL do
            let job = BitOperations.TrailingZeroCount left
            let cell = machine * jobs + job
            byStart[count] <- (int64 (longest[cell * groups][0] - times[cell]) <<< 6) + int64 job
            count <- count + 1
            left <- left &&& (left - 1UL)

        Array.Sort(byStart, 0, count)

        for lane in doors[machine] do
            let mutable filled = 0
            let mutable most = 0

            for entry in ReadOnlySpan(byStart, 0, count) do
                let job = int entry &&& 63
                most <- Math.Max(most, doorways[lane].IdleBy(int (entry >>> 6)) - filled)
                idle[job * groups * width + lane] <- most
                filled <- filled + counted[job * groups + lane / width][lane % width]

    member _.Longest: Vector<int>[] = longest

    member _.AheadOf(cell: int, other: int, group: int) : Vector<int> =
        if (related[earlier + cell - step] >>> other) &&& 1UL = 0UL then
            longest[cell * groups + group]
        else
            Vector.Max(longest[cell * groups + group], carried[cell * groups + group] + counted[other * groups + group])

    member _.Update(machine: int) : bool =
        let count = orders.Sort(machine, lanes.OnPath[machine])
        let changed = pass machine count

        if doors[machine].Length = 0 then
            changed
        else
            findIdle machine
            let raised = pass machine count
            Array.Clear idle
            changed || raised
