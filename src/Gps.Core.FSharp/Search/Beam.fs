namespace Gps.Core

open System
open System.Numerics

/// The best-scored children of a beam's level. It keeps twice the width, and halves itself when full.
[<Sealed>]
type private Shortlist(width: int) =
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

[<Sealed>]
type internal Beam(matrix: FlowMatrix, width: int) =
    let jobCount, machines = matrix.Jobs, matrix.Machines

    // A node's row of `jobs` has its free jobs first, then the fixed ones, latest first. Its row of `states` has each
    // machine's end, then the sum of the completion times, then the weighted idle time.
    let size = machines + 2
    let mutable jobs = Array.zeroCreate<int16>(width * jobCount)
    let mutable nextJobs = Array.zeroCreate<int16>(width * jobCount)
    let mutable states = Array.zeroCreate<float32>(width * size)
    let mutable nextStates = Array.zeroCreate<float32>(width * size)

    // The free jobs' times, machine by machine, with their releases as a last row.
    let stride = jobCount + Vector<float32>.Count
    let columns = Array.zeroCreate<float32>((machines + 1) * stride)
    let loaded = Array.create jobCount -1s
    let shortlist = Shortlist width
    let mutable nodes = 1
    let mutable node = 0
    let mutable free = jobCount

    // Idleness delays more jobs when there are many for each machine, and more operations on an early machine.
    let idleWeights =
        let scale = Math.Clamp(0.024f * float32 jobCount / float32 machines, 0.12f, 0.55f)
        Array.init machines (fun machine -> scale * float32 (2 * machines - machine))

    do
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

    /// The scores of appending each of a vector of free jobs.
    let score (state: Span<float32>) (slot: int) =
        let progress = float32 (jobCount - free + 1) / float32 jobCount
        let mutable ready = Vector(columns, machines * stride + slot)
        let mutable idle = Vector state[machines + 1]

        for machine in 0 .. machines - 1 do
            let front = Vector state[machine]
            let start = Branchless.maxFloats ready front
            idle <- idle + (start - front) * idleWeights[machine]
            ready <- start + Vector(columns, machine * stride + slot)

        (Vector state[machines] + ready) * progress + idle * (1f - progress)

    let append (state: Span<float32>) (job: int) =
        let mutable ready = float32 matrix.Releases[job]

        for machine in 0 .. machines - 1 do
            let start = Branchless.maxFloat ready state[machine]
            state[machines + 1] <- state[machines + 1] + (start - state[machine]) * idleWeights[machine]
            ready <- start + float32 matrix.Times[job * machines + machine]
            state[machine] <- ready

        state[machines] <- state[machines] + ready

    let expand () =
        let rewritten = load (Span(jobs, node * jobCount, free))
        let lanes = Vector<float32>.Count

        for block in 0 .. (free - 1) / lanes do
            let scores = score (Span(states, node * size, size)) (block * lanes)

            if Vector.LessThanAny(scores, Vector shortlist.Cutoff) then
                for lane in 0 .. min lanes (free - block * lanes) - 1 do
                    shortlist.Add(scores[lane], node, block * lanes + lane)

        node <- node + 1
        int64 (40 + (machines + 4) * (2 + free / 40 + rewritten / 8))

    let descend () =
        nodes <- shortlist.Trim()

        for rank in 0 .. nodes - 1 do
            let parent, slot = shortlist.Parent rank, shortlist.Choice rank
            let child = Span(nextJobs, rank * jobCount, jobCount)
            Span(jobs, parent * jobCount, jobCount).CopyTo child
            let job = child[slot]
            child[slot] <- child[free - 1]
            child[free - 1] <- job
            Array.Copy(states, parent * size, nextStates, rank * size, size)
            append (Span(nextStates, rank * size, size)) (int job)

        let oldJobs, oldStates = jobs, states
        jobs <- nextJobs
        states <- nextStates
        nextJobs <- oldJobs
        nextStates <- oldStates
        shortlist.Clear()
        node <- 0
        free <- free - 1

    member _.Search(slice: Slice) : int[] option =
        while free > 0 && not slice.IsOver do
            slice.Spend(expand ())

            if node = nodes then
                descend ()

        if free > 0 then
            None
        else
            Some(jobs[.. jobCount - 1] |> Array.rev |> Array.map int)
