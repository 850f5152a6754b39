[<RequireQualifiedAccess>]
module Gps.Core.OutlineScheme

let round (assignment: Assignment) : Rounding =
    let outline = assignment.Outline
    let instance = outline.Instance
    let intervals = Array.zeroCreate instance.OperationCount

    let loads =
        Array2D.zeroCreate<int64> (instance.MachineCount + 1) (outline.Grid.Kappa + 1)

    for job in outline.BigJobs do
        for machine in instance.First job .. instance.Last job do
            intervals[instance.Operation(job, machine)] <- outline.Interval(job, machine)

    let tryPlace job =
        match assignment.Shares job with
        | [ chosen, 1.0 ] ->
            let cells = List.zip [ instance.First job .. instance.Last job ] chosen

            let loadWith (machine, interval) =
                loads[machine, interval] + instance.Time(job, machine)

            let fits =
                cells |> List.forall (fun cell -> loadWith cell <= outline.Allotment cell)

            if fits then
                for machine, interval in cells do
                    loads[machine, interval] <- loadWith (machine, interval)
                    intervals[instance.Operation(job, machine)] <- interval

            fits
        | _ -> false

    let whole, fractional =
        outline.SmallJobs
        |> List.filter (fun job -> not (assignment.Shares job).IsEmpty)
        |> List.partition tryPlace

    Rounding(outline, intervals, outline.BigJobs @ whole, fractional)

let firstStep (rounding: Rounding) : Draft =
    let instance, grid = rounding.Outline.Instance, rounding.Outline.Grid
    let starts = Array.create instance.OperationCount -1L

    Sweep.machines instance (fun machine jobs count ->
        let interval job = int64 (rounding.Interval(job, machine))

        let ordered =
            jobs[.. count - 1]
            |> Array.filter (fun job -> interval job > 0L)
            |> Sorting.byKey (fun job -> instance.Time(job, machine))
            |> Sorting.byKey interval

        let mutable clock = 0L

        for job in ordered do
            let start = max clock ((interval job - 1L) * (grid.Delta + grid.Gamma))
            starts[instance.Operation(job, machine)] <- start
            clock <- start + instance.Time(job, machine))

    Draft(instance, rounding, starts)

let injectDelays (draft: Draft) : Draft =
    let grid = draft.Rounding.Outline.Grid
    draft.Delayed(fun machine -> Checked.(*) (2L * int64 (machine - 1)) (grid.Delta + grid.Gamma))

/// Runs jobs in one order, as early as possible, after all that `starts` holds on each machine. Returns their end.
let private runAfter (instance: Instance) (starts: int64[]) (jobs: int list) : int64 =
    let free = Array.zeroCreate<int64>(instance.MachineCount + 1)

    for job in 0 .. instance.JobCount - 1 do
        for machine in instance.First job .. instance.Last job do
            let start = starts[instance.Operation(job, machine)]

            if start >= 0L then
                free[machine] <- max free[machine] (start + instance.Time(job, machine))

    for job in jobs do
        let mutable ready = 0L

        for machine in instance.MachinesOf job do
            starts[instance.Operation(job, machine)] <- max ready free[machine]
            ready <- max ready free[machine] + instance.Time(job, machine)
            free[machine] <- ready

    Array.max free

let private leftOut (draft: Draft) : int list =
    List.init draft.Instance.JobCount id
    |> List.except (draft.Rounding.Placed @ draft.Rounding.Fractional)

let private finish (instance: Instance) (starts: int64[]) (last: int list) : Schedule =
    runAfter instance starts last |> ignore
    Schedule.ofStarts instance (fun job machine -> starts[instance.Operation(job, machine)])

let appendFractional (draft: Draft) : Schedule =
    finish draft.Instance (Array.copy draft.Starts) (draft.Rounding.Fractional @ leftOut draft)

let prependFractional (draft: Draft) : Schedule =
    let opening = Array.create draft.Instance.OperationCount -1L
    let shift = runAfter draft.Instance opening draft.Rounding.Fractional
    finish draft.Instance (Array.map2 max opening (draft.Delayed(fun _ -> shift)).Starts) (leftOut draft)
