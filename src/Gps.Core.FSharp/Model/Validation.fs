/// Checks jobs and scales them to ticks. Nothing proportional to the operations of one-time jobs is allocated.
/// What runs for every job is a plain loop without closures: a million jobs pass before the runtime would optimise one.
module internal Gps.Core.Validation

open System
open System.Collections.Generic

let private count (number: int64) : string =
    number.ToString("N0", Globalization.CultureInfo.InvariantCulture)

let private lineProblems (machineCount: int) (names: string[]) (jobCount: int) : Problem list =
    [
        if machineCount < 0 then
            Problem.general Field.Machines $"the number of machines, {machineCount}, is negative"
        if machineCount > Limits.maxMachines then
            Problem.general
                Field.Machines
                $"there are {count machineCount} machines; the limit is {count Limits.maxMachines}"
        if jobCount > Limits.maxJobs then
            Problem.general Field.Jobs $"there are more than {count Limits.maxJobs} jobs, which is the limit"
        let seen = HashSet<string>()

        for index, name in Array.indexed names do
            if String.IsNullOrWhiteSpace name then
                Problem.general Field.Machines $"machine {index + 1} has an empty name"
            elif not (seen.Add name) then
                Problem.general Field.Machines $"two machines are named '{name}'"
    ]

let inline private checkPath (machineCount: int) (job: Job) (report: Field -> Message -> unit) : unit =
    if not job.HasOneTime && job.Times.Length = 0 then
        report Field.Time (Message.ofText "it has no times")
    elif job.First < 1 then
        report Field.First $"its first machine is {job.First}, but machines are numbered from 1"
    elif job.First > job.Last then
        report
            Field.First
            $"its first machine, {Term.Machine job.First}, comes after its last, {Term.Machine job.Last}; the first is the one further left, for a reverse job too"
    elif job.Last > Limits.maxMachines then
        report Field.Last $"its last machine is {job.Last}; the limit is {count Limits.maxMachines} machines"
    elif job.Last > machineCount then
        report Field.Last $"its last machine is {job.Last}, but the line has {machineCount}"

/// Numbered ids mostly come in order, which shows far quicker than a set of them that none is repeated.
let private haveRisingIds (jobs: Job[]) : bool =
    let inline precedes (one: string) (other: string) =
        not (isNull one || isNull other)
        && (one.Length < other.Length
            || (one.Length = other.Length && String.CompareOrdinal(one, other) < 0))

    let mutable index = 1

    while index < jobs.Length && precedes jobs[index - 1].Id jobs[index].Id do
        index <- index + 1

    index >= jobs.Length

let private jobProblems (labels: Labels) (machineCount: int) (jobs: Job[]) : Problem list =
    let problems = List<Problem>()
    let areDistinct = haveRisingIds jobs
    let seen = HashSet<string>(if areDistinct then 0 else jobs.Length)
    let current = ref 0

    let report field (message: Message) =
        problems.Add(Problem.ofJob current.Value jobs[current.Value].Id field (labels.Say message))

    for index in 0 .. jobs.Length - 1 do
        let job = jobs[index]
        current.Value <- index

        if String.IsNullOrWhiteSpace job.Id then
            report Field.Id (Message.ofText "its id is empty")
        elif not (areDistinct || seen.Add job.Id) then
            report Field.Id (Message.ofText "its id is a duplicate of an earlier job's")

        checkPath machineCount job report

        if job.Family.IsSome && String.IsNullOrWhiteSpace job.Family.Value then
            report Field.Family (Message.ofText "its family has an empty name")

        if Math.Sign job.OneTime < 0 then
            report Field.Time $"its time, {Term.Length job.OneTime}, is negative"

        if Math.Sign job.Release < 0 then
            report Field.Release $"its release, {Term.Length job.Release}, is negative"

        if Math.Sign job.Weight < 0 then
            report Field.Weight $"its weight, {job.Weight}, is negative"

        if not job.HasOneTime then
            for machine in job.First .. job.Last do
                if Math.Sign(job.TimeOn machine) < 0 then
                    let message =
                        labels.Say
                            $"its time on machine {Term.Machine machine}, {Term.Length(job.TimeOn machine)}, is negative"

                    problems.Add(Problem(Some index, Option.ofObj job.Id, Field.Time, Some machine, message))

    List.ofSeq problems

let private sizeProblems (operations: int64) : Problem list =
    [
        if operations > Limits.maxOperations then
            Problem.general
                Field.Jobs
                $"the jobs have {count operations} operations; the limit is {count Limits.maxOperations}"
    ]

