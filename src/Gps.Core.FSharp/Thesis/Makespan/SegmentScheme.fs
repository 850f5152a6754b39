[<RequireQualifiedAccess>]
module Gps.Core.SegmentScheme

let outline (grid: Grid) (terminals: int list) (schedule: Schedule) : Outline =
    let instance = schedule.Instance
    let borders = Array.ofList (terminals @ [ instance.MachineCount + 1 ])

    let border job machine =
        match System.Array.BinarySearch(borders, (machine: int)) with
        | place when place >= 0 -> place
        | _ -> invalidArg (nameof terminals) $"The path of job '{instance.Id job}' is not made of whole segments."

    let paths =
        Array.init instance.JobCount (fun job ->
            job, border job (instance.First job) + 1, border job (instance.Last job + 1))

    let line = Grouping.withPaths (borders.Length - 1) paths instance

    let isBig job =
        seq { line.First job .. line.Last job }
        |> Seq.exists (fun segment ->
            instance.MaxTime job * int64 (borders[segment] - borders[segment - 1])
            >= grid.Gamma)

    Schedule.ofStarts line (fun job segment -> schedule.Start(job, borders[segment - 1]))
    |> Outline.ofDivided grid (List.init instance.JobCount id |> List.partition isBig)

let firstStep (terminals: int list) (instance: Instance) (rounding: Rounding) : Draft =
    let borders = Array.ofList (terminals @ [ instance.MachineCount + 1 ])
    let entries = OutlineScheme.firstStep rounding
    let starts = Array.create instance.OperationCount -1L
    let free = Array.zeroCreate<int64>(instance.MachineCount + 1)

    Sweep.machines entries.Instance (fun segment jobs count ->
        let ordered =
            jobs[.. count - 1]
            |> Array.filter (fun job -> rounding.Interval(job, segment) > 0)
            |> Sorting.byKey (fun job -> entries.Start(job, segment))

        for job in ordered do
            let mutable ready = entries.Start(job, segment)

            for machine in borders[segment - 1] .. borders[segment] - 1 do
                starts[instance.Operation(job, machine)] <- max ready free[machine]
                ready <- max ready free[machine] + instance.MaxTime job
                free[machine] <- ready)

    Draft(instance, rounding, starts)

let injectDelays (terminals: int list) (draft: Draft) : Draft =
    let grid, borders = draft.Rounding.Outline.Grid, Array.ofList terminals

    draft.Delayed(fun machine ->
        Checked.(*) (2L * int64 (Grouping.segmentOf borders machine)) (grid.Delta + grid.Gamma))

let makeFeasible (draft: Draft) : Schedule =
    let last = draft.Makespan

    Schedule.ofKeys draft.Instance (fun job machine ->
        match draft.Starts[draft.Instance.Operation(job, machine)] with
        | -1L -> last
        | start -> start)
