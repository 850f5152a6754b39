/// A line that works on weekdays from 06:00 to 14:00, in March 2026. The 2nd is a Monday.
module Gps.Tests.Time.Week

open System
open Expecto
open Gps.Core

let ok (result: Result<'T, Problem list>) : 'T = Expect.wantOk result "it is accepted"

let refusal (result: Result<'T, Problem list>) : string list =
    Expect.wantError result "it is refused" |> List.map string

let march (day: int) (hour: int) = DateTime(2026, 3, day, hour, 0, 0)

let hours (count: int) = 3600m * decimal count

/// A zone whose clocks never change.
let zoneAt (minutes: int) =
    TimeZoneInfo.CreateCustomTimeZone("Elsewhere", TimeSpan.FromMinutes(float minutes), null, null)

let weekdays =
    WorkingHours.always
    |> WorkingHours.withShift (List.map enum [ 1..5 ]) (TimeOnly(6, 0)) (TimeOnly(14, 0))

let clockFrom start = Clock.create start None weekdays |> ok

let line (clock: Clock) (machines: string list) (jobs: Job list) =
    Instance.named machines jobs |> Result.bind (Instance.withClock clock) |> ok

let run (id: string) (machine: int) (start: decimal) (finish: decimal) : TimedOperation =
    {
        JobId = id
        Machine = machine
        Start = start
        End = finish
    }

let inOrder (instance: Instance) =
    Schedule.ofKeys instance (fun job _ -> int64 job) |> Gps.Tests.Check.verified
