namespace Gps.Core

open System
open System.Runtime.CompilerServices

/// What the shop's rules came to when an operation was last timed.
[<Struct>]
type private Terms =
    {
        Head: int64
        Lag: int64
        /// The operation that was before it on its machine, and the time from when that leaves until the machine is ready.
        mutable Before: int
        mutable Changeover: int64
        /// A start from `Opens` to `Latest` meets no downtime.
        mutable Opens: int64
        mutable Latest: int64
    }

/// When an operation of a `Layout` starts, under all of a shop's rules. A search asks about much the same times and
/// neighbours again and again, so it remembers the last answer's terms. Each search needs its own.
[<Sealed; AllowNullLiteral>]
type internal StartRule(shop: Shop) =
    let terms =
        Array.init (shop.Count + 1) (fun index ->
            {
                Head = if index = 0 then 0L else shop.Heads[index - 1]
                Lag = if index = 0 then 0L else shop.Lags[index - 1]
                Before = -1
                Changeover = 0L
                Opens = Int64.MaxValue
                Latest = 0L
            })

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Follow(index: int, before: int) : unit =
        terms[index].Before <- before

        terms[index].Changeover <-
            if before = 0 then
                shop.Opens(index - 1)
            else
                shop.Changeover(before - 1, index - 1)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Fit(index: int, ready: int64) : int64 =
        let rules, time = shop.Rules(index - 1), shop.Times[index - 1]
        let next = rules.DownAfter ready
        terms[index].Opens <- if next = 0 then Int64.MinValue else rules.Down[next - 1]

        terms[index].Latest <-
            if next = rules.Down.Length then
                Int64.MaxValue
            else
                rules.Down[next] - time

        rules.FitFrom(next, ready, time)

    /// When an operation's job is ready for it, if it was released or ended the one before at `left`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Ready(index: int, left: int64) : int64 =
        let own = &terms[index]
        Branchless.max64 own.Head (left + own.Lag)

    /// When it starts, if its job is ready at `ready` and the operation `before` it leaves the machine at `free`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Start(index: int, before: int, free: int64, ready: int64) : int64 =
        let own = &terms[index]

        if own.Before <> before then
            this.Follow(index, before)

        let start = Branchless.max64 ready (free + own.Changeover)

        if start >= own.Opens && start <= own.Latest then
            start
        else
            this.Fit(index, start)
