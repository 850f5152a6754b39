namespace Gps.Core

open System

[<Sealed>]
type internal MeanTour(shop: Shop, upper: int64) =
    /// It keeps a length for each machine and pair of jobs.
    static let mostLengths = 12e6

    /// The whole weights add up to at most this. More would leave less room for the times.
    static let fullWeight = 1024

    /// The logarithms of the weights move by steps that shrink over so many rounds. More rounds gain next to nothing.
    static let rounds, stepAt = 50, Curve.between 0.5 0.02

    /// No machine counts as further from the mean than so many standard deviations.
    static let farthest = 2.0

    let jobCount, machineCount = shop.Instance.JobCount, shop.Instance.MachineCount
    let size, tours = jobCount + 1, MachineTours shop

    /// Lengths are rounded down to whole units of so many ticks.
    let unit = upper / int64 (TourTree.Longest / fullWeight) + 1L

    let lengths = Array.zeroCreate<int>(size * size * machineCount)
    let mutable shares = Array.create machineCount (1.0 / float machineCount)
    let mutable measured = 0
    let mutable round = 0
    let mutable current: WeightedTour option = None
    let mutable best: WeightedTour option = None
    let mutable bound = 0L

    /// The tree gains little unless it ends soon, so it gets only as many steps as the weights took.
    let mutable allowance = 0L

    let measure (before: int) =
        let own = Array.zeroCreate machineCount

        for after in 0..jobCount do
            if after <> before then
                tours.Measure(before, after, own)

                for machine in 0 .. machineCount - 1 do
                    lengths[(before * size + after) * machineCount + machine] <-
                        int (Math.Min(own[machine], upper) / unit)

    let reweigh (successors: int[]) =
        let totals = Array.zeroCreate<float> machineCount

        for before in 0..jobCount do
            for machine in 0 .. machineCount - 1 do
                totals[machine] <-
                    totals[machine]
                    + float lengths[(before * size + successors[before]) * machineCount + machine]

        let weighted (values: float[]) =
            Array.sum (Array.map2 (*) shares values)

        let mean, step = weighted totals, stepAt (float round / float rounds)

        let spread =
            1.0 + sqrt (weighted (totals |> Array.map (fun total -> (total - mean) ** 2.0)))

        let raised =
            (shares, totals)
            ||> Array.map2 (fun share total ->
                share * exp (step * Math.Clamp((total - mean) / spread, -farthest, farthest)))

        let sum = Array.sum raised
        shares <- raised |> Array.map (fun share -> share / sum)

    let ascend (slice: Slice) =
        match current with
        | None when measured < size ->
            measure measured
            measured <- measured + 1
            slice.Spend(int64 (2 * size * machineCount))
        | None ->
            let weights = shares |> Array.map (fun share -> int (share * float fullWeight))
            let tour = WeightedTour(jobCount, lengths, unit, weights)
            tour.Lower upper
            current <- Some tour
            slice.Spend(int64 (size * size * (machineCount + 4) / 8 + 200))
        | Some tour ->
            for successors in Option.toList (tour.Tree.Assign slice) do
                if best.IsNone || tour.Bound > bound then
                    best <- current
                    bound <- tour.Bound

                reweigh successors
                round <- round + 1
                current <- None

    static member Suits(shop: Shop) : bool =
        let instance = shop.Instance

        Covers.meanTour.Has instance
        && not shop.AllowsPassing
        && instance.MachineCount <= fullWeight / 2
        && float (instance.JobCount + 1) ** 2.0 * float instance.MachineCount
           <= mostLengths

    member _.Bound: int64 = bound
    member _.Best: WeightedTour option = best

    member _.IsDone: bool =
        bound >= upper
        || current |> Option.exists _.Tree.IsExhausted
        || (round = rounds && (allowance <= 0L || best.Value.Tree.IsExhausted))

    member this.Search(slice: Slice) : unit =
        while not this.IsDone && not slice.IsOver do
            let before = slice.Spent

            if round < rounds then
                ascend slice
                allowance <- allowance + slice.Spent - before
            else
                best.Value.Tree.Search slice |> ignore
                bound <- best.Value.Bound
                allowance <- allowance - (slice.Spent - before)
