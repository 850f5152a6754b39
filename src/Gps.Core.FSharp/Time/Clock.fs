namespace Gps.Core

open System

/// The form in which an instance's times were given, and in which messages show them.
type TimeForm =
    /// Plain numbers in the caller's own unit.
    | Number = 0
    /// Durations, such as 1:30:00. The instance counts seconds.
    | Duration = 1
    /// Times of day, such as 07:30:00. The instance counts seconds from midnight.
    | TimeOfDay = 2
    /// Dates and times. The instance counts seconds of working time from the plan's start.
    | DateAndTime = 3

/// Where a plan lies on the calendar. `Zone` is the line's own, or else keeps the start's offset for ever.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Dates =
    {
        Start: DateTimeOffset
        TimeZone: TimeZoneInfo option
        Zone: TimeZoneInfo
        HasOffsets: bool
        Hours: WorkingHours
        IsRealTime: bool
        Work: WorkingTime
    }

/// What an instance's numbers mean. On any clock but `Clock.plain` they are seconds, and outside the working hours
/// everything pauses, so they count working time only, unless the clock is in real time. It is immutable.
[<Sealed>]
type Clock internal (form: TimeForm, timeUnit: TimeSpan option, dates: Dates option) =
    let start =
        match dates with
        | Some dates -> Some dates.Start
        | None -> None

    let at (isEnd: bool) (time: decimal) =
        match dates with
        | None -> invalidOp "The plan has no dates; give it a start."
        | Some dates ->
            let work = Seconds.toTicks time

            let instant =
                if isEnd then
                    dates.Work.Earliest work
                else
                    dates.Work.Latest work

            if
                instant <= TimeSpan.TicksPerDay
                || instant >= DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay
            then
                raise (OverflowException "The time lies beyond the calendar.")

            LocalTime.at dates.Zone instant

    /// The form of the input's times.
    member _.Form: TimeForm = form

    /// What a plain number of the input stood for, if that was said. The instance itself counts seconds.
    member _.Unit: TimeSpan option = timeUnit

    /// The moment of time 0, if the plan has dates.
    member _.Start: DateTimeOffset option = start

    /// The line's time zone. Without one, its clocks never change.
    member _.TimeZone: TimeZoneInfo option = dates |> Option.bind _.TimeZone

    /// Whether the plan has a time zone, or a start in UTC. Otherwise the offsets of its dates are 0 and mean nothing.
    member _.HasOffsets: bool = dates.IsSome && dates.Value.HasOffsets

    /// The line's shifts and holidays.
    member _.Hours: WorkingHours =
        match dates with
        | Some dates -> dates.Hours
        | None -> WorkingHours.always

    /// Whether time counts as it passes. `Hours` then serve the machines that have none of their own.
    member _.IsRealTime: bool = dates.IsSome && dates.Value.IsRealTime

    /// When work that starts at this time starts: at closing time, that is the next opening. Raises
    /// InvalidOperationException without dates, and OverflowException beyond the calendar.
    member _.StartAt(time: decimal) : DateTimeOffset = at false time

    /// When work that ends at this time ends: at closing time, that is the close itself. Raises as `StartAt` does.
    member _.EndAt(time: decimal) : DateTimeOffset = at true time

    /// The moment at which something starts, in the input's form.
    member this.FormatStart(time: decimal) : string =
        if dates.IsSome then
            this.Format(at false time)
        else
            this.FormatUndated time

    /// The moment at which something ends, in the input's form.
    member this.FormatEnd(time: decimal) : string =
        if dates.IsSome then
            this.Format(at true time)
        else
            this.FormatUndated time

    /// A length of working time: a plain number if the input had those, and otherwise as 1:30:00.
    member _.FormatDuration(time: decimal) : string =
        if form = TimeForm.Number then
            TimeText.number time
        else
            TimeText.hours 1 time

    member internal _.Dates: Dates option = dates

    member internal _.Zone: TimeZoneInfo =
        match dates with
        | Some dates -> dates.Zone
        | None -> TimeZoneInfo.Utc

    member internal this.Format(moment: DateTimeOffset) : string =
        LocalTime.show this.Zone moment.UtcTicks

    /// A moment by its distance from time 0.
    member internal this.FormatUndated(time: decimal) : string =
        if form = TimeForm.TimeOfDay then
            TimeText.hours 2 time
        else
            this.FormatDuration time

    /// Whether a time surely lies within the calendar.
    member internal _.Holds(time: decimal) : bool =
        dates.IsNone || dates.Value.Work.Holds time

    /// Whether an instance's numbers mean the same on the other. The unit only says how the input was written.
    member internal this.CountsAs(other: Clock) : bool =
        let traits (clock: Clock) =
            clock.Form, clock.Start, clock.Start |> Option.map _.Offset, clock.HasOffsets, clock.IsRealTime

        traits this = traits other
        && this.TimeZone = other.TimeZone
        && this.Hours = other.Hours

    /// Whether the other has the same form, unit, start, time zone and hours, and counts the same time.
    override this.Equals(other: obj) : bool =
        match other with
        | :? Clock as clock -> timeUnit = clock.Unit && this.CountsAs clock
        | _ -> false

    /// Equal clocks have the same.
    override _.GetHashCode() : int = HashCode.Combine(int form, hash start)

    /// What the numbers mean, in a few words.
    override this.ToString() : string =
        let counted (count: int) (noun: string) =
            [
                if count > 0 then
                    $"""{count} {noun}{if count = 1 then "" else "s"}"""
            ]

        String.concat
            ", "
            [
                match start with
                | Some moment when this.IsRealTime || this.Hours.NeverPauses -> $"real time from {this.Format moment}"
                | Some moment -> $"working time from {this.Format moment}"
                | None when form = TimeForm.Number -> "plain numbers"
                | None when form = TimeForm.Duration -> "durations"
                | None -> "times of day"
                for zone in Option.toList this.TimeZone do
                    zone.Id
                yield! counted this.Hours.Shifts.Length "weekly shift"
                yield! counted this.Hours.Stops.Length "weekly stop"
                yield! counted this.Hours.Dates.Length "dated shift"
                yield! counted this.Hours.Holidays.Length "holiday"
                for length in Option.toList timeUnit do
                    $"unit {this.FormatDuration(Seconds.ofTicks length.Ticks)}"
            ]
