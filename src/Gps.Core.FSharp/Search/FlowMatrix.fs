namespace Gps.Core

open System

[<Sealed>]
type internal FlowMatrix(instance: Instance, objective: PlainObjective) =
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
            match objective with
            | PlainObjective.Makespan -> 1.0
            | PlainObjective.TotalCompletion -> float (max 1 (Array.sum weights))

        int64 (latest * factor / 1e9) + 1L

    let times =
        Array.init (jobCount * machineCount) (fun cell ->
            int (instance.Time(cell / machineCount, cell % machineCount + 1) / divisor))

    let releases =
        instance.Table.Releases |> Array.map (fun release -> int (release / divisor))

    member _.Jobs: int = jobCount
    member _.Machines: int = machineCount

    member _.Times: int[] = times

    member _.Releases: int[] = releases
    member _.Weights: int[] = weights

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

        match objective with
        | PlainObjective.Makespan -> ends[machineCount - 1]
        | PlainObjective.TotalCompletion -> total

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
