/// Settles which operations have started, from bookings or else from the old plan. Those of jobs that the instance no
/// longer has are among them, since machines remember them.
module internal Gps.Core.Facts

open System.Collections.Generic

/// A problem with work that the old plan is taken to have started.
let contradiction (instance: Instance) (id: string) (machine: int) (detail: Message) : Problem =
    let message =
        instance.Labels.Say
            $"its kept work on machine {Term.Machine machine} contradicts the instance: {detail}; if things went otherwise than planned, report the progress"

    Problem(None, Option.ofObj id, Field.Keep, Some machine, message)

/// The violations of some operations that are listed without the others.
let violations (isRelevant: Violation -> bool) (operations: TimedOperation seq) (instance: Instance) : Problem list =
    [
        for violation in Verifier.checkOperations instance operations do
            if violation.Kind <> ViolationKind.Missing && isRelevant violation then
                contradiction instance violation.JobId violation.Machine violation.Detail
    ]

/// Whether one job's facts show that it has started at a machine's station, or beyond it.
let hasPassed (instance: Instance) (facts: PlanEntry seq) (machine: int) : bool =
    let first, last = instance.StationOf machine

    facts
    |> Seq.exists (fun fact ->
        if instance.FindJob fact.Timed.JobId |> Option.exists instance.IsReverse then
            fact.Timed.Machine <= last
        else
            fact.Timed.Machine >= first)

/// For each station that a job visits, the entry that some places give it there.
let private byVisit (instance: Instance) (entries: PlanEntry[]) (places: int[]) (job: int) : PlanEntry option[] =
    instance.Visits job
    |> Array.map (Array.tryPick (fun machine -> Array.tryItem places[instance.Operation(job, machine)] entries))

/// Jobs that are planned to have begun, though one that they follow lacks operations.
let premature (entries: PlanEntry[]) (instance: Instance) : Problem list =
    let isComplete, places =
        Array.zeroCreate<bool> instance.JobCount, PlanRecord.placesIn instance entries

    [
        for job in (if instance.HasLinks then instance.LinkOrder else [||]) do
            let visits, unfinished =
                byVisit instance entries places job, List.filter (Array.get isComplete >> not) (instance.After job)

            isComplete[job] <-
                if visits.Length = 0 then
                    unfinished.IsEmpty
                else
                    (Array.last visits).IsSome

            for first in Array.truncate 1 (Array.choose id visits) do
                for other in
                    (if first.IsReported || first.Timed.Start < 0m then
                         []
                     else
                         unfinished) do
                    contradiction
                        instance
                        (instance.Id job)
                        first.Timed.Machine
                        $"it follows job {Term.Job(instance.Id other)}, which is not complete"
    ]

/// Whether an operation is only taken to have happened, within the plan's time and to a job that the instance has.
let isCheckable (instance: Instance) (entry: PlanEntry) : bool =
    not entry.IsReported
    && entry.Timed.Machine > 0
    && (entry.Timed.Start >= 0m || instance.Clock.Start.IsNone)
    && instance.FindJob(entry.Timed.JobId).IsSome

