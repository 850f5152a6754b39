/// Makes counterexamples smaller.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Shrink

open Gps.Core

let private timesOf (job: Job) : decimal list =
    List.map job.TimeOn [ job.First .. job.Last ]

/// A lag or an earliest time for each machine, with 0 wherever the job can have none.
let internal allowed (isLag: bool) (valueOn: int -> decimal) (job: Job) : decimal list =
    let path = [ job.First .. job.Last ]

    let opening =
        (if job.IsReverse then List.rev path else path)
        |> List.tryFind (fun machine -> job.TimeOn machine > 0m)

    [
        for machine in path ->
            if job.TimeOn machine = 0m || (isLag && opening = Some machine) then
                0m
            else
                valueOn machine
    ]

/// The job with another path and other times. It keeps the lags and earliest times that still suit it.
let internal reshape (first: int) (times: decimal list) (job: Job) : Job =
    Job.perMachine job.Id first times
    |> Job.withRelease job.Release
    |> Job.withWeight job.Weight
    |> Option.foldBack Job.withDue job.Due
    |> Option.foldBack Job.withFamily job.Family
    |> (if job.IsReverse then Job.reversed else id)
    |> (fun other -> Job.withLags (allowed true job.LagOn other) other)
    |> (fun other -> Job.withEarliest (allowed false job.EarliestOn other) other)

/// The machine with one of its rules taken away.
let private plainer (machine: Machine) : Machine list =
    let bare = machine.Name |> Option.fold (fun _ -> Machine.named) Machine.unnamed

    let changing =
        if machine.Families.IsEmpty then
            Machine.withChangeover machine.Changeover bare
        else
            Machine.withChangeovers machine.Families machine.Matrix bare

    [
        if not changing.IsPlain then
            Machine.withDowntime machine.Downtime bare
        for index in 0 .. machine.Downtime.Length - 1 do
            Machine.withDowntime (List.removeAt index machine.Downtime) changing
    ]

/// Other jobs on other machines, under the same flow and clock, and with as much of the original's kept work as they still have.
let internal rebuild (original: Instance) (machines: Machine list) (jobs: Job list) : Result<Instance, Problem list> =
    let kept (now: int64) (instance: Instance) =
        let ids = jobs |> List.map _.Id |> Set.ofList

        let started =
            [
                for job in 0 .. original.JobCount - 1 do
                    for machine in original.First job .. original.Last job do
                        match original.KeptStart(job, machine) with
                        | Some start when ids.Contains(original.Id job) ->
                            let finish = original.ToTime(start + original.Time(job, machine))

                            {
                                JobId = original.Id job
                                Machine = machine
                                Start = original.ToTime start
                                End = finish
                            }
                        | _ -> ()
            ]

        Replanning.keep (original.ToTime now) started instance

    Instance.onMachines machines jobs
    |> Result.bind (Instance.withFlow original.Flow)
    |> Result.bind (Instance.withClock original.Clock)
    |> Option.foldBack (kept >> Result.bind) original.Now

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

        if job.HasLags then
            Job.withLags (List.map (fun _ -> 0m) times) job

        if job.HasEarliest then
            Job.withEarliest (List.map (fun _ -> 0m) times) job

        for release in below 0m job.Release do
            Job.withRelease release job

        for weight in below 1m job.Weight do
            Job.withWeight weight job
    }

/// Instances that are one step simpler: a job, a machine or a rule fewer, a shorter path, or a smaller number.
/// There are none for an instance that the oracle has refused as too large.
[<CompiledName "Instance">]
let instance (original: Instance) : Instance seq =
    let jobs, machines = Instance.jobs original, Instance.machines original

    seq {
        for index in 0 .. jobs.Length - 1 do
            machines, List.removeAt index jobs

        for index, machine in List.indexed machines do
            List.removeAt index machines, List.choose (without (index + 1)) jobs

            for changed in plainer machine do
                List.updateAt index changed machines, jobs

        for cap in below 1m (jobs |> List.collect timesOf |> List.fold max 0m) do
            machines, [ for job in jobs -> reshape job.First (List.map (min cap) (timesOf job)) job ]

        for index, job in List.indexed jobs do
            for changed in simpler job do
                machines, List.updateAt index changed jobs
    }
    |> Seq.takeWhile (fun _ -> not (Refused.has original))
    |> Seq.filter (snd >> List.isEmpty >> not)
    |> Seq.choose (fun (line, kept) -> rebuild original line kept |> Result.toOption)

/// Feasible schedules that are one step simpler than a feasible one: a job fewer, or no needless waiting.
[<CompiledName "Schedule">]
let schedule (original: Schedule) : Schedule seq =
    let whole = original.Instance
    let jobs = [| 0 .. whole.JobCount - 1 |]

    seq {
        if jobs.Length > 1 && whole.Now.IsNone && not (Refused.has whole) then
            for dropped in jobs do
                let kept = Array.removeAt dropped jobs

                let fewer =
                    Schedule.ofStarts (Instance.restrict kept whole) (fun job machine ->
                        original.Start(kept[job], machine))

                // The job may have spared its neighbours a long changeover.
                if List.isEmpty (Verifier.check fewer) then
                    fewer

        let compact = Schedule.compact original

        if
            not (Refused.has whole)
            && jobs
               |> Array.exists (fun job -> compact.Completion job < original.Completion job)
        then
            compact
    }
