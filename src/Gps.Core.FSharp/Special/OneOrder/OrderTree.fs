namespace Gps.Core

open System

[<Sealed>]
type internal OrderTree(matrix: FlowMatrix) =
    let jobCount, ends = matrix.Jobs, BothEnds matrix
    let size = ends.Root.Length
    let states = Array.zeroCreate<int>((jobCount + 1) * size)
    let free = Array.zeroCreate<uint64>(matrix.Stride / 64)

    // For each depth: the end at which its node branches, its children still to try as bound and job with the
    // best last, and the job in hand.
    let atBack = Array.zeroCreate<bool> jobCount

    let children =
        Array.init jobCount (fun depth -> Array.zeroCreate<int64>(jobCount - depth))

    let counts, chosen = Array.zeroCreate<int> jobCount, Array.zeroCreate<int> jobCount
    let mutable depth = -1
    let mutable found = None

    let stepsEach = int64 (3 + matrix.Machines * (4 + jobCount / 12) / 8)

    let toggle (job: int) =
        free[job >>> 6] <- free[job >>> 6] ^^^ (1UL <<< job)

    let expand () =
        atBack[depth] <- ends.Branch(ReadOnlySpan(states, depth * size, size), ReadOnlySpan free)
        let bounds, list = ends.Bounds atBack[depth], children[depth]
        let mutable count = 0

        for word in 0 .. free.Length - 1 do
            let mutable bits = free[word]

            while bits <> 0UL do
                let job = 64 * word + Numerics.BitOperations.TrailingZeroCount bits
                bits <- bits &&& (bits - 1UL)

                if bounds[job] < ends.Ceiling then
                    let entry = (int64 bounds[job] <<< 32) ||| int64 job
                    let mutable place = count
                    count <- count + 1

                    while place > 0 && list[place - 1] < entry do
                        list[place] <- list[place - 1]
                        place <- place - 1

                    list[place] <- entry

        counts[depth] <- count

    let complete () =
        let back, front = Array.init jobCount id |> Array.partition (Array.get atBack)
        let order = Array.append front (Array.rev back) |> Array.map (Array.get chosen)
        let value = matrix.Value order

        if value < ends.Ceiling then
            ends.Ceiling <- value
            found <- Some order

    let step () =
        let count = counts[depth]

        if count = 0 || int (children[depth][count - 1] >>> 32) >= ends.Ceiling then
            depth <- depth - 1

            if depth >= 0 then
                toggle chosen[depth]
        else
            counts[depth] <- count - 1
            chosen[depth] <- int (children[depth][count - 1])

            if depth = jobCount - 1 then
                complete ()
            else
                toggle chosen[depth]
                Array.Copy(states, depth * size, states, (depth + 1) * size, size)
                ends.Fix(Span(states, (depth + 1) * size, size), chosen[depth], atBack[depth])
                depth <- depth + 1
                expand ()

    member _.Start(ceiling: int) : unit =
        ends.Ceiling <- ceiling
        ends.Root.CopyTo(states, 0)
        Array.Clear free
        Seq.iter toggle (seq { 0 .. jobCount - 1 })
        depth <- 0
        expand ()

    member _.Lower(value: int) : unit = ends.Ceiling <- min ends.Ceiling value
    member _.IsExhausted: bool = depth < 0

    member _.Bound: int =
        seq { 0..depth }
        |> Seq.filter (fun level -> counts[level] > 0)
        |> Seq.fold (fun least level -> min least (int (children[level][counts[level] - 1] >>> 32))) ends.Ceiling

    member _.Search(slice: Slice) : int[] option =
        found <- None

        while depth >= 0 && not slice.IsOver do
            step ()
            slice.Spend(stepsEach)

        found
