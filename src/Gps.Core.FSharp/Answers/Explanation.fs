namespace Gps.Core

open System
open System.Buffers
open System.Collections.Generic

/// A part of a job's time.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal TimePart =
    | Own of Spell
    /// A stretch of a machine's queue, which the job feels so many ticks sooner.
    | Queued of queue: WaitingLine * from: int64 * until: int64 * sooner: int64

[<Sealed>]
type Explanation internal (instance: Instance, job: int, from: int64, until: int64, parts: TimePart[]) =
    let spells =
        lazy
            (parts
             |> Seq.collect (function
                 | TimePart.Own spell -> Seq.singleton spell
                 | TimePart.Queued(queue, first, last, sooner) ->
                     queue.Between(first, last) |> Seq.map (Spells.earlierBy sooner))
             |> Spells.joined
             |> List.ofArray)

    let ticksOf (cause: SpellCause) (part: TimePart) =
        match part with
        | TimePart.Own spell -> if spell.Cause = cause then spell.Until - spell.From else 0L
        | TimePart.Queued(queue, first, last, _) -> queue.Total(cause, first, last)

    let ahead (part: TimePart) =
        match part with
        | TimePart.Own _ -> ArraySegment.Empty
        | TimePart.Queued(queue, first, last, _) -> queue.Ahead(first, last)

    member _.Job: int = job
    member _.From: int64 = from
    member _.Until: int64 = until
    member _.Spells: Spell list = spells.Value
    member _.Total(cause: SpellCause) : int64 = Array.sumBy (ticksOf cause) parts

    member why.Behind: (int * int64) list =
        let struct (all, _) = why.LongestBehind Int32.MaxValue
        List.ofArray all

    member internal _.LongestBehind(most: int) : struct ((int * int64)[] * int) =
        let ticks = ArrayPool<int64>.Shared.Rent instance.JobCount

        for part in parts do
            for other in (ahead part).AsSpan() do
                ticks[other] <- 0L

        for part in parts do
            match part with
            | TimePart.Queued(queue, first, last, _) -> queue.AddAhead(first, last, ticks)
            | TimePart.Own _ -> ()

        // Of equals, the one that it meets first comes first.
        let longest = PriorityQueue<int * int64, struct (int64 * int)>()
        let mutable toBeat = 0L
        let mutable count = 0

        for part in parts do
            for other in (ahead part).AsSpan() do
                if ticks[other] > toBeat then
                    longest.Enqueue((other, ticks[other]), struct (ticks[other], -count))

                    if longest.Count > most then
                        longest.Dequeue() |> ignore
                        toBeat <- snd (longest.Peek())

                if ticks[other] > 0L then
                    ticks[other] <- 0L
                    count <- count + 1

        ArrayPool<int64>.Shared.Return ticks
        struct (Array.init longest.Count (fun _ -> longest.Dequeue()) |> Array.rev, count)

    member internal _.OperationsAhead: int64 =
        parts |> Array.sumBy (fun part -> int64 (ahead part).Count)

    member internal _.Places(cause: SpellCause) : (int * int64)[] =
        parts
        |> Seq.choose (fun part ->
            match part, ticksOf cause part with
            | _, 0L -> None
            | TimePart.Own spell, ticks -> spell.Machine |> Option.map (fun machine -> machine, ticks)
            | TimePart.Queued(queue, _, _, _), ticks -> Some(queue.Machine, ticks))
        |> Seq.groupBy fst
        |> Seq.map (fun (machine, own) -> machine, Seq.sumBy snd own)
        |> Seq.sortByDescending snd
        |> Array.ofSeq

    member internal _.Awaited: int option =
        match Array.tryHead parts with
        | Some(TimePart.Own spell) when spell.Cause = SpellCause.OtherJob -> spell.Other
        | _ -> None

