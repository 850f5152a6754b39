namespace Gps.Core

open System

/// Hours of work that come round every week.
[<Sealed>]
type Shift internal (day: DayOfWeek, from: TimeOnly, until: TimeOnly) =
    /// The day on which the shift starts.
    member _.Day: DayOfWeek = day

    /// When it starts.
    member _.From: TimeOnly = from

    /// When it ends: on the next day, unless this is later than `From`.
    member _.Until: TimeOnly = until

    /// From its start to its end on the local clocks, in ticks of 100 ns, if it starts on this date.
    member internal _.On(date: DateOnly) : int64 * int64 =
        let start = date.ToDateTime(from).Ticks

        start,
        start
        + (if from = until then
               TimeSpan.TicksPerDay
           else
               (until - from).Ticks)

    member internal _.Key: int * int64 * int64 = int day, from.Ticks, until.Ticks

/// Hours of work on one date.
[<Sealed>]
type DatedShift internal (date: DateOnly, from: TimeOnly, until: TimeOnly) =
    /// The day on which the shift starts.
    member _.Date: DateOnly = date

    /// When it starts.
    member _.From: TimeOnly = from

    /// When it ends: on the next day, unless this is later than `From`.
    member _.Until: TimeOnly = until

    member internal _.Shift: Shift = Shift(date.DayOfWeek, from, until)

/// When work goes on, by the local clocks. It is immutable.
[<Sealed>]
type WorkingHours
    private (shifts: Shift seq, holidays: DaySet, lineHolidays: DaySet, stops: Shift seq, dates: DatedShift seq) =
    let shifts, stops =
        List.ofSeq (Seq.distinctBy (fun (shift: Shift) -> shift.Key) shifts), List.ofSeq stops

    let dates = List.ofSeq dates

    let isHoliday (day: DateOnly) =
        holidays.Contains day || lineHolidays.Contains day

    let onDate = Linq.Enumerable.ToLookup(dates, _.Date)

    let byDay (all: Shift list) =
        Array.init 7 (fun day -> all |> List.filter (fun shift -> int shift.Day = day))

    let stopsByDay = byDay stops

    let shiftsByDay =
        if shifts.IsEmpty then
            Array.init 7 (fun day -> [ Shift(enum day, TimeOnly.MinValue, TimeOnly.MinValue) ])
        else
            byDay shifts

    let without (pieces: (int64 * int64) list) (stops: int64, resumes: int64) =
        pieces
        |> List.collect (fun (from, until) -> [ from, min until stops; max from resumes, until ])
        |> List.filter (fun (from, until) -> from < until)

    let periodsOn (isUsual: bool) (day: DateOnly) =
        let days, midnight =
            [ day.AddDays -1; day ], int64 day.DayNumber * TimeSpan.TicksPerDay

        let starting (shiftsOn: DateOnly -> Shift list) =
            days |> List.collect (fun date -> shiftsOn date |> List.map _.On(date))

        let weekly =
            starting (fun date ->
                if isUsual || not (isHoliday date) then
                    shiftsByDay[int date.DayOfWeek]
                else
                    [])

        let extra =
            starting (fun date ->
                if isUsual then
                    []
                else
                    [ for dated in onDate[date] -> dated.Shift ])

        let periods = ResizeArray<int64 * int64>()
        let mutable reached = midnight

        for from, until in
            List.sort (
                extra
                @ List.fold without weekly (starting (fun date -> stopsByDay[int date.DayOfWeek]))
            ) do
            let opens, closes = max from reached, min until (midnight + TimeSpan.TicksPerDay)

            if opens < closes then
                reached <- closes
                periods.Add(opens, closes)

        periods

    /// The work of the calendar's second week. Every usual day is one of its days, some weeks later.
    let usualWeek =
        lazy (Array.init 7 (fun day -> (periodsOn true (DateOnly.FromDayNumber(7 + day))).ToArray()))

    let isUsual (day: DateOnly) =
        not (isHoliday day || onDate.Contains day)

    let weekOpen =
        lazy
            (usualWeek.Value
             |> Seq.collect id
             |> Seq.sumBy (fun (opens, closes) -> closes - opens))

    internal new(shifts: Shift seq, holidays: DateOnly seq, stops: Shift seq, dates: DatedShift seq) =
        WorkingHours(shifts, DaySet holidays, DaySet.Empty, stops, dates)

    internal new(shifts: Shift seq, holidays: DateOnly seq) = WorkingHours(shifts, holidays, [], [])

    /// The weekly shifts, which may overlap. Without any, work goes on round the clock.
    member _.Shifts: Shift list = shifts

    /// The days on which no weekly shift starts, in order.
    member _.Holidays: DateOnly list = holidays.InOrder

    /// The weekly stops and breaks, which are taken out of the weekly shifts.
    member _.Stops: Shift list = stops

    /// The further shifts on single dates.
    member _.Dates: DatedShift list = dates

    member private _.OwnHolidays: DaySet = holidays

    /// A machine's hours with the line's holidays too. Those are shared rather than copied, and not among `Holidays`.
    member internal _.OnLine(line: WorkingHours) : WorkingHours =
        if holidays.Count = 0 then
            WorkingHours(shifts, line.OwnHolidays, DaySet.Empty, stops, dates)
        else
            WorkingHours(shifts, holidays, line.OwnHolidays, stops, dates)

    member internal _.WithoutDates() : WorkingHours =
        WorkingHours(shifts, holidays, lineHolidays, stops, [])

    /// The most days that are holidays.
    member internal _.HolidayCount: int = holidays.Count + lineHolidays.Count

    member internal this.NeverPauses: bool =
        shifts.IsEmpty && this.HolidayCount = 0 && stops.IsEmpty

    /// The work of one calendar day, in order, by the local clocks and in ticks of 100 ns.
    member internal _.PeriodsOn(day: DateOnly) : (int64 * int64) seq =
        if isUsual day && isUsual (day.AddDays -1) then
            let later = int64 (day.DayNumber / 7 - 1) * 7L * TimeSpan.TicksPerDay

            usualWeek.Value[day.DayNumber % 7]
            |> Array.map (fun (opens, closes) -> opens + later, closes + later)
            :> _
        else
            periodsOn false day

    /// The work of a week without holidays or further shifts, in the same ticks.
    member internal _.WeekOpen: int64 = weekOpen.Value

    /// The last day that is not as in every week.
    member internal _.LastDate: DateOnly option =
        dates
        |> List.fold (fun last dated -> max last (Some dated.Date)) (max holidays.Last lineHolidays.Last)

    /// The times of day at which work may start or stop.
    member internal _.Edges: TimeOnly list =
        [
            if shifts.IsEmpty then
                TimeOnly.MinValue
            for shift in shifts @ stops @ List.map (fun (dated: DatedShift) -> dated.Shift) dates do
                yield! [ shift.From; shift.Until ]
        ]

    /// Equal for hours that were stated alike.
    member internal _.Key: obj =
        let keys (all: Shift list) = all |> List.map _.Key |> List.sort
        keys shifts, holidays, lineHolidays, keys stops, [ for dated in dates -> dated.Date, dated.Shift.Key ]

    /// Why they cannot be used, if they cannot.
    member internal _.Fault: string option =
        if shifts @ stops |> List.exists (fun shift -> not (Enum.IsDefined shift.Day)) then
            Some "a shift is on no day of the week"
        elif weekOpen.Value = 0L then
            Some "the weekly stops leave no working time"
        else
            None

    /// Whether the other has the same shifts, stops, holidays and dates.
    override this.Equals(other: obj) : bool =
        match other with
        | :? WorkingHours as hours -> this.Key = hours.Key
        | _ -> false

    /// Equal hours have the same.
    override _.GetHashCode() : int =
        HashCode.Combine(shifts.Length, holidays.Count, stops.Length, dates.Length)

