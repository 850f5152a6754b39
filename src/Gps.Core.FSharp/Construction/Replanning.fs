/// Plans again while part of an old plan is under way. Jobs are matched by id, so the instance may have new jobs, lack
/// some that have not started, and differ in anything that lies ahead.
[<RequireQualifiedAccess>]
module Gps.Core.Replanning

open System.Collections.Generic

/// The operations that the instance has too, by its own numbers. Of two copies, the later one counts.
let private matched (old: TimedOperation seq) (instance: Instance) : Dictionary<int * int, TimedOperation> =
    let found = Dictionary()

    for operation in old do
        match instance.FindJob operation.JobId with
        | Some job when instance.Time(job, operation.Machine) > 0L -> found[(job, operation.Machine)] <- operation
        | _ -> ()

    found

let private problem (instance: Instance) (id: string) (machine: int) (detail: Message) : Problem =
    let message =
        instance.Labels.Say $"its kept work on machine {Term.Machine machine} contradicts the instance: {detail}"

    Problem(None, Option.ofObj id, Field.Keep, Some machine, message)

/// The instance in which the jobs stay on these machines of their stations.
let private staying (on: Dictionary<int * int, TimedOperation>) (instance: Instance) : Instance =
    if instance.HasChoices then
        instance.Assign(fun job machine ->
            let first, last = instance.StationOf machine

            on.ContainsKey((job, machine))
            || not (seq { first..last } |> Seq.exists (fun other -> on.ContainsKey((job, other)))))
    else
        instance

/// Jobs that have begun, though one that they follow lacks operations.
let private premature (listed: Dictionary<int * int, TimedOperation>) (instance: Instance) : Problem list =
    let isComplete = Array.zeroCreate<bool> instance.JobCount

    let listedOn job (machines: int[]) =
        machines |> Array.tryFind (fun machine -> listed.ContainsKey((job, machine)))

    [
        for job in (if instance.HasLinks then instance.LinkOrder else [||]) do
            let visits, unfinished =
                Array.map (listedOn job) (instance.Visits job),
                List.filter (Array.get isComplete >> not) (instance.After job)

            isComplete[job] <- unfinished.IsEmpty && Array.forall Option.isSome visits

            for machine in Array.truncate 1 (Array.choose id visits) do
                for other in unfinished do
                    problem
                        instance
                        (instance.Id job)
                        machine
                        $"it follows job {Term.Job(instance.Id other)}, which is not complete"
    ]

let private contradictions (now: decimal) (started: TimedOperation[]) (instance: Instance) : Problem list =
    let kept = matched started instance

    [
        for violation in Verifier.checkOperations instance started do
            if violation.Kind <> ViolationKind.Missing then
                problem instance violation.JobId violation.Machine violation.Detail
        for job in 0 .. instance.JobCount - 1 do
            let isKept machine = kept.ContainsKey((job, machine))

            for earlier, later in Array.pairwise (instance.Visits job) do
                if Array.exists isKept later && not (Array.exists isKept earlier) then
                    problem
                        instance
                        (instance.Id job)
                        (Array.find isKept later)
                        $"it had not started on machine {Term.Machine earlier[0]} by {Term.Start now}"

        yield! premature kept instance
    ]

/// The machine of each of a job's stations that the old plan has, or else the fastest.
let private usualMachines (planned: Dictionary<int * int, TimedOperation>) (instance: Instance) (job: int) : int[] =
    instance.Visits job
    |> Array.map (
        Array.minBy (fun machine ->
            if planned.ContainsKey((job, machine)) then
                0L
            else
                instance.Time(job, machine))
    )

/// The instance with those machines alone.
let private usually (planned: Dictionary<int * int, TimedOperation>) (instance: Instance) : Instance =
    if instance.HasChoices then
        let usual = Array.init instance.JobCount (usualMachines planned instance)
        instance.Assign(fun job machine -> Array.contains machine usual[job])
    else
        instance

/// Work that has started stays on its machine, and under no-wait flow so does the rest of its job.
let private withMachines (old: TimedOperation[]) (started: TimedOperation[]) (instance: Instance) : Instance =
    let planned, kept = matched old instance, matched started instance

    if instance.Flow.IsFree || not instance.HasChoices then
        staying kept instance
    else
        let usual = Array.init instance.JobCount (usualMachines planned instance)

        let isRigid job =
            instance.Flow.IsNoWait
            && usual[job].Length > 0
            && kept.ContainsKey((job, usual[job][0]))

        let left =
            (staying kept instance).Assign(fun job machine -> not (isRigid job) || Array.contains machine usual[job])

        left.WithTable
            { left.Table with
                OldMachines =
                    usual
                    |> Array.mapi (fun job -> Array.map (fun machine -> machine - instance.First job))
            }