let private contradictions (now: decimal) (old: PlanRecord) (started: PlanEntry[]) (instance: Instance) : Problem list =
    let isCheckable, places = isCheckable instance, PlanRecord.placesIn instance started

    // A changeover can be judged only between neighbours that are both checked, or in a first plan at its start.
    let hasKnownNeighbour =
        HashSet
            [
                for machine, own in started |> Array.groupBy _.Timed.Machine do
                    let list = Array.sortBy (fun (entry: PlanEntry) -> entry.Timed.Start) own

                    for place in 0 .. list.Length - 1 do
                        if
                            (if place = 0 then
                                 old.Now.IsNone
                             else
                                 isCheckable list[place - 1])
                        then
                            list[place].Timed.JobId, machine
            ]

    let isRelevant (violation: Violation) =
        match violation.Kind with
        | ViolationKind.Changeover -> hasKnownNeighbour.Contains((violation.JobId, violation.Machine))
        | ViolationKind.NoWait -> old.Now.IsNone
        | _ -> true

    [
        yield! violations isRelevant (started |> Seq.filter isCheckable |> Seq.map _.Timed) instance

        for job in 0 .. instance.JobCount - 1 do
            let visits = byVisit instance started places job

            // Once an operation is known to have started, those before it are done without being listed.
            let known =
                visits
                |> Array.tryFindIndexBack (Option.exists (isCheckable >> not))
                |> Option.defaultValue -1

            for step in known + 2 .. visits.Length - 1 do
                if visits[step].IsSome && visits[step - 1].IsNone then
                    let earlier = instance.Visits(job).[step - 1].[0]

                    contradiction
                        instance
                        (instance.Id job)
                        visits[step].Value.Timed.Machine
                        $"it had not started on machine {Term.Machine earlier} by {Term.Start now}"

        for entry in started do
            let {
                    JobId = id
                    Machine = machine
                    End = finish
                } =
                entry.Timed

            if entry.State = OperationState.Kept && entry.Timed.Start < 0m && finish > now then
                for from, until in instance.Downtime machine do
                    if instance.ToTime from < finish && instance.ToTime until > now then
                        contradiction instance id machine $"the machine is down from {Term.Start(instance.ToTime from)}"

        yield! premature started instance
    ]

/// Whether the instance has an operation, and not only its job.
let private isPresent (instance: Instance) (timed: TimedOperation) : bool =
    instance.FindJob timed.JobId
    |> Option.exists (fun job -> instance.Time(job, timed.Machine) > 0L)

/// An operation that runs with so much work left. That of a job that is gone has been broken off.
let private running (now: decimal) (instance: Instance) (remaining: decimal) (entry: PlanEntry) : PlanEntry =
    if isPresent instance entry.Timed then
        { entry with
            State = OperationState.Running
            Timed.End = WorkTime.resume instance entry.Timed.Machine now remaining
        }
    else
        { entry with
            State = OperationState.Done
            Timed.End = now
        }

/// The operations that the old plan starts before now, or the ways in which they contradict the instance.
let ofPlan (now: decimal) (old: PlanRecord) (instance: Instance) : Result<PlanEntry[], Problem list> =
    let happened (entry: PlanEntry) =
        match entry.State with
        | OperationState.Running when isPresent instance entry.Timed ->
            let since = defaultArg old.Now now
            let had = WorkTime.forWork instance entry.Timed.Machine (min since now) now
            let before = WorkTime.forWork instance entry.Timed.Machine (min since now) since

            if entry.Timed.End < now && entry.Remaining <= had then
                { entry with
                    State = OperationState.Done
                }
            else
                running now instance (max 0m (entry.Remaining + before - had)) entry
        | _ when
            entry.Timed.End > now
            && not (isPresent instance entry.Timed || isCheckable instance entry)
            ->
            running now instance 0m entry
        | OperationState.Done when entry.Timed.End > now ->
            running now instance (WorkTime.forWork instance entry.Timed.Machine now entry.Timed.End) entry
        | OperationState.Done
        | OperationState.Running ->
            { entry with
                State = OperationState.Done
            }
        | _ ->
            { entry with
                State = OperationState.Kept
            }

    // In working time all overtime ends at the close, and of equal ends a machine remembers the one that is listed last.
    let remembered =
        HashSet(old.Machines |> Seq.map (fun memory -> memory.JobId, memory.Machine))

    let started =
        old.Entries
        |> Seq.filter (fun entry -> entry.Timed.Start < now || (entry.IsReported && entry.Timed.Start = now))
        |> Seq.sortBy (fun entry -> remembered.Contains((Some entry.Timed.JobId, entry.Timed.Machine)))
        |> Seq.map happened
        |> Array.ofSeq

    match contradictions now old started instance with
    | [] -> Ok started
    | problems -> Error problems

