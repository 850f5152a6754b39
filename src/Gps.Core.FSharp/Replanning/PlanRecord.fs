namespace Gps.Core

/// One operation of a plan, with what a later plan needs to know of it. Its machine is 0 if the line no longer has it.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal PlanEntry =
    {
        Timed: TimedOperation
        State: OperationState
        Family: string option
        /// The work that a running operation had left at the plan's time of replanning.
        Remaining: decimal
    }

    static member Of(timed: TimedOperation, state: OperationState) : PlanEntry =
        {
            PlanEntry.Timed = timed
            State = state
            Family = None
            Remaining = 0m
        }

    member entry.IsReported: bool =
        entry.State = OperationState.Done || entry.State = OperationState.Running

    /// Whether it must keep its machine and its order.
    member entry.IsBound: bool =
        entry.State = OperationState.InOrder || entry.State = OperationState.Frozen

    /// Whether it had started by the time of replanning that gave it its state.
    member entry.IsPast(now: decimal) : bool =
        entry.IsReported
        || (entry.State = OperationState.Kept && entry.Timed.Start < now)

/// All that a plan carries for the next one, and from which its own instance can be restored. Times are in the input's unit.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal PlanRecord =
    {
        Entries: PlanEntry[]
        /// Whether an entry without a family is known to have none.
        HasFamilies: bool
        Now: decimal option
        Machines: MachineMemory[]
        /// As `History.HasPassing`.
        HasPassing: bool
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal PlanRecord =
    /// A plan of which only the times are known.
    let ofOperations (operations: TimedOperation seq) : PlanRecord =
        {
            PlanRecord.Entries = [| for timed in operations -> PlanEntry.Of(timed, OperationState.Open) |]
            HasFamilies = false
            Now = None
            Machines = [||]
            HasPassing = false
        }

    /// What an instance knows of an operation that is planned in it.
    let private entryIn (instance: Instance) (timed: TimedOperation) : PlanEntry =
        match instance.FindJob timed.JobId with
        | Some job when instance.Time(job, timed.Machine) > 0L ->
            let state = Past.stateOf job timed.Machine instance

            {
                PlanEntry.Timed = timed
                State = state
                Family = instance.FamilyOn(job, timed.Machine)
                Remaining =
                    if state = OperationState.Running then
                        WorkTime.forWork instance timed.Machine (instance.ToTime instance.Now.Value) timed.End
                    else
                        0m
            }
        | _ -> PlanEntry.Of(timed, OperationState.Open)

    /// The record of operations that are planned in an instance.
    let within (instance: Instance) (operations: TimedOperation seq) : PlanRecord =
        let history = instance.Table.History

        {
            PlanRecord.Entries = [| for timed in operations -> entryIn instance timed |]
            HasFamilies = true
            Now = Option.map instance.ToTime instance.Now
            Machines =
                history
                |> Option.fold (fun _ past -> Array.choose (fun (own: MachinePast) -> own.Memory) past.Machines) [||]
            HasPassing = history |> Option.exists _.HasPassing
        }

    let ofSchedule (schedule: Schedule) : PlanRecord =
        within schedule.Instance (Timetable.ofSchedule schedule)

    /// Each entry's number in the old order: by start, and among equals by place.
    let ranks (entries: PlanEntry[]) : int[] =
        Array.init entries.Length id
        |> Array.sortBy (fun place -> entries[place].Timed.Start, place)
        |> Sorting.inverse

    /// The place of each of an instance's operations among some entries, or -1. Of two copies, the later one counts.
    let placesIn (instance: Instance) (entries: PlanEntry[]) : int[] =
        let places = Array.create instance.OperationCount -1

        entries
        |> Array.iteri (fun place entry ->
            match instance.FindJob entry.Timed.JobId with
            | Some job when instance.Time(job, entry.Timed.Machine) > 0L ->
                places[instance.Operation(job, entry.Timed.Machine)] <- place
            | _ -> ())

        places
