namespace Gps.Core

open System
open System.Collections.Generic

/// A validated, immutable instance. Jobs are numbered from 0 in input order, and machines from 1.
/// Times are whole ticks of 10^-TimeDecimals input units, so whole-number input is its own ticks.
/// `%A` prints a small one as the F# code that builds it.
[<Sealed; StructuredFormatDisplay "{Code}">]
type Instance internal (machineCount: int, table: JobTable, labels: Labels, ?occasion: Occasion) =
    /// The most jobs, and the most operations or machines, that are printed: a few screenfuls.
    [<Literal>]
    let MostJobsShown = 40

    [<Literal>]
    let MostShown = 1000

    let firsts = table.Firsts
    let lasts = table.Lasts
    let times = table.Times
    let rows = table.Rows
    let jobCount = firsts.Length
    let offsets = Array.zeroCreate<int>(jobCount + 1)

    let totals =
        Array.init jobCount (fun j ->
            let span = lasts[j] - firsts[j] + 1
            offsets[j + 1] <- offsets[j] + span

            if isNull rows[j] then
                times[j] * int64 span
            else
                Array.sum rows[j])

    let latestRelease = Array.fold max 0L table.Releases
    let work = Array.sum totals
    let hasReverse = Array.contains true table.Reverse
    let allLags = Array.sumBy Array.sum table.Lags
    let latestEarliest = Array.fold (Array.fold max) 0L table.Earliest
    let isPrompt = allLags = 0L && latestEarliest = 0L

    /// The longest changeovers of all operations together.
    let changeovers =
        if table.Machines.Length = 0 then
            0L
        else
            let before =
                table.Machines |> Array.scan (fun sum rules -> sum + rules.LongestChangeover) 0L

            Array.fold2 (fun sum first last -> sum + (before[last + 1] - before[first])) 0L firsts lasts

    let timeOn (job: int) (machine: int) =
        if isNull rows[job] then
            times[job]
        else
            rows[job][machine - firsts[job]]

    let itinerary = Itinerary table

    let lengths =
        if table.Stations.Length = 0 then
            totals
        else
            Array.init jobCount (fun job -> itinerary.Least(job, 0L, fun _ time sum -> sum + time))

    let hasChoices = table.Stations.Length > 0 && Array.sum lengths < work

    let hasHours =
        table.Machines |> Array.exists (fun rules -> not (isNull rules.Hours))

    let hasLinks = table.After |> Array.exists (Array.isEmpty >> not)

    let paused = lazy (if hasHours then itinerary.Pauses 0.0 else 0L)

    /// The same if each operation also had to wait for its machine to open. If all work stops together, one wait is all.
    let awaited =
        let stopsWithFirst (rules: MachineRules) =
            rules.Pauses && obj.ReferenceEquals(rules.Hours, table.Machines[1].Hours)

        lazy
            (if not hasHours then
                 0L
             elif allLags = 0L && Array.forall stopsWithFirst table.Machines[1..] then
                 paused.Value + table.Machines[1].Hours.Shape.WeekClosed
             else
                 itinerary.Pauses 1.0)

    let unpaused =
        let busyUntil latest (rules: MachineRules) =
            let settled = if isNull rules.Hours then 0L else rules.Hours.Shape.Settled
            max (max latest (max settled rules.LastEnd)) (defaultArg (Array.tryLast rules.Down) 0L)

        let resumed =
            match table.History with
            | Some history -> history.Machines |> Array.fold (fun latest past -> max latest past.Free) 0L
            | None -> defaultArg table.Now 0L

        Array.fold busyUntil (List.max [ latestRelease; latestEarliest; resumed ]) table.Machines
        + work
        + allLags
        + changeovers

    let allJobs = lazy (Array.init jobCount id)
    let isIdentical = Array.forall isNull rows

    let placesOf (names: string[]) =
        lazy
            (let places = Dictionary<string, int>(names.Length)
             names |> Array.iteri (fun place name -> places[name] <- place)
             places)

    let jobPlaces = placesOf table.Ids
    let machinePlaces = placesOf labels.MachineNames

    let find (places: Lazy<Dictionary<string, int>>) (name: string) =
        match places.Value.TryGetValue(if isNull name then "" else name) with
        | true, place -> Some place
        | _ -> None

    let hasWeights =
        table.Weights |> Array.exists (fun weight -> weight <> table.Weights[0])

    let stepOf (job: int) (machine: int) =
        if hasReverse && table.Reverse[job] then
            lasts[job] - machine
        else
            machine - firsts[job]

    let entry (column: int64[][]) (job: int) (machine: int) =
        if column.Length > 0 && uint (stepOf job machine) < uint column[job].Length then
            column[job][stepOf job machine]
        else
            0L

    let arrival (job: int) (machine: int) (ready: int64) =
        if isPrompt then
            ready
        else
            Math.Max(ready + entry table.Lags job machine, entry table.Earliest job machine)

    let rulesOn (machine: int) =
        if table.Machines.Length = 0 then
            MachineRules.none
        else
            table.Machines[machine]

    let linkOrder = lazy (Topology.pullForward table.After allJobs.Value)

    let aloneFrom (job: int) (ready: int64) =
        let finish (machine: int) (time: int64) (left: int64) =
            let rules = rulesOn machine
            rules.Finish(rules.Fit(arrival job machine left, time), time)

        itinerary.Least(job, ready, finish)

    /// Each job's completion if it has the line to itself once those that it follows are complete.
    let aloneEnds =
        lazy
            (let ends = Array.copy table.Releases

             for job in linkOrder.Value do
                 ends[job] <-
                     aloneFrom
                         job
                         (table.After[job]
                          |> Array.fold (fun ready other -> max ready ends[other]) ends[job])

             ends)

    let hasChangeovers = table.Machines |> Array.exists _.HasChangeovers
    let hasKeptOrder = table.Ranks |> Array.exists (Array.exists (fun rank -> rank > 0))
    let pastEnds = table.History |> Option.fold (fun _ history -> history.Ends) [||]

    /// The rules that the instance uses.
    member val internal Rules: LineRule list =
        [
            if not isIdentical then
                LineRule.TimePerMachine
            if latestRelease > 0L then
                LineRule.ReleaseTimes
            if hasWeights then
                LineRule.Weights
            if table.Dues |> Array.exists (fun due -> due <> Due.Never) then
                LineRule.DueDates
            if hasChangeovers then
                LineRule.Changeovers
            if hasChangeovers && table.Families |> Array.exists (fun row -> row.Length > 1) then
                LineRule.MachineFamilies
            if table.Machines |> Array.exists (fun rules -> rules.Opening.Length > 0) then
                LineRule.SetUp
            if table.Machines |> Array.exists (fun rules -> rules.Down.Length > 0) then
                LineRule.Downtime
            if hasHours then
                LineRule.ClosedHours
            if hasChoices then
                LineRule.Stations
            if hasLinks then
                LineRule.Links
            if table.Now.IsSome then
                LineRule.KeptWork
            if hasKeptOrder then
                if table.IsFrozen then
                    LineRule.Frozen
                else
                    LineRule.KeptOrder
            if hasReverse then
                LineRule.ReverseJobs
            if allLags > 0L then
                LineRule.Lags
            if latestEarliest > 0L then
                LineRule.EarliestTimes
            yield! Flow.pick [] [ LineRule.SameOrder ] [ LineRule.NoWait ] [ LineRule.Blocking ] table.Flow
        ]

    /// The number of jobs, n.
    member _.JobCount: int = jobCount

    /// The number of machines, m.
    member _.MachineCount: int = machineCount

    /// The sum of the jobs' spans.
    member _.OperationCount: int = offsets[jobCount]

    /// Whether every job has one time for its whole path, as in the thesis.
    member _.IsIdentical: bool = isIdentical

    /// Whether any job is released after time 0.
    member _.HasReleases: bool = latestRelease > 0L

    /// Whether the jobs' weights differ.
    member _.HasWeights: bool = hasWeights

    /// How jobs move from one machine to the next.
    member _.Flow: Flow = table.Flow

    /// Whether any job runs from its last machine to its first.
    member _.HasReverseJobs: bool = hasReverse

    /// Whether any operation has a lag.
    member _.HasLags: bool = allLags > 0L

    /// Whether any operation has a release time of its own.
    member _.HasEarliestTimes: bool = latestEarliest > 0L

    /// Whether some job has a choice of machines at a station.
    member _.HasChoices: bool = hasChoices

    /// Whether some machine has hours outside which it is closed.
    member _.HasClosedHours: bool = hasHours

    /// Whether some job follows another.
    member _.HasLinks: bool = hasLinks

    /// Whether it has stations, machines' hours or links, for which the general search has ways of its own.
    member internal _.IsPlant: bool = hasChoices || hasHours || hasLinks

    /// The latest release or downtime, plus all processing, lags, changeovers and pauses. No schedule without needless
    /// waiting ends later.
    member _.Horizon: int64 = unpaused + awaited.Value

    /// The horizon if no operation had to wait for its machine to open, which is the most that a plan needs dates for.
    member internal _.Reach: int64 = unpaused + paused.Value

    /// A tick is 10^-TimeDecimals of the input's unit.
    member _.TimeDecimals: int = labels.TimeDecimals

    /// `Weight` counts in 10^-WeightDecimals of the input's weights.
    member _.WeightDecimals: int = labels.WeightDecimals

    /// What the input's unit is: plain numbers, or seconds, perhaps of working time from a date.
    member _.Clock: Clock = labels.Clock

    /// Whether the machines were given names.
    member _.HasMachineNames: bool = labels.MachineNames.Length > 0

    /// A machine's name, or its number if it has none.
    member this.MachineName(machine: int) : string =
        if this.HasMachineNames then
            labels.MachineNames[machine - 1]
        else
            string machine

    /// A job's id.
    member _.Id(job: int) : string = table.Ids[job]

    /// The first machine of a job's path in line order, s.
    member _.First(job: int) : int = firsts[job]

    /// The last machine of a job's path, t.
    member _.Last(job: int) : int = lasts[job]

    /// The number of machines on a job's path, λ.
    member _.Span(job: int) : int = lasts[job] - firsts[job] + 1

    /// A job's time on a machine: 0 where it passes without occupying it, and off its path.
    member _.Time(job: int, machine: int) : int64 =
        if machine < firsts[job] || machine > lasts[job] then 0L
        elif isNull rows[job] then times[job]
        else rows[job][machine - firsts[job]]

    /// Whether a job runs from its last machine to its first.
    member _.IsReverse(job: int) : bool = hasReverse && table.Reverse[job]

    /// For each station that a job visits, in running order, the machines that can take it. A machine that is in no
    /// station is one of its own.
    member _.Visits(job: int) : int[][] =
        let visits = List<List<int>>()

        let add (machine: int) (isNew: bool) =
            if isNew then
                visits.Add(List())

            visits[visits.Count - 1].Add machine

        itinerary.EachChoice(job, add)
        [| for visit in visits -> visit.ToArray() |]

    /// The first and last machine of a machine's station.
    member _.StationOf(machine: int) : int * int =
        if machine < 1 || machine >= table.Stations.Length then
            machine, machine
        else
            let first = table.Stations[machine]
            let mutable last = machine
            let mutable beyond = table.Stations.Length

            while beyond - last > 1 do
                let middle = (last + beyond) / 2

                if table.Stations[middle] = first then
                    last <- middle
                else
                    beyond <- middle

            first, last

    /// The jobs that must be complete before a job starts.
    member _.After(job: int) : int list =
        if hasLinks then List.ofArray table.After[job] else []

    /// The machines on which a job has a time, in running order. Of a station's machines, it runs on one.
    member this.MachinesOf(job: int) : int[] =
        Array.init (this.Span job) (fun step -> this.MachineAt(job, step))
        |> Array.filter (fun machine -> this.Time(job, machine) > 0L)

    /// The least time from the end of a job's previous operation to its start on a machine.
    member _.Lag(job: int, machine: int) : int64 = entry table.Lags job machine

    /// The time before which a job cannot start on a machine, besides its release: 0 if there is none.
    member _.Earliest(job: int, machine: int) : int64 = entry table.Earliest job machine

    /// A job's longest time on any machine: p on identical machines.
    member _.MaxTime(job: int) : int64 = times[job]

    /// The sum of a job's times, L, with the least at each station.
    member _.Length(job: int) : int64 = lengths[job]

    /// A job's release time.
    member _.Release(job: int) : int64 = table.Releases[job]

    /// A job's weight as a whole number.
    member _.Weight(job: int) : int64 = table.Weights[job]

    /// Whether any job has a due date.
    member this.HasDueDates: bool = List.contains LineRule.DueDates this.Rules

    /// A job's due date, if it has one.
    member _.Due(job: int) : int64 option =
        if table.Dues.Length = 0 || table.Dues[job] = Due.Never then
            None
        else
            Some table.Dues[job]

    /// A job's due date on the calendar, if it has one and the plan has dates.
    member this.DueAt(job: int) : DateTimeOffset option =
        match this.Due job with
        | Some due when labels.Clock.Start.IsSome ->
            labels.GivenDue table.Ids[job]
            |> Option.orElseWith (fun () -> Some(labels.Clock.EndAt(this.ToTime due)))
        | _ -> None

    /// The names and texts that are shown with a job.
    member _.Attributes(job: int) : (string * string) list =
        if labels.Attributes.Count > 0 && labels.Attributes.ContainsKey table.Ids[job] then
            labels.Attributes[table.Ids[job]]
        else
            []

    /// A job's family, if it has one for all its machines.
    member _.Family(job: int) : string option =
        match Array.tryItem job table.Families with
        | Some [| family |] -> Array.tryItem family labels.FamilyNames
        | _ -> None

    /// A job's family on a machine of its path, if it has one there.
    member this.FamilyOn(job: int, machine: int) : string option =
        Array.tryItem (this.FamilyOf(job, machine)) labels.FamilyNames

    /// A machine's changeover between two jobs. It is 0 if either does not occupy the machine.
    member this.Changeover(machine: int, before: int, after: int) : int64 =
        if this.Time(before, machine) = 0L || this.Time(after, machine) = 0L then
            0L
        else
            this.RulesOn(machine).Changeover(this.FamilyOf(before, machine), this.FamilyOf(after, machine))

    /// A machine's downtime from time 0 on, in order and with overlapping intervals joined.
    member this.Downtime(machine: int) : (int64 * int64) list =
        MachineRules.intervals (this.RulesOn machine)

    /// The intervals that begin before a time and in which a machine is closed, in order.
    member _.Closed(machine: int, until: int64) : (int64 * int64) list =
        match (rulesOn machine).Hours with
        | null -> []
        | hours -> hours.Closed(Math.Min(until, Limits.maxHorizon))

    /// For how long a machine is open between two times.
    member _.OpenTime(machine: int, from: int64, until: int64) : int64 =
        match (rulesOn machine).Hours with
        | null -> until - from
        | hours -> hours.Worked until - hours.Worked from

    /// When a job ends on a machine if it starts there at a time, with its pauses while the machine is closed. An
    /// operation that had started before replanning has the end that is known for it.
    member this.EndOf(job: int, machine: int, start: int64) : int64 =
        let time = this.Time(job, machine)

        if pastEnds.Length > 0 && time > 0L && stepOf job machine < pastEnds[job].Length then
            pastEnds[job][stepOf job machine]
        elif hasHours && time > 0L then
            table.Machines[machine].Finish(start, time)
        else
            start + time

    /// The time of replanning, if there is one: every operation that is not kept starts then or later.
    member _.Now: int64 option = table.Now

    /// The start that replanning keeps for an operation, if it keeps one.
    member this.KeptStart(job: int, machine: int) : int64 option =
        if table.Kept.Length = 0 || this.Time(job, machine) = 0L then
            None
        else
            Array.tryItem (stepOf job machine) table.Kept[job]

    /// Whether an operation had started by the time of replanning.
    member internal this.IsPast(job: int, machine: int) : bool =
        match this.KeptStart(job, machine) with
        | Some start ->
            start < table.Now.Value
            || (pastEnds.Length > 0 && stepOf job machine < pastEnds[job].Length)
        | None -> false

    /// Whether some operation must keep its place in its machine's order.
    member internal _.HasKeptOrder: bool = hasKeptOrder

    /// An operation's entry in `JobTable.Ranks`.
    member internal this.RankOf(job: int, machine: int) : int =
        if table.Ranks.Length = 0 || this.Time(job, machine) = 0L then
            0
        else
            table.Ranks[job][stepOf job machine]

    /// A column with an entry for each machine of each job's path, in the order in which the job passes them.
    member internal this.Column(entryOn: int -> int -> 'T) : 'T[][] =
        Array.init jobCount (fun job ->
            Array.init (this.Span job) (fun step -> entryOn job (this.MachineAt(job, step))))

    /// A machine in the input's unit.
    member this.Machine(machine: int) : Machine =
        if machine < 1 || machine > machineCount then
            raise (ArgumentOutOfRangeException(nameof machine, $"The line has no machine {machine}."))
        elif labels.Machines.Length > 0 then
            labels.Machines[machine - 1]
        elif this.HasMachineNames then
            Machine.named (this.MachineName machine)
        else
            Machine.unnamed

    /// Ticks in the input's unit.
    member _.ToTime(ticks: int64) : decimal =
        Ticks.toDecimal labels.TimeDecimals ticks

    /// The whole ticks in a time of the input's unit, rounded down and held within 0..Limits.maxHorizon.
    member _.ToTicks(time: decimal) : int64 =
        if Ticks.fits Limits.maxHorizon labels.TimeDecimals time then
            Ticks.ofDecimal labels.TimeDecimals (max time 0m)
        else
            Limits.maxHorizon

    /// An objective value or a bound in the input's unit.
    member this.ToValue(objective: Objective, ticks: int64) : decimal =
        let cost = Objective.cost objective
        let times = if cost.IsCount then 0 else labels.TimeDecimals
        Ticks.toDecimal (times + (if cost.IsSum then labels.WeightDecimals else 0)) ticks

    /// A job in the input's unit.
    member this.Job(job: int) : Job =
        let row =
            if isNull rows[job] then
                null
            else
                Array.map this.ToTime rows[job]

        let weight = Ticks.toDecimal labels.WeightDecimals table.Weights[job]

        let inLineOrder (column: int64[][]) =
            Array.tryItem job column
            |> Option.filter (Array.isEmpty >> not)
            |> Option.map (fun _ ->
                [|
                    for machine in firsts[job] .. lasts[job] -> this.ToTime(entry column job machine)
                |])

        Job(
            table.Ids[job],
            firsts[job],
            lasts[job],
            this.ToTime times[job],
            row,
            this.ToTime table.Releases[job],
            weight,
            Option.map this.ToTime (this.Due job),
            this.Family job,
            {
                IsReverse = this.IsReverse job
                Lags = inLineOrder table.Lags
                Earliest = inLineOrder table.Earliest
                Families =
                    Array.tryItem job table.Families
                    |> Option.filter (fun row -> row.Length > 1)
                    |> Option.map (fun _ ->
                        [| for machine in firsts[job] .. lasts[job] -> this.FamilyOn(job, machine) |])
                After = this.After job |> List.map this.Id
                Attributes = this.Attributes job
            }
        )

    member internal _.FindJob(id: string) : int option = find jobPlaces id

    /// The machine that has this name, or in a line without names this number.
    member internal this.FindMachine(name: string) : int option =
        if this.HasMachineNames then
            find machinePlaces name |> Option.map ((+) 1)
        else
            match Int32.TryParse name with
            | true, machine when machine >= 1 && machine <= machineCount && string machine = name -> Some machine
            | _ -> None

    member internal _.FamilyOf(job: int, machine: int) : int =
        if table.Families.Length = 0 then
            Family.Absent
        elif table.Families[job].Length = 1 then
            table.Families[job][0]
        elif machine < firsts[job] || machine > lasts[job] then
            Family.Absent
        else
            table.Families[job][stepOf job machine]

    member internal _.RulesOn(machine: int) : MachineRules = rulesOn machine

    /// All jobs, each after those that it follows.
    member internal _.LinkOrder: int[] = linkOrder.Value

    /// The instance in which each job has a time only on the machines that are wanted for it.
    member internal this.Assign(isWanted: int -> int -> bool) : Instance =
        let isWanted = OptimizedClosures.FSharpFunc<_, _, _>.Adapt isWanted

        let left =
            Array.init jobCount (fun job ->
                let row = Array.zeroCreate<int64>(this.Span job)

                for machine in firsts[job] .. lasts[job] do
                    if timeOn job machine > 0L && isWanted.Invoke(job, machine) then
                        row[machine - firsts[job]] <- timeOn job machine

                row)

        let onlyLeft: int64[][] -> int64[][] =
            Array.mapi (fun job ->
                Array.mapi (fun step time ->
                    if left[job][this.MachineAt(job, step) - firsts[job]] > 0L then
                        time
                    else
                        0L))

        this.WithTable
            { table with
                Rows = left
                Times = Array.map Array.max left
                Lags = onlyLeft table.Lags
                Earliest = onlyLeft table.Earliest
            }

    /// The time from which a job costs something.
    member internal _.Origin(cost: Cost, job: int) : int64 =
        match cost.From with
        | Origin.Zero -> 0L
        | Origin.Release -> table.Releases[job]
        | Origin.Due -> if table.Dues.Length = 0 then Due.Never else table.Dues[job]

    /// What a job costs if it completes at this time. Raises OverflowException past 64 bits.
    member internal this.CostOf(cost: Cost, job: int, completion: int64) : int64 =
        let over = Math.Max(0L, Checked.(-) completion (this.Origin(cost, job)))
        Checked.(*) (this.WeightUnder(cost, job)) (if cost.IsCount then Math.Min(over, 1L) else over)

    /// When a job completes if it has the line to itself, and waits only for downtime, for closed machines and for the
    /// jobs that it follows.
    member internal this.Alone(job: int) : int64 =
        if hasLinks then aloneEnds.Value[job]
        elif table.Machines.Length = 0 then this.Unhindered job
        else aloneFrom job table.Releases[job]

    /// The greatest `Length`, or 0 without jobs.
    member internal _.LongestLength: int64 = Array.fold max 0L lengths

    /// What a job's time counts for.
    member internal _.WeightUnder(cost: Cost, job: int) : int64 =
        if cost.IsSum then table.Weights[job] else 1L

    /// The value of jobs that complete at these times. Raises OverflowException past 64 bits.
    member internal this.ValueOf(cost: Cost, jobs: int[], completion: int -> int64) : int64 =
        let mutable value = 0L

        for job in jobs do
            let own = this.CostOf(cost, job, completion job)

            value <-
                if cost.IsSum then
                    Checked.(+) value own
                else
                    Math.Max(value, own)

        value

    /// The same for all jobs.
    member internal this.ValueOf(cost: Cost, completion: int -> int64) : int64 =
        this.ValueOf(cost, allJobs.Value, completion)

    /// When a job completes if it never waits.
    member internal _.Unhindered(job: int) : int64 =
        if isPrompt then
            table.Releases[job] + lengths[job]
        else
            itinerary.Least(job, table.Releases[job], fun machine time left -> arrival job machine left + time)

    /// When a job can start on a machine, by its lag and earliest time, if it has left the previous one at `ready`.
    member internal _.Arrival(job: int, machine: int, ready: int64) : int64 = arrival job machine ready

    /// The machine that a job passes after so many others.
    member internal this.MachineAt(job: int, step: int) : int =
        if this.IsReverse job then
            lasts[job] - step
        else
            firsts[job] + step

    /// The same line, units and clock with another table of jobs.
    member internal _.WithTable(jobs: JobTable) : Instance = Instance(machineCount, jobs, labels)

    /// Other jobs on so many machines without names, in the same units and on the same clock.
    member internal _.With(machines: int, jobs: JobTable) : Instance =
        Instance(
            machines,
            jobs,
            { labels with
                MachineNames = [||]
                Machines = [||]
            }
        )

    /// The situation that it was replanned in, if that is known. No instance that is derived from it knows.
    member internal _.Occasion: Occasion option = occasion

    member internal _.On(replanning: Occasion) : Instance =
        Instance(machineCount, table, labels, replanning)

    /// The instance as it was before replanning.
    member internal this.Before: Instance =
        table.History
        |> Option.fold (fun _ history -> this.WithTable history.Before) this

    member internal _.Table: JobTable = table
    member internal _.Labels: Labels = labels

    /// Operations are numbered job by job, in running order; job j has those from `Offsets[j]` up to `Offsets[j + 1]`.
    member internal _.Offsets: int[] = offsets

    /// The number of a job's operation on a machine of its path.
    member internal _.Operation(job: int, machine: int) : int = offsets[job] + stepOf job machine

    /// The mean time of an operation.
    member internal this.MeanTime: float = float work / float this.OperationCount

    member internal this.FitsTotalCompletion: bool =
        let totalWeight =
            table.Weights
            |> Array.fold (fun sum weight -> sum + Int128.op_Implicit weight) Int128.Zero

        totalWeight
        <= Int128.op_Implicit (Limits.maxWeightedHorizon / max 1L (this.Horizon - Array.fold min 0L table.Dues))

    /// The operations that keep their places, as machines and jobs, in order.
    member private this.KeptPlaces: (int * int) list =
        [
            for job in 0 .. (if hasKeptOrder then jobCount - 1 else -1) do
                for machine in this.MachinesOf job do
                    if this.RankOf(job, machine) > 0 then
                        machine, job
        ]
        |> List.sortBy (fun (machine, job) -> machine, this.RankOf(job, machine))

    member private this.HasJobsOf(other: Instance) : bool =
        let hasGivenDues = labels.DueDates.IsSome || other.Labels.DueDates.IsSome

        seq { 0 .. jobCount - 1 }
        |> Seq.forall (fun job ->
            this.Job job = other.Job job
            && (not hasGivenDues || this.DueAt job = other.DueAt job))

    /// It leaves out what only guides a first schedule: bridges, old machines, and places that need not be kept.
    member private this.HasPastOf(other: Instance) : bool =
        let facts (history: History) =
            history.Ends, history.States, history.Machines, history.HasPassing

        table.Kept = other.Table.Kept
        && Option.map facts table.History = Option.map facts other.Table.History
        && this.KeptPlaces = other.KeptPlaces
        && (not hasKeptOrder || table.IsFrozen = other.Table.IsFrozen)
        && (table.History.IsNone || this.Before.HasJobsOf other.Before)

    /// Whether the other has equal jobs in the same order, and the same machines, flow, clock, ticks and past. The clock's
    /// unit does not count, since the instance's numbers are seconds whatever it is.
    override this.Equals(other: obj) : bool =
        match other with
        | :? Instance as that when obj.ReferenceEquals(this, that) -> true
        | :? Instance as that ->
            jobCount = that.JobCount
            && machineCount = that.MachineCount
            && work = that.Work
            && table.Flow = that.Flow
            && table.Now = that.Now
            && labels.TimeDecimals = that.TimeDecimals
            && labels.WeightDecimals = that.WeightDecimals
            && labels.MachineNames = that.Labels.MachineNames
            && labels.Clock.CountsAs that.Clock
            && seq { 1 .. max labels.Machines.Length that.Labels.Machines.Length }
               |> Seq.forall (fun machine -> this.Machine(machine).HasRulesOf(that.Machine machine))
            && this.HasJobsOf that
            && this.HasPastOf that
        | _ -> false

    member private _.Work: int64 = work

    /// So many jobs tell small instances apart, and cost a large one nothing.
    static member internal JobsHashed: int = 16

    /// Equal instances have the same. It reads only the first few jobs.
    override _.GetHashCode() : int =
        let mutable code =
            HashCode.Combine(jobCount, machineCount, work, allLags, hash table.Flow, hash table.Now)

        for job in 0 .. min jobCount Instance.JobsHashed - 1 do
            code <-
                HashCode.Combine(code, firsts[job], lasts[job], totals[job], table.Releases[job], table.Weights[job])

        code

    /// Ticks as a term of some kind, in the input's form.
    member internal this.Show (term: decimal -> Term) (ticks: int64) : string =
        labels.Say $"{term (this.ToTime ticks)}"

    /// What `%A` and F# Interactive show.
    member internal this.Code: string =
        if max this.OperationCount machineCount > MostShown then
            this.ToString()
        else
            Code.ofInstance this.Rules labels machineCount table occasion (List.init jobCount this.Before.Job)

    /// The jobs of a small instance, with times in the input's form, or else its size.
    override this.ToString() : string =
        let length, start, finish =
            this.Show Term.Length, this.Show Term.Start, this.Show Term.End

        let describe j =
            let time =
                if isNull rows[j] then
                    length times[j]
                else
                    "[" + String.Join(" ", Array.map length rows[j]) + "]"

            let release =
                if this.Release j > 0L then
                    $" r={start (this.Release j)}"
                else
                    ""

            let weight =
                match this.Job(j).Weight with
                | 1m -> ""
                | other -> $" w={Ticks.show other}"

            let optional name value =
                value |> Option.fold (fun _ value -> $" {name}={value}") ""

            let due, family =
                optional "d" (this.Due j |> Option.map finish), optional "f" (this.Family j)

            let steps name (show: int64 -> string) (column: int64[][]) =
                Array.tryItem j column
                |> Option.filter (Array.isEmpty >> not)
                |> Option.map (fun times -> String.Join("/", Array.map show times))
                |> optional name

            let travel =
                (if this.IsReverse j then " reverse" else "")
                + steps "lags" length table.Lags
                + steps "earliest" start table.Earliest
                + steps "kept" start table.Kept
                + steps "ends" finish pastEnds
                + steps "ranks" string (Array.map (Array.map int64) table.Ranks)
                + optional
                    "families"
                    (this.Job(j).Travel.Families
                     |> Option.map (Array.map (Option.defaultValue "-") >> String.concat "/"))
                + String.Concat [ for other in this.After j -> $" after #{other + 1}" ]

            $"({firsts[j]},{lasts[j]},{time}{release}{weight}{due}{family}{travel})"

        let describeMachine (machine: int) =
            let rules = this.RulesOn machine

            let given = (this.Machine machine).Changeovers
            let show = this.ToTicks >> length

            [
                if rules.AnyChange > 0L then
                    $"; {machine} changes over in {length rules.AnyChange}"
                match given.Lists with
                | _ when rules.Matrix.Length + rules.Layers.Length = 0 -> ()
                | lists when lists |> List.sumBy _.Count > MostShown -> $"; {machine} has many changeovers"
                | [ list ] when list.Matrix.IsSome && given.Otherwise.IsNone ->
                    let rows =
                        list.Matrix.Value |> Seq.map (fun row -> String.Join(" ", Array.map show row))

                    $"""; {machine} changes over {String.Join(" ", list.Families)} in [{String.Join(" / ", rows)}]"""
                | _ ->
                    for before, after, time in given.Changes do
                        $"; {machine} changes {before} to {after} in {show time}"

                    for time in Option.toList given.Otherwise do
                        $"; {machine} changes otherwise in {show time}"
                for from, until in this.Downtime machine do
                    $"; {machine} is down {finish from}..{start until}"
                for from, until in this.Closed(machine, if isNull rules.Hours then 0L else rules.Hours.Shape.Settled) do
                    $"; {machine} is closed {finish from}..{start until}"
                if not (isNull rules.Hours) && rules.Hours.Shape.WeekOpen > 0L then
                    $"; {machine} has weekly hours"
                if rules.IsUnattended then
                    $"; {machine} is unattended"
                for family in Option.toList (this.Machine machine).SetUpFor do
                    $"; {machine} is set up for {family}"
                if fst (this.StationOf machine) < machine then
                    $"; {machine} is beside {machine - 1}"
            ]

        if jobCount <= MostJobsShown && this.OperationCount <= MostShown then
            $"{machineCount} machines: "
            + String.Join(" ", Seq.init jobCount describe)
            + String.Concat(Seq.collect describeMachine [ 1 .. table.Machines.Length - 1 ])
            + (if table.Flow.IsFree then
                   ""
               else
                   $"; {Flow.name table.Flow}")
            + (table.Now |> Option.fold (fun _ now -> $"; now {start now}") "")
        else
            $"{machineCount} machines, {jobCount} jobs"
