namespace Gps.Core

open System

/// Makes clocks, and turns dates into an instance's times.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Clock =
    /// A date of the input that lies further from the start is taken for a slip of the pen.
    [<Literal>]
    let private MostYearsAway = 100

    /// Plain numbers in the caller's own unit, which is what an instance has unless it is given another clock.
    let plain: Clock = Clock(TimeForm.Number, None, None)

    /// Seconds without dates, shown as 1:30:00.
    let durations: Clock = Clock(TimeForm.Duration, None, None)

    let private refuse (field: Field) (needs: Field option) (message: Message) : Result<'T, Problem list> =
        Error
            [
                Problem(None, None, field, None, Message.render plain [||] message, ?needs = needs)
            ]

    let private tooFar (date: DateTime) : Result<'T, Problem list> =
        refuse Field.Time None $"{TimeText.date date} is more than {MostYearsAway} years from the plan's start"

    let private instantIn
        (zone: TimeZoneInfo)
        (hasOffsets: bool)
        (date: GivenTime)
        : Result<DateTimeOffset, Problem list> =
        if date.Reading.Year = 1 || date.Reading.Year = 9999 then
            tooFar date.Reading
        elif hasOffsets && date.Kind <> TimeKind.WallClock then
            Ok(LocalTime.at zone date.Instant.UtcTicks)
        elif date.Kind = TimeKind.Instant then
            refuse
                Field.Time
                (Some Field.TimeZone)
                $"{TimeText.iso date.Instant true} has an offset from UTC, but the plan has no time zone"
        else
            match LocalTime.instants zone date.Reading.Ticks with
            | [| only |] -> Ok(LocalTime.at zone only)
            | [| first; second |] ->
                refuse
                    Field.Time
                    None
                    $"{TimeText.date date.Reading} happens twice in {zone.Id}, where the clocks go back; write {LocalTime.show zone first} or {LocalTime.show zone second}"
            | _ ->
                refuse
                    Field.Time
                    None
                    $"{TimeText.date date.Reading} does not exist in {zone.Id}, where the clocks go forward"

    /// As `create`, for a start of any kind.
    let internal startingAt
        (start: GivenTime)
        (timeZone: TimeZoneInfo option)
        (hours: WorkingHours)
        : Result<Clock, Problem list> =
        let refuseStart (reason: Message) =
            refuse Field.Start None $"the plan's start: {reason}"

        if hours.Fault.IsSome then
            refuse Field.WorkingHours None (Message.ofText hours.Fault.Value)
        elif not start.IsDate then
            refuseStart (Message.ofText "it must be a date and time")
        elif start.Reading.Year <= 1000 || start.Reading.Year >= 9000 then
            refuseStart $"{TimeText.date start.Reading} is not between the years 1000 and 9000"
        else
            let hasOffsets = timeZone.IsSome || start.Kind = TimeKind.Instant

            let zone =
                match timeZone with
                | Some zone -> zone
                | None when hasOffsets -> TimeZoneInfo.CreateCustomTimeZone("fixed", start.Instant.Offset, null, null)
                | None -> TimeZoneInfo.Utc

            match instantIn zone hasOffsets start with
            | Error problems -> refuseStart (Message.ofText problems.Head.Message)
            | Ok instant ->
                let dates: Dates =
                    {
                        Start = instant
                        TimeZone = timeZone
                        Zone = zone
                        HasOffsets = hasOffsets
                        Hours = hours
                        IsRealTime = false
                        Work = WorkingTime(instant, zone, hours)
                    }

                Ok(Clock(TimeForm.DateAndTime, None, Some dates))

    /// A clock whose time 0 is this date and time, read as `timeOfDate` reads one. With a zone, its changes to and
    /// from summer time count. It refuses a start that the zone's clocks skip or repeat.
    let create (start: DateTime) (zone: TimeZoneInfo option) (hours: WorkingHours) : Result<Clock, Problem list> =
        startingAt (GivenTime.OfDate start) zone hours

    /// The clock with what a plain number stands for, in `timeOfUnits` and wherever a user writes one. The instance
    /// still counts seconds.
    let withUnit (length: TimeSpan) (clock: Clock) : Result<Clock, Problem list> =
        if length <= TimeSpan.Zero then
            refuse Field.Unit None $"the unit of time, {length}, is not positive"
        elif clock.Form = TimeForm.Number then
            Ok(Clock(TimeForm.Duration, Some length, None))
        else
            Ok(Clock(clock.Form, Some length, clock.Dates))

    /// The clock that counts time as it passes: lags run through the night, and so does lateness. Its working hours
    /// then serve the machines that have none of their own. A clock without dates does that already.
    let inRealTime (clock: Clock) : Clock =
        match clock.Dates with
        | Some dates when not dates.IsRealTime ->
            let real =
                { dates with
                    IsRealTime = true
                    Work = WorkingTime(dates.Start, dates.Zone, WorkingHours.always)
                }

            Clock(clock.Form, clock.Unit, Some real)
        | _ -> clock

    /// The moment on the calendar, if the time was given as one.
    let internal dateOf (time: GivenTime) (clock: Clock) : Result<DateTimeOffset option, Problem list> =
        match clock.Dates with
        | Some dates when time.IsDate -> instantIn dates.Zone dates.HasOffsets time |> Result.map Some
        | Some dates when time.Kind = TimeKind.TimeOfDay ->
            let sinceMidnight = TimeSpan(Seconds.toTicks time.Amount)

            if
                sinceMidnight >= dates.Start.TimeOfDay
                && sinceMidnight.Days < 365 * MostYearsAway
            then
                GivenTime.OfDate(dates.Start.Date + sinceMidnight)
                |> instantIn dates.Zone dates.HasOffsets
                |> Result.map Some
            else
                refuse
                    Field.Time
                    None
                    $"{TimeText.hours 2 time.Amount} does not follow the plan's start on its day; give its date too"
        | None when time.IsDate ->
            refuse Field.Time (Some Field.Start) $"{TimeText.date time.Reading} is a date, but the plan has no start"
        | _ -> Ok None

    /// Whether the input may have this date.
    let internal isNear (date: DateTimeOffset) (clock: Clock) : bool =
        clock.Start
        |> Option.exists (fun start -> abs (date.Year - start.Year) <= MostYearsAway)

    let private countDates
        (mayBeFar: DateTimeOffset -> bool)
        (time: GivenTime)
        (clock: Clock)
        : Result<decimal, Problem list> =
        match clock.Unit, clock.Dates, dateOf time clock with
        | Some length, _, _ when time.Kind = TimeKind.Number ->
            let seconds = Seconds.ofTicks length.Ticks

            if abs time.Amount < decimal Int64.MaxValue / max 1m seconds then
                Ok(time.Amount * seconds)
            else
                refuse Field.Time None $"{TimeText.number time.Amount} is too large"
        | _, _, Ok(Some date) when not (isNear date clock || mayBeFar date) -> tooFar date.DateTime
        | _, Some dates, Ok(Some date) ->
            try
                Ok(Seconds.ofTicks (dates.Work.Until date.UtcTicks))
            with :? OverflowException ->
                tooFar date.DateTime
        | _, _, date -> date |> Result.map (fun _ -> time.Amount)

    /// A time of the input as the instance counts it.
    let internal count (time: GivenTime) (clock: Clock) : Result<decimal, Problem list> =
        countDates (fun _ -> false) time clock

    /// The same for a date of a plan, which may lie as far beyond the instance's horizon.
    let internal countPlanned (date: GivenTime) (horizon: decimal) (clock: Clock) : Result<decimal, Problem list> =
        let isInReach (far: DateTimeOffset) =
            far > clock.Start.Value && far.Year - clock.EndAt(horizon).Year <= MostYearsAway

        countDates isInReach date clock

    /// As `count`, once the instance is built. A plain number could then be in the clock's unit or the instance's own.
    let internal timeOf (moment: GivenTime) (clock: Clock) : Result<decimal, Problem list> =
        match clock.Unit with
        | Some length when
            moment.Kind = TimeKind.Number
            && moment.Amount <> 0m
            && length.Ticks <> TimeSpan.TicksPerSecond
            ->
            refuse
                Field.Time
                None
                $"{TimeText.number moment.Amount} could be in the input's unit or in seconds; give a TimeSpan or a date"
        | _ -> count moment clock

    /// The working time from the start to a date within 100 years of it, negative before the start. The date is on the
    /// line's own clock, unless it is in UTC, or is local and the plan has offsets. It refuses a time that the line's
    /// clocks skip or repeat.
    let timeOfDate (date: DateTime) (clock: Clock) : Result<decimal, Problem list> = count (GivenTime.OfDate date) clock

    /// The same for an instant, which needs a plan with offsets.
    let timeOfInstant (instant: DateTimeOffset) (clock: Clock) : Result<decimal, Problem list> =
        count (GivenTime.OfInstant instant) clock

    /// So many of the clock's units in seconds, or without a unit the number itself.
    let timeOfUnits (number: decimal) (clock: Clock) : Result<decimal, Problem list> =
        count (GivenTime.OfNumber number) clock