let private withKept (now: decimal) (started: TimedOperation[]) (instance: Instance) : Instance =
    let kept = matched started instance

    // Each job's steps up to its last kept one; a machine that it passes has no start of its own.
    let startsOf job =
        let next (ended: int64 option) machine =
            let time = instance.Time(job, machine)

            let start =
                match kept.TryGetValue((job, machine)), ended with
                | (true, operation), _ -> Some(instance.ToTicks operation.Start)
                | _, Some left when instance.Flow.IsNoWait && time > 0L -> Some(left + instance.Lag(job, machine))
                | _ -> None

            start, start |> Option.map ((+) time) |> Option.orElse ended

        let starts, _ =
            Array.init (instance.Span job) (fun step -> instance.MachineAt(job, step))
            |> Array.mapFold next None

        let count =
            starts
            |> Array.tryFindIndexBack Option.isSome
            |> Option.fold (fun _ last -> last + 1) 0

        Array.take count starts |> Array.map (Option.defaultValue 0L)

    instance.WithTable
        { instance.Table with
            Kept = Array.init instance.JobCount startsOf
            Now = Some(instance.ToTicks now)
        }

/// What keeps the started jobs from going on under the flow. They are run to their ends, with no other job in sight.
let private deadEnds (started: TimedOperation[]) (instance: Instance) : Problem list =
    let shop, kept = Shop instance, matched started instance
    let filler = GapFiller(shop, 1)

    let goingOn =
        [|
            for operation in 0 .. shop.Count - 1 do
                if not (filler.IsMovable shop.Jobs[operation]) then
                    {
                        JobId = instance.Id shop.Jobs[operation]
                        Machine = shop.Machines[filler.Chosen[operation]]
                        Start = instance.ToTime filler.Starts[operation]
                        End = instance.ToTime(shop.End(filler.Chosen[operation], filler.Starts[operation]))
                    }
        |]

    [
        for violation in Verifier.checkOperations instance goingOn do
            if violation.Kind <> ViolationKind.Missing then
                problem instance violation.JobId violation.Machine violation.Detail
        yield! premature (matched goingOn instance) instance

        for operation in 0 .. shop.Count - 1 do
            let job, machine, start =
                shop.Jobs[operation], shop.Machines[operation], filler.Starts[operation]

            if
                shop.IsKept operation
                && start < instance.Now.Value
                && not (kept.ContainsKey((job, machine)))
            then
                let time = Term.Start(instance.ToTime start)
                problem instance (instance.Id job) machine $"it cannot wait, but had not started there at {time}"
    ]

/// The instance with bridges, if its kept jobs need some: the old jobs that run between kept operations, or else all.
let private bridged (old: TimedOperation[]) (started: TimedOperation[]) (instance: Instance) : Instance =
    let planned = matched old instance
    let shop = Shop(usually planned instance)

    let lastKept =
        shop.OnMachines
        |> Array.map (
            Array.filter shop.IsKept
            >> Array.map (Array.get shop.Heads)
            >> Array.fold max 0L
        )

    let withBridges (isWanted: int -> int64 -> bool) =
        let row job =
            [|
                for operation in shop.Offsets[job] .. shop.Offsets[job + 1] - 1 do
                    match planned.TryGetValue((job, shop.Machines[operation])) with
                    | true, found when not (shop.IsKept operation) && isWanted operation (instance.ToTicks found.Start) ->
                        instance.ToTicks found.Start + shop.Times[operation] + shop.Tails[operation]
                    | _ -> ()
            |]
            |> Array.truncate 1

        instance.WithTable
            { instance.Table with
                Bridges = Array.init instance.JobCount row
            }

    seq {
        instance
        withBridges (fun operation start -> start < lastKept[shop.Machines[operation]])
        withBridges (fun _ start -> start < instance.Horizon)
    }
    |> Seq.tryFind (deadEnds started >> List.isEmpty)
    |> Option.defaultValue instance

let private keepFrom (now: decimal) (instance: Instance) (old: TimedOperation[]) : Result<Instance, Problem list> =
    let started = old |> Array.filter (fun operation -> operation.Start < now)

    let moments = now :: [ for operation in started -> operation.Start ]

    let machines, jobs =
        Array.ofList (Instance.machines instance), Array.init instance.JobCount instance.Job

    let unless (check: Instance -> Problem list) (candidate: Instance) =
        match check candidate with
        | [] -> Ok candidate
        | problems -> Error problems

    Validation.validate instance.Clock instance.Labels.DueDates instance.MachineCount machines moments jobs
    |> Result.bind (Instance.withFlow instance.Flow)
    |> Result.bind (unless (contradictions now started))
    |> Result.map (withMachines old started >> withKept now started)
    |> Result.map (if instance.Flow.IsNoWait then bridged old started else id)
    |> Result.bind (unless (fun kept -> if kept.Flow.IsFree then [] else deadEnds started kept))

