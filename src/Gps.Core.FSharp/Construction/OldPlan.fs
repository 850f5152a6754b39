/// Puts an earlier plan's operations on the clock and the machines of the instance that is planned now.
module internal Gps.Core.OldPlan

open System

/// An operation of `source` as the instance counts. A machine goes by its name if both have that name, and otherwise
/// by its number; a time goes by its date if both have dates.
let restate (source: Instance) (instance: Instance) (operation: TimedOperation) : Result<TimedOperation, Problem list> =
    let before, clock = source.Clock, instance.Clock

    let namesake =
        if source.HasMachineNames && instance.HasMachineNames then
            Array.tryItem (operation.Machine - 1) source.Labels.MachineNames
            |> Option.bind instance.FindMachine
        else
            None

    let moved =
        { operation with
            Machine = defaultArg namesake operation.Machine
        }

    let timeOf (moment: DateTimeOffset) =
        let date =
            if before.HasOffsets && clock.HasOffsets then
                GivenTime.OfInstant moment
            else
                GivenTime.OfDate moment.DateTime

        Clock.countPlanned date (instance.ToTime instance.Reach) clock

    if obj.ReferenceEquals(before, clock) || before.Start.IsNone || clock.Start.IsNone then
        Ok moved
    else
        timeOf (before.StartAt operation.Start)
        |> Result.bind (fun start ->
            timeOf (before.EndAt operation.End)
            |> Result.map (fun finish ->
                { moved with
                    Start = start
                    End = finish
                }))

/// The operations without those that were over before a later start and that the instance no longer has; or else the
/// problems with those that start before the plan does.
let sinceStart (old: TimedOperation[]) (instance: Instance) : Result<TimedOperation[], Problem list> =
    let isHistory (operation: TimedOperation) =
        operation.Start < 0m
        && operation.End <= 0m
        && instance.FindJob operation.JobId
           |> Option.forall (fun job -> instance.Time(job, operation.Machine) = 0L)

    let tooEarly (operation: TimedOperation) =
        let message =
            instance.Labels.Say
                $"its kept work on machine {Term.Machine operation.Machine} starts at {Term.Start operation.Start}, before the plan does; start the plan earlier, or leave out work that was over by its start"

        Problem(None, Option.ofObj operation.JobId, Field.Keep, Some operation.Machine, message)

    if instance.Clock.Start.IsNone then
        Ok old
    else
        let current = old |> Array.filter (isHistory >> not)

        match current |> Array.filter (fun operation -> operation.Start < 0m) with
        | [||] -> Ok current
        | early -> Error [ for operation in early -> tooEarly operation ]
