namespace Gps.Core

open System.Collections.Generic

/// Builds and inspects instances.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Instance =
    /// `machines` is empty or describes every machine. Without a count, the line ends at the last machine in use.
    let internal onClock
        (clock: Clock)
        (dueDates: IReadOnlyDictionary<string, System.DateTimeOffset> option)
        (machineCount: int option)
        (machines: Machine[])
        (jobs: Job seq)
        : Result<Instance, Problem list> =
        let all = Validation.collect jobs

        let count =
            match machineCount with
            | Some count -> count
            | None ->
                let mutable last = 0

                for job in all do
                    last <- max last job.Last

                min Limits.maxMachines last

        Validation.validate clock dueDates count machines [] all

    /// An instance on machines 1..machineCount, or every problem with the jobs.
    let create (machineCount: int) (jobs: Job seq) : Result<Instance, Problem list> =
        onClock Clock.plain None (Some machineCount) [||] jobs

    /// An instance on these machines, in line order, and on a clock, which machines with weekly hours need. If a machine
    /// has hours of its own and the clock has some too, the clock must be `Clock.inRealTime`.
    let onCalendar (clock: Clock) (machines: Machine seq) (jobs: Job seq) : Result<Instance, Problem list> =
        let line = machines |> Seq.truncate (Limits.maxMachines + 1) |> Array.ofSeq
        onClock clock None (Some line.Length) line jobs

    /// An instance on these machines, in line order. If only some have names, the others are named by their numbers.
    let onMachines (machines: Machine seq) (jobs: Job seq) : Result<Instance, Problem list> =
        onCalendar Clock.plain machines jobs

    /// An instance on machines with these names, in line order.
    let named (machineNames: string seq) (jobs: Job seq) : Result<Instance, Problem list> =
        let line = Array.map Machine.named (Array.ofSeq machineNames)
        onClock Clock.plain None (Some line.Length) line jobs

    /// An instance whose line ends at the last machine that a job uses.
    let ofJobs (jobs: Job seq) : Result<Instance, Problem list> = onClock Clock.plain None None [||] jobs

    /// The instance under another flow. Same-order and blocking flow refuse reverse jobs, and no-wait flow
    /// closed hours. An instance with kept work refuses any change, since what is kept depends on the flow.
    let withFlow (flow: Flow) (instance: Instance) : Result<Instance, Problem list> =
        match TravelValidation.flowProblems flow instance with
        | _ when flow = instance.Flow -> Ok instance
        | [] when instance.Now.IsSome -> Error [ Problem.general Field.Keep "set the flow before replanning" ]
        | [] -> Ok(instance.WithTable { instance.Table with Flow = flow })
        | problems -> Error problems

    /// The instance with its numbers unchanged, now meaning what the clock says: seconds, on any but `Clock.plain`.
    /// Every instance that is derived from it keeps the clock. It refuses times that could lie beyond the calendar.
    let withClock (clock: Clock) (instance: Instance) : Result<Instance, Problem list> =
        let labels =
            { instance.Labels with
                Clock = clock
                DueDates =
                    instance.Labels.DueDates
                    |> Option.filter (fun _ -> clock.CountsAs instance.Clock)
            }

        if
            not (
                instance.HasClosedHours
                || HoursValidation.areServed clock
                || labels.Machines |> Array.exists _.HasOwnHours
            )
        then
            Validation.withinCalendar (Instance(instance.MachineCount, instance.Table, labels))
        elif instance.Now.IsSome then
            Error [ Problem.general Field.Keep "set the clock before replanning" ]
        else
            let line =
                Array.init instance.MachineCount (fun index -> instance.Machine(index + 1))

            onClock clock labels.DueDates (Some line.Length) line (Seq.init instance.JobCount instance.Job)
            |> Result.bind (withFlow instance.Flow)

    /// As `withJob`, with the job's due date as it was given, if that was a date.
    let internal withDatedJob
        (job: Job)
        (dueAt: System.DateTimeOffset option)
        (instance: Instance)
        : Result<Instance, Problem list> =
        match instance.FindJob job.Id with
        | None ->
            Error
                [
                    Problem(None, Option.ofObj job.Id, Field.Id, None, "the instance has no such job")
                ]
        | Some _ when instance.Now.IsSome -> Error [ Problem.general Field.Keep "change the job before replanning" ]
        | Some changed ->
            let dates =
                instance.Labels.DueDates
                |> Option.fold (fun _ given -> Dictionary<string, _>(given)) (Dictionary())

            match dueAt with
            | Some date -> dates[job.Id] <- date
            | None -> dates.Remove job.Id |> ignore

            Array.init instance.JobCount (fun index -> if index = changed then job else instance.Job index)
            |> onClock
                instance.Clock
                (if dates.Count > 0 then Some dates else None)
                (Some instance.MachineCount)
                (Array.init instance.MachineCount (fun index -> instance.Machine(index + 1)))
            |> Result.bind (withFlow instance.Flow)

    /// The instance with this job in place of the one that has its id. Its numbers count as those of `Instance.Job` do.
    /// An instance with kept work refuses any change.
    let withJob (job: Job) (instance: Instance) : Result<Instance, Problem list> =
        let keepsDue =
            instance.FindJob job.Id
            |> Option.exists (fun index -> instance.Job(index).Due = job.Due)

        withDatedJob job (if keepsDue then instance.Labels.GivenDue job.Id else None) instance

    /// The instance, for input that is known to be valid. Raises ArgumentException with the problems otherwise.
    let orRaise (result: Result<Instance, Problem list>) : Instance =
        result
        |> Result.defaultWith (fun problems -> invalidArg "jobs" (problems |> Seq.map string |> String.concat "; "))

    /// Jobs j1, j2, ... from the thesis's triples (s, t, p). Raises ArgumentException if they are invalid.
    let ofPaths (paths: (int * int * int64) seq) : Instance =
        paths
        |> Seq.mapi (fun index (first, last, time) -> Job.create $"j{index + 1}" first last (decimal time))
        |> ofJobs
        |> orRaise

    /// Jobs j1, j2, ... from rows of times on machines 1, 2, ... Raises ArgumentException if they are invalid.
    let ofRows (rows: #seq<int64> seq) : Instance =
        rows
        |> Seq.mapi (fun index row -> Job.perMachine $"j{index + 1}" 1 (Seq.map decimal row))
        |> ofJobs
        |> orRaise

    /// The jobs in the input's unit.
    let jobs (instance: Instance) : Job list =
        List.init instance.JobCount instance.Job

    /// The machines in the input's unit.
    let machines (instance: Instance) : Machine list =
        List.map instance.Machine [ 1 .. instance.MachineCount ]

    /// The same line and ticks with only the given jobs: job k of the result is the k-th one given. They no
    /// longer follow the jobs that are left out.
    /// Raises ArgumentException for an instance with both kept work and changeovers.
    let restrict (jobs: int seq) (instance: Instance) : Instance =
        let kept = Array.ofSeq jobs

        if (Array.distinct kept).Length <> kept.Length then
            invalidArg (nameof jobs) "A job is listed twice."

        if instance.Now.IsSome && List.contains LineRule.Changeovers instance.Rules then
            invalidArg
                (nameof instance)
                "Kept work can need the other jobs for its changeovers; restrict before replanning."

        instance.WithTable(instance.Table.Select kept)

    /// The total time on each machine, indexed by machine number; entry 0 is 0. At a station, a job counts on every
    /// machine that can take it.
    let loads (instance: Instance) : int64[] =
        let steps = Array.zeroCreate<int64>(instance.MachineCount + 2)

        let add first last time =
            steps[first] <- steps[first] + time
            steps[last + 1] <- steps[last + 1] - time

        for job in 0 .. instance.JobCount - 1 do
            if isNull instance.Table.Rows[job] then
                add (instance.First job) (instance.Last job) (instance.MaxTime job)
            else
                for machine in instance.First job .. instance.Last job do
                    add machine machine (instance.Time(job, machine))

        Array.scan (+) 0L steps[1 .. instance.MachineCount]

    /// Whether no job starts before another and ends after it.
    let isNonNested (instance: Instance) : bool =
        Array.init instance.JobCount (fun job -> struct (instance.First job, instance.Last job))
        |> Array.distinct
        |> Array.sort
        |> Array.pairwise
        |> Array.forall (fun (struct (_, earlier), struct (_, later)) -> earlier <= later)

    /// Whether every job has one time and all have the same path: a proportionate flow shop.
    let isProportionate (instance: Instance) : bool =
        let samePath job =
            instance.First job = instance.First 0 && instance.Last job = instance.Last 0

        instance.IsIdentical && Seq.forall samePath (Seq.init instance.JobCount id)
