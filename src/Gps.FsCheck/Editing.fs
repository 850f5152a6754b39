/// Takes jobs, machines and instances apart, and puts changed ones together.
module internal Gps.FsCheck.Editing

open Gps.Core

/// What a job has on one machine of its path.
type Step =
    {
        Time: decimal
        Lag: decimal
        Earliest: decimal
        Family: string option
    }

let stepOn (job: Job) (machine: int) : Step =
    {
        Time = job.TimeOn machine
        Lag = job.LagOn machine
        Earliest = job.EarliestOn machine
        Family = job.FamilyOn machine
    }

let stepsOf (job: Job) : Step list =
    List.map (stepOn job) [ job.First .. job.Last ]

/// The job with another path, and other jobs to follow.
let remake (first: int) (steps: Step list) (after: string list) (job: Job) : Job =
    Job.perMachine job.Id first (List.map _.Time steps)
    |> Job.withRelease job.Release
    |> Job.withWeight job.Weight
    |> Option.foldBack Job.withDue job.Due
    |> (match List.distinct (List.map _.Family steps) with
        | [ family ] -> Option.foldBack Job.withFamily family
        | _ -> Job.withFamilies (List.map _.Family steps))
    |> (if job.IsReverse then Job.reversed else id)
    |> Job.withLags (List.map _.Lag steps)
    |> Job.withEarliest (List.map _.Earliest steps)
    |> Job.after after

let withSteps (first: int) (steps: Step list) (job: Job) : Job = remake first steps job.After job

let mapSteps (change: Step -> Step) (job: Job) : Job =
    withSteps job.First (List.map change (stepsOf job)) job

/// The machine with nothing but its name.
let bare (machine: Machine) : Machine =
    machine.Name |> Option.fold (fun _ -> Machine.named) Machine.unnamed

/// What gives a bare machine each of this one's rules, with its times multiplied.
let rulesOf (factor: decimal) (machine: Machine) : (Machine -> Machine) list =
    [
        if not machine.Families.IsEmpty then
            Machine.withChangeovers machine.Families (List.map (List.map ((*) factor)) machine.Matrix)
        elif machine.Changeover > 0m then
            Machine.withChangeover (factor * machine.Changeover)
        for from, until in machine.Downtime do
            Machine.withDowntime [ factor * from, factor * until ]
        for from, until in machine.Closed do
            Machine.withClosed [ factor * from, factor * until ]
        yield! List.map Machine.inStation (Option.toList machine.Station)
        yield! List.map Machine.setUpFor (Option.toList machine.SetUpFor)
        yield! List.map Machine.withHours (Option.toList machine.Hours)
        if machine.IsUnattended then
            Machine.unattended
    ]

let withRules (rules: (Machine -> Machine) list) (machine: Machine) : Machine = List.fold (|>) (bare machine) rules

/// The machines of a machine's station, by number.
let stationOf (machines: Machine list) (machine: int) : int list =
    match machines[machine - 1].Station with
    | None -> [ machine ]
    | station ->
        [ 1 .. machines.Length ]
        |> List.filter (fun other -> machines[other - 1].Station = station)

/// The job without the lags and earliest times that it cannot have, and without links to jobs that are gone.
let private suited (machines: Machine list) (ids: Set<string>) (job: Job) : Job =
    let path = [ job.First .. job.Last ]

    let opening =
        (if job.IsReverse then List.rev path else path)
        |> List.tryFind (fun machine -> job.TimeOn machine > 0m)
        |> Option.fold (fun _ -> stationOf machines) []

    let suit (machine: int) =
        match stepOn job machine with
        | step when step.Time = 0m -> { step with Lag = 0m; Earliest = 0m }
        | step when List.contains machine opening -> { step with Lag = 0m }
        | step -> step

    if job.HasLags || job.HasEarliest || not job.After.IsEmpty then
        remake job.First (List.map suit path) (List.filter ids.Contains job.After) job
    else
        job

/// Other jobs on other machines, under the same flow, and with as much of the original's kept work as they still have.
let rebuildOn
    (clock: Clock)
    (original: Instance)
    (machines: Machine list)
    (jobs: Job list)
    : Result<Instance, Problem list> =
    let ids = jobs |> List.map _.Id |> Set.ofList

    let kept (now: int64) (instance: Instance) =
        let started =
            [
                for job in 0 .. original.JobCount - 1 do
                    for machine in original.First job .. original.Last job do
                        match original.KeptStart(job, machine) with
                        | Some start when ids.Contains(original.Id job) ->
                            {
                                JobId = original.Id job
                                Machine = machine
                                Start = original.ToTime start
                                End = original.ToTime(original.EndOf(job, machine, start))
                            }
                        | _ -> ()
            ]

        Replanning.keep (original.ToTime now) started instance

    Instance.onCalendar clock machines (List.map (suited machines ids) jobs)
    |> Result.bind (Instance.withFlow original.Flow)
    |> Option.foldBack (kept >> Result.bind) original.Now

/// The same on the original's clock.
let rebuild (original: Instance) : Machine list -> Job list -> Result<Instance, Problem list> =
    rebuildOn original.Clock original
