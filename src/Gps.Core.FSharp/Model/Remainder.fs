/// What is left to plan once replanning has kept some work. Algorithms see only this, so none of them knows of kept
/// work. It has the same jobs and paths: a kept operation takes no time, and a job is released when it can go on.
module internal Gps.Core.Remainder

let private keptMachines (instance: Instance) (job: int) : int[] =
    instance.Occupied job
    |> Array.filter (fun machine -> instance.KeptStart(job, machine).IsSome)

let private endOf (instance: Instance) (job: int) (machine: int) : int64 =
    instance.KeptStart(job, machine).Value + instance.Time(job, machine)

let private machinesLeft (instance: Instance) (now: int64) : MachineRules[] =
    let last = Array.create (instance.MachineCount + 1) (0L, Family.Absent)

    for job in 0 .. instance.JobCount - 1 do
        for machine in keptMachines instance job do
            last[machine] <- max last[machine] (endOf instance job machine, instance.FamilyOf job)

    last
    |> Array.mapi (fun machine (finish, family) ->
        let rules = instance.RulesOn machine

        let ahead =
            MachineRules.intervals rules |> List.filter (fun (_, until) -> until > now)
        // An operation that is still running is as good as downtime.
        let free = MachineRules.withDown ((now, finish) :: ahead) rules

        if rules.HasChangeovers then
            { free with
                LastFamily = family
                LastEnd = finish
            }
        else
            free)

let ofInstance (instance: Instance) : Instance =
    match instance.Now with
    | None -> instance
    | Some now ->
        let table = instance.Table

        let rowLeft job =
            let first = instance.First job

            let timeLeft step =
                if step < table.Kept[job].Length then
                    0L
                else
                    instance.Time(job, first + step)

            if table.Kept[job].Length = 0 then
                table.Rows[job]
            else
                Array.init (instance.Span job) timeLeft

        let rows = Array.init instance.JobCount rowLeft

        let times =
            (rows, table.Times)
            ||> Array.map2 (fun row time -> if isNull row then time else Array.max row)

        // A job with nothing left to do completes at its release.
        let release job =
            let reached =
                keptMachines instance job
                |> Array.fold (fun _ -> endOf instance job) (instance.Release job)

            if times[job] = 0L then reached else max now reached

        let left =
            { table with
                Rows = rows
                Times = times
                Releases = Array.init instance.JobCount release
                Kept = [||]
                Now = None
                Machines = machinesLeft instance now
            }

        Instance(instance.MachineCount, left, instance.Labels)
