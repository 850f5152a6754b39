namespace Gps.Core

/// Why a job waits for a machine, moment by moment.
[<RequireQualifiedAccess>]
module internal Waits =
    /// Why a machine that is open stands still before its next operation, as a job that waits for it sees it.
    let private standstill (schedule: Schedule) (job: int) (machine: int) (time: MachineTime) : Spell list =
        let instance, next = schedule.Assigned, time.ForJob

        let cause, other =
            if next = job then
                SpellCause.Idle, None
            else
                SpellCause.Queue, Some next

        let ready =
            if next = job then
                time.Begins
            else
                max time.Begins (schedule.Start(next, machine) - Waiting.before next machine schedule)

        let now =
            match instance.Now with
            | Some now when instance.KeptStart(next, machine).IsNone -> now
            | _ -> time.Begins

        let runsIntoDowntime (start: int64) =
            instance.RulesOn(machine).Fit(start, instance.Time(next, machine)) > start

        // From some moment on, the next operation would run into downtime. That stopped none which really did.
        let mutable fits =
            if runsIntoDowntime (max 0L (schedule.Start(next, machine))) then
                time.Ends
            else
                List.max [ 0L; now; ready ]

        let mutable tooLate = time.Ends

        while fits < tooLate do
            let middle = fits + (tooLate - fits) / 2L

            if runsIntoDowntime middle then
                tooLate <- middle
            else
                fits <- middle + 1L

        [
            SpellCause.BeforeNow, None, now
            cause, other, tooLate
            SpellCause.Downtime, None, time.Ends
        ]
        |> Spells.inTurn machine time.Begins time.Ends

    /// Why a job that is ready for a machine has not started on it.
    let spells
        (schedule: Schedule)
        (times: MachineTimes)
        (job: int)
        (machine: int)
        (from: int64)
        (until: int64)
        : Spell seq =
        seq {
            for struct (state, first, last) in times.Availability(machine, from, until) do
                match state with
                | Availability.Closed -> Spells.on SpellCause.Closed machine None first last
                | Availability.Down -> Spells.on SpellCause.Downtime machine None first last
                | _ ->
                    for time in times.Between(machine, first, last) do
                        let other = if time.ForJob = job then None else Some time.ForJob

                        match time.Activity with
                        | Activity.Awaiting when time.ForJob >= 0 -> yield! standstill schedule job machine time
                        | Activity.ChangingOver -> Spells.on SpellCause.Changeover machine other time.Begins time.Ends
                        | (Activity.Working | Activity.Held) when other.IsSome ->
                            Spells.on SpellCause.Queue machine other time.Begins time.Ends
                        | _ -> Spells.on SpellCause.Idle machine None time.Begins time.Ends
        }
