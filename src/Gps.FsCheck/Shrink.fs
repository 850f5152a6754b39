/// Makes counterexamples smaller.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Shrink

open Gps.Core

let private timesOf (job: Job) : decimal list =
    List.map job.TimeOn [ job.First .. job.Last ]

/// The job with another path and other times.
let internal reshape (first: int) (times: decimal list) (job: Job) : Job =
    Job.perMachine job.Id first times
    |> Job.withRelease job.Release
    |> Job.withWeight job.Weight

/// Whole numbers from `least` up to but not including `value`, the boldest first.
let private below (least: decimal) (value: decimal) : decimal list =
    [ least; floor (value / 2m); ceil value - 1m ]
    |> List.filter (fun smaller -> least <= smaller && smaller < value)
    |> List.distinct

/// The job on a line from which a machine is taken out; nothing if it used no other.
let private without (machine: int) (job: Job) : Job option =
    if machine > job.Last then
        Some job
    elif machine < job.First then
        Some(reshape (job.First - 1) (timesOf job) job)
    elif job.First < job.Last then
        Some(reshape job.First (List.removeAt (machine - job.First) (timesOf job)) job)
    else
        None

let private simpler (job: Job) : Job seq =
    let times = timesOf job

    seq {
        if times.Length > 1 then
            reshape (job.First + 1) times.Tail job
            reshape job.First (List.take (times.Length - 1) times) job

        for cap in below 1m (List.max times) do
            reshape job.First (List.map (min cap) times) job

        if not job.HasOneTime then
            for step, time in List.indexed times do
                for shorter in below 1m time do
                    reshape job.First (List.updateAt step shorter times) job

        for release in below 0m job.Release do
            Job.withRelease release job

        for weight in below 1m job.Weight do
            Job.withWeight weight job
    }

/// Instances that are one step simpler: a job or a machine fewer, a shorter path, or a smaller number.
[<CompiledName "Instance">]
let instance (original: Instance) : Instance seq =
    let jobs, machineCount = Instance.jobs original, original.MachineCount

    seq {
        for index in 0 .. jobs.Length - 1 do
            machineCount, List.removeAt index jobs

        for machine in 1..machineCount do
            machineCount - 1, List.choose (without machine) jobs

        for cap in below 1m (jobs |> List.collect timesOf |> List.fold max 0m) do
            machineCount, [ for job in jobs -> reshape job.First (List.map (min cap) (timesOf job)) job ]

        for index, job in List.indexed jobs do
            for changed in simpler job do
                machineCount, List.updateAt index changed jobs
    }
    |> Seq.filter (snd >> List.isEmpty >> not)
    |> Seq.choose (fun (machines, kept) -> Instance.create machines kept |> Result.toOption)

/// Feasible schedules that are one step simpler than a feasible one: a job fewer, or no needless waiting.
[<CompiledName "Schedule">]
let schedule (original: Schedule) : Schedule seq =
    let whole = original.Instance
    let jobs = [| 0 .. whole.JobCount - 1 |]

    seq {
        if jobs.Length > 1 then
            for dropped in jobs do
                let kept = Array.removeAt dropped jobs
                Schedule.ofStarts (Instance.restrict kept whole) (fun job machine -> original.Start(kept[job], machine))

        let compact = Schedule.compact original

        if
            jobs
            |> Array.exists (fun job -> compact.Completion job < original.Completion job)
        then
            compact
    }