/// An old plan's operations as the instance counts, which is what the other functions here take. A machine goes by its
/// name if both lines have that name, and otherwise by its number. A time goes by its date if both plans have dates.
let align (old: Schedule) (instance: Instance) : Result<TimedOperation list, Problem list> =
    let prepend (operation: TimedOperation) (later: TimedOperation list) =
        OldPlan.restate old.Instance instance operation
        |> Result.map (fun restated -> restated :: later)

    Seq.foldBack (prepend >> Result.bind) (Timetable.ofSchedule old) (Ok [])

/// The instance in which the old operations that start before `now` keep their times, and all others start at `now`
/// or later; or the kept work that contradicts the instance. Its ticks are finer if the old times need that.
/// Under no-wait flow a job that has started cannot be held back, so all its operations are kept. A plan with dates
/// may start later than the old one, and leave out the work that was over by then.
let keep (now: decimal) (old: TimedOperation seq) (instance: Instance) : Result<Instance, Problem list> =
    let refuse (message: Message) =
        Error [ Problem.general Field.Now (instance.Labels.Say message) ]

    if now < 0m && instance.Clock.Form = TimeForm.Number then
        refuse $"the time of replanning, {now}, is before the plan's start"
    elif now < 0m then
        refuse $"the time of replanning is before the plan's start, {Term.End 0m}"
    elif not (instance.Clock.Holds now) then
        refuse (Message.ofText "the time of replanning lies beyond the calendar")
    else
        OldPlan.sinceStart (Array.ofSeq old) instance
        |> Result.bind (keepFrom now instance)

/// As `keepAt`, for a moment of any kind.
let internal keepGiven
    (now: GivenTime)
    (old: TimedOperation seq)
    (instance: Instance)
    : Result<Instance, Problem list> =
    // A reading of the clock has digits that would only make every tick finer.
    let rounded (time: decimal) =
        if now.IsDate then
            System.Math.Round(time, instance.TimeDecimals, System.MidpointRounding.ToPositiveInfinity)
        else
            time

    Clock.timeOf now instance.Clock
    |> Result.bind (fun time -> keep (rounded time) old instance)

/// As `keep`, at a date that `Clock.timeOfDate` takes. It is rounded up to a whole tick.
let keepAt (now: System.DateTime) (old: TimedOperation seq) (instance: Instance) : Result<Instance, Problem list> =
    keepGiven (GivenTime.OfDate now) old instance

/// What a schedule of the instance that `keep` gave has kept, moved, added and dropped.
let changes (old: TimedOperation seq) (revised: Schedule) : PlanChanges = PlanChanges(Array.ofSeq old, revised)

/// A feasible schedule that follows the old plan's machines and its order on each, as a warm start. An operation that the old
/// plan lacks joins the order at the earliest time that its job could reach the machine. Where the flow does not allow
/// those orders any more, whole jobs are inserted in the order of their old starts.
let follow (old: TimedOperation seq) (instance: Instance) : Schedule =
    let planned = matched old instance
    let assigned = usually planned instance
    let keys = Array.zeroCreate<int64> assigned.OperationCount

    let ends = Array.zeroCreate<int64> assigned.JobCount

    for job in assigned.LinkOrder do
        let mutable ready =
            assigned.After job
            |> List.fold (fun latest other -> max latest ends[other]) (assigned.Release job)

        for machine in assigned.MachinesOf job do
            let key =
                match planned.TryGetValue((job, machine)) with
                | true, operation -> assigned.ToTicks operation.Start
                | _ -> max (assigned.Arrival(job, machine, ready)) (defaultArg assigned.Now 0L)

            keys[assigned.Operation(job, machine)] <- key
            ready <- key + assigned.Time(job, machine)

        ends[job] <- ready

    let firstKey job =
        assigned.MachinesOf job
        |> Array.tryHead
        |> Option.fold (fun _ machine -> keys[assigned.Operation(job, machine)]) 0L

    Schedule.tryOfKeys assigned (fun job machine -> keys[assigned.Operation(job, machine)])
    |> Option.defaultWith (fun () -> Insertion.hastily (Sorting.indicesBy assigned.JobCount firstKey) assigned)
    |> fun schedule -> Schedule(instance, assigned, schedule.Starts)
