/// Checks machines' hours, and turns them into calendars.
module internal Gps.Core.HoursValidation

open System
open System.Collections.Generic

/// The weekly hours that a machine keeps, unless it has none, or only the clock's pauses.
let weekly (clock: Clock) (machine: Machine) : WorkingHours option =
    match machine.Hours with
    | Some own -> Some(own.OnLine clock.Hours)
    | None when clock.IsRealTime && machine.Closed.IsEmpty -> Some clock.Hours
    | None -> None
    |> Option.filter (fun hours -> not hours.NeverPauses && clock.Start.IsSome)

/// Whether the machine at an index has downtime or hours of which its left neighbour does not tell already.
let isNewCalendar (machines: Machine[]) (index: int) : bool =
    index = 0 || not (machines[index].SharesCalendarWith machines[index - 1])

/// What follows from each machine's downtime and hours, worked out once for neighbours that share them.
let mapCalendars (make: Machine -> 'T) (machines: Machine[]) : 'T[] =
    let made = Array.zeroCreate machines.Length

    for index in 0 .. machines.Length - 1 do
        made[index] <-
            if isNewCalendar machines index then
                make machines[index]
            else
                made[index - 1]

    made

/// Whether a clock has hours for the machines that have none.
let areServed (clock: Clock) : bool =
    clock.IsRealTime && not clock.Hours.NeverPauses

let problems (labels: Labels) (machine: Machine) : (Field * Field option * Message) list =
    let clock = labels.Clock

    [
        for from, until in machine.Closed do
            if until < from then
                Field.Closed, None, $"its closed time from {Term.Start from} to {Term.End until} ends before it starts"

        if machine.Hours.IsSome && clock.Start.IsNone then
            Field.WorkingHours, Some Field.Start, Message.ofText "it has working hours, but the plan has no start"

        for fault in machine.Hours |> Option.bind _.Fault |> Option.toList do
            Field.WorkingHours, None, Message.ofText fault

        if machine.HasOwnHours && not (clock.IsRealTime || clock.Hours.NeverPauses) then
            Field.WorkingHours,
            None,
            Message.ofText "it has hours of its own, so the line's clock must count real time; see Clock.inRealTime"
    ]

/// The seconds of which all the opening and closing times of weekly hours are multiples.
let grain (clock: Clock) (hours: WorkingHours) : decimal =
    let start = clock.Start.Value

    let zones =
        match clock.TimeZone with
        | None -> TimeSpan.TicksPerDay
        // Since 1980, every zone's offset has been whole quarters of an hour.
        | Some _ -> TimeSpan.TicksPerMinute * (if start.Year >= 1980 then 15L else 1L)

    // An edge that the clocks skip moves to their change, which is a whole quarter of an hour after midnight.
    (if clock.TimeZone.IsSome then
         TimeOnly.MinValue :: hours.Edges
     else
         hours.Edges)
    |> Seq.fold
        (fun divisor (edge: TimeOnly) ->
            Numerics.BigInteger.GreatestCommonDivisor(divisor, bigint (edge.Ticks - start.TimeOfDay.Ticks)))
        (bigint zones)
    |> int64
    |> Seconds.ofTicks

let private merged (one: (int64 * int64) list) (other: (int64 * int64) seq) : (int64 * int64) seq =
    seq {
        let mutable rest = one

        for interval in other do
            while not rest.IsEmpty && fst rest.Head <= fst interval do
                yield rest.Head
                rest <- rest.Tail

            yield interval

        yield! rest
    }

let private calendar
    (decimals: int)
    (clock: Clock)
    (given: (int64 * int64) list, hours: WorkingHours option)
    (source: obj)
    : Calendar =
    let divisor (divisor: int64) (edge: int64) =
        int64 (Numerics.BigInteger.GreatestCommonDivisor(divisor, edge))

    let once =
        {
            Grain =
                given
                |> List.fold (fun found (from, until) -> divisor (divisor found from) until) 0L
            Settled = given |> List.fold (fun latest (_, until) -> max latest until) 0L
            WeekClosed = 0L
            WeekOpen = 0L
        }

    match hours with
    | None -> Calendar(given, once, source)
    | Some hours ->
        let start = clock.Start.Value

        let ticks (seconds: decimal) =
            if Ticks.fits Limits.maxHorizon decimals seconds then
                Ticks.ofDecimal decimals seconds
            else
                Limits.maxHorizon

        let inTicks = Seconds.ofTicks >> ticks

        // A change of the clocks can take an hour from a week's work, or add one to a night.
        let shift = if clock.TimeZone.IsSome then TimeSpan.TicksPerHour else 0L
        let week, opened = 7L * TimeSpan.TicksPerDay, hours.WeekOpen

        let lastDate =
            hours.LastDate
            |> Option.fold (fun _ day -> int64 (day.DayNumber + 3) * TimeSpan.TicksPerDay - start.Ticks) 0L

        let shape =
            {
                Grain = divisor once.Grain (ticks (grain clock hours))
                Settled = max once.Settled (inTicks (max 0L lastDate))
                WeekClosed = inTicks (week - opened + 2L * shift)
                WeekOpen = max 1L (inTicks (max (opened / 2L) (opened - shift)))
            }

        let pauses =
            WorkingTime(start, clock.Zone, hours).Pauses
            |> Seq.map (fun (from, until) -> inTicks from, inTicks until)

        Calendar(merged given pauses, shape, source)

/// Each machine's calendar, or null where it never closes. Machines with the same hours share one.
let calendars (labels: Labels) : Calendar[] =
    let clock, ticks = labels.Clock, Ticks.ofDecimal labels.TimeDecimals
    let known = Dictionary<obj, Calendar>()

    labels.Machines
    |> mapCalendars (fun machine ->
        let given =
            machine.Closed
            |> List.map (fun (from, until) -> ticks (max 0m from), ticks (max 0m until))
            |> List.filter (fun (from, until) -> from < until)
            |> List.sort

        match given, weekly clock machine with
        | [], None -> null
        | _, hours ->
            let source =
                box (
                    given,
                    hours
                    |> Option.map (fun hours -> hours.Key, clock.Start.Value.UtcTicks, clock.Zone.Id)
                )

            if not (known.ContainsKey source) then
                known[source] <- calendar labels.TimeDecimals clock (given, hours) source

            known[source])
