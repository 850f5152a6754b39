/// Turns a situation, or a saved plan, into the instance that is left to plan.
module internal Gps.Core.Keeping

open System.Linq

/// The instance with what has happened, and the old plan as it counts.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Kept =
    { Instance: Instance; Old: PlanEntry[] }

let private nowOf (situation: Situation) (instance: Instance) : Result<decimal, Problem list> =
    let refuse (message: Message) =
        Error [ Problem.general Field.Now (instance.Labels.Say message) ]

    // A reading of the clock has digits that would only make every tick finer.
    let rounded (time: decimal) =
        if situation.Now.IsDate then
            System.Math.Round(time, instance.TimeDecimals, System.MidpointRounding.ToPositiveInfinity)
        else
            time

    match
        (if situation.IsCounted then
             Ok situation.Now.Amount
         else
             Clock.timeOf situation.Now instance.Clock)
        |> Result.map rounded
    with
    | Ok now when now < 0m && instance.Clock.Form = TimeForm.Number ->
        refuse $"the time of replanning, {now}, is before the plan's start"
    | Ok now when now < 0m -> refuse $"the time of replanning is before the plan's start, {Term.End 0m}"
    | Ok now when not (instance.Clock.Holds now) ->
        refuse (Message.ofText "the time of replanning lies beyond the calendar")
    | result -> result

/// Under no-wait flow, the instance in which the jobs that are under way go on. They may wait only once progress has
/// shown that they must.
let private goingOn
    (mayWait: bool)
    (plan: PlanRecord)
    (restore: PlanRecord -> Instance)
    (instance: Instance)
    : Result<Instance, Problem list> =
    let now = plan.Now.Value
    let onward = GoingOn.atOnce plan.Entries instance

    let withEntries (entries: PlanEntry[]) =
        restore
            { plan with
                Entries = Array.append plan.Entries entries
            }

    let atOnce =
        match onward |> Array.filter (fun entry -> entry.Timed.Start < now) with
        | [||] -> GoingOn.bridged plan.Entries (withEntries onward)
        | overdue ->
            Error
                [
                    for { Timed = timed } in overdue ->
                        Facts.contradiction
                            instance
                            timed.JobId
                            timed.Machine
                            $"it cannot wait, but had not started there at {Term.Start timed.Start}"
                ]

    match atOnce with
    | Error _ when mayWait -> Ok(withEntries (GoingOn.asSoonAsPossible instance))
    | result -> result

/// Under blocking flow, the jobs that the old plan leaves on a machine on which it has started another since.
let private displaced (instance: Instance) : Problem list =
    [
        for job in 0 .. instance.JobCount - 1 do
            let machines = instance.MachinesOf job

            for machine, next in Array.pairwise machines do
                let isWaiting = instance.IsPast(job, machine) && not (instance.IsPast(job, next))

                if isWaiting && Past.binding machine instance <> [ job ] then
                    Facts.contradiction
                        instance
                        (instance.Id job)
                        machine
                        $"job {Term.Job(instance.Id job)} holds the machine, but another has started there"
    ]

/// A note on the jobs for which the old plan has reported work that is open again.
let private unreported (now: decimal) (old: PlanRecord) (facts: PlanEntry[]) (instance: Instance) : string list =
    let mostNamed, factsOf = 8, facts.ToLookup(fun fact -> fact.Timed.JobId)

    let isOpenAgain ({ JobId = id; Machine = machine }: TimedOperation) =
        instance.FindJob id
        |> Option.exists (fun job ->
            instance.Time(job, machine) > 0L
            && not (Facts.hasPassed instance factsOf[id] machine))

    match
        old.Entries
        |> Seq.filter (fun entry -> entry.IsReported && isOpenAgain entry.Timed)
        |> Seq.map _.Timed.JobId
        |> Seq.distinct
        |> List.ofSeq
    with
    | [] -> []
    | ids ->
        let names =
            ids
            |> List.truncate mostNamed
            |> List.map (fun id -> instance.Labels.Say $"{Term.Job id}")
            |> String.concat ", "

        let others =
            if ids.Length > mostNamed then
                $" and {ids.Length - mostNamed} more"
            else
                ""

        match old.Now with
        | Some made when made > now ->
            [
                instance.Labels.Say
                    $"The old plan was made at {Term.Start made}, which is after now. It has work of {names}{others} as done or running, which is planned again."
            ]
        | _ ->
            [
                $"The old plan has work of {names}{others} as done or running, but the progress does not, so it is planned again. Progress must have the bookings of all open jobs, not only today's."
            ]

