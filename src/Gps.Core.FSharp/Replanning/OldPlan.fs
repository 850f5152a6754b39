/// Puts an earlier plan on the clock and the machines of the instance that is planned now.
module internal Gps.Core.OldPlan

open System

/// A machine of `source` as the instance numbers it, or 0 if it is gone. It goes by its name if both lines have names.
let machineOf (source: Instance) (instance: Instance) (machine: int) : int =
    if
        obj.ReferenceEquals(source.Labels, instance.Labels)
        || not (source.HasMachineNames && instance.HasMachineNames)
    then
        machine
    elif machine < 1 || machine > source.MachineCount then
        0
    else
        match instance.FindMachine(source.MachineName machine) with
        | Some same -> same
        // A machine that stands where it stood, under a name that is new, has been renamed.
        | None when
            source.MachineCount = instance.MachineCount
            && source.FindMachine(instance.MachineName machine).IsNone
            ->
            machine
        | None -> 0

/// A moment of `source`, at which something ends or else starts, as the instance counts. It goes by its date if both
/// have dates.
let private momentOf
    (source: Instance)
    (instance: Instance)
    (isEnd: bool)
    (time: decimal)
    : Result<decimal, Problem list> =
    let before, clock = source.Clock, instance.Clock

    if obj.ReferenceEquals(before, clock) || before.Start.IsNone || clock.Start.IsNone then
        Ok time
    else
        let moment: DateTimeOffset =
            if isEnd then before.EndAt time else before.StartAt time

        let date =
            if before.HasOffsets && clock.HasOffsets then
                GivenTime.OfInstant moment
            else
                GivenTime.OfDate moment.DateTime

        Clock.countPlanned date (instance.ToTime instance.Reach) clock

/// An operation of `source` as the instance counts.
let restate (source: Instance) (instance: Instance) (operation: TimedOperation) : Result<TimedOperation, Problem list> =
    momentOf source instance false operation.Start
    |> Result.bind (fun start ->
        momentOf source instance true operation.End
        |> Result.map (fun finish ->
            { operation with
                Machine = machineOf source instance operation.Machine
                Start = min start finish
                End = finish
            }))

/// The same for all that a plan of `source` carries.
let align (source: Instance) (instance: Instance) (plan: PlanRecord) : Result<PlanRecord, Problem list> =
    let problems = ResizeArray<Problem>()

    let orElse (fallback: 'T) (result: Result<'T, Problem list>) =
        result
        |> Result.defaultWith (fun found ->
            problems.AddRange found
            fallback)

    let moment (time: decimal) =
        orElse time (momentOf source instance true time)

    let memory (own: MachineMemory) =
        { own with
            Machine = machineOf source instance own.Machine
            Ended = moment own.Ended
            Begun = own.Begun |> Option.map (fun (family, since) -> family, moment since)
        }

    let aligned =
        { plan with
            Entries =
                plan.Entries
                |> Array.map (fun entry ->
                    { entry with
                        Timed = orElse entry.Timed (restate source instance entry.Timed)
                    })
            Now = Option.map moment plan.Now
            Machines = Array.map memory plan.Machines
        }

    if problems.Count = 0 then
        Ok aligned
    else
        Error [ problems[0] ]
