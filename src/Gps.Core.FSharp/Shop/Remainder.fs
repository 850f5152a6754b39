/// What is left to plan once replanning has kept some work. It has the same jobs and paths: a kept operation takes no
/// time, and a job is released when it can go on. Under free flow, algorithms see only this. Under the others, kept
/// work binds what follows in more ways than these, so it stays in the instance.
module internal Gps.Core.Remainder

let private keptMachines (instance: Instance) (job: int) : int[] =
    instance.MachinesOf job
    |> Array.filter (fun machine -> instance.KeptStart(job, machine).IsSome)

let private endOf (instance: Instance) (job: int) (machine: int) : int64 =
    instance.EndOf(job, machine, instance.KeptStart(job, machine).Value)

let private machinesLeft (instance: Instance) (now: int64) : MachineRules[] =
    let last =
        Array.init (instance.MachineCount + 1) (fun machine -> 0L, instance.RulesOn(machine).LastFamily)

    for job in 0 .. instance.JobCount - 1 do
        for machine in keptMachines instance job do
            last[machine] <- max last[machine] (endOf instance job machine, instance.FamilyOf(job, machine))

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
    | Some _ when not instance.Flow.IsFree -> instance
    | Some now ->
        let table = instance.Table

        let rowLeft job =
            let timeLeft machine =
                if instance.KeptStart(job, machine).IsSome then
                    0L
                else
                    instance.Time(job, machine)

            if table.Kept[job].Length = 0 then
                table.Rows[job]
            else
                Array.map timeLeft [| instance.First job .. instance.Last job |]

        let rows = Array.init instance.JobCount rowLeft

        let times =
            (rows, table.Times)
            ||> Array.map2 (fun row time -> if isNull row then time else Array.max row)

        let nextVisits =
            Array.init instance.JobCount (fun job ->
                instance.Visits job
                |> Array.tryFind (fun machines -> instance.KeptStart(job, machines[0]).IsNone)
                |> Option.defaultValue [||])

        let reached job =
            keptMachines instance job
            |> Array.fold (fun _ -> endOf instance job) (instance.Release job)

        let arrival job machine =
            max now (instance.Arrival(job, machine, reached job))

        // A job with nothing left to do completes at its release.
        let releases =
            nextVisits
            |> Array.mapi (fun job machines ->
                if machines.Length = 0 then
                    reached job
                else
                    machines |> Array.map (arrival job) |> Array.min)

        let stepOf job machine =
            instance.Operation(job, machine) - instance.Offsets[job]

        // The next operation's lag and earliest time go into the release.
        let afterNext job (row: int64[]) =
            let passed =
                if nextVisits[job].Length = 0 then
                    row.Length
                else
                    stepOf job (Array.last nextVisits[job])

            row |> Array.mapi (fun step time -> if step <= passed then 0L else time)

        // Where they differ between a station's machines, the later ones stay as earliest times.
        let earliest job =
            let own =
                Array.tryItem job table.Earliest |> Option.defaultValue [||] |> afterNext job

            let later =
                nextVisits[job]
                |> Array.filter (fun machine -> arrival job machine > releases[job])

            let row =
                if own.Length = 0 && later.Length > 0 then
                    Array.zeroCreate (instance.Span job)
                else
                    own

            for machine in later do
                row[stepOf job machine] <- arrival job machine

            row

        let left =
            { table with
                Rows = rows
                Times = times
                Releases = releases
                Lags = Array.mapi afterNext table.Lags
                Earliest =
                    if instance.HasChoices then
                        Array.init instance.JobCount earliest
                    else
                        Array.mapi afterNext table.Earliest
                Kept = [||]
                Now = None
                Machines = machinesLeft instance now
            }

        instance.WithTable left

/// The remainder under free flow. It has all the instance's schedules and more, so its bounds hold for the instance.
let freed (instance: Instance) : Instance =
    let hasStarted start = start < defaultArg instance.Now 0L

    if instance.Flow.IsFree then
        ofInstance instance
    else
        { instance.Table with
            Flow = Flow.Free
            Bridges = [||]
            OldMachines = [||]
            Kept = instance.Table.Kept |> Array.map (Array.takeWhile hasStarted)
        }
        |> instance.WithTable
        |> ofInstance
