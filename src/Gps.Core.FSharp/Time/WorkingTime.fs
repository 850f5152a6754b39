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
    let neverPauses = hours.Shifts.IsEmpty && hours.Holidays.IsEmpty
    let holidays = HashSet hours.Holidays

    let shiftsByDay =
        Array.init 7 (fun day ->
            if hours.Shifts.IsEmpty then
                [ Shift(enum day, TimeOnly.MinValue, TimeOnly.MinValue) ]
            else
                hours.Shifts
                |> List.filter (fun shift -> int shift.Day = day)
                |> List.sortBy _.From)

    /// The seconds of work in the shortest of weeks. Halving leaves room for overlaps, and for clocks that change.
    let leastWeek =
        let longest (shifts: Shift list) =
            shifts |> List.fold (fun most shift -> max most shift.Length) 0L

        Seconds.ofTicks (Array.sumBy longest shiftsByDay)
        / (if hours.Shifts.IsEmpty then 1m else 2m)

    /// The work of one calendar day, in order and counted from the start.
    let periodsOn (day: DateOnly) =
        let midnight = int64 day.DayNumber * TimeSpan.TicksPerDay
        let periods = List<int64 * int64>()
        let mutable reached = midnight

        for opening in [| day.AddDays -1; day |] do
            if not (holidays.Contains opening) then
                for shift in shiftsByDay[int opening.DayOfWeek] do
                    let from = opening.ToDateTime(shift.From).Ticks
                    let opens = max from reached
                    let closes = min (from + shift.Length) (midnight + TimeSpan.TicksPerDay)

                    if opens < closes then
                        reached <- closes
                        periods.Add(LocalTime.reached zone opens - origin, LocalTime.reached zone closes - origin)

        periods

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
        abs seconds < decimal (50 * years - holidays.Count) * leastWeek
