namespace Gps.Core

open System
open System.Numerics

[<Sealed>]
type internal BothEnds(matrix: FlowMatrix) =
    /// The share of its weight that idleness has lost by the last job, when the bound says nearly all.
    static let fading = 0.6f

    let jobCount, machines, stride = matrix.Jobs, matrix.Machines, matrix.Stride

    let times, columns, lanes, laneBits =
        matrix.Times, matrix.Columns, Vector<int>.Count, Lanes.laneBits

    // A state has five rows of a number for each machine: when the prefix frees it, how long the suffix takes from
    // it, the work that is left for it, and the work of the prefix and of the suffix. Then come the bound, and the
    // inmost job of each end.
    let backs, lefts, worked = machines, 2 * machines, 3 * machines
    let boundAt, inmost = 5 * machines, 5 * machines + 1

    /// Each job's time plus its least changeover, by machine and job.
    let needs =
        let needs, jobs = Array.copy columns, Array.init jobCount id

        for _, alike in
            (if matrix.HasChangeovers then
                 Array.groupBy matrix.Kind jobs
             else
                 [||]) do
            let others = jobs |> Array.filter (fun job -> job <> alike[0])

            let pairs =
                others
                |> Array.distinctBy matrix.Kind
                |> Array.map (fun other -> matrix.Pair(other, alike[0]))

            for machine in 0 .. machines - 1 do
                let least =
                    pairs
                    |> Array.fold
                        (fun least pair -> Math.Min(least, matrix.AllChangeovers[pair + machine]))
                        matrix.Latest

                for job in alike do
                    needs[machine * stride + job] <- needs[machine * stride + job] + least

        needs

    /// No job reaches a machine before the least head, or leaves less than the least tail after it.
    let root =
        let state = Array.zeroCreate<int>(inmost + 2)
        Array.Fill(state, Int32.MaxValue, 0, 2 * machines)
        Array.Fill(state, -1, inmost, 2)

        for job in 0 .. jobCount - 1 do
            let own = Array.sub times (job * machines) machines
            let mutable head = matrix.Releases[job]
            let mutable tail = Array.sum own

            for machine in 0 .. machines - 1 do
                tail <- tail - own[machine]
                state[machine] <- Math.Min(state[machine], head)
                state[backs + machine] <- Math.Min(state[backs + machine], tail)
                state[lefts + machine] <- state[lefts + machine] + needs[machine * stride + job]
                head <- head + own[machine]

        state

    let forward, backward = Array.zeroCreate<int> stride, Array.zeroCreate<int> stride
    let mutable ceiling = matrix.Latest + 1

    member _.Ceiling
        with get (): int = ceiling
        and set (value: int) = ceiling <- value

    member val Blend: float = 1.0 with get, set
    member _.Root: int[] = root

    member _.Bounds(isAtBack: bool) : int[] = if isAtBack then backward else forward

    member inline private _.BranchWith(changes: bool, state: ReadOnlySpan<int>, free: ReadOnlySpan<uint64>) : bool =
        let fronts = state.Slice(0, machines)
        let tails = state.Slice(backs, machines)
        let work = state.Slice(lefts, machines)
        let limit, inherited = Vector ceiling, Vector state[boundAt]

        let into, outOf =
            matrix.Kind state[inmost] * machines * stride, matrix.Kind state[inmost + 1] * machines * stride

        let mutable surplus = Vector<int>.Zero
        let mutable lead = Vector<int>.Zero
        let mutable first = 0

        while first < jobCount do
            let bits = Lanes.bitsOf free first

            if bits <> 0 then
                let mutable ready = Vector(matrix.Releases, first)
                let mutable tail = Vector<int>.Zero
                let mutable atFront = inherited
                let mutable atBack = inherited

                for machine in 0 .. fronts.Length - 1 do
                    let mirror = fronts.Length - 1 - machine
                    let cell, mirrorCell = machine * stride + first, mirror * stride + first
                    let front, back = Vector fronts[machine], Vector tails[mirror]

                    let start =
                        Vector.Max(
                            ready,
                            (if changes then
                                 front + Vector(matrix.Into, into + cell)
                             else
                                 front)
                        )

                    let after =
                        Vector.Max(
                            tail,
                            (if changes then
                                 back + Vector(matrix.OutOf, outOf + mirrorCell)
                             else
                                 back)
                        )

                    ready <- start + Vector(columns, cell)
                    tail <- after + Vector(columns, mirrorCell)
                    let reached = if changes then ready - Vector(needs, cell) else start
                    atFront <- Vector.Max(atFront, reached + Vector(work[machine] + tails[machine]))
                    atBack <- Vector.Max(atBack, after + Vector(work[mirror] + fronts[mirror]))

                atBack <- Vector.Max(atBack, tail + Vector(matrix.Releases, first))
                let isFree = Lanes.mask bits laneBits
                atFront <- Vector.ConditionalSelect(isFree, Vector.Min(atFront, limit), limit)
                atBack <- Vector.ConditionalSelect(isFree, Vector.Min(atBack, limit), limit)
                atFront.CopyTo(forward, first)
                atBack.CopyTo(backward, first)
                surplus <- surplus + Vector.LessThan(atBack, limit) - Vector.LessThan(atFront, limit)
                lead <- lead + atBack - atFront

            first <- first + lanes

        // A comparison gives -1 where it holds, so this is how many more children survive at the front.
        let more = Vector.Sum surplus
        more > 0 || (more = 0 && Vector.Sum lead > 0)

    // Two copies, so that the plain one has no branch for changeovers.
    member private this.BranchPlainly(state: ReadOnlySpan<int>, free: ReadOnlySpan<uint64>) : bool =
        this.BranchWith(false, state, free)

    member this.Branch(state: ReadOnlySpan<int>, free: ReadOnlySpan<uint64>) : bool =
        if matrix.HasChangeovers then
            // The work that is left has a changeover before each job, which the first of all would not have.
            this.BranchWith(true, state, free) && state[inmost] >= 0
        else
            this.BranchPlainly(state, free)

    member _.Fix(state: Span<int>, job: int, isAtBack: bool) : unit =
        let own = ReadOnlySpan(times, job * machines, machines)
        let side = if isAtBack then 1 else 0
        let mutable bound = state[boundAt]

        if isAtBack then
            let changing =
                ReadOnlySpan(matrix.AllChangeovers, matrix.Pair(job, state[inmost + 1]), machines)

            let mutable tail = 0

            for machine in machines - 1 .. -1 .. 0 do
                tail <- Branchless.max32 tail (state[backs + machine] + changing[machine])

                if matrix.IsBlocking && machine < machines - 1 then
                    state[backs + machine + 1] <- tail

                tail <- tail + own[machine]
                state[backs + machine] <- tail

            bound <- Math.Max(bound, matrix.Releases[job] + tail)
        else
            matrix.Append(state[inmost], job, state) |> ignore

        for machine in 0 .. machines - 1 do
            state[lefts + machine] <- state[lefts + machine] - needs[machine * stride + job]
            state[worked + side * machines + machine] <- state[worked + side * machines + machine] + own[machine]
            bound <- Branchless.max32 bound (state[machine] + state[lefts + machine] + state[backs + machine])

        state[boundAt] <- bound
        state[inmost + side] <- job

    /// The shares of their lengths for which the machines stand idle at one end, added up, with each of some jobs there.
    member private _.Idleness(state: ReadOnlySpan<int>, isAtBack: bool, first: int) : Vector<float32> =
        let side = if isAtBack then machines else 0

        let mutable ready =
            if isAtBack then
                Vector<int>.Zero
            else
                Vector(matrix.Releases, first)

        let mutable sum = Vector<float32>.Zero

        for step in 0 .. machines - 1 do
            let machine = if isAtBack then machines - 1 - step else step
            let start = Vector.Max(ready, Vector state[side + machine])
            ready <- start + Vector(columns, machine * stride + first)

            sum <-
                sum
                + Vector.ConvertToSingle(start - Vector state[worked + side + machine])
                  / Vector.ConvertToSingle(ready + Vector<int>.One)

        sum

    interface IBranching with
        member _.Root = root
        member _.Steps = int64 (machines * (2 + jobCount / 24))
        member this.Fix(state, job, isAtBack) = this.Fix(state, job, isAtBack)

        member this.Score(state, free, left, cutoff, scores) =
            let isAtBack = this.Branch(state, free)
            let bounds, other = this.Bounds isAtBack, (if isAtBack then 0 else machines)
            let progress = float32 (jobCount - left + 1) / float32 jobCount
            let mutable elsewhere = 0f

            for machine in 0 .. machines - 1 do
                elsewhere <-
                    elsewhere
                    + float32 (state[other + machine] - state[worked + other + machine])
                      / float32 (state[other + machine] + 1)

            let onIdle = float32 (this.Blend * matrix.MeanTime) * (1f - fading * progress)

            for first in 0..lanes .. jobCount - 1 do
                if Lanes.bitsOf free first <> 0 then
                    let bound = Vector(bounds, first) - Vector ceiling
                    let least = Vector.ConvertToSingle bound + Vector(elsewhere * onIdle)

                    let isAlive =
                        Vector.LessThan(bound, Vector<int>.Zero)
                        &&& Vector.LessThan(least, Vector cutoff)

                    let dead = Vector Single.PositiveInfinity

                    if Vector.EqualsAll(isAlive, Vector<int>.Zero) then
                        dead.CopyTo(scores, first)
                    else
                        Vector
                            .ConditionalSelect(isAlive, least + this.Idleness(state, isAtBack, first) * onIdle, dead)
                            .CopyTo(scores, first)

            isAtBack
