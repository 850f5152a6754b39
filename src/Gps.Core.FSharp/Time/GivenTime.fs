namespace Gps.Core

open System

/// Converts between seconds and the ticks of a TimeSpan or a date, which are 100 ns each.
module internal Seconds =
    let ofTicks (ticks: int64) : decimal =
        decimal ticks / decimal TimeSpan.TicksPerSecond

    /// Raises OverflowException past 64 bits.
    let toTicks (seconds: decimal) : int64 =
        int64 (Decimal.Round(seconds * decimal TimeSpan.TicksPerSecond))

/// What a caller has given as a time.
type internal TimeKind =
    | Number = 0uy
    | Duration = 1uy
    | TimeOfDay = 2uy
    /// A date and time on the line's own clock.
    | WallClock = 3uy
    /// A date and time on the clock of the computer that plans.
    | ComputerClock = 4uy
    | Instant = 5uy

/// A time as a caller has given it, before a clock has counted it.
[<Struct; NoEquality; NoComparison>]
type internal GivenTime(amount: decimal, kind: TimeKind, offsetMinutes: int) =
    /// The number, the seconds of a duration or a time of day, or the ticks that a date's clock shows.
    member _.Amount: decimal = amount

    member _.Kind: TimeKind = kind
    member _.IsDate: bool = kind >= TimeKind.WallClock

    /// What a date's clock shows.
    member _.Reading: DateTime = DateTime(int64 amount)

    member this.Instant: DateTimeOffset =
        if kind = TimeKind.Instant then
            DateTimeOffset(this.Reading, TimeSpan.FromMinutes(float offsetMinutes))
        else
            DateTimeOffset(DateTime.SpecifyKind(this.Reading, DateTimeKind.Local))

    static member OfNumber(number: decimal) : GivenTime = GivenTime(number, TimeKind.Number, 0)

    static member OfDate(date: DateTime) : GivenTime =
        match date.Kind with
        | DateTimeKind.Utc -> GivenTime(decimal date.Ticks, TimeKind.Instant, 0)
        | DateTimeKind.Local -> GivenTime(decimal date.Ticks, TimeKind.ComputerClock, 0)
        | _ -> GivenTime(decimal date.Ticks, TimeKind.WallClock, 0)

    static member OfInstant(instant: DateTimeOffset) : GivenTime =
        GivenTime(decimal instant.Ticks, TimeKind.Instant, instant.TotalOffsetMinutes)
