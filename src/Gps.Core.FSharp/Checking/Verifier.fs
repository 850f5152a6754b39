[<RequireQualifiedAccess>]
module Gps.Core.Verifier

open System
open System.Collections.Generic

/// How the rules read a schedule, whose times are ticks or decimals.
type private ITimetable<'Time> =
    abstract Has: operation: int -> bool
    abstract Start: operation: int -> 'Time
    abstract End: operation: int * ticks: int64 -> 'Time
    abstract Floor: time: 'Time -> int64
    abstract OfTicks: ticks: int64 -> 'Time
    abstract ToDecimal: time: 'Time -> decimal

let private starting (table: ITimetable<'Time>) (time: 'Time) : Term = Term.Start(table.ToDecimal time)
let private ending (table: ITimetable<'Time>) (time: 'Time) : Term = Term.End(table.ToDecimal time)

/// A violation in which no second job has a part.
let private violation
    (instance: Instance)
    (kind: ViolationKind)
    (job: int)
    (machine: int)
    (time: decimal)
    (detail: Message)
    : Violation =
    Violation(instance.Labels, kind, instance.Id job, machine, time, None, detail)

/// When so many ticks of work or changeover are done on a machine, if they pause while it is closed.
let inline private worked (hours: Calendar) (table: ITimetable< ^Time >) (start: ^Time) (ticks: int64) : ^Time =
    if isNull hours then
        start + table.OfTicks ticks
    else
        OpenHours.finish (OpenHours.periodsFrom hours (table.Floor start)) table.OfTicks start (table.OfTicks ticks)

