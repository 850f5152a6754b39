namespace Gps.Core

open System
open System.Collections.Generic

/// A working period by its distances from the start, and all the work from the start to its far end.
[<Struct>]
type internal WorkingPeriod =
    {
        Near: int64
        Far: int64
        WorkByFar: int64
    }

    member period.DistanceOf(work: int64) : int64 = period.Far - (period.WorkByFar - work)

/// The working periods on one side of the start, nearest first.
[<Sealed>]
type internal WorkingPeriods(periods: (int64 * int64) seq) =
    let unlisted = periods.GetEnumerator()
    let listed = List<WorkingPeriod>()

    let listNext () =
        if not (unlisted.MoveNext()) then
            raise (OverflowException "The time lies beyond the calendar.")

        let near, far = max 0L (fst unlisted.Current), snd unlisted.Current

        let before =
            if listed.Count = 0 then
                0L
            else
                listed[listed.Count - 1].WorkByFar

        if near < far then
            listed.Add
                {
                    Near = near
                    Far = far
                    WorkByFar = before + far - near
                }

    let first (isFarEnough: WorkingPeriod -> bool) =
        lock listed (fun () ->
            while listed.Count = 0 || not (isFarEnough listed[listed.Count - 1]) do
                listNext ()

            let mutable low = 0
            let mutable high = listed.Count - 1

            while low < high do
                let middle = (low + high) / 2

                if isFarEnough listed[middle] then
                    high <- middle
                else
                    low <- middle + 1

            listed[low])

    member _.WorkWithin(distance: int64) : int64 =
        let period = first (fun period -> period.Far >= distance)
        period.WorkByFar - (period.Far - max distance period.Near)

    member _.Nearest(work: int64) : int64 =
        (first (fun period -> period.WorkByFar >= work)).DistanceOf work

    member _.Furthest(work: int64) : int64 =
        (first (fun period -> period.WorkByFar > work)).DistanceOf work

[<Sealed>]
type internal WorkingTime(start: DateTimeOffset, zone: TimeZoneInfo, hours: WorkingHours) =
    let origin = start.UtcTicks
    let neverPauses = hours.NeverPauses

    /// The work of one calendar day, in order and counted from the start.
    let periodsOn (day: DateOnly) =
        hours.PeriodsOn day
        |> Seq.map (fun (opens, closes) ->
            LocalTime.reached zone opens - origin, LocalTime.reached zone closes - origin)

    let days (step: int) =
        DateOnly.FromDateTime start.DateTime
        |> Seq.unfold (fun day ->
            if day.Year > 1 && day.Year < 9999 then
                Some(day, day.AddDays step)
            else
                None)

    let ahead = WorkingPeriods(days 1 |> Seq.collect periodsOn)

    let behind =
        days -1
        |> Seq.collect (periodsOn >> Seq.rev)
        |> Seq.map (fun (opens, closes) -> -closes, -opens)
        |> WorkingPeriods

    member _.Pauses: (int64 * int64) seq =
        // Hours that close only on holidays need not be searched to the calendar's end.
        let last =
            if hours.WeekOpen < 7L * TimeSpan.TicksPerDay then
                Int32.MaxValue
            else
                max (DateOnly.FromDateTime start.DateTime) (defaultArg hours.LastDate DateOnly.MinValue)
                |> fun day -> day.DayNumber + 2

        seq {
            let mutable reached = 0L

            for opens, closes in
                days 1
                |> Seq.takeWhile (fun day -> day.DayNumber <= last)
                |> Seq.collect periodsOn do
                if opens > reached then
                    yield reached, opens

                reached <- max reached closes
        }

    member _.Until(instant: int64) : int64 =
        if neverPauses then
            instant - origin
        elif instant >= origin then
            ahead.WorkWithin(instant - origin)
        else
            -behind.WorkWithin(origin - instant)

    member _.Earliest(work: int64) : int64 =
        if neverPauses || work = 0L then Checked.(+) origin work
        elif work > 0L then origin + ahead.Nearest work
        else origin - behind.Furthest(-work)

    member _.Latest(work: int64) : int64 =
        if neverPauses then Checked.(+) origin work
        elif work >= 0L then origin + ahead.Furthest work
        else origin - behind.Nearest(-work)

    member _.Holds(seconds: decimal) : bool =
        let years = if seconds < 0m then start.Year - 2 else 9998 - start.Year
        // Halving a week leaves room for clocks that change.
        let leastWeek =
            Seconds.ofTicks hours.WeekOpen
            / (if hours.Shifts.IsEmpty && hours.Stops.IsEmpty then
                   1m
               else
                   2m)

        abs seconds < decimal (50 * years - hours.HolidayCount) * leastWeek
