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

    /// In ticks of 100 ns, if the clocks do not change.
    member internal _.Length: int64 =
        if from = until then
            TimeSpan.TicksPerDay
        else
            (until - from).Ticks

/// When work goes on, by the local clocks. It is immutable.
[<Sealed>]
type WorkingHours internal (shifts: Shift seq, holidays: DateOnly seq) =
    /// The weekly shifts, which may overlap. Without any, work goes on round the clock.
    member val Shifts: Shift list =
        shifts
        |> Seq.distinctBy (fun shift -> shift.Day, shift.From, shift.Until)
        |> List.ofSeq

    /// The days on which no shift starts, in order.
    member val Holidays: DateOnly list = holidays |> Seq.distinct |> Seq.sort |> List.ofSeq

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
        | shifts -> WorkingHours(hours.Shifts @ shifts, hours.Holidays)

    /// The hours with further days on which no shift starts. A night shift from the day before runs to its end.
    let withHolidays (days: DateOnly seq) (hours: WorkingHours) : WorkingHours =
        WorkingHours(hours.Shifts, Seq.append hours.Holidays days)