let private decimalsAmong (times: decimal[]) : int =
    let mutable most = 0

    for time in times do
        most <- Math.Max(most, Ticks.decimalsOf time)

    most

let inline private timeDecimals (job: Job) : int =
    let among (times: decimal[] option) =
        if times.IsSome then decimalsAmong times.Value else 0

    Math.Max(Ticks.decimalsOf job.OneTime, Ticks.decimalsOf job.Release)
    |> max (if job.Due.IsSome then Ticks.decimalsOf job.Due.Value else 0)
    |> max (if job.HasOneTime then 0 else decimalsAmong job.Times)
    |> max (among job.Travel.Lags)
    |> max (among job.Travel.Earliest)

/// What one pass over the jobs shows, so that later ones can be left out.
type private Survey =
    {
        TimeDecimals: int
        WeightDecimals: int
        Heaviest: decimal
        Operations: int64
        /// The jobs if any has a due date, and otherwise none.
        Dated: Job[]
        /// The same for a family, or anything in its `Travel`.
        Detailed: Job[]
    }

let private survey (jobs: Job[]) : Survey =
    let plain = Travel.Plain
    let mutable times = 0
    let mutable weights = 0
    let mutable heaviest = 0m
    let mutable operations = 0L
    let mutable isDated = false
    let mutable isDetailed = false

    for job in jobs do
        times <- Math.Max(times, timeDecimals job)
        weights <- Math.Max(weights, Ticks.decimalsOf job.Weight)
        heaviest <- Math.Max(heaviest, job.Weight)
        operations <- operations + int64 (job.Last - job.First + 1)
        isDated <- isDated || job.Due.IsSome
        isDetailed <- isDetailed || job.Family.IsSome || not (obj.ReferenceEquals(job.Travel, plain))

    {
        TimeDecimals = times
        WeightDecimals = weights
        Heaviest = heaviest
        Operations = operations
        Dated = if isDated then jobs else [||]
        Detailed = if isDetailed then jobs else [||]
    }

/// Names the job at which the running horizon passes the limit.
let private overflowProblems (labels: Labels) (latest: decimal) (found: Survey) (jobs: Job[]) : Problem list =
    let limit = Limits.maxHorizon
    let most = Ticks.most limit labels.TimeDecimals

    let inline ticks number =
        if number <= most then
            Ticks.ofDecimal labels.TimeDecimals number
        else
            limit + 1L

    let total (times: decimal[]) =
        let mutable sum = 0L

        for time in times do
            sum <- min (limit + 1L) (sum + ticks time)

        sum

    let inline length (job: Job) =
        if job.HasOneTime then
            let span = int64 (job.Last - job.First + 1)
            min (ticks job.OneTime) (limit / span + 1L) * span
        else
            total job.Times

    let overflow index field what decimals decimalsOf =
        let advice =
            if decimals = 0 then
                "use a larger unit"
            else
                let finest =
                    match jobs |> Array.tryFind (fun job -> decimalsOf job = decimals) with
                    | Some job -> $"job '{job.Id}'"
                    | None -> "a changeover, a downtime or the old plan"

                $"{finest} has {decimals} decimal places, so round it or use a larger unit"

        [
            Problem.ofJob index jobs[index].Id field $"overflow: {what} 2^60 ticks; {advice}"
        ]

    let longest =
        labels.Machines |> Array.map (fun machine -> ticks machine.Changeovers.Longest)

    let longestBefore =
        lazy (longest |> Array.scan (fun sum time -> sum + bigint time) 0I)

    let changeovers (job: Job) =
        int64 (min (bigint limit + 1I) (longestBefore.Value[job.Last] - longestBefore.Value[job.First - 1]))

    let latestMoment = ticks latest

    let farDue =
        found.Dated
        |> Array.tryFindIndex (fun job -> job.Due.IsSome && ticks (abs job.Due.Value) > limit)

    let mutable work = 0L
    let mutable release = latestMoment
    let mutable index = -1

    while index + 1 < jobs.Length && work + release <= limit do
        index <- index + 1
        let job = jobs[index]
        work <- work + length job + (if longest.Length = 0 then 0L else changeovers job)
        release <- max release (ticks job.Release)

        if found.Detailed.Length > 0 then
            work <- work + total (TravelValidation.lags job)
            release <- max release (ticks (Array.fold max 0m (TravelValidation.earliest job)))

    if labels.TimeDecimals + labels.WeightDecimals > Ticks.maxDecimals then
        [
            Problem.general Field.Weight $"times and weights have more than {Ticks.maxDecimals} decimal places together"
        ]
    elif latestMoment > limit || Array.fold max 0L longest > limit then
        [
            Problem.general
                Field.Machines
                "overflow: a changeover, a downtime or the time of replanning exceeds 2^60 ticks; use a larger unit or fewer decimal places"
        ]
    elif farDue.IsSome then
        overflow farDue.Value Field.Due "its due date exceeds" labels.TimeDecimals timeDecimals
    elif work + release > limit then
        let field = if release > limit then Field.Release else Field.Time
        overflow index field "with it the times add up to more than" labels.TimeDecimals timeDecimals
    elif Ticks.fits limit labels.WeightDecimals found.Heaviest then
        []
    else
        let heavy =
            jobs
            |> Array.findIndex (fun job -> not (Ticks.fits limit labels.WeightDecimals job.Weight))

        overflow heavy Field.Weight "its weight exceeds" labels.WeightDecimals (_.Weight >> Ticks.decimalsOf)