/// Describes working hours.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module WorkingHours =
    /// Round the clock, every day.
    let always: WorkingHours = WorkingHours([], [])

    /// The hours with a further shift on each of these days. It ends on the next day, unless `until` is after `from`.
    /// Raises ArgumentException without a day, since no shift at all would mean round the clock.
    let withShift (days: DayOfWeek seq) (from: TimeOnly) (until: TimeOnly) (hours: WorkingHours) : WorkingHours =
        match [ for day in days -> Shift(day, from, until) ] with
        | [] -> invalidArg (nameof days) "A shift needs a day."
        | shifts -> WorkingHours(hours.Shifts @ shifts, hours.Holidays, hours.Stops, hours.Dates)

    /// The hours with further days on which no weekly shift starts. A night shift from the day before runs to its end.
    let withHolidays (days: DateOnly seq) (hours: WorkingHours) : WorkingHours =
        WorkingHours(hours.Shifts, Seq.append hours.Holidays days, hours.Stops, hours.Dates)

    /// The hours with a break or stop on each of these days, written like a shift. Work pauses in it.
    let withStop (days: DayOfWeek seq) (from: TimeOnly) (until: TimeOnly) (hours: WorkingHours) : WorkingHours =
        WorkingHours(
            hours.Shifts,
            hours.Holidays,
            hours.Stops @ [ for day in days -> Shift(day, from, until) ],
            hours.Dates
        )

    /// The hours with a further shift on one date, which no holiday or stop touches. To replace that day's hours, make
    /// it a holiday too.
    let withDate (day: DateOnly) (from: TimeOnly) (until: TimeOnly) (hours: WorkingHours) : WorkingHours =
        WorkingHours(hours.Shifts, hours.Holidays, hours.Stops, hours.Dates @ [ DatedShift(day, from, until) ])
