namespace Gps.Core

open System
open System.Numerics

[<Sealed>]
type internal Appending(matrix: FlowMatrix, slope: float) =
    let jobCount, machines, stride = matrix.Jobs, matrix.Machines, matrix.Stride
    let columns, lanes, cost = matrix.Columns, Vector<int>.Count, matrix.Cost

    // A state has the time at which each machine is free, then the last job, the cost, and the credit as a float.
    let lastAt, costAt, creditAt = machines, machines + 1, machines + 2

    /// What a tick of each machine is worth. In a sum, idleness delays more jobs when there are many for each machine.
    let worths =
        let scale =
            if cost.IsSum then
                Math.Clamp(0.024f * float32 jobCount, 0.12f * float32 machines, 0.55f * float32 machines)
            else
                1f

        Array.init machines (fun machine ->
            scale * (1f + float32 slope * float32 (machines - machine) / float32 machines))

    /// What each job's work is worth, plus its price.
    let credits =
        Array.init stride (fun job ->
            Array.sum (Array.init machines (fun machine -> worths[machine] * float32 columns[machine * stride + job])))

    member _.Learn(order: int[], step: float) : unit =
        let unit = float (Array.sum worths) * matrix.MeanTime * step

        for place, job in Array.indexed order do
            credits[job] <- credits[job] + float32 (unit * (2.0 * float place / float (jobCount - 1) - 1.0))

    member inline private _.Run
        (blocks: bool, changes: bool, state: ReadOnlySpan<int>, free: ReadOnlySpan<uint64>, left: int, scores: float32[]) : unit =
        let fronts = state.Slice(0, machines)
        let worths = ReadOnlySpan(worths, 0, machines)
        let into, changeovers = matrix.Kind state[lastAt] * machines * stride, matrix.Into

        let progress =
            if cost.IsSum then
                float32 (jobCount - left + 1) / float32 jobCount
            else
                0f

        let credit = BitConverter.Int32BitsToSingle state[creditAt]
        let mutable first = 0

        while first < jobCount do
            if Lanes.bitsOf free first <> 0 then
                let mutable ready = Vector(matrix.Releases, first)
                let mutable used = -Vector(credits, first) - Vector credit
                let mutable held = 0f

                for machine in 0 .. fronts.Length - 1 do
                    let cell, front = machine * stride + first, Vector fronts[machine]

                    let start =
                        Vector.Max(
                            ready,
                            (if changes then
                                 front + Vector(changeovers, into + cell)
                             else
                                 front)
                        )

                    ready <- start + Vector(columns, cell)

                    used <-
                        used
                        + (if blocks then
                               Vector.ConvertToSingle start * held
                           else
                               Vector.ConvertToSingle ready * worths[machine])

                    held <- worths[machine]

                if blocks then
                    used <- used + Vector.ConvertToSingle ready * held

                let own = ready * Vector(matrix.Weights, first)

                let score =
                    if left = 1 && not cost.IsSum then
                        Vector.ConvertToSingle ready
                    else
                        Vector.ConvertToSingle(own + Vector state[costAt]) * progress
                        + used * (1f - progress)

                score.CopyTo(scores, first)

            first <- first + lanes

    interface IBranching with
        member _.Root = Array.init (creditAt + 1) (fun at -> if at = lastAt then -1 else 0)
        member _.Steps = int64 (machines * (1 + jobCount / 64) + jobCount / 8)

        member _.Fix(state, job, _) =
            let completion = matrix.Append(state[lastAt], job, state)
            state[lastAt] <- job

            if cost.IsSum then
                state[costAt] <- state[costAt] + matrix.CostOf(job, completion)

            state[creditAt] <-
                BitConverter.SingleToInt32Bits(BitConverter.Int32BitsToSingle state[creditAt] + credits[job])

        member this.Score(state, free, left, _, scores) =
            if matrix.HasChangeovers then
                this.Run(matrix.IsBlocking, true, state, free, left, scores)
            elif matrix.IsBlocking then
                this.Run(true, false, state, free, left, scores)
            else
                this.Run(false, false, state, free, left, scores)

            false
