namespace Gps.Core

open System
open System.Collections.Generic

[<Sealed>]
type internal CoreSearch(instance: Instance, upper: int64, byImportance: int[]) =
    let machines = instance.MachineCount
    let divisor = upper / (1L <<< 27) + 1L
    let mostCorridors = 48
    let coarse = Coarse(instance, divisor)
    let corridors = List [ { First = 1; Last = machines; Work = 0 } ]

    // Of the corridors so far, for the jobs outside the core.
    let doorways = List<Doorway * Doorway>()
    let blame = Array.create (64 * 64) 1f

    // Each core job's place on each machine in the last schedule of the core, which later searches try first.
    let places = Array2D.create (machines + 1) 64 -1
    let decisions = Stack<struct (int * int * int * int)>()
    let mutable coreSize = min 2 instance.JobCount
    let mutable graph = None
    let mutable target = 0
    let mutable isSearching = false
    let mutable isConsistent = true
    let mutable patience = 0
    let mutable failures = 0
    let mutable bound = 0L
    let mutable coreValue = Int32.MaxValue
    let mutable hasRisen = false
    let mutable orders: int[][] = Array.empty
    let mutable isExhausted = false

    /// For chains from machine `first` on: the greatest length plus other jobs' work, and the machine where it ends.
    let longestFrom (first: int) =
        let work = Array.zeroCreate<int>(machines + 2)
        let ready = Array.zeroCreate<int> coreSize
        let mutable best = struct (0, first)

        for rank in coreSize .. instance.JobCount - 1 do
            let job = byImportance[rank]

            if instance.First job <= first then
                work[instance.Last job] <- work[instance.Last job] + coarse.Size job

        let mutable crossing = Array.sum work[first..]

        for machine in first..machines do
            let mutable free = 0

            for job in orders[machine] do
                free <- max free ready[job] + coarse.Time(byImportance[job], machine)
                ready[job] <- free

            best <- max best (struct (free + crossing, machine))
            crossing <- crossing - work[machine]

        best

    /// Adds the corridor that the core's schedule overfills most, and says whether there was one.
    let addCorridor (slice: Slice) =
        slice.Spend(int64 machines * int64 (instance.JobCount + machines * (coreSize + 2) / 2) / 3L)

        let overfilled =
            [|
                for first in 1..machines do
                    let struct (value, last) = longestFrom first

                    if value > target && corridors.Count < mostCorridors then
                        value, first, last
            |]
            |> Array.sortDescending
            |> Seq.choose (fun (_, first, last) -> coarse.Around(first, last))
            |> Seq.tryFind (corridors.Contains >> not)

        Option.iter corridors.Add overfilled
        overfilled.IsSome

    let start (slice: Slice) (lower: int64) (upper: int64) =
        if graph.IsNone then
            graph <- Some(CoreGraph(coarse, byImportance[.. coreSize - 1], corridors.ToArray(), doorways.ToArray()))
            slice.Spend(int64 (machines * (coreSize + corridors.Count) * 4))

        // A new core mostly fits under the old bound. Once it does not, bisection finds its optimum.
        let low, high =
            int ((lower + divisor - 1L) / divisor), min (int ((upper - 1L) / divisor)) (coreValue - 1)

        target <-
            if not hasRisen then low
            elif coreValue = Int32.MaxValue then max low high
            else (low + high + 1) / 2

        graph.Value.Aim(target, blame)
        decisions.Clear()
        patience <- 30
        failures <- 0
        isConsistent <- graph.Value.Propagate()
        isSearching <- true

    let backtrack (graph: CoreGraph) =
        let struct (machine, first, second, mark) = decisions.Pop()
        let pair = min first second * 64 + max first second
        blame[pair] <- blame[pair] + 1f

        if graph.Culprit >= 0 then
            blame[graph.Culprit] <- blame[graph.Culprit] + 1f

        failures <- failures + 1

        if failures > patience && decisions.Count > 0 then
            let struct (_, _, _, root) = Seq.last decisions
            decisions.Clear()
            graph.Undo root
            failures <- 0
            patience <- patience + patience / 3
        else
            graph.Undo mark
            graph.Order(machine, second, first)

    let met (slice: Slice) (solved: CoreGraph) =
        orders <- Array.init (machines + 1) solved.OrderOn

        for machine in 1..machines do
            orders[machine] |> Array.iteri (fun place job -> places[machine, job] <- place)

        if addCorridor slice then
            graph <- None
        else
            coreValue <- target

    let grow () =
        isExhausted <- coreSize = min 64 instance.JobCount
        coreSize <- min (min 64 instance.JobCount) (coreSize + 1 + coreSize / 8)
        coreValue <- Int32.MaxValue
        hasRisen <- false
        doorways.Clear()
        graph <- None

    static member Suits(instance: Instance) : bool =
        int64 instance.MachineCount
        * int64 (instance.JobCount + 32 * instance.MachineCount)
        <= 10_000_000L

    member _.Bound: int64 = bound

    member _.IsExhausted: bool = isExhausted

    member _.Search(slice: Slice, lower: int64, upper: int64) : unit =
        while not slice.IsOver && not isExhausted && max lower bound < upper do
            let lower = max lower bound

            if not isSearching then
                if int64 coreValue <= (lower + divisor - 1L) / divisor then
                    grow ()
                elif doorways.Count < corridors.Count then
                    doorways.Add(coarse.Doorways(corridors[doorways.Count], byImportance[coreSize..]))
                    slice.Spend(int64 (8 * instance.JobCount + instance.OperationCount / 16))
                else
                    start slice lower upper
            else
                let current = graph.Value

                if not isConsistent && decisions.Count = 0 then
                    bound <- max bound (int64 (target + 1) * divisor)
                    hasRisen <- true
                    isSearching <- false
                elif not isConsistent then
                    backtrack current
                    isConsistent <- current.Propagate()
                else
                    match current.Tightest with
                    | struct (0, _, _) ->
                        met slice current
                        isSearching <- false
                    | struct (machine, roomier, other) ->
                        let wasReversed =
                            places[machine, other] >= 0 && places[machine, other] < places[machine, roomier]

                        let first, second = if wasReversed then other, roomier else roomier, other
                        decisions.Push(struct (machine, first, second, current.Mark))
                        current.Order(machine, first, second)
                        isConsistent <- current.Propagate()

                slice.Spend(5L + current.TakeSteps())
