namespace Gps.Core

open System
open System.Numerics

// Both guides follow Libralesso, Focke, Secardin and Jost (2022): idle time counts most early on, the objective later.

/// Total completion with equal weights: jobs are appended at the front only.
/// The state is each machine's end, then the completion times so far, then the weighted idle time.
[<Sealed>]
type internal CompletionGuide(matrix: FlowMatrix) =
    let jobCount, machines = matrix.Jobs, matrix.Machines

    let progress free =
        float32 (jobCount - free) / float32 jobCount

    /// Idle time on an early machine holds up all that follow it.
    let idleWeight (free: int) (machine: int) =
        0.5f
        * (1.0f * float32 machines
           + (1f + 1.0f * progress free) * float32 (machines - machine))

    interface IBeamGuide with
        member _.StateSize = machines + 2
        member _.Root state = state.Clear()

        member _.Score(state, columns, stride, free, scores) =
            let share = progress (free - 1)
            let firstWeight = idleWeight free 0
            let fall = firstWeight - idleWeight free 1
            let mutable slot = 0

            while slot < free do
                let mutable ready = Vector(columns, machines * stride + slot)
                let mutable idle = Vector state[machines + 1]
                let mutable weight = firstWeight

                for machine in 0 .. machines - 1 do
                    let front = Vector state[machine]
                    let start = Vector.MaxNative(ready, front)
                    idle <- idle + (start - front) * weight
                    ready <- start + Vector(columns, machine * stride + slot)
                    weight <- weight - fall

                ((Vector state[machines] + ready) * share + idle * (1f - share)).CopyTo(scores, slot)
                slot <- slot + Vector<float32>.Count

            false

        member _.Append(state, job, free, _) =
            let mutable ready = float32 matrix.Releases[job]

            for machine in 0 .. machines - 1 do
                let start = Single.MaxNative(ready, state[machine])
                state[machines + 1] <- state[machines + 1] + (start - state[machine]) * idleWeight free machine
                ready <- start + float32 matrix.Times[job * machines + machine]
                state[machine] <- ready

            state[machines] <- state[machines] + ready

/// Makespan: jobs are fixed at either end, whichever has the higher bounds and so tells good children from bad better.
/// The state is five rows: each machine's time taken at the front and at the back, its idle time within each of
/// those, and its work left.
[<Sealed>]
type internal MakespanGuide(matrix: FlowMatrix) =
    let jobCount, machines = matrix.Jobs, matrix.Machines
    let backScores = Array.zeroCreate<float32>(jobCount + Vector<float32>.Count)

    /// Scores one end, and returns the sum of its children's bounds.
    let scoreEnd (state: Span<float32>) (columns: float32[]) (stride: int) (free: int) (side: int) (scores: float32[]) =
        let near, far = side * machines, (1 - side) * machines
        let share = float32 (jobCount - free + 1) / float32 jobCount
        let mutable farIdle = 0f
        let mutable bounds = Vector<float32>.Zero
        let mutable slot = 0

        for machine in 0 .. machines - 1 do
            farIdle <- farIdle + state[2 * machines + far + machine] / (state[far + machine] + 1e-3f)

        while slot < free do
            let mutable ready =
                if side = 0 then
                    Vector(columns, machines * stride + slot)
                else
                    Vector<float32>.Zero

            let mutable bound = Vector<float32>.Zero
            let mutable idle = Vector farIdle

            for step in 0 .. machines - 1 do
                let machine = if side = 0 then step else machines - 1 - step
                let taken = state[near + machine]
                let start = Vector.MaxNative(ready, Vector taken)
                ready <- start + Vector(columns, machine * stride + slot)
                bound <- Vector.MaxNative(bound, start + Vector(state[4 * machines + machine] + state[far + machine]))

                idle <-
                    idle
                    + (start + Vector(state[2 * machines + near + machine] - taken))
                      / (ready + Vector 1e-3f)

            (bound * (Vector share + idle * ((1f - share) * 1.0f))).CopyTo(scores, slot)
            let isFree = Vector.LessThan(Vector<float32>.Indices, Vector(float32 (free - slot)))
            bounds <- bounds + Vector.ConditionalSelect(isFree, bound, Vector<float32>.Zero)
            slot <- slot + Vector<float32>.Count

        Vector.Sum bounds

    interface IBeamGuide with
        member _.StateSize = 5 * machines

        member _.Root state =
            state.Clear()

            for cell in 0 .. matrix.Times.Length - 1 do
                let left = 4 * machines + cell % machines
                state[left] <- state[left] + float32 matrix.Times[cell]

        member _.Score(state, columns, stride, free, scores) =
            let atBack =
                scoreEnd state columns stride free 0 scores < scoreEnd state columns stride free 1 backScores

            if atBack then
                Array.Copy(backScores, scores, free)

            atBack

        member _.Append(state, job, _, atBack) =
            let near = if atBack then machines else 0
            let mutable ready = if atBack then 0f else float32 matrix.Releases[job]

            for step in 0 .. machines - 1 do
                let machine = if atBack then machines - 1 - step else step
                let time = float32 matrix.Times[job * machines + machine]
                let start = Single.MaxNative(ready, state[near + machine])

                state[2 * machines + near + machine] <-
                    state[2 * machines + near + machine] + start - state[near + machine]

                ready <- start + time
                state[near + machine] <- ready
                state[4 * machines + machine] <- state[4 * machines + machine] - time
