namespace Gps.Core

open System

[<Sealed>]
type internal RoutePricing(shop: Shop, cost: Cost, floor: int64, value: int64, makespan: int64, seconds: float) =
    /// The first grid's share of the run, and the share in which the last must make its rounds.
    static let firstShare, lastShare, fewestRounds = 0.3, 0.2, 40.0

    /// The last grid starts from good prices, and gains more from being finer than from more rounds.
    static let lastRounds = 15.0

    /// How much longer a round takes on slots that are half as long.
    static let finerCost = 1.5

    /// Slots of all rows of prices together. Each takes about a hundred bytes.
    static let mostSlots = 2e6

    let instance, windows = shop.Instance, TimeWindows shop
    let mostRounds = min 2000 (100 * instance.JobCount)
    let opening = Array.min windows.Heads

    /// Jobs that end after the priced time pay nothing, so it reaches well beyond the schedule.
    let span =
        let latest = Array.max windows.Completions

        max 1L (makespan - opening)
        + max 0L (makespan - latest) / 2L
        + int64 (30.0 * instance.MeanTime)

    let rows =
        seq { 1 .. instance.MachineCount }
        |> Seq.sumBy (fun machine -> float (max 1 (Routes.Families(shop, machine)).Length))

    let shiftFor (ticks: float) = max 0 (Math.ILogB(max 1.0 ticks))
    let coarsest = shiftFor (instance.MeanTime / 4.0)

    // Rounding down loses half a slot of each operation, which is tiny on the finest grid and still small on `fine`.
    let finest =
        max (shiftFor (instance.MeanTime / 200.0)) (shiftFor (2.0 * float span * rows / mostSlots))
        |> min coarsest

    let fine = max finest (shiftFor (instance.MeanTime / 16.0))
    let routes = Routes(windows, 1L <<< fine)

    /// Prices rise with the cost of the queues, and so do the steps that suit them.
    let firstStep =
        if cost.IsSum then
            let queuing = float (value - instance.ValueOf(cost, Array.get windows.Completions))
            let weight = max 1.0 (Array.sumBy float instance.Table.Weights)

            0.3
            * sqrt (max 0.0 queuing / weight / (if cost.IsCount then 1.0 else instance.MeanTime))
        else
            1.0

    /// As a share of the first. Where few jobs decide the value, the swings of all other prices must die down further.
    let lastStep = if cost.IsSum && not cost.From.IsDue then 0.04 else 0.005

    let ascentOn (shift: int) (isBound: bool) (coarser: RouteAscent option) =
        let slots = min (span >>> shift) (int64 (mostSlots / rows))

        let scale =
            {
                Opening = opening
                Shift = shift
                Slots = (int slots + 8) / 8 * 8
                IsBound = isBound
            }

        RouteAscent(routes, cost, scale, coarser)

    /// The share of each round in the jobs' mean completions.
    let blend, completions = 0.05, Array.map float windows.Completions

    let mutable shift = coarsest
    let mutable last = finest
    let mutable ascent = ascentOn shift (shift = last) None
    let mutable rounds = 0
    let mutable roundSteps = 0L
    let mutable bound = LowerBound.zero

    // For a greatest cost: the least value that this grid has not ruled out, and how much further it tries.
    let mutable reached = floor
    let mutable stride = 0L

    /// Moves on to the grid that is due. The time of the first one's rounds tells how fine the last can be.
    let refine (progress: float) =
        if shift = coarsest then
            let spare =
                lastShare * seconds / (lastRounds * float roundSteps * Slice.StepSeconds)

            let halvings = int (Math.Clamp(Math.Log(max 1.0 spare, finerCost), 1.0, 60.0))
            last <- Math.Clamp(coarsest - halvings, finest, fine)

        let due =
            max
                last
                (coarsest
                 - 1
                 - int ((progress - firstShare) / (1.0 - firstShare) * float (coarsest - last)))

        if due < shift then
            shift <- due
            ascent <- ascentOn shift (shift = last) (Some ascent)
            reached <- floor

    static member Suits(instance: Instance, seconds: float) : bool =
        // About what a round takes on the first grid.
        let roundSeconds = 5e-7 * float instance.OperationCount

        instance.OperationCount <= 500_000
        && instance.MachineCount <= 2000
        && instance.MeanTime < 1e15
        && seconds > 2.0 * fewestRounds * roundSeconds

    member _.IsDone: bool = rounds >= mostRounds || bound.Value >= value
    member _.Completion(job: int) : float = completions[job]
    member _.Bound: LowerBound = bound

    member _.Round(slice: Slice, progress: float) : unit =
        let progress, before = max progress (float rounds / float mostRounds), slice.Spent

        if progress >= firstShare && shift > last then
            refine progress

        let step = firstStep * Curve.between 1.0 lastStep progress
        let found = ascent.Round(slice, step, Math.Min(reached + stride, value - 1L))

        for job in 0 .. completions.Length - 1 do
            completions[job] <- completions[job] + blend * (float (ascent.Completion job) - completions[job])

        rounds <- rounds + 1
        roundSteps <- slice.Spent - before

        stride <-
            if found > reached then
                Math.Min(2L * stride + 1L, value - found)
            else
                stride / 4L

        reached <- Math.Max(reached, found)

        if shift = last && found > bound.Value then
            bound <- LowerBound(found, BoundMethod.Pricing, Some ascent.DearestStation, None)