let inline private checkJobs (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    let report kind job machine time detail =
        found.Add(violation instance kind job machine (table.ToDecimal time) detail)

    for job in 0 .. instance.JobCount - 1 do
        let release = table.OfTicks(instance.Release job)
        let mutable ready = release
        let mutable previous = 0
        let mutable hasBegun = false

        for step in 0 .. instance.Span job - 1 do
            let machine = instance.MachineAt(job, step)
            let operation = instance.Operation(job, machine)
            let ticks = instance.Time(job, machine)

            if table.Has operation && Past.hasStarted job machine instance then
                ready <- table.End(operation, ticks)
                previous <- machine
                hasBegun <- true
            elif table.Has operation then
                let start = table.Start operation
                let finish = table.End(operation, ticks)

                if start < release && not hasBegun then
                    report ViolationKind.Release job machine start $"it is released at {starting table release}"

                if previous > 0 && start < ready then
                    report
                        ViolationKind.Order
                        job
                        machine
                        start
                        $"it is on machine {Term.Machine previous} until {ending table ready}"

                let rules = instance.RulesOn machine

                if rules.Pauses && ticks > 0L then
                    let due = worked rules.Hours table start ticks

                    if finish <> due then
                        report
                            ViolationKind.Duration
                            job
                            machine
                            start
                            $"it ends at {ending table finish}, but its work is done at {ending table due}"
                elif finish < start || finish - start <> table.OfTicks ticks then
                    let detail: Message =
                        $"it ends at {ending table finish} but takes {Term.Length(instance.ToTime ticks)}"

                    report ViolationKind.Duration job machine start detail

                ready <- finish
                previous <- machine
            elif ticks > 0L then
                report ViolationKind.Missing job machine ready (Message.ofText "the operation is not scheduled")

/// Lags, earliest times and no-wait flow. A start before the previous end is reported as out of order.
let inline private checkTravel (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    let applies =
        instance.HasLags || instance.HasEarliestTimes || instance.Flow.IsNoWait

    for job in 0 .. (if applies then instance.JobCount - 1 else -1) do
        let mutable previousEnd = ValueNone

        // Replanning has settled when a job that is under way goes on.
        let mutable mayWait = false

        for machine in instance.MachinesOf job do
            let operation = instance.Operation(job, machine)

            if table.Has operation && Past.hasStarted job machine instance then
                previousEnd <- ValueSome(table.End(operation, instance.Time(job, machine)))
                mayWait <- true
            elif table.Has operation then
                let start, earliest =
                    table.Start operation, table.OfTicks(instance.Earliest(job, machine))

                let report kind detail =
                    found.Add(violation instance kind job machine (table.ToDecimal start) detail)

                if instance.Earliest(job, machine) > 0L && start < earliest then
                    report ViolationKind.Earliest $"it cannot start there before {starting table earliest}"

                match previousEnd with
                | ValueSome left when start >= left ->
                    let arrival = left + table.OfTicks(instance.Lag(job, machine))

                    if start < arrival then
                        report ViolationKind.Lag $"its lag lasts until {ending table arrival}"
                    elif start > arrival && instance.Flow.IsNoWait && not mayWait then
                        report ViolationKind.NoWait $"it cannot wait, and must start at {starting table arrival}"
                | _ -> ()

                mayWait <- false
                previousEnd <- ValueSome(table.End(operation, instance.Time(job, machine)))
            else
                previousEnd <- ValueNone

/// Calls `check job machine start end` for each operation that is scheduled and takes time, of those that have started
/// or else of the others.
let inline private eachOperation
    (instance: Instance)
    (table: ITimetable< ^Time >)
    (hasStarted: bool)
    (check: int -> int -> ^Time -> ^Time -> unit)
    : unit =
    for job in 0 .. instance.JobCount - 1 do
        for machine in instance.First job .. instance.Last job do
            let operation, ticks = instance.Operation(job, machine), instance.Time(job, machine)

            if
                ticks > 0L
                && table.Has operation
                && Past.hasStarted job machine instance = hasStarted
            then
                check job machine (table.Start operation) (table.End(operation, ticks))

let inline private checkDowntime (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    let edges =
        instance.Table.Machines
        |> Array.map (_.Down >> Memo.ofObject (Array.map table.OfTicks))

    if edges.Length > 0 then
        eachOperation instance table false (fun job machine start finish ->
            let down, place = edges[machine], Array.BinarySearch(edges[machine], start)
            let passed = if place >= 0 then place + 1 else ~~~place
            let rules = instance.RulesOn machine
            let mutable next = passed - passed % 2

            // A paused operation does no work in downtime that lies wholly in closed hours.
            while rules.Pauses
                  && next < down.Length
                  && down[next] < finish
                  && OpenHours.opening rules.Hours (max rules.Down[next] (table.Floor start))
                     >= rules.Down[next + 1] do
                next <- next + 2

            if next < down.Length && down[next] < finish then
                let detail: Message =
                    $"the machine is down from {starting table down[next]} to {ending table down[next + 1]}"

                found.Add(violation instance ViolationKind.Downtime job machine (table.ToDecimal start) detail))

let inline private checkOpen (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    if instance.HasClosedHours then
        eachOperation instance table false (fun job machine start _ ->
            let hours, tick = instance.RulesOn(machine).Hours, table.Floor start

            if not (isNull hours) && OpenHours.opening hours tick > tick then
                let detail: Message =
                    $"the machine is closed until {Term.Start(instance.ToTime(OpenHours.opening hours tick))}"

                found.Add(violation instance ViolationKind.Closed job machine (table.ToDecimal start) detail))

/// A job without work is complete once it is released and those that it follows are complete.
let inline private checkLinks (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    if instance.HasLinks then
        let completions = Array.zeroCreate< ^Time> instance.JobCount

        for job in instance.LinkOrder do
            let listed =
                instance.MachinesOf job
                |> Array.filter (fun machine -> table.Has(instance.Operation(job, machine)))

            completions[job] <- table.OfTicks(instance.Release job)

            for machine in listed do
                completions[job] <- table.End(instance.Operation(job, machine), instance.Time(job, machine))

            for other in instance.After job do
                if listed.Length = 0 then
                    completions[job] <- max completions[job] completions[other]
                elif
                    table.Start(instance.Operation(job, listed[0])) < completions[other]
                    && not (Past.hasStarted job listed[0] instance)
                then
                    let start = table.ToDecimal(table.Start(instance.Operation(job, listed[0])))

                    let detail: Message =
                        $"it follows job {Term.Job(instance.Id other)}, which is not complete until {ending table completions[other]}"

                    found.Add(
                        Violation(
                            instance.Labels,
                            ViolationKind.After,
                            instance.Id job,
                            listed[0],
                            start,
                            Some(instance.Id other),
                            detail
                        )
                    )

let inline private checkKept (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    let at ticks = Term.Start(instance.ToTime ticks)

    for now in Option.toList instance.Now do
        eachOperation instance table true (fun job machine start finish ->
            let kept = instance.KeptStart(job, machine).Value
            let ends = instance.EndOf(job, machine, kept)

            let report detail =
                found.Add(violation instance ViolationKind.Kept job machine (table.ToDecimal start) detail)

            if start <> table.OfTicks kept then
                report $"it has started at {at kept}"
            elif finish <> table.OfTicks ends then
                report $"it has started, and ends at {Term.End(instance.ToTime ends)}")

        eachOperation instance table false (fun job machine start _ ->
            let report detail =
                found.Add(violation instance ViolationKind.Kept job machine (table.ToDecimal start) detail)

            match instance.KeptStart(job, machine) with
            | Some kept when start <> table.OfTicks kept && kept < now -> report $"it has started at {at kept}"
            | Some kept when start <> table.OfTicks kept -> report $"it is under way, and must start at {at kept}"
            | None when start < table.OfTicks now -> report $"it had not started by {at now}"
            | _ -> ())

/// The changeover between two families, by the machine's own table.
let private changeover (rules: MachineRules) (before: int) (after: int) : int64 =
    if min before after < 0 then
        0L
    elif rules.Matrix.Length > 0 then
        rules.Matrix[rules.Rows[before]][rules.Rows[after]]
    elif rules.Layers.Length > 0 then
        rules.Changeover(before, after)
    elif before <> after then
        rules.AnyChange
    else
        0L

/// When a job frees a machine: under blocking flow not before it starts on its next one.
let inline private leaves (instance: Instance) (table: ITimetable< ^Time >) (job: int) (machine: int) : ^Time =
    let finish =
        table.End(instance.Operation(job, machine), instance.Time(job, machine))

    let mutable next = machine + 1

    while next <= instance.Last job && instance.Time(job, next) = 0L do
        next <- next + 1

    if next <= instance.Last job && table.Has(instance.Operation(job, next)) then
        max finish (table.Start(instance.Operation(job, next)))
    else
        finish

/// A machine's first operation from now on waits until the machine is free, and then for the changeover from what it
/// has run last or is set up for.
let inline private checkOpening
    (instance: Instance)
    (table: ITimetable< ^Time >)
    (machine: int, job: int, start: ^Time)
    (found: List<Violation>)
    : unit =
    let rules, own = instance.RulesOn machine, instance.Machine machine
    let mutable free = table.OfTicks(max rules.LastEnd (Past.freeAt machine instance))

    let report kind detail =
        found.Add(violation instance kind job machine (table.ToDecimal start) detail)

    if start < free && Option.exists (fun now -> table.OfTicks now < free) instance.Now then
        report ViolationKind.Overlap $"the operation that is under way there lasts until {ending table free}"

    for holder in
        (if instance.Flow.IsBlocking then
             Past.binding machine instance
         else
             []) do
        if table.Has(instance.Operation(holder, machine)) then
            free <- max free (leaves instance table holder machine)

            if start < free then
                report
                    ViolationKind.Blocking
                    $"job {Term.Job(instance.Id holder)} holds the machine until {ending table free}"

    match Past.lastFamily machine instance, instance.FamilyOn(job, machine) with
    | Some before, Some after ->
        let whole =
            if instance.Table.History.IsNone then
                rules.Changeover(Family.Opening, instance.FamilyOf(job, machine))
            else
                instance.ToTicks(own.Changeovers.Time(before, after))

        let needed =
            match Past.begunChangeover machine instance with
            | Some(family, had) when family = after -> whole - had
            | _ -> whole

        if needed > 0L && start < worked rules.Hours table free needed then
            let ready = ending table (worked rules.Hours table free needed)

            report
                ViolationKind.Changeover
                $"the changeover from '{before}', which the machine is set up for, lasts until {ready}"
    | _ -> ()

/// Operations that keep their places run in that order, and if they are frozen, before all others but kept work.
let inline private checkKeptOrder (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    for machine in 1 .. (if instance.HasKeptOrder then instance.MachineCount else 0) do
        let isListed job =
            instance.Time(job, machine) > 0L && table.Has(instance.Operation(job, machine))

        let startOf job =
            table.Start(instance.Operation(job, machine))

        let ordered = Past.keptOrder machine instance |> List.filter isListed

        let others =
            List.init (if instance.Table.IsFrozen then instance.JobCount else 0) id
            |> List.filter (fun job -> isListed job && Past.stateOf job machine instance = OperationState.Open)

        for earlier, later in
            List.pairwise ordered
            @ List.allPairs (Option.toList (List.tryLast ordered)) others do
            if startOf later < startOf earlier then
                found.Add(
                    Violation(
                        instance.Labels,
                        ViolationKind.Kept,
                        instance.Id later,
                        machine,
                        table.ToDecimal(startOf later),
                        Some(instance.Id earlier),
                        $"it must stay behind job {Term.Job(instance.Id earlier)}"
                    )
                )

/// Two jobs that are neighbours on a machine, and when the later one starts there.
type private Neighbours =
    {
        Earlier: int
        Later: int
        Machine: int
        Start: decimal
    }

/// Jobs that follow no other are taken away until none is left. If some are, going back from one leads into a circle.
let private checkSameOrder (instance: Instance) (neighbours: List<Neighbours>) (found: List<Violation>) : unit =
    let ahead, behind =
        Linq.Enumerable.ToLookup(neighbours, _.Later), Linq.Enumerable.ToLookup(neighbours, _.Earlier)

    let blockers = Array.init instance.JobCount (fun job -> Seq.length ahead[job])

    let free =
        Stack(Seq.init instance.JobCount id |> Seq.filter (fun job -> blockers[job] = 0))

    while free.Count > 0 do
        for pair in behind[free.Pop()] do
            blockers[pair.Later] <- blockers[pair.Later] - 1

            if blockers[pair.Later] = 0 then
                free.Push pair.Later

    let back job =
        ahead[job] |> Seq.find (fun pair -> blockers[pair.Earlier] > 0)

    for stuck in Option.toList (Array.tryFindIndex ((<) 0) blockers) do
        let seen = HashSet<int>()
        let mutable job = stuck

        while seen.Add job do
            job <- (back job).Earlier

        let pair, first = back job, job

        let circle =
            List.unfold
                (fun later ->
                    if later = first then
                        None
                    else
                        Some(back later, (back later).Earlier))
                pair.Earlier

        let name = instance.Id >> Term.Job

        let say (link: Neighbours) : Message =
            $"{name link.Later} follows {name link.Earlier} on machine {Term.Machine link.Machine}"

        let both (one: Message) (other: Message) : Message = $"{one}, and {other}"
        let links = circle |> List.truncate 4 |> List.map say |> List.reduce both

        let detail: Message =
            if circle.Length > 4 then
                $"it follows {name pair.Earlier} here, but {links}, and so on back to {name first}"
            else
                $"it follows {name pair.Earlier} here, but {links}"

        found.Add(
            Violation(
                instance.Labels,
                ViolationKind.SameOrder,
                instance.Id first,
                pair.Machine,
                pair.Start,
                Some(instance.Id pair.Earlier),
                detail
            )
        )

/// Sorts `count` slots from `first` on by their starts. Floats compare many times faster than decimals, and leave out
/// of order only the starts that they cannot tell apart.
let inline private sortByStart (starts: ^Time[]) (rough: float[]) (slots: int[]) (first: int) (count: int) : unit =
    for slot in first .. first + count - 1 do
        slots[slot] <- slot
        rough[slot] <- float starts[slot]

    Array.Sort(rough, slots, first, count)

    for next in first + 1 .. first + count - 1 do
        let slot = slots[next]
        let mutable place = next

        while place > first && starts[slots[place - 1]] > starts[slot] do
            slots[place] <- slots[place - 1]
            place <- place - 1

        slots[place] <- slot

let inline private checkMachines (instance: Instance) (table: ITimetable< ^Time >) (found: List<Violation>) : unit =
    let before = Screening.operationsBefore instance
    let room = min instance.OperationCount (4 * instance.JobCount)
    let starts, ends = Array.zeroCreate< ^Time> room, Array.zeroCreate< ^Time> room

    let owners, slots = Array.zeroCreate<int> room, Array.zeroCreate<int> room
    let rough = Array.zeroCreate<float> room
    let filled = Array.zeroCreate<int>(instance.MachineCount + 1)
    let hasRules = instance.Table.Machines.Length > 0
    let isBlocking, isSameOrder = instance.Flow.IsBlocking, instance.Flow.IsSameOrder
    let neighbours = List<Neighbours>()

    // Each loop is a function of its own, or the JIT would give up inlining in it.
    let gather (low: int) (high: int) =
        for machine in low..high do
            filled[machine] <- before[machine] - before[low]

        for job in 0 .. instance.JobCount - 1 do
            for machine in Math.Max(low, instance.First job) .. Math.Min(high, instance.Last job) do
                let operation, ticks = instance.Operation(job, machine), instance.Time(job, machine)

                if ticks > 0L && table.Has operation && not (Past.hasStarted job machine instance) then
                    let slot = filled[machine]
                    starts[slot] <- table.Start operation

                    ends[slot] <-
                        if isBlocking then
                            leaves instance table job machine
                        else
                            table.End(operation, ticks)

                    owners[slot] <- job
                    filled[machine] <- slot + 1

    let scan (machine: int) (origin: int) =
        sortByStart starts rough slots origin (filled[machine] - origin)
        let mutable holder = if filled[machine] > origin then slots[origin] else 0

        if (hasRules || instance.Now.IsSome) && filled[machine] > origin then
            checkOpening instance table (machine, owners[holder], starts[holder]) found

        if isSameOrder && instance.Now.IsSome then
            let first = if filled[machine] > origin then [ owners[holder] ] else []

            for earlier, later in List.pairwise (Past.binding machine instance @ first) do
                neighbours.Add
                    {
                        Earlier = earlier
                        Later = later
                        Machine = machine
                        Start = table.ToDecimal(table.Start(instance.Operation(later, machine)))
                    }

        for k in origin + 1 .. filled[machine] - 1 do
            let start, free, held = starts[slots[k]], ends[holder], holder

            let inline report kind detail =
                let job, other = instance.Id owners[slots[k]], instance.Id owners[held]
                found.Add(Violation(instance.Labels, kind, job, machine, table.ToDecimal start, Some other, detail))

            if start < free then
                let other = owners[holder]

                let isRunning =
                    start < table.End(instance.Operation(other, machine), instance.Time(other, machine))

                report
                    (if isRunning then
                         ViolationKind.Overlap
                     else
                         ViolationKind.Blocking)
                    $"job {Term.Job(instance.Id other)} holds the machine until {ending table free}"
            elif hasRules then
                let other, rules = owners[holder], instance.RulesOn machine

                let ready =
                    changeover rules (instance.FamilyOf(other, machine)) (instance.FamilyOf(owners[slots[k]], machine))
                    |> worked rules.Hours table free

                if start < ready then
                    report
                        ViolationKind.Changeover
                        $"the changeover from job {Term.Job(instance.Id other)} lasts until {ending table ready}"

            if isSameOrder then
                neighbours.Add
                    {
                        Earlier = owners[slots[k - 1]]
                        Later = owners[slots[k]]
                        Machine = machine
                        Start = table.ToDecimal start
                    }

            if ends[slots[k]] > ends[holder] then
                holder <- slots[k]

    for low, high in Screening.stretches before room (1, instance.MachineCount) do
        gather low high

        for machine in low..high do
            scan machine (before[machine] - before[low])

    if isSameOrder then
        checkSameOrder instance neighbours found

let inline private checkAll
    (instance: Instance)
    (table: ITimetable< ^Time >)
    (found: List<Violation>)
    : Violation list =
    checkJobs instance table found
    checkTravel instance table found
    checkMachines instance table found
    checkDowntime instance table found
    checkOpen instance table found
    checkLinks instance table found
    checkKept instance table found
    checkKeptOrder instance table found
    List.ofSeq found

/// The instance in which each job has one machine at each station: the first that is listed for it, or else the first
/// that can take it. `listed job machine` is the start there, if there is one.
let private assigned (instance: Instance) (listed: int -> int -> decimal voption) (found: List<Violation>) : Instance =
    if instance.HasChoices then
        let isChosen = Array.zeroCreate<bool> instance.OperationCount

        for job in 0 .. instance.JobCount - 1 do
            for machines in instance.Visits job do
                let used = machines |> Array.filter (fun machine -> (listed job machine).IsSome)
                let chosen = if used.Length > 0 then used[0] else machines[0]
                isChosen[instance.Operation(job, chosen)] <- true

                for machine in used[1..] do
                    let detail: Message =
                        $"the job visits this station once, and runs on machine {Term.Machine chosen}"

                    found.Add(violation instance ViolationKind.Unexpected job machine (listed job machine).Value detail)

        instance.Assign(fun job machine -> isChosen[instance.Operation(job, machine)])
    else
        instance

let check (schedule: Schedule) : Violation list =
    let whole, starts, found = schedule.Instance, schedule.Starts, List<Violation>()
    let hasChoices = whole.HasChoices

    let listed job machine =
        if schedule.Assigned.Time(job, machine) > 0L then
            ValueSome(whole.ToTime(schedule.Start(job, machine)))
        else
            ValueNone

    let instance = assigned whole listed found

    // Where there are choices, pauses or a past, the ends are the schedule's own, and are checked like anyone's.
    let isGiven = hasChoices || whole.HasClosedHours || whole.Now.IsSome
    let ends = Array.zeroCreate<int64>(if isGiven then starts.Length else 0)
    let isListed = Array.zeroCreate<bool> ends.Length

    for job in 0 .. (if isGiven then whole.JobCount - 1 else -1) do
        for machine in whole.First job .. whole.Last job do
            ends[whole.Operation(job, machine)] <- schedule.End(job, machine)

            isListed[whole.Operation(job, machine)] <-
                (schedule.Assigned.Time(job, machine) > 0L) = (instance.Time(job, machine) > 0L)

    let table =
        { new ITimetable<int64> with
            member _.Has operation = not hasChoices || isListed[operation]
            member _.Start operation = starts[operation]

            member _.End(operation, ticks) =
                if isGiven then
                    ends[operation]
                else
                    starts[operation] + ticks

            member _.Floor time = Math.Clamp(time, 0L, Limits.maxHorizon)
            member _.OfTicks ticks = ticks
            member _.ToDecimal time = instance.ToTime time
        }

    if Screening.passes 0 1 schedule then
        []
    else
        checkAll instance table found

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
            found.Add(
                Violation(
                    instance.Labels,
                    ViolationKind.Unexpected,
                    operation.JobId,
                    machine,
                    operation.Start,
                    None,
                    Message.ofText detail
                )
            )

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

    let listed job machine =
        let index = instance.Operation(job, machine)
        if given[index] then ValueSome starts[index] else ValueNone

    let chosen = assigned instance listed found

    for job in 0 .. (if instance.HasChoices then instance.JobCount - 1 else -1) do
        for machine in instance.MachinesOf job do
            if chosen.Time(job, machine) = 0L then
                given[instance.Operation(job, machine)] <- false

    let table =
        { new ITimetable<decimal> with
            member _.Has operation = given[operation]
            member _.Start operation = starts[operation]
            member _.End(operation, _) = ends[operation]
            member _.Floor time = instance.ToTicks time
            member _.OfTicks ticks = instance.ToTime ticks
            member _.ToDecimal time = time
        }

    checkAll chosen table found
