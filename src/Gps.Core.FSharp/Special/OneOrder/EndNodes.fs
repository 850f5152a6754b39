namespace Gps.Core

open System

/// Nodes for the makespan of a full matrix, which branch as `BothEnds` does.
[<Sealed>]
type internal EndNodes(matrix: FlowMatrix) =
    let ends, jobCount, words = BothEnds matrix, matrix.Jobs, matrix.Stride / 64

    let size, stepsEach =
        ends.Root.Length, int64 (matrix.Machines * (4 + jobCount / 12) / 4)

    // For each depth: its node's state and free jobs, the end at which it branches, and the job in hand.
    let states = Array.append ends.Root (Array.zeroCreate (jobCount * size))
    let free = Array.zeroCreate<uint64>((jobCount + 1) * words)
    let atBack, chosen = Array.zeroCreate<bool> jobCount, Array.zeroCreate<int> jobCount

    let toggle (depth: int) (job: int) =
        let word = depth * words + (job >>> 6)
        free[word] <- free[word] ^^^ (1UL <<< job)

    do Seq.iter (toggle 0) (seq { 0 .. jobCount - 1 })

    let order () =
        let back, front = Array.init jobCount id |> Array.partition (Array.get atBack)
        Array.append front (Array.rev back) |> Array.map (Array.get chosen)

    interface IOrderNodes with
        member _.Depth = jobCount
        member _.Value = int64 (matrix.Value(order ()))
        member _.Orders = JobOrder(order ())

        member _.Fix(depth, job) =
            chosen[depth] <- job
            Array.Copy(free, depth * words, free, (depth + 1) * words, words)
            toggle (depth + 1) job
            Array.Copy(states, depth * size, states, (depth + 1) * size, size)
            ends.Fix(Span(states, (depth + 1) * size, size), job, atBack[depth])

        member _.Branch(depth, ceiling, picks, slice) =
            let own = ReadOnlySpan(free, depth * words, words)
            ends.Ceiling <- int ceiling
            atBack[depth] <- ends.Branch(ReadOnlySpan(states, depth * size, size), own)
            let bounds = ends.Bounds atBack[depth]
            slice.Spend stepsEach

            for word in 0 .. words - 1 do
                let mutable bits = own[word]

                while bits <> 0UL do
                    let job = 64 * word + Numerics.BitOperations.TrailingZeroCount bits
                    bits <- bits &&& (bits - 1UL)

                    if bounds[job] < int ceiling then
                        picks.Add(job, int64 bounds[job])
