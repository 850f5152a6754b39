namespace Gps.Core

open System

[<Sealed>]
type internal Beam(matrix: FlowMatrix, branching: IBranching, width: int) =
    let jobCount, size, words = matrix.Jobs, branching.Root.Length, matrix.Stride / 64

    // Each node's state, its free jobs as bits, and a hash of those. Levels take turns at two sets of arrays.
    let mutable states, nextStates =
        Array.zeroCreate<int>(width * size), Array.zeroCreate<int>(width * size)

    let mutable frees, nextFrees =
        Array.zeroCreate<uint64>(width * words), Array.zeroCreate<uint64>(width * words)

    let mutable hashes, nextHashes =
        Array.zeroCreate<uint64> width, Array.zeroCreate<uint64> width

    /// A child's number is that of its parent, then 2 × its job, plus 1 if that goes to the back.
    let choices = 2 * jobCount
    let history = ResizeArray<int[]>()
    let marks = let rng = Rng 1L in Array.init (2 * choices) (fun _ -> rng.Bits())

    // Twins have fixed the same jobs at each end, and the same one last.
    let shortlist =
        Shortlist(width, fun child -> hashes[child / choices] ^^^ marks[choices + child % choices])

    let scores = Array.zeroCreate<float32> matrix.Stride
    let mutable nodes = 1
    let mutable node = 0

    do
        branching.Root.CopyTo(states, 0)

        for job in 0 .. jobCount - 1 do
            frees[job >>> 6] <- frees[job >>> 6] ||| (1UL <<< job)

    let expand () =
        let free = ReadOnlySpan(frees, node * words, words)

        let isAtBack =
            branching.Score(
                ReadOnlySpan(states, node * size, size),
                free,
                jobCount - history.Count,
                shortlist.Cutoff,
                scores
            )

        for word in 0 .. words - 1 do
            let mutable bits = free[word]

            while bits <> 0UL do
                let job = 64 * word + Numerics.BitOperations.TrailingZeroCount bits
                bits <- bits &&& (bits - 1UL)

                if scores[job] < shortlist.Cutoff then
                    shortlist.Add(scores[job], node * choices + 2 * job + (if isAtBack then 1 else 0))

        node <- node + 1

    let descend () =
        nodes <- shortlist.Trim()
        history.Add(Array.init nodes shortlist.Child)

        for rank in 0 .. nodes - 1 do
            let parent, choice = shortlist.Child rank / choices, shortlist.Child rank % choices
            let job, word = choice / 2, rank * words + (choice >>> 7)
            Array.Copy(states, parent * size, nextStates, rank * size, size)
            Array.Copy(frees, parent * words, nextFrees, rank * words, words)
            nextFrees[word] <- nextFrees[word] ^^^ (1UL <<< job)
            nextHashes[rank] <- hashes[parent] ^^^ marks[choice]
            branching.Fix(Span(nextStates, rank * size, size), job, (choice % 2 = 1))

        let oldStates, oldFrees, oldHashes = states, frees, hashes
        states <- nextStates
        frees <- nextFrees
        hashes <- nextHashes
        nextStates <- oldStates
        nextFrees <- oldFrees
        nextHashes <- oldHashes
        shortlist.Clear()
        node <- 0

    let bestOrder () =
        let chosen, _ =
            Array.mapFoldBack
                (fun (level: int[]) rank -> level[rank] % choices, level[rank] / choices)
                (history.ToArray())
                0

        let front, back = chosen |> Array.partition (fun choice -> choice % 2 = 0)
        Array.append front (Array.rev back) |> Array.map (fun choice -> choice / 2)

    static member Widest(matrix: FlowMatrix) : int =
        min 100_000 (20_000_000 / (matrix.Jobs + 10 * matrix.Machines))

    member _.IsDone: bool = nodes = 0 || history.Count = jobCount

    member this.Search(slice: Slice) : unit =
        while not this.IsDone && not slice.IsOver do
            expand ()
            slice.Spend(40L + branching.Steps)

            if node = nodes then
                descend ()

    member _.Best: int[] option = if nodes = 0 then None else Some(bestOrder ())