/// Jobs of one family share their row.
let private familyColumn (names: string[]) (jobs: Job[]) : int[][] =
    let numbers = names |> Seq.mapi (fun number family -> family, number) |> dict
    let alone = Array.init (names.Length + 1) (fun number -> [| number - 1 |])
    let numberOf = Option.fold (fun _ family -> numbers[family]) Family.Absent

    let row (job: Job) =
        match job.Travel.Families with
        | Some families when Array.exists ((<>) families[0]) families ->
            Array.map numberOf families |> (if job.IsReverse then Array.rev else id)
        | _ -> alone[numberOf (job.FamilyOn job.First) + 1]

    Array.map row jobs

let private familyNames (machines: Machine[]) (jobs: Job[]) : string[] =
    let names = List<string>()

    for job in jobs do
        if job.HasFamilies then
            names.AddRange(Array.choose id job.Travel.Families.Value)
        elif job.Family.IsSome then
            names.Add job.Family.Value

    names.AddRange(Array.choose (fun (machine: Machine) -> machine.SetUpFor) machines)
    Array.distinct (names.ToArray())

let private tabulate (labels: Labels) (found: Survey) (jobs: Job[]) : JobTable =
    let decimals, detailed = labels.TimeDecimals, found.Detailed
    let ticks = Ticks.ofDecimal decimals
    let column () : 'T[] = Array.zeroCreate jobs.Length
    let ids, firsts, lasts, rows = column (), column (), column (), column ()
    let times, releases, weights = column (), column (), column ()
    let dues = Array.create found.Dated.Length Due.Never

    for index in 0 .. jobs.Length - 1 do
        let job = jobs[index]
        ids[index] <- job.Id
        firsts[index] <- job.First
        lasts[index] <- job.Last
        releases[index] <- Ticks.ofDecimal decimals job.Release
        weights[index] <- Ticks.ofDecimal labels.WeightDecimals job.Weight

        if job.Due.IsSome then
            dues[index] <- Ticks.ofDecimal decimals job.Due.Value

        if job.HasOneTime then
            times[index] <- Ticks.ofDecimal decimals job.OneTime
        else
            let row = Array.zeroCreate job.Times.Length
            rows[index] <- row

            for step in 0 .. row.Length - 1 do
                row[step] <- Ticks.ofDecimal decimals job.Times[step]
                times[index] <- Math.Max(times[index], row[step])

    {
        Ids = ids
        Firsts = firsts
        Lasts = lasts
        Times = times
        Rows = rows
        Releases = releases
        Weights = weights
        Dues = dues
        Families =
            if labels.FamilyNames.Length = 0 then
                [||]
            else
                familyColumn labels.FamilyNames jobs
        After = LinkValidation.column detailed
        Reverse =
            if Array.exists (fun (job: Job) -> job.IsReverse) detailed then
                Array.map (fun (job: Job) -> job.IsReverse) jobs
            else
                [||]
        Lags = TravelValidation.column ticks TravelValidation.lags detailed
        Earliest = TravelValidation.column ticks TravelValidation.earliest detailed
        Kept = [||]
        Bridges = [||]
        OldMachines = [||]
        Ranks = [||]
        IsFrozen = false
        History = None
        Now = None
        Flow = Flow.Free
        Machines =
            [|
                if labels.Machines.Length > 0 then
                    MachineRules.none

                    yield! MachineValidation.rules labels
            |]
        Stations = MachineValidation.stations labels.Machines
    }