/// `isReal` says that progress has been reported, now or earlier, so the past need not obey the flow.
let private ofFacts
    (now: decimal)
    (old: PlanRecord)
    (isReal: bool)
    (instance: Instance)
    (facts: PlanEntry[])
    : Result<Instance, Problem list> =
    let memories, assumed = Memories.ofFacts now old facts instance
    let notes = unreported now old facts instance @ assumed

    let plan =
        { old with
            Entries =
                Array.append
                    (old.Entries
                     |> Array.map (fun entry ->
                         { entry with
                             State = OperationState.Open
                         }))
                    facts
            Now = Some now
            Machines = memories
            HasPassing = false
        }

    let restore (record: PlanRecord) =
        Restoring.withHistory record notes instance

    let kept = restore plan

    match instance.Flow with
    | Flow.NoWait -> goingOn isReal plan restore kept
    | Flow.SameOrder ->
        match Restoring.passed plan.Entries kept with
        | None -> Ok kept
        | Some _ when isReal -> Ok(restore { plan with HasPassing = true })
        | Some problem -> Error [ problem ]
    | Flow.Blocking when not isReal ->
        match displaced kept with
        | [] -> Ok kept
        | problems -> Error problems
    | Flow.Free
    | Flow.Blocking -> Ok kept

/// The times of a record that ticks must hold.
let private timesOf (now: decimal) (plan: PlanRecord) : decimal seq =
    seq {
        now
        yield! Option.toList plan.Now

        for entry in plan.Entries do
            if entry.Timed.Start < now || entry.State = OperationState.Kept || entry.IsReported then
                yield! [ entry.Timed.Start; entry.Timed.End; entry.Remaining ]
    }

let private reported (entries: PlanEntry[]) : (string * int) seq =
    entries
    |> Seq.filter _.IsReported
    |> Seq.map (fun entry -> entry.Timed.JobId, entry.Timed.Machine)

/// Whether an old plan says no more to the instance than its operations do.
let private isBare (old: PlanRecord) (instance: Instance) : bool =
    let isPlain (entry: PlanEntry) =
        entry.State = OperationState.Open
        && (entry.Family.IsNone
            || instance.FindJob entry.Timed.JobId
               |> Option.exists (fun job -> instance.Time(job, entry.Timed.Machine) > 0L))

    old.Now.IsNone && Array.forall isPlain old.Entries

/// The instance with the past of a situation, but with no order kept.
let past (situation: Situation) (given: Instance) : Result<Kept, Problem list> =
    let withOld (now: decimal) (old: PlanRecord) =
        let refined =
            match situation.Progress with
            | Some bookings ->
                let times =
                    bookings
                    |> Seq.collect (fun own -> own.Start :: Option.toList own.End @ Option.toList own.Remaining)

                Refinement.holding
                    (Seq.append [ now ] times)
                    (bookings |> Seq.map (fun own -> own.JobId, own.Machine))
                    given
            | None -> Refinement.holding (timesOf now old) (reported old.Entries) given

        let isReal =
            situation.Progress.IsSome
            || old.HasPassing
            || old.Entries |> Array.exists _.IsReported

        let occasion: Occasion =
            {
                Now = now
                Old = old.Entries |> Seq.map _.Timed
                Progress = situation.Progress
                Steadiness = Steadiness.Free
            }

        refined
        |> Result.bind (fun instance ->
            match situation.Progress with
            | Some bookings -> Facts.ofProgress now bookings instance
            | None -> Facts.ofPlan now old instance
            |> Result.bind (ofFacts now old isReal instance))
        |> Result.map (fun instance ->
            {
                Kept.Instance = if isBare old given then instance.On occasion else instance
                Kept.Old = old.Entries
            })

    match nowOf situation given, situation.Old with
    | Error problems, _ -> Error problems
    | Ok now, Some read -> read given |> Result.bind (withOld now)
    | Ok now, None when situation.Steadiness.IsFree -> withOld now (PlanRecord.ofOperations [])
    | Ok _, None ->
        Error
            [
                Problem.general Field.Keep "an order can be kept or frozen only if there is an old plan"
            ]

