namespace Gps.Core

open System
open System.Numerics
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

[<Sealed>]
type internal GapTable(instance: Instance) =
    let machineCount = instance.MachineCount
    let divisor = instance.Horizon / 1_000_000_000L + 1L
    let times = Array.zeroCreate<int> instance.OperationCount
    let shortest = Array.create (machineCount + 1) 1_000_000_000

    // A machine's row holds its number of gaps, their opening times, and from `halves` on their closing times.
    let halves = Array.create (machineCount + 1) 18

    do
        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.First job .. instance.Last job do
                let time = int (instance.Time(job, machine) / divisor)
                times[instance.Operation(job, machine)] <- time

                if time > 0 then
                    halves[machine] <- halves[machine] + 1
                    shortest[machine] <- min shortest[machine] time

    let rows = Array.scan (fun row half -> row + 2 * half) 0 halves

    let empty =
        let gaps = Array.zeroCreate<int> rows[machineCount + 1]

        for machine in 1..machineCount do
            gaps[rows[machine]] <- 1
            gaps[rows[machine] + halves[machine] + 1] <- Int32.MaxValue

        gaps

    let settled, trial = Array.copy empty, Array.copy empty
    let mutable steps = 0L

    member private _.Book(gaps: int[], job: int) : int =
        let offset = instance.Offsets[job] - instance.First job
        let mutable ready = int (instance.Release job / divisor)

        for machine in instance.First job .. instance.Last job do
            let time = times[offset + machine]

            if time > 0 then
                // The last gap never closes, so the scan ends within the row.
                let opens = Span(gaps, rows[machine] + 1, halves[machine] - 1)
                let closes = Span(gaps, rows[machine] + 1 + halves[machine], halves[machine] - 1)
                let firstOpen = &MemoryMarshal.GetReference opens
                let firstClose = &MemoryMarshal.GetReference closes
                let mutable gap = -8
                let mutable fitting = 0u

                while fitting = 0u do
                    gap <- gap + 8

                    let starts =
                        Vector256.Max(Vector256.LoadUnsafe(&firstOpen, unativeint gap), Vector256.Create ready)

                    let latest =
                        Vector256.LoadUnsafe(&firstClose, unativeint gap) - Vector256.Create time

                    fitting <- Vector256.ExtractMostSignificantBits(Vector256.LessThanOrEqual(starts, latest))

                gap <- gap + BitOperations.TrailingZeroCount fitting
                let start = Branchless.max32 ready opens[gap]
                ready <- start + time

                if start - opens[gap] < shortest[machine] then
                    opens[gap] <- ready
                elif closes[gap] - ready < shortest[machine] then
                    closes[gap] <- start
                else
                    let count = gaps[rows[machine]]
                    let mutable from = gap + (count - gap - 1) / 8 * 8
                    gaps[rows[machine]] <- count + 1

                    while from >= gap do
                        let at = unativeint from
                        Vector256.StoreUnsafe(Vector256.LoadUnsafe(&firstOpen, at), &firstOpen, at + 1un)
                        Vector256.StoreUnsafe(Vector256.LoadUnsafe(&firstClose, at), &firstClose, at + 1un)
                        from <- from - 8

                    closes[gap] <- start
                    opens[gap + 1] <- ready

        ready

    interface IBooking with
        member _.Restart() = empty.CopyTo(settled, 0)
        member this.Settle job = this.Book(settled, job) |> ignore
        member _.Completion job = instance.Release job

        member _.Schedule order = Insertion.inOrder order instance

        member _.BeginTrial() =
            settled.CopyTo(trial, 0)
            steps <- steps + int64 settled.Length / 64L

        member this.Try job =
            steps <- steps + 1L + int64 (instance.Span job)
            divisor * int64 (this.Book(trial, job))

        member _.TakeSteps() =
            let taken = steps
            steps <- 0L
            taken
