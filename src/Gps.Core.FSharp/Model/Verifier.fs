[<RequireQualifiedAccess>]
module Gps.Core.Verifier

open System
open System.Collections.Generic

/// How the rules read a schedule, whose times are ticks or decimals.
type private ITimetable<'Time> =
    abstract Has: operation: int -> bool
    abstract Start: operation: int -> 'Time
    abstract End: operation: int * ticks: int64 -> 'Time
    abstract OfTicks: ticks: int64 -> 'Time
    abstract ToDecimal: time: 'Time -> decimal

let inline private checkJobs (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    let report kind job machine time detail =
        found.Add(Violation(kind, instance.Id job, machine, table.ToDecimal time, None, detail))

    let show time = Ticks.show (table.ToDecimal time)

    for job in 0 .. instance.JobCount - 1 do
        let release = table.OfTicks(instance.Release job)
        let mutable ready = release
        let mutable previous = 0

        for machine in instance.First job .. instance.Last job do
            let operation = instance.Operation(job, machine)
            let ticks = instance.Time(job, machine)

            if table.Has operation then
                let start = table.Start operation
                let finish = table.End(operation, ticks)

                if start < release then
                    report ViolationKind.Release job machine start $"it is released at {show release}"

                if previous > 0 && start < ready then
                    report ViolationKind.Order job machine start $"it is on machine {previous} until {show ready}"

                if finish < start || finish - start <> table.OfTicks ticks then
                    let detail = $"it ends at {show finish} but takes {show (table.OfTicks ticks)}"
                    report ViolationKind.Duration job machine start detail

                ready <- finish
                previous <- machine
            elif ticks > 0L then
                report ViolationKind.Missing job machine ready "the operation is not scheduled"

/// Sorts by start. A large machine is dealt into time ranges first, so that each sort stays in the cache.
let inline private sortByStart (count: int) (starts: ^Time[]) (jobs: int[]) (sorted: ^Time[]) (order: int[]) : unit =
    let ranges = count / 16 + 1
    let mutable latest = 1.0

    for k in 0 .. count - 1 do
        latest <- max latest (float starts[k])

    let scale = float (ranges - 1) / latest
    let ends = Array.zeroCreate<int>(ranges + 1)

    for k in 0 .. count - 1 do
        let range = int (max 0.0 (float starts[k]) * scale) + 1
        ends[range] <- ends[range] + 1

    for range in 1..ranges do
        ends[range] <- ends[range] + ends[range - 1]

    for k in 0 .. count - 1 do
        let range = int (max 0.0 (float starts[k]) * scale)
        sorted[ends[range]] <- starts[k]
        order[ends[range]] <- jobs[k]
        ends[range] <- ends[range] + 1

    for range in 0 .. ranges - 1 do
        let from = if range = 0 then 0 else ends[range - 1]
        Array.Sort(sorted, order, from, ends[range] - from)

let inline private checkMachines (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    let jobCount = instance.JobCount

    let entering =
        Array.init jobCount id |> Array.groupBy instance.First |> readOnlyDict

    let present = List<int>()

    let starts, sorted =
        Array.zeroCreate< ^Time> jobCount, Array.zeroCreate< ^Time> jobCount

    let ends, owners = Array.zeroCreate< ^Time> jobCount, Array.zeroCreate<int> jobCount
    let slots, order = Array.init jobCount id, Array.zeroCreate<int> jobCount

    for machine in 1 .. instance.MachineCount do
        present.RemoveAll(fun job -> instance.Last job < machine) |> ignore

        if entering.ContainsKey machine then
            present.AddRange entering[machine]

        let mutable count = 0

        for job in present do
            let operation = instance.Operation(job, machine)
            let ticks = instance.Time(job, machine)

            if ticks > 0L && table.Has operation then
                starts[count] <- table.Start operation
                ends[count] <- table.End(operation, ticks)
                owners[count] <- job
                count <- count + 1

        sortByStart count starts slots sorted order
        let mutable holder = if count > 0 then order[0] else 0

        for k in 1 .. count - 1 do
            if sorted[k] < ends[holder] then
                let job, other = instance.Id owners[order[k]], instance.Id owners[holder]

                let detail =
                    $"job '{other}' holds the machine until {Ticks.show (table.ToDecimal ends[holder])}"

                found.Add(Violation(ViolationKind.Overlap, job, machine, table.ToDecimal sorted[k], Some other, detail))

            if ends[order[k]] > ends[holder] then
                holder <- order[k]

let check (schedule: Schedule) : Violation list =
    let instance, starts = schedule.Instance, schedule.Starts
    let found = List<Violation>()

    let table =
        { new ITimetable<int64> with
            member _.Has _ = true
            member _.Start operation = starts[operation]
            member _.End(operation, ticks) = starts[operation] + ticks
            member _.OfTicks ticks = ticks
            member _.ToDecimal time = instance.ToTime time
        }

    checkJobs instance table found
    checkMachines instance table found
    List.ofSeq found

let checkOperations (instance: Instance) (operations: TimedOperation seq) : Violation list =
    let found = List<Violation>()

    let jobs =
        Seq.init instance.JobCount (fun job -> instance.Id job, job) |> readOnlyDict

    let given = Array.zeroCreate<bool> instance.OperationCount
    let starts = Array.zeroCreate<decimal> instance.OperationCount
    let ends = Array.zeroCreate<decimal> instance.OperationCount
    // Keeps end - start inside the range of a decimal.
    let farthest = Decimal.MaxValue / 4m

    for operation in operations do
        let machine = operation.Machine

        let unexpected detail =
            found.Add(Violation(ViolationKind.Unexpected, operation.JobId, machine, operation.Start, None, detail))

        match jobs.TryGetValue(if isNull operation.JobId then "" else operation.JobId) with
        | false, _ -> unexpected "the instance has no such job"
        | true, job when machine < instance.First job || machine > instance.Last job ->
            unexpected "the machine is not on the job's path"
        | true, job when given[instance.Operation(job, machine)] -> unexpected "the operation is listed twice"
        | true, _ when abs operation.Start > farthest || abs operation.End > farthest ->
            unexpected "the time is out of range"
        | true, job ->
            let index = instance.Operation(job, machine)
            given[index] <- true
            starts[index] <- operation.Start
            ends[index] <- operation.End

    let table =
        { new ITimetable<decimal> with
            member _.Has operation = given[operation]
            member _.Start operation = starts[operation]
            member _.End(operation, _) = ends[operation]
            member _.OfTicks ticks = instance.ToTime ticks
            member _.ToDecimal time = time
        }

    checkJobs instance table found
    checkMachines instance table found
    List.ofSeq found
