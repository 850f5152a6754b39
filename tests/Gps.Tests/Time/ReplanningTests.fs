/// An old plan on another clock and other machines, what is kept of it, and what has changed.
module Gps.Tests.Time.ReplanningTests

open System
open Expecto
open Gps.Core
open Gps.Tests.Time.Week

let private saw (id: string) (length: int) = Job.create id 1 1 (hours length)

/// On Monday, "a" runs from 06:00, "b" from 08:00 and "c" from 11:00 to 12:00.
let private monday () =
    line (clockFrom (march 2 6)) [ "Saw" ] [ saw "a" 2; saw "b" 3; saw "c" 1 ]

let private keptJobs (kept: Result<Instance, Problem list>) =
    let instance = ok kept

    [
        for job in 0 .. instance.JobCount - 1 do
            if instance.KeptStart(job, 1).IsSome then
                instance.Id job
    ]

[<Tests>]
let tests =
    testList
        "time.replanning"
        [
            test "an operation that starts at the very time of replanning is not kept" {
                let instance = monday ()
                let old = Timetable.ofSchedule (inOrder instance)

                Expect.equal (keptJobs (Replanning.keep (hours 2) old instance)) [ "a" ] "b has not started"
            }

            test "a date is rounded up, so that nothing is planned in the past" {
                let instance = monday ()

                let kept =
                    Replanning.keepAt ((march 2 8).AddTicks 1L) (Timetable.ofSchedule (inOrder instance)) instance

                Expect.equal (ok kept).Now (Some 7201L) "the next second"
                Expect.equal (keptJobs kept) [ "a"; "b" ] "b has just started"
            }

            test "machines go by their names, and a renamed one by its number" {
                let old =
                    line Clock.plain [ "Saw"; "Drill"; "Pack" ] [ Job.create "a" 1 3 1m ] |> inOrder

                let machinesIn names =
                    Replanning.align old (line Clock.plain names []) |> ok |> List.map _.Machine

                Expect.equal (machinesIn [ "Store"; "Saw"; "Drill"; "Pack" ]) [ 2; 3; 4 ] "a machine is added"
                Expect.equal (machinesIn [ "Saw"; "Bore"; "Pack" ]) [ 1; 2; 3 ] "a machine is renamed"
            }

            test "times go by their dates, across starts, working hours and offsets" {
                let on zone start hoursOfWork =
                    line (Clock.create start zone hoursOfWork |> ok) [ "Saw" ] [ saw "a" 2 ]

                let old = on (Some(zoneAt 60)) (march 3 6) weekdays |> inOrder

                for name, instance, start in
                    [
                        "an earlier start", on (Some(zoneAt 60)) (march 2 6) weekdays, 8
                        "longer hours", on (Some(zoneAt 60)) (march 2 6) WorkingHours.always, 24
                        "another zone", on (Some(zoneAt 240)) (march 3 6) weekdays, 3
                        "no zone, so what the clocks show", on None (march 3 6) weekdays, 0
                    ] do
                    Expect.equal
                        (Replanning.align old instance |> ok)
                        [ run "a" 1 (hours start) (hours (start + 2)) ]
                        name
            }

            test "the changes list what is kept, moved, added and dropped, past a later start" {
                let instance =
                    line (clockFrom (march 2 8)) [ "Saw" ] [ saw "b" 3; saw "rush" 1; saw "c" 1; saw "idle" 0 ]

                let old = Replanning.align (inOrder (monday ())) instance |> ok

                let changes =
                    Replanning.keepAt (march 2 9) old instance
                    |> ok
                    |> inOrder
                    |> Replanning.changes old

                Expect.equal changes.Kept [ run "b" 1 0m (hours 3) ] "kept"
                Expect.equal changes.Moved [ run "c" 1 (hours 3) (hours 4), run "c" 1 (hours 4) (hours 5) ] "moved"
                Expect.equal (changes.Added, changes.Dropped) ([ 1 ], [ "a" ]) "added and dropped"
            }

            test "the rest of a no-wait job under way is kept too" {
                let instance = Instance.ofRows [ [ 2L; 5L ] ] |> Instance.withFlow Flow.NoWait |> ok

                let kept = Replanning.keep 1m [ run "j1" 1 0m 2m; run "j1" 2 2m 7m ] instance |> ok

                Expect.contains
                    (Verifier.checkOperations kept [ run "j1" 1 0m 2m; run "j1" 2 3m 8m ]
                     |> List.map string)
                    "kept: job 'j1', machine 2, time 3: it is under way, and must start at 2"
                    "its second operation has moved"
            }
        ]
