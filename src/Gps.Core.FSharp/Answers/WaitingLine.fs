namespace Gps.Core

open System

/// Why any job waits for a machine until its own turn comes. That is the same for all of them, so it is worked out
/// once, with running totals: a long queue would otherwise cost each of its jobs the whole length.
[<Sealed>]
type internal WaitingLine(schedule: Schedule, times: MachineTimes, machine: int) =
    /// Only times at which a job may be waiting: the hours in between can be many.
    let spells =
        let stays =
            [|
                for job in times.JobsOn machine -> struct (times.Arrival job, schedule.Start(job, machine))
            |]

        Array.Sort stays

        seq {
            let mutable reached = Int64.MinValue

            for struct (from, until) in stays do
                if until > reached then
                    yield! Waits.spells schedule times -1 machine (max from reached) until
                    reached <- until
        }
        |> Spells.joined

    let ends = spells |> Array.map _.Until

    /// For each cause that occurs, its ticks before each spell and after the last.
    let totals =
        let byCause: int64[][] = Array.zeroCreate (int SpellCause.Idle + 1)

        for spell in spells do
            if isNull byCause[int spell.Cause] then
                byCause[int spell.Cause] <-
                    spells
                    |> Array.scan
                        (fun sum next ->
                            if next.Cause = spell.Cause then
                                sum + next.Until - next.From
                            else
                                sum)
                        0L

        byCause

    /// The jobs that others queue behind, in order, and the ticks of queueing up to the end of each one's turn.
    let jobs, queued =
        let jobs, queued = ResizeArray<int>(), ResizeArray<int64>()

        for index in 0 .. spells.Length - 1 do
            if spells[index].Cause = SpellCause.Queue then
                if jobs.Count = 0 || jobs[jobs.Count - 1] <> spells[index].Other.Value then
                    jobs.Add spells[index].Other.Value
                    queued.Add 0L

                queued[queued.Count - 1] <- totals[int SpellCause.Queue][index + 1]

        jobs.ToArray(), queued.ToArray()

    let before (cause: SpellCause) (time: int64) =
        match totals[int cause] with
        | null -> 0L
        | sums ->
            let index = MachineTimes.FirstAfter(ends, time)

            if index < spells.Length && spells[index].Cause = cause then
                sums[index] + max 0L (time - spells[index].From)
            else
                sums[index]

    member _.Machine: int = machine

    /// The spells between two times, in order.
    member _.Between(from: int64, until: int64) : Spell seq =
        seq {
            let mutable index = MachineTimes.FirstAfter(ends, from)

            while index < spells.Length && spells[index].From < until do
                { spells[index] with
                    From = max from spells[index].From
                    Until = min until spells[index].Until
                }

                index <- index + 1
        }

    /// The ticks between two times that go to a cause.
    member _.Total(cause: SpellCause, from: int64, until: int64) : int64 = before cause until - before cause from

    /// The jobs that one queues behind between two times, in order.
    member _.Ahead(from: int64, until: int64) : ArraySegment<int> =
        let first, last = before SpellCause.Queue from, before SpellCause.Queue until
        let index = MachineTimes.FirstAfter(queued, first)

        ArraySegment(
            jobs,
            index,
            if first = last then
                0
            else
                MachineTimes.FirstAfter(queued, last - 1L) - index + 1
        )

    /// Adds to each of those jobs' entry how long one queues behind it.
    member queue.AddAhead(from: int64, until: int64, ticks: int64[]) : unit =
        let ahead, last = queue.Ahead(from, until), before SpellCause.Queue until
        let mutable reached = before SpellCause.Queue from

        for index in ahead.Offset .. ahead.Offset + ahead.Count - 1 do
            let next = min last queued[index]
            ticks[jobs[index]] <- ticks[jobs[index]] + next - reached
            reached <- next
