/// Makes counterexamples smaller.
[<RequireQualifiedAccess>]
module Gps.FsCheck.Shrink

open Gps.Core
open Gps.FsCheck.Editing

/// The hours with their stops, their single dates or their holidays taken away.
let private plainerHours (hours: WorkingHours) : WorkingHours list =
    let each (add: 'T -> WorkingHours -> WorkingHours) (all: 'T list) = List.map add all

    let shifts =
        hours.Shifts
        |> each (fun shift -> WorkingHours.withShift [ shift.Day ] shift.From shift.Until)

    let others =
        [
            hours.Stops
            |> each (fun stop -> WorkingHours.withStop [ stop.Day ] stop.From stop.Until)
            hours.Dates
            |> each (fun extra -> WorkingHours.withDate extra.Date extra.From extra.Until)
            hours.Holidays |> each (List.singleton >> WorkingHours.withHolidays)
        ]

    [
        for index, dropped in List.indexed others do
            if not dropped.IsEmpty then
                List.fold (|>) WorkingHours.always (shifts @ List.concat (List.removeAt index others))
    ]

/// The machine with one of its rules taken away.
let private plainer (machine: Machine) : Machine list =
    let rules = rulesOf 1m machine

    [
        for index in 0 .. rules.Length - 1 do
            withRules (List.removeAt index rules) machine
        for hours in List.collect plainerHours (Option.toList machine.Hours) do
            Machine.withHours hours machine
    ]

/// Whole numbers from `least` up to but not including `value`, the boldest first.
let private below (least: decimal) (value: decimal) : decimal list =
    [ least; floor (value / 2m); ceil value - 1m ]
    |> List.filter (fun smaller -> least <= smaller && smaller < value)
    |> List.distinct

let private longest (job: Job) : decimal =
    stepsOf job |> List.map _.Time |> List.max

let private capped (cap: decimal) : Job -> Job =
    mapSteps (fun step -> { step with Time = min cap step.Time })

/// The job on a line from which a machine is taken out; nothing if it used no other.
let private without (machine: int) (job: Job) : Job option =
    if machine > job.Last then
        Some job
    elif machine < job.First then
        Some(withSteps (job.First - 1) (stepsOf job) job)
    elif job.First < job.Last then
        Some(withSteps job.First (List.removeAt (machine - job.First) (stepsOf job)) job)
    else
        None

let private simpler (job: Job) : Job seq =
    let steps = stepsOf job

    seq {
        if steps.Length > 1 then
            withSteps (job.First + 1) steps.Tail job
            withSteps job.First (List.take (steps.Length - 1) steps) job

        for cap in below 1m (longest job) do
            capped cap job

        if not job.HasOneTime then
            for index, step in List.indexed steps do
                for shorter in below 1m step.Time do
                    withSteps job.First (List.updateAt index { step with Time = shorter } steps) job

        if job.HasLags then
            mapSteps (fun step -> { step with Lag = 0m }) job

        if job.HasEarliest then
            mapSteps (fun step -> { step with Earliest = 0m }) job

        if job.HasFamilies then
            for family in List.distinct (List.map _.Family steps) do
                mapSteps (fun step -> { step with Family = family }) job

        for index in 0 .. job.After.Length - 1 do
            remake job.First steps (List.removeAt index job.After) job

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

        for cap in below 1m (jobs |> List.map longest |> List.fold max 0m) do
            machines, List.map (capped cap) jobs

        for index, job in List.indexed jobs do
            for changed in simpler job do
                machines, List.updateAt index changed jobs
    }
    |> Seq.filter (snd >> List.isEmpty >> not)
    |> Seq.map (fun (line, kept) -> original.Clock, line, kept)
    |> Seq.append
        [
            if original.Clock.IsRealTime then
                Clock.durations, machines, jobs
        ]
    |> Seq.takeWhile (fun _ -> not (Refused.has original))
    |> Seq.choose (fun (clock, line, kept) -> rebuildOn clock original line kept |> Result.toOption)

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
                    Schedule.ofChoices
                        (Instance.restrict kept whole)
                        (fun job machine -> original.Assigned.Time(kept[job], machine) > 0L)
                        (fun job machine -> original.Start(kept[job], machine))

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