/// The same, with the old order kept as far as asked.
let steadied (steadiness: Steadiness) (kept: Kept) : Result<Instance, Problem list> =
    let instance = kept.Instance
    let now = instance.ToTime instance.Now.Value

    let bind (state: OperationState) (isBound: PlanEntry -> bool) =
        let entries =
            kept.Old
            |> Array.map (fun entry ->
                { entry with
                    State = if isBound entry then state else OperationState.Open
                })

        let barred =
            [
                for { Timed = timed } in Array.filter isBound kept.Old do
                    for job in Option.toList (instance.FindJob timed.JobId) do
                        let first, last = instance.StationOf timed.Machine

                        let isOpenOn machine =
                            instance.Time(job, machine) > 0L && instance.KeptStart(job, machine).IsNone

                        if not (isOpenOn timed.Machine) && Seq.exists isOpenOn (seq { first..last }) then
                            let message =
                                instance.Labels.Say
                                    $"its old place can no longer be kept, since machine {Term.Machine timed.Machine} cannot take it"

                            Problem(None, Some timed.JobId, Field.Keep, Some timed.Machine, message)
            ]

        let remembering (bound: Instance) =
            instance.Occasion
            |> Option.fold
                (fun _ occasion ->
                    bound.On
                        { occasion with
                            Occasion.Steadiness = steadiness
                        })
                bound

        if barred.IsEmpty then
            Following.binding entries instance |> Result.map remembering
        else
            Error barred

    match steadiness with
    | Steadiness.Free -> Ok instance
    | Steadiness.KeepOrder -> bind OperationState.InOrder (fun _ -> true)
    | Steadiness.Freeze length when length < 0m ->
        Error [ Problem.general Field.Freeze "the time to freeze is negative" ]
    | Steadiness.Freeze length -> bind OperationState.Frozen (fun entry -> entry.Timed.Start - now < length)

/// The instance that a revised plan was made for, from the plan's own record and the instance before replanning. Work
/// that the plan only takes to have happened is checked.
let restore (plan: PlanRecord) (given: Instance) : Result<Instance, Problem list> =
    let restored (now: decimal) (instance: Instance) =
        let assumed =
            plan.Entries
            |> Seq.filter (fun entry -> entry.IsPast now && Facts.isCheckable instance entry)
            |> Seq.map _.Timed

        // Jobs that have left the plan since may have spared a changeover, or made another wait.
        let isRelevant (violation: Violation) =
            violation.Kind <> ViolationKind.Changeover
            && violation.Kind <> ViolationKind.NoWait

        let kept = Restoring.withHistory plan [] instance

        match Facts.violations isRelevant assumed instance with
        | [] when instance.Flow.IsNoWait -> GoingOn.bridged plan.Entries kept
        | [] when instance.Flow.IsSameOrder ->
            Restoring.passed plan.Entries kept
            |> Option.fold (fun _ problem -> Error [ problem ]) (Ok kept)
        | [] -> Ok kept
        | found -> Error found

    match plan.Now with
    | None -> Ok(Past.without given)
    | Some now ->
        nowOf (Situation.at now) given
        |> Result.bind (fun _ -> Refinement.holding (timesOf now plan) (reported plan.Entries) given)
        |> Result.bind (restored now)
        |> Result.bind (
            if plan.Entries |> Array.exists _.IsBound then
                Following.binding plan.Entries
            else
                Ok
        )

/// The record from which `restore` gives an instance back.
let describe (instance: Instance) : PlanRecord =
    PlanRecord.ofSchedule (
        if instance.HasKeptOrder then
            (KeptOrder.byRanks instance).Value
        else
            Insertion.hastily (Array.init instance.JobCount id) instance
    )
