namespace Gps.Core

open System
open System.Collections.Generic

/// A stretch in which a machine is open, and the open time before it.
[<Struct>]
type internal OpenPeriod =
    {
        Opens: int64
        Closes: int64
        Before: int64
    }

    member period.WorkByClose: int64 = period.Before + (period.Closes - period.Opens)

/// What is known of a calendar without listing it, in ticks.
type internal CalendarShape =
    {
        /// A divisor of every opening and closing time.
        Grain: int64
        /// From then on, the hours are the same every week.
        Settled: int64
        /// The most that a week is closed, and the least that it is open. Both are 0 if it never closes again.
        WeekClosed: int64
        WeekOpen: int64
    }

/// The first periods of a calendar, with an index that finds the one at a time in a step or two.
[<Sealed>]
type private Listing(periods: OpenPeriod[]) =
    /// So many entries for each period, on average, as days and nights differ in length.
    static let density = 4L

    let latest =
        if periods.Length = 0 then
            0L
        else
            periods[periods.Length - 1].Opens

    let shift =
        Numerics.BitOperations.Log2(uint64 (latest / (density * int64 periods.Length + 1L)))
        + 1

    let firsts =
        let firsts = Array.zeroCreate<int>(int (latest >>> shift) + 1)

        for entry in 0 .. (if periods.Length = 0 then -1 else firsts.Length - 1) do
            let mutable index = firsts[max 0 (entry - 1)]

            while periods[index].Closes <= (int64 entry <<< shift) do
                index <- index + 1

            firsts[entry] <- index

        firsts

    member _.Periods: OpenPeriod[] = periods

    /// It has a period that closes after any earlier time.
    member val Until: int64 =
        if periods.Length = 0 then
            Int64.MinValue
        else
            periods[periods.Length - 1].Closes

    member _.IndexAt(time: int64) : int =
        let mutable index = firsts[int (Math.Clamp(time, 0L, latest) >>> shift)]

        while periods[index].Closes <= time do
            index <- index + 1

        index

/// When a machine is open, from time 0 on and in ticks. Weekly hours have no end, so it lists its periods as far as
/// anyone has asked. It is safe to share between threads. `closed` is in the order of its starts, and two calendars
/// are equal if their `source` is.
[<Sealed; AllowNullLiteral>]
type internal Calendar(closed: (int64 * int64) seq, shape: CalendarShape, source: obj) =
    /// The end of the last period: later than any time.
    static let forever = 1L <<< 62

    let unlisted = lazy (closed.GetEnumerator())
    let mutable reached = 0L

    [<VolatileField>]
    let mutable listed = Listing [||]

    let listMore (known: OpenPeriod[]) =
        let periods, intervals = List known, unlisted.Value

        while reached < forever && periods.Count < max 16 (2 * known.Length) do
            let from, until =
                if intervals.MoveNext() then
                    intervals.Current
                else
                    forever, forever

            if from > reached then
                periods.Add
                    {
                        Opens = reached
                        Closes = from
                        Before =
                            if periods.Count = 0 then
                                0L
                            else
                                periods[periods.Count - 1].WorkByClose
                    }

            reached <- max reached until

        listed <- Listing(periods.ToArray())

    let listUntil (isFarEnough: OpenPeriod -> bool) =
        lock unlisted (fun () ->
            while reached < forever
                  && (listed.Periods.Length = 0 || not (isFarEnough (Array.last listed.Periods))) do
                listMore listed.Periods

            listed)

    let listPast (time: int64) =
        listUntil (fun period -> period.Closes > time)

    let past (time: int64) =
        let known = listed
        if known.Until > time then known else listPast time

    member _.Shape: CalendarShape = shape
    member _.Source: obj = source

    /// The first periods, among them one that closes after a time.
    member _.PeriodsPast(time: int64) : OpenPeriod[] = (past time).Periods

    /// The first period that closes after a time.
    member _.PeriodAt(time: int64) : OpenPeriod =
        let known = past time
        known.Periods[known.IndexAt time]

    /// The open time before a time.
    member this.Worked(time: int64) : int64 =
        let period = this.PeriodAt time
        period.Before + Math.Max(0L, time - period.Opens)

    /// The last time with so much open time before it: an opening rather than the close before it.
    member _.StartAt(work: int64) : int64 =
        let mutable periods = listed.Periods

        if periods.Length = 0 || periods[periods.Length - 1].WorkByClose <= work then
            periods <- (listUntil (fun period -> period.WorkByClose > work)).Periods

        let mutable low = 0
        let mutable count = periods.Length

        while count > 1 do
            let half = count >>> 1
            low <- low + (half &&& int ((periods[low + half].Before - work - 1L) >>> 63))
            count <- count - half

        periods[low].Opens + (work - periods[low].Before)

    /// The first time with so much open time before it: a close rather than the next opening.
    member this.EndAt(work: int64) : int64 =
        if work <= 0L then 0L else this.StartAt(work - 1L) + 1L

    /// When so much open time, more than none, has passed from a time on.
    member this.Add(time: int64, work: int64) : int64 =
        let known = past time
        let periods, index = known.Periods, known.IndexAt time
        let finish = Math.Max(time, periods[index].Opens) + work
        let over = finish - periods[index].Closes

        if over <= 0L then
            finish
        elif
            index + 1 < periods.Length
            && periods[index + 1].Opens + over <= periods[index + 1].Closes
        then
            periods[index + 1].Opens + over
        else
            this.EndAt(periods[index].WorkByClose + over)

    /// The closed intervals that begin before a time.
    member this.Closed(until: int64) : (int64 * int64) list =
        let periods = this.PeriodsPast until

        [
            for index in 0 .. periods.Length - 1 do
                let from = if index = 0 then 0L else periods[index - 1].Closes

                if from < until && from < periods[index].Opens then
                    from, periods[index].Opens
        ]

    /// The calendar so much later, and open all the time before `from`. Both are multiples of `unit`, as its edges are.
    member _.OpenUntil(from: int64, delay: int64, unit: int64) : Calendar =
        let later =
            closed
            |> Seq.map (fun (closes, opens) -> max from (closes + delay), opens + delay)
            |> Seq.filter (fun (closes, opens) -> closes < opens)

        let moved =
            { shape with
                Grain = unit
                Settled = max from (shape.Settled + delay)
            }

        Calendar(later, moved, (source, from, delay))

    /// The same calendar in a coarser unit, if `change` divides by one. Any other change only looks at its times.
    member this.MapTimes(change: int64[] -> int64[]) : Calendar =
        let unit = shape.Grain / (change [| shape.Grain |])[0]

        if unit = 1L then
            this
        else
            let coarser =
                {
                    Grain = shape.Grain / unit
                    Settled = shape.Settled / unit + 1L
                    WeekClosed = (shape.WeekClosed + unit - 1L) / unit
                    WeekOpen = (shape.WeekOpen + unit - 1L) / unit
                }

            Calendar(closed |> Seq.map (fun (from, until) -> from / unit, until / unit), coarser, (source, unit))

    override _.Equals(other: obj) : bool =
        match other with
        | :? Calendar as calendar -> source.Equals calendar.Source
        | _ -> false

    override _.GetHashCode() : int = source.GetHashCode()
