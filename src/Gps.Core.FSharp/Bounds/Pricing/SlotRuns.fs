namespace Gps.Core

open System

/// Time in slots of 2^`Shift` ticks, from `Opening` on. Rounding down keeps every schedule feasible, and so gives a
/// bound; rounding to the nearest slot gives better prices for a finer grid.
[<Struct>]
type internal SlotScale =
    {
        Opening: int64
        Shift: int
        /// A multiple of 8.
        Slots: int
        IsBound: bool
    }

    /// The slots that so many ticks take, up to all of them.
    member scale.Length(ticks: int64) : int =
        let rounded =
            if scale.IsBound then
                ticks
            else
                ticks + (1L <<< scale.Shift) / 2L

        int (Math.Clamp(rounded >>> scale.Shift, 0L, int64 scale.Slots))

    member scale.At(time: int64) : int = scale.Length(time - scale.Opening)

/// An operation can start in the slots from `From` to `Until`, and then lasts `Length` slots, with its pauses.
[<Struct>]
type internal SlotRun = { From: int; Until: int; Length: int }

/// The runs of one leg, listed as far as they are asked for. A night costs one run at most.
[<Sealed>]
type internal SlotRuns(rules: MachineRules, leg: Leg) =
    let mutable runs: SlotRun[] = [||]
    let mutable count = 0
    let mutable start = leg.Earliest

    /// For how many ticks from `start` on the operation can start, and take equally long.
    let room (finish: int64) =
        let down = rules.DownAfter finish

        let mutable room =
            if down < rules.Down.Length then
                rules.Down[down] - finish + 1L
            else
                Due.Never

        if not (isNull rules.Hours) then
            room <- Math.Min(room, rules.Hours.PeriodAt(start).Closes - start)

        if rules.Pauses then
            room <- Math.Min(room, rules.Hours.PeriodAt(finish - 1L).Closes - finish + 1L)

        Math.Max(1L, room)

    let add (run: SlotRun) =
        if
            count > 0
            && runs[count - 1].Length = run.Length
            && runs[count - 1].Until + 1 >= run.From
        then
            runs[count - 1] <- { run with From = runs[count - 1].From }
        else
            if count = runs.Length then
                Array.Resize(&runs, 4 + 2 * count)

            runs[count] <- run
            count <- count + 1

    /// In order, and with all that begin before a slot. The scale is always the same.
    member _.Before(scale: SlotScale, slot: int) : ReadOnlySpan<SlotRun> =
        while scale.At start < slot do
            let finish = rules.Finish(start, leg.Time)
            let next = start + room finish

            add
                {
                    From = scale.At start
                    Until = scale.At(next - 1L)
                    Length = scale.Length(finish - start)
                }

            start <-
                if scale.At next < scale.Slots then
                    rules.Fit(next, leg.Time)
                else
                    next

        ReadOnlySpan(runs, 0, count)