/// The instance, unless its clock has no dates for some of its times.
let withinCalendar (instance: Instance) : Result<Instance, Problem list> =
    let holds (ticks: int64) =
        instance.Clock.Holds(instance.ToTime ticks)

    let problems () =
        [
            if instance.Horizon > Limits.maxHorizon || not (holds instance.Reach) then
                Problem.general
                    Field.Jobs
                    "the jobs could run past the end of the calendar; check the unit and the working hours"
            for job in 0 .. instance.JobCount - 1 do
                if
                    not (Option.forall holds (instance.Due job))
                    && instance.Labels.GivenDue(instance.Id job).IsNone
                then
                    Problem.ofJob job (instance.Id job) Field.Due "its due date lies beyond the calendar"
        ]

    match (if instance.Clock.Start.IsSome then problems () else []) with
    | [] -> Ok instance
    | found -> Error found

/// Reads no further than is needed to see that there are too many jobs.
let collect (jobs: Job seq) : Job[] =
    match jobs with
    | :? (Job[]) as all when all.Length <= Limits.maxJobs -> all
    | _ -> jobs |> Seq.truncate (Limits.maxJobs + 1) |> Array.ofSeq

let private attributesOf (jobs: Job[]) : IReadOnlyDictionary<string, (string * string) list> =
    let byId = Dictionary()

    for job in jobs do
        if not (job.Attributes.IsEmpty || isNull job.Id) then
            byId[job.Id] <- job.Attributes

    byId

/// `machines` is empty or describes every machine. `extra` are further moments that the ticks must hold.
let validate
    (clock: Clock)
    (dueDates: IReadOnlyDictionary<string, DateTimeOffset> option)
    (machineCount: int)
    (machines: Machine[])
    (extra: decimal list)
    (jobs: Job[])
    : Result<Instance, Problem list> =
    let names =
        if machines |> Array.exists _.Name.IsSome then
            machines
            |> Array.mapi (fun index machine -> defaultArg machine.Name (string (index + 1)))
        else
            [||]

    let ruled =
        if not (machines |> Array.forall _.IsPlain) then
            machines
        elif not (HoursValidation.areServed clock) || machineCount > Limits.maxMachines then
            [||]
        elif machines.Length > 0 then
            machines
        else
            Array.create (max 0 machineCount) Machine.unnamed

    // Plain loops: sequence functions on decimals would be compiled at every start, even for a line without rules.
    let moments = ResizeArray extra
    let found = survey jobs
    let mutable decimals = found.TimeDecimals

    for index in 0 .. ruled.Length - 1 do
        let machine = ruled[index]

        if HoursValidation.isNewCalendar ruled index then
            moments.AddRange(MachineValidation.edges machine)

            for hours in Option.toList (HoursValidation.weekly clock machine) do
                moments.Add(HoursValidation.grain clock hours)

        decimals <- max decimals (Ticks.decimalsOf (defaultArg machine.Changeovers.Otherwise 0m))

    if ruled.Length > 0 then
        for list in ChangeoverValidation.lists ruled do
            for _, _, time in list.Changes do
                decimals <- max decimals (Ticks.decimalsOf time)

    let mutable latest = 0m

    for moment in moments do
        decimals <- max decimals (Ticks.decimalsOf moment)
        latest <- max latest moment

    let latestMoment = latest
    let families = familyNames ruled found.Detailed

    let labels =
        {
            MachineNames = names
            Machines = ruled |> Array.map (fun machine -> machine.Among families)
            FamilyNames = families
            TimeDecimals = decimals
            WeightDecimals = found.WeightDecimals
            Clock = clock
            DueDates = dueDates
            Attributes = attributesOf found.Detailed
        }

    // Each stage relies on the ones before it.
    [
        fun () -> lineProblems machineCount names jobs.Length
        fun () -> MachineValidation.problems labels @ jobProblems labels machineCount jobs
        fun () ->
            TravelValidation.problems labels found.Detailed
            @ LinkValidation.problems found.Detailed
        fun () -> sizeProblems found.Operations @ overflowProblems labels latestMoment found jobs
        fun () -> ChangeoverValidation.gaps labels jobs
    ]
    |> List.fold (fun (known: Problem list) stage -> if known.IsEmpty then stage () else known) []
    |> function
        | [] -> withinCalendar (Instance(machineCount, tabulate labels found jobs, labels))
        | problems -> Error problems
