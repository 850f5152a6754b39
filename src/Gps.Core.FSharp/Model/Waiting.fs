/// The time that jobs spend queueing. A lag is no waiting, and nor is the time until a release or an earliest start,
/// or until the jobs that it follows are complete.
[<RequireQualifiedAccess>]
module Gps.Core.Waiting

/// The ticks for which a job waits for a machine: 0 if it does not occupy that machine.
let before (job: int) (machine: int) (schedule: Schedule) : int64 =
    let instance = schedule.Assigned

    if instance.Time(job, machine) = 0L then
        0L
    else
        let mutable previous = instance.Operation(job, machine) - instance.Offsets[job] - 1

        while previous >= 0 && instance.Time(job, instance.MachineAt(job, previous)) = 0L do
            previous <- previous - 1

        let ready =
            if previous < 0 then
                instance.After job
                |> List.fold (fun ready other -> max ready (schedule.Completion other)) (instance.Release job)
            else
                schedule.End(job, instance.MachineAt(job, previous))

        let wait = schedule.Start(job, machine) - instance.Arrival(job, machine, ready)
        if instance.IsPast(job, machine) then max 0L wait else wait

/// The ticks for which a job waits on its whole path.
let ofJob (job: int) (schedule: Schedule) : int64 =
    let mutable total = 0L

    for machine in schedule.Instance.First job .. schedule.Instance.Last job do
        total <- total + before job machine schedule

    total

/// As `forMachine`, for a caller who knows the machine's jobs.
let internal among (jobs: int[]) (machine: int) (schedule: Schedule) : decimal =
    let mutable total = 0m

    for job in jobs do
        total <- total + schedule.Instance.ToTime(before job machine schedule)

    total

/// The time for which all jobs together wait for a machine. It is in the input's unit, as it can outgrow 64-bit ticks.
let forMachine (machine: int) (schedule: Schedule) : decimal =
    among (Array.init schedule.Instance.JobCount id) machine schedule