/// Explains the jobs of one schedule.
[<Sealed>]
type internal Explainer(schedule: Schedule) =
    let instance, times = schedule.Assigned, MachineTimes schedule

    let queues =
        Array.init (instance.MachineCount + 1) (fun machine -> lazy (WaitingLine(schedule, times, machine)))

    /// The job that completes last of those that a job follows.
    let awaited (job: int) =
        match schedule.Instance.After job with
        | [] -> None
        | others -> Some(List.maxBy schedule.Completion others)

    /// Why a job that is ready for a machine has not started on it: the queue, and then its own turn.
    let waiting (job: int) (machine: int) (from: int64) (until: int64) =
        [
            if from < until then
                let turn = max from (times.TurnOf(job, machine, until))

                if from < turn then
                    TimePart.Queued(queues[machine].Value, from, turn, 0L)

                for spell in Waits.spells schedule times job machine turn until do
                    TimePart.Own spell
        ]

    /// What a job that is idle before a machine would meet on a later one, which it reaches so many ticks on.
    let lookAhead (job: int) (idle: Spell) (later: int) (offset: int64) =
        let from, until = idle.From + offset, idle.Until + offset
        let earliest = max from (min until (instance.Earliest(job, later)))

        List.map TimePart.Own (Spells.inTurn later from until [ SpellCause.Earliest, None, earliest ])
        @ waiting job later earliest until
        |> List.map (function
            | TimePart.Own met when met.Cause = SpellCause.Idle ->
                TimePart.Own
                    { Spells.earlierBy offset met with
                        Machine = idle.Machine
                    }
            | TimePart.Own met -> TimePart.Own(Spells.earlierBy offset met)
            | TimePart.Queued(queue, from, until, _) -> TimePart.Queued(queue, from, until, offset))

    /// A job that may not wait on its way is held back at a step by what it would meet at the first later one that has
    /// anything in the way.
    let heldBack (job: int) (machines: int[]) (step: int) (parts: TimePart list) =
        seq {
            let pending = Stack([ for part in List.rev parts -> part, step + 1 ])

            while pending.Count > 0 do
                match pending.Pop() with
                | TimePart.Own idle as part, next when idle.Cause = SpellCause.Idle && next < machines.Length ->
                    let offset =
                        schedule.Start(job, machines[next]) - schedule.Start(job, machines[step])

                    // A machine on which it really started sooner did not hold it back.
                    for met in
                        (if offset < 0L then
                             [ part ]
                         else
                             List.rev (lookAhead job idle machines[next] offset)) do
                        pending.Push(met, next + 1)
                | part, _ -> part
        }

    /// An operation, with its pauses. One that really started or ended in closed hours or downtime was working then.
    let running (job: int) (machine: int) =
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

                Spells.on cause machine None from until
        }

    member _.Explain(job: int) : Explanation =
        let machines = instance.MachinesOf job
        let from, until = times.Arrival job, schedule.Completion job
        let parts, reached = List<TimePart>(), ref from

        // What really happened may overlap, so each part is cut to begin where the last one has ended.
        let add (part: TimePart) =
            let ends =
                match part with
                | TimePart.Own spell -> min spell.Until until
                | TimePart.Queued(_, _, last, sooner) -> min (last - sooner) until

            if reached.Value < ends then
                match part with
                | TimePart.Own spell ->
                    TimePart.Own
                        { spell with
                            From = reached.Value
                            Until = ends
                        }
                | TimePart.Queued(queue, first, _, sooner) -> TimePart.Queued(queue, first, ends + sooner, sooner)
                |> parts.Add

                reached.Value <- ends

        let addOffLine (cause: SpellCause) (other: int option) (last: int64) =
            add (
                TimePart.Own
                    { Spells.on cause 0 other from last with
                        Machine = None
                    }
            )

        for other in Option.toList (awaited job) do
            machines
            |> Array.fold (fun first machine -> min first (schedule.Start(job, machine))) (schedule.Completion other)
            |> addOffLine SpellCause.OtherJob (Some other)

        for step in 0 .. machines.Length - 1 do
            let machine = machines[step]
            let start = schedule.Start(job, machine)

            [
                SpellCause.Lag, None, reached.Value + instance.Lag(job, machine)
                SpellCause.Earliest, None, instance.Earliest(job, machine)
            ]
            |> Spells.inTurn machine reached.Value start
            |> List.iter (TimePart.Own >> add)

            waiting job machine reached.Value start
            |> (if instance.Flow.IsNoWait then
                    heldBack job machines step
                else
                    Seq.ofList)
            |> Seq.iter add

            Seq.iter (TimePart.Own >> add) (running job machine)

        // Only a job without work can complete later than all this.
        addOffLine SpellCause.Idle None until
        Explanation(instance, job, from, until, parts.ToArray())

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Explanation =
    let ofSchedule (schedule: Schedule) : int -> Explanation = Explainer(schedule).Explain
