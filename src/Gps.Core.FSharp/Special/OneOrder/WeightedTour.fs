namespace Gps.Core

open System

/// One weighted mean of the `MachineTours`, whose lengths are given by arc and machine in units of so many ticks.
[<Sealed>]
type internal WeightedTour(jobCount: int, lengths: int[], unit: int64, weights: int[]) =
    /// Beyond any priced arc, and far from overflowing.
    static let far = 1 <<< 30

    let size, totalWeight = jobCount + 1, int64 (Array.sum weights)
    let sums = Array.zeroCreate<int>(size * size)

    do
        for arc in 0 .. sums.Length - 1 do
            let own = ReadOnlySpan(lengths, arc * weights.Length, weights.Length)
            let mutable sum = 0

            for machine in 0 .. weights.Length - 1 do
                sum <- sum + weights[machine] * own[machine]

            sums[arc] <- sum

    let tree = TourTree(jobCount, sums)
    let nodes, entering = Array.zeroCreate<int> size, Array.zeroCreate<int> size

    /// Each machine's tour is a whole number of units, so the longest is at least the mean rounded up.
    let toTicks (length: int64) =
        (length + totalWeight - 1L) / totalWeight * unit

    member _.Tree: TourTree = tree

    /// Tells the tree of a schedule with this makespan.
    member _.Lower(makespan: int64) : unit =
        tree.Lower(makespan / unit * totalWeight + 1L)

    /// No schedule has a smaller makespan.
    member _.Bound: int64 = toTicks tree.Bound

    /// The same for the orders in which the jobs of `rest` follow the job `last`, which leaves each machine, by number,
    /// free at a time. Each job is left by its best arc at the tree's prices, and each entered for the least more.
    member _.After(last: int, rest: uint64, free: int64[]) : int64 =
        let prices, count = tree.Prices, Numerics.BitOperations.PopCount rest
        let mutable bits = rest
        let mutable length = 0L

        for place in 0 .. count - 1 do
            nodes[place] <- Numerics.BitOperations.TrailingZeroCount bits
            bits <- bits &&& (bits - 1UL)

        nodes[count] <- jobCount
        Array.Fill(entering, far)

        for row in 0..count do
            let own =
                ReadOnlySpan(sums, (if row = count then last else nodes[row]) * size, size)

            let barred = if count = 0 then -1 else row
            let mutable leaving = far

            for column in 0..count do
                if column <> barred then
                    leaving <- Branchless.min32 leaving (own[nodes[column]] - prices[nodes[column]])

            length <- length + int64 leaving

            for column in 0..count do
                if column <> barred then
                    entering[column] <- Branchless.min32 entering[column] (own[nodes[column]] - leaving)

        for column in 0..count do
            length <- length + int64 entering[column]

        for machine in 0 .. weights.Length - 1 do
            length <- length + int64 weights[machine] * (free[machine + 1] / unit)

        toTicks length
