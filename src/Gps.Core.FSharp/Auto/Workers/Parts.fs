namespace Gps.Core

open System

/// Jobs that share no machine and no link with the others, as an instance of their own. Its machines are numbered from 1 and its
/// times divided by `unit`, their common divisor, so that a search cannot tell in what unit they were given.
[<Sealed>]
type internal Part(whole: Instance, jobs: int[], unit: int64, cost: Cost) =
    let first =
        jobs |> Array.fold (fun least job -> min least (whole.First job)) Int32.MaxValue

    let last = jobs |> Array.fold (fun most job -> max most (whole.Last job)) 0

    let isWhole =
        jobs.Length = whole.JobCount
        && unit = 1L
        && first = 1
        && last = whole.MachineCount

    let cutOut () =
        let machines =
            if whole.Table.Machines.Length = 0 then
                [||]
            else
                Array.append [| MachineRules.none |] whole.Table.Machines[first..last]

        let stations =
            if whole.HasChoices then
                whole.Table.Stations[first..last]
                |> Array.map (fun station -> max 1 (station - first + 1))
                |> Array.append [| 0 |]
            else
                [||]

        let table =
            { whole.Table.Select jobs with
                Machines = machines
                Stations = stations
            }
                .MapTimes(Array.map (fun ticks -> ticks / unit))

        let shift = Array.map (fun machine -> machine - first + 1)

        whole.With(
            last - first + 1,
            { table with
                Firsts = shift table.Firsts
                Lasts = shift table.Lasts
            }
        )

    let instance = lazy (if isWhole then whole else cutOut ())

    member val Shop: Lazy<Shop> = lazy (Shop instance.Value)

    /// The part's jobs, by their numbers in the whole.
    member _.Jobs: int[] = jobs

    member _.Machines: int * int = first, last

    /// What a value of the part is worth in the whole.
    member _.Unit: int64 = if cost.IsCount then 1L else unit

    member val OperationCount: int = Array.sumBy whole.Span jobs

    /// The part's share of a compact schedule of the whole.
    member _.Extract(schedule: Schedule) : Schedule =
        if isWhole then
            schedule
        else
            Schedule.ofChoices
                instance.Value
                (fun local machine -> schedule.Assigned.Time(jobs[local], machine + first - 1) > 0L)
                (fun local machine -> schedule.Start(jobs[local], machine + first - 1) / unit)

    /// Writes a schedule of the part into the starts of the whole, and into its choices unless those are empty.
    member _.Embed(schedule: Schedule, starts: int64[], isChosen: bool[]) : unit =
        for local in 0 .. jobs.Length - 1 do
            for step in 0 .. whole.Span jobs[local] - 1 do
                let operation = whole.Offsets[jobs[local]] + step
                starts[operation] <- schedule.Starts[instance.Value.Offsets[local] + step] * unit

                if isChosen.Length > 0 then
                    isChosen[operation] <- schedule.Assigned.Time(local, instance.Value.MachineAt(local, step)) > 0L

    /// A bound of the part in the terms of the whole.
    member this.Lift(bound: LowerBound) : LowerBound =
        let machines =
            bound.Machines
            |> Option.map (fun (low, high) -> low + first - 1, high + first - 1)

        let job = bound.Job |> Option.map (fun local -> jobs[local])
        LowerBound(bound.Value * this.Unit, bound.Method, Some(defaultArg machines (first, last)), job)

module internal Parts =
    /// Cuts the line wherever no path and no link between jobs crosses. Jobs keep their order within a part.
    let split (cost: Cost) (instance: Instance) : Part[] =
        let reach = Array.init (instance.MachineCount + 1) id
        let partOf = Array.zeroCreate<int>(instance.MachineCount + 1)

        for job in 0 .. instance.JobCount - 1 do
            reach[instance.First job] <- max reach[instance.First job] (instance.Last job)

            for other in instance.After job do
                let low = min (instance.First job) (instance.First other)
                reach[low] <- List.max [ reach[low]; instance.First job; instance.First other ]

        for machine in 1 .. instance.MachineCount do
            partOf[machine] <-
                if reach[machine - 1] < machine then
                    machine
                else
                    partOf[machine - 1]

            reach[machine] <- max reach[machine] reach[machine - 1]

        let unit = instance.Table.CommonUnit

        Array.init instance.JobCount id
        |> Array.groupBy (fun job -> partOf[instance.First job])
        |> Array.map (fun (_, jobs) -> Part(instance, jobs, unit, cost))
