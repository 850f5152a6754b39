namespace Gps.Core

open System
open System.Collections.Generic
open System.Runtime.InteropServices

/// Idle time between two operations, with their families. Downtime lies inside gaps, as a changeover may pass in it.
[<Struct>]
type private Gap =
    {
        mutable Opens: int64
        mutable Closes: int64
        mutable Before: int
        mutable After: int
    }

/// A machine's idle gaps in time order. The last one never ends.
[<Sealed; AllowNullLiteral>]
type internal FreeTime(rules: MachineRules) =
    let isPlain =
        not rules.HasChangeovers && rules.Down.Length = 0 && isNull rules.Hours

    let gaps =
        List
            [
                {
                    Opens = 0L
                    Closes = Int64.MaxValue
                    Before = Family.Opening
                    After = Family.Absent
                }
            ]

    let holds (from: int64) (until: int64) (work: int64) =
        until - from >= work
        && (not rules.Pauses
            || work = 0L
            || until = Int64.MaxValue
            || rules.Finish(from, work) <= until)

    /// When an operation could start after all that is booked.
    member _.AtEnd(ready: int64, time: int64, family: int) : struct (int * int64) =
        let last = gaps[gaps.Count - 1]
        struct (gaps.Count - 1, rules.Start(last.Before, last.Opens, family, ready, time))

    member _.IsLast(gap: int) : bool = gap = gaps.Count - 1
    member _.Count: int = gaps.Count
    member _.Closes(gap: int) : int64 = gaps[gap].Closes

    /// The time by which an operation in a gap must have freed the machine.
    member _.MustLeave(gap: int, family: int) : int64 =
        let closes, changeover = gaps[gap].Closes, rules.Changeover(family, gaps[gap].After)

        if isNull rules.Hours || changeover = 0L then
            closes - changeover
        else
            rules.Hours.StartAt(rules.Hours.Worked closes - changeover)

    member _.Opens(gap: int) : int64 = gaps[gap].Opens

    /// The changeover time that an operation in a gap adds.
    member _.Changing(gap: int, family: int) : int64 =
        let before, after = gaps[gap].Before, gaps[gap].After

        rules.Changeover(before, family) + rules.Changeover(family, after)
        - rules.Changeover(before, after)

    member private _.Gaps: List<Gap> = gaps

    member _.CopyFrom(other: FreeTime) : unit =
        CollectionsMarshal.SetCount(gaps, other.Gaps.Count)
        CollectionsMarshal.AsSpan(other.Gaps).CopyTo(CollectionsMarshal.AsSpan gaps)

    /// Forgets all but so many of the latest gaps.
    member _.Forget(kept: int) : unit = gaps.RemoveRange(0, gaps.Count - kept)

    /// Keeps the last operation on the machine until later.
    member _.HoldUntil(time: int64) : unit =
        gaps[gaps.Count - 1] <-
            { gaps[gaps.Count - 1] with
                Opens = time
            }

    /// The first gap that closes at a time or later.
    member _.Reaching(time: int64) : int =
        let all = CollectionsMarshal.AsSpan gaps
        let mutable index = 0
        let mutable above = all.Length - 1

        while index < above do
            let middle = (index + above) / 2

            if all[middle].Closes < time then
                index <- middle + 1
            else
                above <- middle

        index

    /// The first gap that holds an operation and its changeovers, and the start in it.
    member this.Find(ready: int64, time: int64, family: int) : struct (int * int64) =
        this.FindFrom(this.Reaching(ready + time), ready, time, family)

    /// The same, among the gaps from `first` on.
    member _.FindFrom(first: int, ready: int64, time: int64, family: int) : struct (int * int64) =
        let all = CollectionsMarshal.AsSpan gaps
        let mutable index = first

        while all[index].Closes - Branchless.max64 ready all[index].Opens < time do
            index <- index + 1

        let mutable start = if isPlain then Math.Max(ready, all[index].Opens) else -1L

        while start < 0L do
            let gap = &all[index]

            if gap.Closes - gap.Opens >= time then
                let earliest = rules.Start(gap.Before, gap.Opens, family, ready, time)

                if
                    rules.After(rules.Finish(earliest, time), rules.Changeover(family, gap.After))
                    <= gap.Closes
                then
                    start <- earliest

            if start < 0L then
                index <- index + 1

        struct (index, start)

    /// Books an operation where it was found to fit, for as long as it has the machine.
    /// What is left of the gap is forgotten if it is under `useful`.
    member _.Book(index: int, start: int64, time: int64, family: int, useful: int64) : unit =
        let all = CollectionsMarshal.AsSpan gaps
        let gap = &all[index]

        let keepsFront, keepsBack =
            holds gap.Opens start useful, holds (start + time) gap.Closes useful

        if keepsFront then
            let closes, after = gap.Closes, gap.After
            gap.Closes <- start
            gap.After <- family

            if keepsBack then
                gaps.Insert(
                    index + 1,
                    {
                        Opens = start + time
                        Closes = closes
                        Before = family
                        After = after
                    }
                )
        elif keepsBack then
            gap.Opens <- start + time
            gap.Before <- family
        else
            gaps.RemoveAt index

    /// Whether the neighbours of the operation at `start` have time for their changeover without it. Like `Unbook`,
    /// it needs both gaps beside the operation, so none may have been forgotten.
    member this.CanUnbook(start: int64) : bool =
        let index = this.Reaching start
        let front, back = gaps[index], gaps[index + 1]
        rules.Prepared(front.Before, front.Opens, back.After) <= back.Closes

    member this.Unbook(start: int64) : unit =
        let index = this.Reaching start

        gaps[index] <-
            { gaps[index + 1] with
                Opens = gaps[index].Opens
                Before = gaps[index].Before
            }

        gaps.RemoveAt(index + 1)
