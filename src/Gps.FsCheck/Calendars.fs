/// Random weekly hours, and clocks for them. All their times are whole hours, and their dates lie in one week.
module internal Gps.FsCheck.Calendars

open System
open FsCheck
open FsCheck.FSharp
open Gps.Core

let private friday: DateOnly = DateOnly(2026, 3, 6)

let private hour: Gen<TimeOnly> =
    Gen.choose (0, 23) |> Gen.map (fun hour -> TimeOnly(hour, 0))

let private date: Gen<DateOnly> = Gen.choose (0, 4) |> Gen.map friday.AddDays

let private days: Gen<DayOfWeek list> =
    let week = List.ofArray (Enum.GetValues<DayOfWeek>())

    Gen.oneof
        [
            Gen.constant week
            Gen.constant week[1..5]
            Gen.elements week |> Gen.map List.singleton
        ]

let private upTo (most: int) (change: Gen<WorkingHours -> WorkingHours>) : Gen<(WorkingHours -> WorkingHours) list> =
    Gen.choose (0, most) |> Gen.bind (fun count -> Gen.listOfLength count change)

/// From an hour on, for at least and at most so many.
let private lasting (least: int, most: int) (add: 'T -> TimeOnly -> TimeOnly -> 'Change) (on: Gen<'T>) : Gen<'Change> =
    (on, hour, Gen.choose (least, most))
    |||> Gen.map3 (fun day from length -> add day from (from.AddHours(float length)))

/// Some shifts, which may run overnight, with perhaps a stop, a holiday and a single date.
let hours: Gen<WorkingHours> =
    [
        upTo 2 (lasting (4, 24) WorkingHours.withShift days)
        upTo 1 (lasting (1, 3) WorkingHours.withStop days)
        upTo 1 (lasting (1, 12) WorkingHours.withDate date)
        upTo 1 (date |> Gen.map (List.singleton >> WorkingHours.withHolidays))
    ]
    |> Gen.sequenceToList
    |> Gen.map (List.concat >> List.fold (|>) WorkingHours.always)

/// A zone whose clocks go forward, or back, in the night after `friday`.
let private changing (isForward: bool) : TimeZoneInfo =
    let at (month: int) (day: int) =
        TimeZoneInfo.TransitionTime.CreateFixedDateRule(DateTime(1, 1, 1, 3, 0, 0), month, day)

    let soon, far = at friday.Month (friday.Day + 1), at 10 1
    let from, until = if isForward then soon, far else far, soon
    let oneHour, name = TimeSpan.FromHours 1.0, (if isForward then "North" else "South")

    let summer =
        TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(
            DateTime(2000, 1, 1),
            DateTime.MaxValue.Date,
            oneHour,
            from,
            until
        )

    TimeZoneInfo.CreateCustomTimeZone(name, oneHour, name, name, name, [| summer |])

/// A clock in real time that starts on a Friday.
let clock: Gen<Clock> =
    (hour,
     Gen.elements [ None; None; Some(changing true); Some(changing false) ],
     Gen.oneof [ hours; Gen.constant WorkingHours.always ])
    |||> Gen.map3 (fun start zone line ->
        match Clock.create (friday.ToDateTime start) zone line with
        | Ok clock -> Clock.inRealTime clock
        | Error problems -> invalidOp (string problems.Head))
