namespace Gps.Core

open System.Collections.Generic

/// How a revised plan differs from the old one. Jobs are matched by id. It is immutable.
[<Sealed>]
type PlanChanges internal (old: TimedOperation[], schedule: Schedule) =
    let instance = schedule.Assigned
    let kept = List<struct (int * int)>()
    let moved = List<struct (int * int * int)>()
    let wasPlanned = Array.zeroCreate<bool> instance.JobCount
    let dropped = List<string>()

    let planned (job: int) (machine: int) : TimedOperation =
        {
            JobId = instance.Id job
            Machine = machine
            Start = instance.ToTime(schedule.Start(job, machine))
            End = instance.ToTime(schedule.End(job, machine))
        }

    do
        let places = Array.create instance.OperationCount -1

        for place in 0 .. old.Length - 1 do
            match instance.FindJob old[place].JobId with
            | None -> dropped.Add old[place].JobId
            | Some job ->
                wasPlanned[job] <- true

                let first, last = instance.StationOf old[place].Machine

                for machine in first..last do
                    if instance.Time(job, machine) > 0L then
                        places[instance.Operation(job, machine)] <- place

        for job in 0 .. instance.JobCount - 1 do
            for machine in instance.MachinesOf job do
                let place = places[instance.Operation(job, machine)]

                if instance.KeptStart(job, machine).IsSome then
                    kept.Add(struct (job, machine))

                if
                    place >= 0
                    && (old[place].Start <> (planned job machine).Start || old[place].Machine <> machine)
                then
                    moved.Add(struct (place, job, machine))

    /// The operations that keep their times: those that had started, and under no-wait flow the rest of their jobs.
    member _.Kept: TimedOperation list =
        [ for struct (job, machine) in kept -> planned job machine ]

    /// The operations of both plans that now start earlier or later, or on another machine of their station, each as it
    /// was and as it is, job by job.
    member _.Moved: (TimedOperation * TimedOperation) list =
        [ for struct (place, job, machine) in moved -> old[place], planned job machine ]

    /// The jobs with work that the old plan did not have.
    member _.Added: int list =
        [ 0 .. instance.JobCount - 1 ]
        |> List.filter (fun job -> instance.Length job > 0L && not wasPlanned[job])

    /// The ids of the old plan's jobs that the new instance does not have.
    member _.Dropped: string list = dropped |> Seq.distinct |> List.ofSeq

    /// `Kept`, by job and machine.
    member internal _.KeptAt: IReadOnlyList<struct (int * int)> = kept

    /// `Moved`, by place in the old plan, job and machine.
    member internal _.MovedAt: IReadOnlyList<struct (int * int * int)> = moved
