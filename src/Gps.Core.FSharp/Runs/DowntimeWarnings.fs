/// Warns of jobs that fit only after a machine's last downtime. That is where shifts that were given as downtime run
/// out, so the plan has the machine work round the clock.
module internal Gps.Core.DowntimeWarnings

/// The other machines are only counted.
let private mostMachines: int = 5

/// Whether a job lets a whole gap between a machine's downtime go by, and all later ones, for being too long.
/// Merely waiting for a stop does not count.
let private fitsOnlyAfter (schedule: Schedule) (job: int) (machine: int) : bool =
    let instance = schedule.Assigned
    let rules, time = instance.RulesOn machine, instance.Time(job, machine)
    let down = rules.Down

    let missesAllFrom (ready: int64) =
        let from = max ready (defaultArg instance.Now 0L)
        from <= down[down.Length - 3] && rules.Fit(from, time) >= Array.last down

    down.Length >= 4
    && time > 0L
    && not (instance.IsPast(job, machine))
    && schedule.Start(job, machine) >= Array.last down
    && (missesAllFrom (max (instance.Release job) (instance.Earliest(job, machine)))
        || missesAllFrom (schedule.Start(job, machine) - Waiting.before job machine schedule))

let private sentence (instance: Instance) (machine: int, jobs: int list) : string =
    let others =
        match jobs.Length - 1 with
        | 0 -> ""
        | 1 -> " The same holds for 1 more job."
        | count -> $" The same holds for {count} more jobs."

    let job, time =
        Term.Job(instance.Id jobs.Head), Term.Length(instance.ToTime(instance.Time(jobs.Head, machine)))

    let lastEnd = Term.End(instance.ToTime(Array.last (instance.RulesOn machine).Down))

    instance.Labels.Say
        $"Job {job} takes {time} on machine {Term.Machine machine}, and fits there only after the last downtime, which ends at {lastEnd}.{others} If the downtime stands for nights or breaks, give the machine working hours instead, so that work can pause."

/// A sentence for each machine with such jobs.
let ofSchedule (schedule: Schedule) : string list =
    let instance = schedule.Assigned

    let byMachine =
        [
            if List.contains LineRule.Downtime instance.Rules then
                for job in 0 .. instance.JobCount - 1 do
                    for machine in instance.First job .. instance.Last job do
                        if fitsOnlyAfter schedule job machine then
                            machine, job
        ]
        |> List.groupBy fst
        |> List.map (fun (machine, found) -> machine, List.map snd found)
        |> List.sort

    [
        yield! byMachine |> List.truncate mostMachines |> List.map (sentence instance)
        if byMachine.Length > mostMachines then
            $"In all, {byMachine.Length} machines have jobs that fit only after their last downtime."
    ]

/// The outcome with these warnings among its notes, and with what replanning had to assume.
let addTo (outcome: Outcome) : Outcome =
    { outcome with
        Notes =
            outcome.Notes
            @ Past.notes outcome.Schedule.Instance
            @ ofSchedule outcome.Schedule
    }
