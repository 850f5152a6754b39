namespace Gps.Core

open System

/// The jobs that a node of `OrderTree` has still to try, each with its bound. The best is last.
[<Sealed>]
type internal NextJobs(capacity: int) =
    let jobs, bounds = Array.zeroCreate<int> capacity, Array.zeroCreate<int64> capacity
    let mutable count = 0

    /// The least bound, which is beyond any value if no job is left.
    member _.Least: int64 = if count = 0 then Int64.MaxValue else bounds[count - 1]

    member _.Clear() : unit = count <- 0

    member _.Add(job: int, bound: int64) : unit =
        let mutable place = count
        count <- count + 1

        while place > 0 && bounds[place - 1] <= bound do
            jobs[place] <- jobs[place - 1]
            bounds[place] <- bounds[place - 1]
            place <- place - 1

        jobs[place] <- job
        bounds[place] <- bound

    member _.Take() : int =
        count <- count - 1
        jobs[count]

/// The nodes on `OrderTree`'s path, one for each depth. The node at depth 0 has no job fixed.
type internal IOrderNodes =
    abstract Jobs: int

    /// Adds the free jobs that could come next in an order with a value below the ceiling, and returns whether they
    /// would go to its back.
    abstract Branch: depth: int * free: uint64[] * ceiling: int64 * candidates: NextJobs -> bool

    /// Makes the node below one.
    abstract Fix: depth: int * job: int * isAtBack: bool -> unit

    abstract Value: order: int[] -> int64

    /// The steps that the last `Branch` took.
    abstract Steps: int64

/// Nodes for the makespan of a full matrix, which branch as `BothEnds` does.
[<Sealed>]
type internal EndNodes(matrix: FlowMatrix) =
    let ends = BothEnds matrix
    let size = ends.Root.Length
    let states = Array.append ends.Root (Array.zeroCreate (matrix.Jobs * size))

    interface IOrderNodes with
        member _.Jobs = matrix.Jobs
        member _.Value order = int64 (matrix.Value order)
        member _.Steps = int64 (matrix.Machines * (4 + matrix.Jobs / 12) / 4)

        member _.Fix(depth, job, isAtBack) =
            Array.Copy(states, depth * size, states, (depth + 1) * size, size)
            ends.Fix(Span(states, (depth + 1) * size, size), job, isAtBack)

        member _.Branch(depth, free, ceiling, candidates) =
            ends.Ceiling <- int ceiling

            let isAtBack =
                ends.Branch(ReadOnlySpan(states, depth * size, size), ReadOnlySpan free)

            let bounds = ends.Bounds isAtBack

            for word in 0 .. free.Length - 1 do
                let mutable bits = free[word]

                while bits <> 0UL do
                    let job = 64 * word + Numerics.BitOperations.TrailingZeroCount bits
                    bits <- bits &&& (bits - 1UL)

                    if bounds[job] < int ceiling then
                        candidates.Add(job, int64 bounds[job])

            isAtBack
