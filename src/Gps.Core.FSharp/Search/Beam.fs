namespace Gps.Core

open System
open System.Numerics

/// The best-scored children of a beam's level. It keeps twice the width, and halves itself when full.
[<Sealed>]
type internal Shortlist(width: int) =
    let scores = Array.zeroCreate<float32>(2 * width)
    let children = Array.zeroCreate<int64>(2 * width)
    let mutable count = 0
    let mutable cutoff = Single.PositiveInfinity

    member _.Cutoff: float32 = cutoff
    member _.Parent(rank: int) : int = int (children[rank] >>> 32)
    member _.Choice(rank: int) : int = int children[rank]

    /// Sorts by score and drops all beyond the width. Returns how many are left.
    member _.Trim() : int =
        Array.Sort(scores, children, 0, count)

        if count >= width then
            count <- width
            cutoff <- scores[width - 1]

        count

    member this.Add(score: float32, parent: int, choice: int) : unit =
        if score < cutoff then
            scores[count] <- score
            children[count] <- (int64 parent <<< 32) ||| int64 choice
            count <- count + 1

            if count = scores.Length then
                this.Trim() |> ignore

    member _.Clear() : unit =
        count <- 0
        cutoff <- Single.PositiveInfinity

/// How a beam search grows partial permutations. A node's jobs are one array: those fixed at the front, the free ones,
/// then those fixed at the back. Its other state is a row of floats that only the guide understands.
type internal IBeamGuide =
    abstract StateSize: int
    abstract Root: state: Span<float32> -> unit

    /// Writes the score of appending each free job to `scores`, lowest best, and says whether they go at the back.
    /// `columns` holds the free jobs' times machine by machine, `stride` apart, with their releases as a last row.
    abstract Score: state: Span<float32> * columns: float32[] * stride: int * free: int * scores: float32[] -> bool

    /// Changes a node's state to that of its child.
    abstract Append: state: Span<float32> * job: int * free: int * atBack: bool -> unit

/// One beam search of a fixed width over permutations. It can pause between nodes.
[<Sealed>]
type internal Beam(matrix: FlowMatrix, guide: IBeamGuide, width: int) =
    let jobCount, machines, size = matrix.Jobs, matrix.Machines, guide.StateSize
    let stride = jobCount + Vector<float32>.Count
    let mutable jobs = Array.zeroCreate<int16>(width * jobCount)
    let mutable nextJobs = Array.zeroCreate<int16>(width * jobCount)
    let mutable states = Array.zeroCreate<float32>(width * size)
    let mutable nextStates = Array.zeroCreate<float32>(width * size)
    let atBack = Array.zeroCreate<bool> width
    let columns = Array.zeroCreate<float32>((machines + 1) * stride)
    let loaded = Array.create jobCount -1s
    let scores = Array.zeroCreate<float32> stride
    let shortlist = Shortlist width
    let mutable nodes = 1
    let mutable node = 0
    let mutable free = jobCount

    do
        guide.Root(Span(states, 0, size))

        for job in 0 .. jobCount - 1 do
            jobs[job] <- int16 job

    /// Nodes of a level have mostly the same free jobs in the same slots, so few columns need rewriting.
    let load (slots: Span<int16>) =
        let mutable slot = MemoryExtensions.CommonPrefixLength(slots, ReadOnlySpan loaded)
        let mutable rewritten = 0

        while slot < slots.Length do
            let job = int slots[slot]
            loaded[slot] <- slots[slot]
            columns[machines * stride + slot] <- float32 matrix.Releases[job]

            for machine in 0 .. machines - 1 do
                columns[machine * stride + slot] <- float32 matrix.Times[job * machines + machine]

            rewritten <- rewritten + 1

            slot <-
                slot
                + MemoryExtensions.CommonPrefixLength(slots.Slice slot, ReadOnlySpan(loaded, slot, slots.Length - slot))

        rewritten

    let expand () =
        let rewritten = load (Span(jobs, node * jobCount, free))
        atBack[node] <- guide.Score(Span(states, node * size, size), columns, stride, free, scores)

        for slot in 0 .. free - 1 do
            if scores[slot] < shortlist.Cutoff then
                shortlist.Add(scores[slot], node, slot)

        node <- node + 1
        int64 (60 + (machines + 4) * (4 + free / 20 + rewritten / 8))

    // A node's array has its free jobs first. The fixed ones follow, latest first, those at the back complemented.
    let descend () =
        nodes <- shortlist.Trim()

        for rank in 0 .. nodes - 1 do
            let parent, slot = shortlist.Parent rank, shortlist.Choice rank
            let child = Span(nextJobs, rank * jobCount, jobCount)
            Span(jobs, parent * jobCount, jobCount).CopyTo child
            let job = child[slot]
            child[slot] <- child[free - 1]
            child[free - 1] <- if atBack[parent] then ~~~job else job
            Array.Copy(states, parent * size, nextStates, rank * size, size)
            guide.Append(Span(nextStates, rank * size, size), int job, free, atBack[parent])

        let oldJobs, oldStates = jobs, states
        jobs <- nextJobs
        states <- nextStates
        nextJobs <- oldJobs
        nextStates <- oldStates
        shortlist.Clear()
        node <- 0
        free <- free - 1

    let orderOf rank =
        let front, back =
            jobs[rank * jobCount .. (rank + 1) * jobCount - 1]
            |> Array.map int
            |> Array.partition (fun job -> job >= 0)

        Array.append (Array.rev front) (Array.map (~~~) back)

    /// Returns the best permutation once the search is complete.
    member _.Search(slice: Slice) : int[] option =
        while free > 0 && not slice.IsOver do
            slice.Spend(expand ())

            if node = nodes then
                descend ()

        if free > 0 then
            None
        else
            Some(Seq.init (min nodes 16) orderOf |> Seq.minBy matrix.Value)
