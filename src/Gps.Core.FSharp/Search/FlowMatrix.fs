namespace Gps.Core

open System

/// An instance as a full table of 32-bit times, for the searches over permutations. Times and weights are scaled down
/// if they must be, and a skipped machine counts as an empty operation, so its values only guide: a permutation's
/// true value comes from `Dispatch.inOrder`.
[<Sealed>]
type internal FlowMatrix(instance: Instance, objective: Objective) =
    let jobCount, machineCount = instance.JobCount, instance.MachineCount

    let weights =
        let heaviest = max 1L (Array.max instance.Table.Weights)

        instance.Table.Weights
        |> Array.map (fun weight ->
            if heaviest <= 64L then
                int weight
            else
                int (ceil (64.0 * float weight / float heaviest)))

    let divisor =
        let longest =
            float (Array.max instance.Table.Times) * float (jobCount + machineCount)

        let latest =
            float (Array.max instance.Table.Releases) + min (float instance.Horizon) longest

        let factor =
            if objective = Objective.Makespan then
                1.0
            else
                float (max 1 (Array.sum weights))

        int64 (latest * factor / 1e9) + 1L

    let times =
        Array.init (jobCount * machineCount) (fun cell ->
            int (instance.Time(cell / machineCount, cell % machineCount + 1) / divisor))

    let releases =
        instance.Table.Releases |> Array.map (fun release -> int (release / divisor))

    member _.Jobs: int = jobCount
    member _.Machines: int = machineCount

    /// Job by job: the time of job j on machine i, both from 0, is at j × Machines + i.
    member _.Times: int[] = times

    member _.Releases: int[] = releases
    member _.Weights: int[] = weights

    /// Runs a job after the machines' ends at `before`, writes the new ends at `after`, and returns its completion.
    member _.Append(job: int, ends: int[], before: int, after: int) : int =
        let row = ReadOnlySpan(times, job * machineCount, machineCount)
        let mutable ready = releases[job]

        for machine in 0 .. row.Length - 1 do
            ready <- Branchless.max32 ready ends[before + machine] + row[machine]
            ends[after + machine] <- ready

        ready

    member this.Value(order: int[]) : int =
        let ends = Array.zeroCreate machineCount

        let total =
            order
            |> Array.fold (fun total job -> total + weights[job] * this.Append(job, ends, 0, 0)) 0

        if objective = Objective.Makespan then
            ends[machineCount - 1]
        else
            total

    /// Whether nearly every job uses nearly every machine, so that one order for all machines is a good schedule.
    static member Suits(instance: Instance) : bool =
        let occupied job =
            match instance.Table.Rows[job] with
            | null -> instance.Span job
            | row -> row |> Array.sumBy sign

        let cells = int64 instance.JobCount * int64 instance.MachineCount

        instance.JobCount > 2
        && instance.JobCount <= 2000
        && cells <= 200_000L
        && float (Seq.sum (Seq.init instance.JobCount occupied)) >= 0.85 * float cells
