/// Converts between schedules and lists of operations in the input's unit.
[<RequireQualifiedAccess>]
module Gps.Core.Timetable

open System.Collections.Generic

/// The operations that take time, job by job and in the order in which each runs them.
let ofSchedule (schedule: Schedule) : TimedOperation seq =
    let instance = schedule.Assigned

    seq {
        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.MachinesOf job do
                {
                    JobId = instance.Id job
                    Machine = machine
                    Start = instance.ToTime(schedule.Start(job, machine))
                    End = instance.ToTime(schedule.End(job, machine))
                }
    }

/// The schedule of feasible operations, or their violations. Starts that are whole ticks are kept exactly. Finer ones
/// are rounded down, which keeps the schedule feasible and completes no job later. If a start lies past
/// `Limits.maxHorizon` ticks, only the machines' orders are kept.
let toSchedule (instance: Instance) (operations: TimedOperation seq) : Result<Schedule, Violation list> =
    let all = Array.ofSeq operations

    match Verifier.checkOperations instance all with
    | [] ->
        let jobs =
            Dictionary(Seq.init instance.JobCount (fun job -> KeyValuePair(instance.Id job, job)))

        let ticks = Array.zeroCreate<int64> instance.OperationCount
        let lookUp job machine = ticks[instance.Operation(job, machine)]

        let isListed = Array.zeroCreate<bool> instance.OperationCount

        let record (operation: TimedOperation) value =
            ticks[instance.Operation(jobs[operation.JobId], operation.Machine)] <- value

        for operation in all do
            // Kept work may have started before the plan does, where `ToTicks` ends.
            instance.KeptStart(jobs[operation.JobId], operation.Machine)
            |> Option.defaultValue (instance.ToTicks operation.Start)
            |> record operation

            isListed[instance.Operation(jobs[operation.JobId], operation.Machine)] <- true

        let schedule () =
            Schedule.ofChoices instance (fun job machine -> isListed[instance.Operation(job, machine)]) lookUp

        if Array.contains Limits.maxHorizon ticks then
            all
            |> Array.sortBy _.Start
            |> Array.iteri (fun place operation -> record operation (int64 place))

            Ok(Schedule.compact (schedule ()))
        else
            Ok(schedule ())
    | violations -> Error violations
