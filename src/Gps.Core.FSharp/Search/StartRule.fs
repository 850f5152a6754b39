namespace Gps.Core

open System
open System.Runtime.CompilerServices

/// What the shop's rules came to when an operation was last timed.
[<Struct>]
type private Terms =
    {
        Head: int64
        Lag: int64
        Choice: int
        /// The operation that was before it on its machine, and the time from when that leaves until the machine is ready.
        mutable Before: int
        mutable Changeover: int64
        /// A start from `Opens` to `Latest` meets no downtime, and needs no pause.
        mutable Opens: int64
        mutable Latest: int64
        /// Nor does a changeover that begins then or later.
        mutable OpenSince: int64
    }

/// When an operation of a `Layout` starts and ends, under all of a shop's rules. A search asks about much the same times
/// and neighbours again and again, so it remembers the last answer's terms. Each search needs its own.
[<Sealed; AllowNullLiteral>]
type internal StartRule(layout: Layout) =
    let shop = layout.Shop

    let fresh (choice: int) =
        {
            Head = if choice < 0 then 0L else shop.Heads[choice]
            Lag = if choice < 0 then 0L else shop.Lags[choice]
            Choice = choice
            Before = -1
            Changeover = 0L
            Opens = Int64.MaxValue
            Latest = 0L
            OpenSince = 0L
        }

    let terms = Array.init (shop.Count + 1) (fun index -> fresh (index - 1))

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Follow(index: int, before: int) : unit =
        let own = &terms[index]
        own.Before <- before

        own.Changeover <-
            if before = 0 then
                shop.Opens own.Choice
            else
                shop.Changeover(terms[before].Choice, own.Choice)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Fit(index: int, free: int64, ready: int64) : int64 =
        let own = &terms[index]
        let rules, time = shop.Rules own.Choice, shop.Times[own.Choice]
        let hours = rules.Hours
        let mutable start = Math.Max(ready, free + own.Changeover)

        if not (isNull hours) then
            start <-
                rules.Fit(
                    (if own.Before = 0 then
                         start
                     else
                         Math.Max(ready, rules.After(free, own.Changeover))),
                    time
                )

        let next = rules.DownAfter start
        own.Opens <- if next = 0 then Int64.MinValue else rules.Down[next - 1]

        own.Latest <-
            if next = rules.Down.Length then
                Int64.MaxValue
            else
                rules.Down[next] - time

        if isNull hours then
            rules.FitFrom(next, start, time) + time
        else
            let period = hours.PeriodAt start
            own.OpenSince <- period.Opens
            own.Opens <- Math.Max(own.Opens, period.Opens)
            own.Latest <- Math.Min(own.Latest, period.Closes - (if rules.IsUnattended then 1L else time))

            if rules.IsUnattended || start + time <= period.Closes then
                start + time
            else
                hours.Add(start, time)

    /// Takes note that an operation has another choice.
    member _.Choose(index: int, choice: int) : unit = terms[index] <- fresh choice

    /// When an operation's job is ready for it, if it was released or ended the one before at `left`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Ready(index: int, left: int64) : int64 =
        let own = &terms[index]
        Branchless.max64 own.Head (left + own.Lag)

    /// When it ends, if its job is ready at `ready` and the operation `before` it leaves the machine at `free`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.End(index: int, time: int64, before: int, free: int64, ready: int64) : int64 =
        let own = &terms[index]

        if own.Before <> before then
            this.Follow(index, before)

        let start = Branchless.max64 ready (free + own.Changeover)

        if
            start >= own.Opens
            && start <= own.Latest
            && start - own.Changeover >= own.OpenSince
        then
            start + time
        else
            this.Fit(index, free, ready)

    /// When it has started, if it ends at `finish`.
    member _.Begin(index: int, time: int64, finish: int64) : int64 =
        let own = &terms[index]

        if finish - time >= own.Opens && finish - time <= own.Latest then
            finish - time
        else
            shop.Rules(own.Choice).Begin(finish, time)
