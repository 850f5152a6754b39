namespace Gps.Core

open System
open System.Collections.Generic

[<Sealed>]
type internal RuinAndRecreate(instance: Instance, rng: Rng) =
    /// Each admission adds this share to the jobs that are in. Finer steps find a bad order of large jobs sooner.
    static let growth = 0.1

    /// The steps that the first growth spends on an admission that misses its target, and the factor for each next growth.
    static let firstPatience, patienceFactor = 1.5e6, 1.25

    /// In mean times. A growth is kept cool, as it has new starts for variety. A loaded schedule gets any heat in the
    /// range: few jobs want the high end, and many the low.
    static let growingHeat, heatOf = 0.1, Curve.between 0.03 0.4

    let orders = PartialOrders instance
    let chains, layout = Foresight(instance, orders), orders.Layout
    let accepted, best = Array.copy orders.Order, Array.copy orders.Order
    let meanTime = instance.MeanTime / float chains.Unit
    let blame = Array.zeroCreate<float> instance.JobCount

    /// The jobs to put back, from the end.
    let out = List<int>()

    // Jobs are admitted in this order, and so many have been, with so many operations.
    let mutable queue = Array.init instance.JobCount id
    let mutable admitted = 0
    let mutable operations = 0

    // In the units of the chains. Until the newly admitted jobs are all in, there is no value.
    let mutable acceptedValue = Int32.MaxValue
    let mutable leastValue = Int32.MaxValue
    let mutable foreseen = 0
    let mutable bestValue = Int64.MaxValue
    let mutable patience = firstPatience
    let mutable patienceLeft = 0L
    let mutable isGrowing = false
    let mutable heat = 0.0

    /// Takes out jobs of a longest path, and a few that run near it. A change in the middle of a run on one machine
    /// seldom shortens the path, so a job's chance falls with the square of its distance from the run's ends.
    let ruin () =
        let evenFor, seen = 4.0, ref 0.0
        let picks = Array.create (2 + rng.Below(1 + rng.Below 4)) queue[rng.Below admitted]

        chains.Walk(fun machine first last ->
            for place in first..last do
                blame[layout.Job orders.Order[place]] <- blame[layout.Job orders.Order[place]] + 1.0

            for place in first + 1 .. last do
                let chance = 1.0 / pown (evenFor + float (min (place - first - 1) (last - place))) 2
                seen.Value <- seen.Value + chance

                for pick in 1 .. picks.Length - 1 do
                    if rng.Unit() * seen.Value <= chance then
                        let near = place - rng.Below 2 + (if rng.Below 100 < 15 then rng.Below 9 - 4 else 0)

                        picks[pick] <-
                            layout.Job
                                orders.Order[Math.Clamp(near, orders.Origin machine + 1, orders.LastPlace machine)])

        // The largest go back first.
        let jobs = Array.distinct picks

        let size job =
            float (instance.Length job) / float (instance.Span job) ** 0.7
            * exp (rng.Unit())

        Array.Sort(Array.map size jobs, jobs)
        chains.TakeOut jobs
        out.AddRange jobs

    let admit () =
        let more = queue[admitted .. admitted + 3 + int (growth * float admitted)]
        out.AddRange(Array.rev more)
        admitted <- admitted + more.Length
        operations <- operations + Array.sumBy instance.Span more
        acceptedValue <- Int32.MaxValue
        leastValue <- Int32.MaxValue
        patienceLeft <- int64 patience

    let keepIfBest (value: int) =
        if admitted < queue.Length then
            if value < leastValue then
                orders.Copy(orders.Order, best)
        elif value <= leastValue then
            let exact =
                if chains.Unit = 1L then
                    int64 value
                else
                    Schedule.makespan (layout.ToSchedule orders.Order)

            if exact < bestValue then
                bestValue <- exact
                orders.Copy(orders.Order, best)

        leastValue <- min leastValue value

    let finishRound (target: int) =
        let value = chains.Value()
        keepIfBest value

        if float value <= float acceptedValue + rng.Allowance(heat * meanTime) then
            acceptedValue <- value
            orders.Copy(orders.Order, accepted)
        else
            chains.Restore accepted

        if admitted < queue.Length && (leastValue <= target || patienceLeft <= 0L) then
            foreseen <- max foreseen leastValue
            chains.Restore best
            admit ()
        else
            ruin ()

    let startGrowing () =
        // A wide job meets many chains, and has few places to choose from. Each growth weighs that anew.
        let wideness, noise = 0.5 + 1.5 * rng.Unit(), 0.2

        let keys =
            Array.init queue.Length (fun job ->
                -float(instance.Length job)
                * float (instance.Span job) ** wideness
                * exp (noise * rng.Unit()))

        chains.Clear(rng.Unit())
        out.Clear()
        queue <- Sorting.indicesByScore queue.Length (Array.get keys)
        admitted <- 0
        operations <- 0
        foreseen <- 0
        bestValue <- Int64.MaxValue
        heat <- growingHeat
        isGrowing <- true
        admit ()
        patience <- patienceFactor * patience

    let advance (slice: Slice) (target: int64) =
        let least = max foreseen (int (target / chains.Unit))
        let mutable steps = 10L

        if out.Count > 0 then
            // Aiming a little below the current makespan gives more varied places than aiming at the bound.
            let aim =
                if acceptedValue = Int32.MaxValue then
                    least
                else
                    max least (acceptedValue - 1 - int (meanTime * rng.Unit()))

            chains.PutBack(out[out.Count - 1], aim, isGrowing)
            out.RemoveAt(out.Count - 1)
        else
            finishRound least
            steps <- int64 (operations / 4 + instance.MachineCount + 100)

        steps <- steps + chains.TakeSteps()
        slice.Spend steps

        if acceptedValue < Int32.MaxValue then
            patienceLeft <- patienceLeft - steps

    static member GrowthSteps(instance: Instance) : float =
        0.5 * float instance.JobCount * float instance.OperationCount

    member _.BestValue: int64 = bestValue

    member _.Best() : Schedule = layout.ToSchedule best

    member _.Load(schedule: Schedule) : unit =
        chains.Load schedule
        out.Clear()
        admitted <- queue.Length
        operations <- instance.OperationCount
        foreseen <- 0
        acceptedValue <- Int32.MaxValue
        leastValue <- Int32.MaxValue
        bestValue <- Int64.MaxValue
        isGrowing <- false
        keepIfBest (chains.Value())

    member _.ByBlame() : int[] =
        Sorting.indicesByScore instance.JobCount (fun job ->
            -(blame[job] + 1.0) * float (instance.Length job) / float (instance.Span job))

    member _.Search(slice: Slice, target: int64) : unit =
        while not slice.IsOver && bestValue > target do
            if patienceLeft <= 0L then
                heat <- heatOf (rng.Unit())
                patienceLeft <- int64 (5.0 * firstPatience)

            advance slice target

    member _.Grow(slice: Slice, target: int64, ceiling: int64) : unit =
        let isOver () =
            int64 foreseen * chains.Unit >= ceiling
            || (admitted = queue.Length && patienceLeft <= 0L)

        // A whole schedule that beats the ceiling is kept until the caller has seen it.
        while not slice.IsOver && bestValue >= ceiling do
            if not isGrowing || isOver () then
                startGrowing ()
                slice.Spend(int64 (10 * instance.JobCount + instance.OperationCount / 4))

            advance slice target