/// What cannot be true of a booking, whatever the others say.
let private impossibility (now: decimal) (instance: Instance) (booking: Booking) : Message option =
    match booking.End, booking.Remaining with
    | _ when booking.Machine < 1 || booking.Machine > instance.MachineCount ->
        Some(Message.ofText "the line has no such machine")
    | _ when
        instance.FindJob booking.JobId
        |> Option.exists (fun job -> instance.Time(job, booking.Machine) = 0L)
        ->
        Some(Message.ofText "the job has no operation there")
    | _ when booking.Start > now -> Some $"it starts at {Term.Start booking.Start}, after now, {Term.Start now}"
    | Some finish, _ when finish < booking.Start ->
        Some $"it ends at {Term.End finish}, before it starts at {Term.Start booking.Start}"
    | Some finish, _ when finish > now ->
        Some $"it ends at {Term.End finish}, after now, {Term.Start now}; leave the end out while it runs"
    | Some _, Some left when left > 0m -> Some(Message.ofText "it has both an end and remaining work")
    | _, Some left when left < 0m -> Some(Message.ofText "its remaining work is negative")
    | _ -> None

/// The operations that bookings report, or the problems with them. Each problem's index is that of its booking.
let ofProgress (now: decimal) (bookings: Booking[]) (instance: Instance) : Result<PlanEntry[], Problem list> =
    let problems, facts = ResizeArray<Problem>(), ResizeArray<int * PlanEntry>()

    let refuse (index: int) (detail: Message) =
        let booking = bookings[index]

        let message =
            instance.Labels.Say $"its progress on machine {Term.Machine booking.Machine} is impossible: {detail}"

        problems.Add(Problem(Some index, Option.ofObj booking.JobId, Field.Progress, Some booking.Machine, message))

    for index, booking in Array.indexed bookings do
        impossibility now instance booking |> Option.iter (refuse index)

    let entryOf (index: int) (finish: decimal option) =
        let booking = bookings[index]

        let entry =
            PlanEntry.Of(
                {
                    JobId = booking.JobId
                    Machine = booking.Machine
                    Start = booking.Start
                    End = defaultArg finish now
                },
                OperationState.Done
            )

        let left () =
            let time =
                instance.FindJob booking.JobId
                |> Option.fold (fun _ job -> instance.Time(job, booking.Machine)) 0L

            max
                0m
                (instance.ToTime time
                 - WorkTime.forWork instance booking.Machine booking.Start now)

        if finish.IsSome then
            entry
        else
            running now instance (Option.defaultWith left booking.Remaining) entry

    let addJob (id: string, own: int[]) =
        let job, stationOf =
            instance.FindJob id, fun index -> instance.StationOf bookings[index].Machine

        let direction = if Option.exists instance.IsReverse job then -1 else 1

        let rows =
            own
            |> Array.distinctBy (fun index ->
                bookings[index].Machine, bookings[index].Start, bookings[index].End, bookings[index].Remaining)
            |> Array.sortBy (fun index -> direction * bookings[index].Machine, index)

        for place, index in Array.indexed rows do
            let later = rows[place + 1 ..]

            match bookings[index].End, Array.tryHead later with
            | _, Some next when job.IsSome && stationOf next = stationOf index ->
                refuse
                    next
                    (Message.ofText
                        "it is reported twice at this station; join the rows, from the first start to the last end")
            | None, Some next when later |> Array.exists (fun other -> bookings[other].End.IsSome) ->
                facts.Add(index, entryOf index (Some(max bookings[index].Start bookings[next].Start)))
            | None, Some next when job.IsSome ->
                refuse
                    next
                    $"it is still running on machine {Term.Machine bookings[index].Machine}; give that operation an end"
            | finish, _ -> facts.Add(index, entryOf index finish)

    if problems.Count = 0 then
        Array.init bookings.Length id
        |> Array.groupBy (fun index -> bookings[index].JobId)
        |> Array.iter addJob

    for _, own in
        facts
        |> Seq.filter (fun (_, entry) -> entry.State = OperationState.Running)
        |> Seq.groupBy (fun (_, entry) -> entry.Timed.Machine) do
        for (_, first), (index, _) in Seq.pairwise own do
            refuse index $"job {Term.Job first.Timed.JobId} is running there too; give one of them an end"

    if problems.Count = 0 then
        Ok [| for _, entry in Seq.sortBy fst facts -> entry |]
    else
        Error(List.ofSeq problems)
