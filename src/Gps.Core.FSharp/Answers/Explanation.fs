namespace Gps.Core

open System.Collections.Generic

type SpellCause =
    | Work = 0
    | Queue = 1
    | Changeover = 2
    | Closed = 3
    | Downtime = 4
    | OtherJob = 5
    | Lag = 6
    | Earliest = 7
    | BeforeNow = 8
    | Idle = 9

[<Struct>]
type Spell =
    {
        Cause: SpellCause
        From: int64
        Until: int64
        Machine: int option
        Other: int option
    }

[<Sealed>]
type Explanation(job: int, from: int64, until: int64, spells: Spell list) =
    let lengthOf (spell: Spell) = spell.Until - spell.From

    member _.Job: int = job
    member _.From: int64 = from
    member _.Until: int64 = until
    member _.Spells: Spell list = spells

    member _.Total(cause: SpellCause) : int64 =
        spells
        |> List.sumBy (fun spell -> if spell.Cause = cause then lengthOf spell else 0L)

    member _.Behind: (int * int64) list =
        spells
        |> List.filter (fun spell -> spell.Cause = SpellCause.Queue)
        |> List.groupBy _.Other.Value
        |> List.map (fun (other, own) -> other, List.sumBy lengthOf own)
        |> List.sortByDescending snd

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Explanation =
    let private spell (cause: SpellCause) (machine: int) (other: int option) (from: int64) (until: int64) : Spell =
        {
            Cause = cause
            From = from
            Until = until
            Machine = Some machine
            Other = other
        }

    /// Causes that take turns from one time to another, each lasting until its own time at most.
    let private inTurn
        (machine: int)
        (from: int64)
        (until: int64)
        (turns: (SpellCause * int option * int64) list)
        : Spell list =
        turns
        |> List.mapFold
            (fun time (cause, other, last) ->
                let next = max time (min last until)
                spell cause machine other time next, next)
            from
        |> fst
        |> List.filter (fun turn -> turn.From < turn.Until)

    /// The job that completes last of those that a job follows.
    let private awaited (schedule: Schedule) (job: int) : int option =
        match schedule.Instance.After job with
        | [] -> None
        | others -> Some(List.maxBy schedule.Completion others)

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
        |> inTurn machine time.Begins time.Ends

    /// Why a job that is ready for a machine has not started on it.
    let private waiting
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
                | Availability.Closed -> spell SpellCause.Closed machine None first last
                | Availability.Down -> spell SpellCause.Downtime machine None first last
                | _ ->
                    for time in times.Between(machine, first, last) do
                        let other = if time.ForJob = job then None else Some time.ForJob

                        match time.Activity with
                        | Activity.Awaiting when time.ForJob >= 0 -> yield! standstill schedule job machine time
                        | Activity.ChangingOver -> spell SpellCause.Changeover machine other time.Begins time.Ends
                        | (Activity.Working | Activity.Held) when other.IsSome ->
                            spell SpellCause.Queue machine other time.Begins time.Ends
                        | _ -> spell SpellCause.Idle machine None time.Begins time.Ends
        }

    /// A job that may not wait on its way is held back at its start by what it would meet on a later machine.
    let private heldBack
        (schedule: Schedule)
        (times: MachineTimes)
        (job: int)
        (first: int)
        (spells: Spell seq)
        (later: int)
        : Spell seq =
        let offset = schedule.Start(job, later) - schedule.Start(job, first)

        let lookAhead (idle: Spell) =
            let from, until = idle.From + offset, idle.Until + offset
            let earliest = max from (min until (schedule.Assigned.Earliest(job, later)))

            waiting schedule times job later earliest until
            |> Seq.append (inTurn later from until [ SpellCause.Earliest, None, earliest ])
            |> Seq.map (fun met ->
                { met with
                    From = met.From - offset
                    Until = met.Until - offset
                    Machine =
                        if met.Cause = SpellCause.Idle then
                            idle.Machine
                        else
                            met.Machine
                })

        spells
        |> Seq.collect (fun own ->
            if own.Cause = SpellCause.Idle then
                lookAhead own
            else
                [ own ])
        |> Array.ofSeq
        |> Seq.ofArray

    /// An operation, with its pauses. One that really started or ended in closed hours or downtime was working then.
    let private running (schedule: Schedule) (times: MachineTimes) (job: int) (machine: int) : Spell seq =
        let start, finish = schedule.Start(job, machine), schedule.End(job, machine)
        let isUnattended = schedule.Instance.RulesOn(machine).IsUnattended

        seq {
            for struct (state, from, until) in times.Availability(machine, start, finish) do
                let cause =
                    match state with
                    | _ when from = start || until = finish -> SpellCause.Work
                    | Availability.Closed when not isUnattended -> SpellCause.Closed
                    | Availability.Down -> SpellCause.Downtime
                    | _ -> SpellCause.Work

                spell cause machine None from until
        }

    let private explain (schedule: Schedule) (times: MachineTimes) (job: int) : Explanation =
        let instance = schedule.Assigned
        let machines = instance.MachinesOf job

        let firstStart =
            machines
            |> Array.fold (fun first machine -> min first (schedule.Start(job, machine))) (schedule.Completion job)

        let from, until = min (instance.Release job) firstStart, schedule.Completion job
        let spells = List<Spell>()

        let reached () =
            if spells.Count = 0 then
                from
            else
                spells[spells.Count - 1].Until

        // What really happened may overlap, so each spell is cut to begin where the last one has ended.
        let add (next: Spell) =
            let cut =
                { next with
                    From = reached ()
                    Until = min next.Until until
                }

            if cut.From < cut.Until then
                match Seq.tryLast spells with
                | Some last when last.Cause = cut.Cause && last.Machine = cut.Machine && last.Other = cut.Other ->
                    spells[spells.Count - 1] <- { last with Until = cut.Until }
                | _ -> spells.Add cut

        for other in Option.toList (awaited schedule job) do
            add
                { spell SpellCause.OtherJob 0 (Some other) from (min (schedule.Completion other) firstStart) with
                    Machine = None
                }

        for step in 0 .. machines.Length - 1 do
            let machine = machines[step]
            let start = schedule.Start(job, machine)

            [
                SpellCause.Lag, None, reached () + instance.Lag(job, machine)
                SpellCause.Earliest, None, instance.Earliest(job, machine)
            ]
            |> inTurn machine (reached ()) start
            |> List.iter add

            (if instance.Flow.IsNoWait then
                 machines[step + 1 ..]
             else
                 [||])
            |> Array.fold (heldBack schedule times job machine) (waiting schedule times job machine (reached ()) start)
            |> Seq.iter add

            Seq.iter add (running schedule times job machine)

        // Only a job without work can complete later than all this.
        add
            { spell SpellCause.Idle 0 None from until with
                Machine = None
            }

        Explanation(job, from, until, List.ofSeq spells)

    let ofSchedule (schedule: Schedule) : int -> Explanation =
        explain schedule (MachineTimes schedule)
