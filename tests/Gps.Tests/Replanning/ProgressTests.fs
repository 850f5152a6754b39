/// What really happened, and what machines remember, by examples.
module Gps.Tests.Replanning.ProgressTests

open System
open Expecto
open Gps.Core
open Gps.Tests.Check
open Gps.Tests.Core

let private line flow machines jobs =
    Instance.onMachines machines jobs
    |> Result.bind (Instance.withFlow flow)
    |> Instance.orRaise

let private plan (instance: Instance) =
    (solve (Cases.repeatable Objective.TotalCompletion 20_000L) instance).Schedule

let private tryRevise situation instance =
    Revision.solve (Cases.repeatable Objective.TotalCompletion 20_000L) situation instance

let private revise situation instance =
    match tryRevise situation instance with
    | Ok revision -> verified revision.Solution.Schedule
    | Error problems -> failtest $"{problems}"

let private refusal situation instance =
    match tryRevise situation instance with
    | Ok revision -> failtest $"not refused: {revision.Solution}"
    | Error problems -> problems |> List.map string |> String.concat "; "

let private times (schedule: Schedule) =
    [
        for operation in Timetable.ofSchedule schedule ->
            operation.JobId, operation.Machine, int operation.Start, int operation.End
    ]

let private from (old: Schedule) (now: int) =
    Situation.at (decimal now) |> Situation.withPlan old

let private finished id machine (start: int) (finish: int) =
    Booking.finished id machine (decimal start) (decimal finish)

let private running id machine (start: int) left =
    Booking.running id machine (decimal start) (Option.map decimal (left: int option))

let private booth = Machine.named "Paint" |> Machine.withChangeover 120m

let private coloured id =
    Job.create id 1 1 60m |> Job.withFamily id

let private black, private white, private red =
    coloured "black", coloured "white", coloured "red"

let private painting jobs = line Flow.Free [ booth ] jobs

let private two = [ Machine.named "Saw"; Machine.named "Drill" ]

let private a, private b =
    Job.perMachine "a" 1 [ 10m; 10m ], Job.perMachine "b" 1 [ 20m; 10m ]

[<Tests>]
let tests =
    testList
        "replanning.progress"
        [
            test "a changeover to an order that was not known counts from now" {
                let revised =
                    revise (from (plan (painting [ black ])) 240) (painting [ black; white ])

                Expect.equal (times revised) [ "black", 1, 0, 60; "white", 1, 360, 420 ] "times"

                let again = revise (from revised 300) (painting [ white ])
                Expect.equal (times again) [ "white", 1, 360, 420 ] "it has gone on since it became known"
            }

            test "a machine remembers a job that is gone, and the change that it has begun" {
                let old = plan (painting [ black |> Job.withWeight 2m; white ])
                Expect.equal (times (revise (from old 60) (painting [ white ]))) [ "white", 1, 180, 240 ] "at its end"
                Expect.equal (times (revise (from old 100) (painting [ white ]))) [ "white", 1, 180, 240 ] "later"
                Expect.equal (times (revise (from old 100) (painting [ red ]))) [ "red", 1, 220, 280 ] "another change"

                let idle = revise (from old 300) (painting [])

                Expect.equal
                    (times (revise (from idle 500) (painting [ red ])))
                    [ "red", 1, 620, 680 ]
                    "through an idle day"

                Expect.equal (times (revise (from idle 500) (painting [ white ]))) [ "white", 1, 500, 560 ] "no change"
            }

            test "a family that nobody knows gets a note" {
                let situation =
                    Situation.at 100m |> Situation.withProgress [ finished "grey" 1 0 50 ]

                let revision = (tryRevise situation (painting [ white ]) |> Result.toOption).Value
                Expect.stringContains (String.concat "" revision.Solution.Notes) "has run job 'grey' last" "note"
            }

            test "bookings are facts, and nothing else has started" {
                let instance = line Flow.Free two [ a; b ]

                let report bookings =
                    revise (from (plan instance) 40 |> Situation.withProgress bookings) instance
                    |> times

                Expect.equal
                    (report [ finished "a" 1 3 38 ])
                    [ "a", 1, 3, 38; "a", 2, 40, 50; "b", 1, 40, 60; "b", 2, 60, 70 ]
                    "ran long"

                Expect.equal
                    (report [ finished "b" 2 -5 -4; running "a" 1 36 None ])
                    [ "a", 1, 36, 46; "a", 2, 46, 56; "b", 2, -5, -4 ]
                    "unreported"

                Expect.equal (report [ running "a" 1 0 None; finished "b" 2 1 2 ]).Head ("a", 1, 0, 40) "overdue"

                Expect.equal
                    (report [ running "a" 1 0 None; finished "a" 2 7 9 ] |> List.take 2)
                    [ "a", 1, 0, 7; "a", 2, 7, 9 ]
                    "not booked off"
            }

            test "running work resumes after downtime, and has had only open time" {
                let saw =
                    Machine.named "Saw"
                    |> Machine.withClosed [ 2m, 5m ]
                    |> Machine.withDowntime [ 8m, 20m; 22m, 30m ]

                let instance = line Flow.Free [ saw; two[1] ] [ a ]

                let ends left =
                    Situation.at 10m
                    |> Situation.withProgress [ running "a" 1 0 left ]
                    |> fun day -> times (revise day instance)

                Expect.equal (ends None) [ "a", 1, 0, 33; "a", 2, 33, 43 ] "five are left"
                Expect.equal (ends (Some 2)) [ "a", 1, 0, 22; "a", 2, 22, 32 ] "two are left"

                let first =
                    revise (Situation.at 10m |> Situation.withProgress [ running "a" 1 0 None ]) instance

                let longer = line Flow.Free [ Machine.withDowntime [ 30m, 40m ] saw; two[1] ] [ a ]
                Expect.equal (times (revise (from first 25) longer)).Head ("a", 1, 0, 43) "the repair takes longer"
            }

            test "only the impossible is refused" {
                let refused bookings =
                    refusal
                        (Situation.at 40m |> Situation.withProgress bookings)
                        (line Flow.Free two [ a; b; Job.create "c" 2 2 1m ])

                for bookings, words in
                    [
                        [ finished "a" 1 9 8 ], "before it starts"
                        [ finished "a" 1 9 41 ], "after now"
                        [ running "a" 1 41 None ], "after now"
                        [ running "a" 1 1 (Some -1) ], "negative"
                        [ finished "c" 1 1 2 ], "no operation there"
                        [ finished "a" 3 1 2 ], "no such machine"
                        [ finished "a" 1 1 2; finished "a" 1 3 4 ], "twice"
                        [ running "a" 1 1 None; running "a" 2 3 None ], "still running"
                        [ running "a" 1 1 None; running "b" 1 3 None ], "running there too"
                    ] do
                    Expect.stringContains (refused bookings) words words
            }

            test "a job may have run on a machine of its station that should not take it" {
                let instance = line Flow.Free (Machine.copies 2 two[0]) [ Job.create "a" 2 2 10m ]

                Expect.equal
                    (times (revise (Situation.at 4m |> Situation.withProgress [ running "a" 1 0 None ]) instance))
                    [ "a", 1, 0, 10 ]
                    "times"
            }

            test "what has happened binds what follows under each flow" {
                let after flow bookings =
                    revise
                        (Situation.at 40m |> Situation.withProgress bookings)
                        (line flow two [ a; b |> Job.withWeight 9m ])
                    |> times

                let both = [ finished "a" 1 0 10; finished "b" 1 10 30 ]
                Expect.contains (after Flow.Free both) ("b", 2, 40, 50) "the heavier goes first"
                Expect.contains (after Flow.SameOrder both) ("b", 2, 50, 60) "the order stays"

                Expect.contains
                    (after Flow.NoWait [ finished "a" 1 0 10; running "b" 1 25 None ])
                    ("a", 2, 55, 65)
                    "one that has waited gives way"

                let held =
                    line Flow.Blocking [ two[0]; Machine.withDowntime [ 0m, 70m ] two[1] ] [ a; b ]

                let blocked =
                    revise (Situation.at 40m |> Situation.withProgress [ finished "a" 1 0 10 ]) held

                Expect.contains (times blocked) ("b", 1, 70, 90) "it holds the saw"
            }

            test "under no-wait flow, a job that must wait anyway does not hold up one that need not" {
                let jobs = [ for id in [ "a"; "b" ] -> Job.create id 1 3 10m ]

                let late =
                    Situation.at 12m
                    |> Situation.withProgress [ running "a" 2 10 (Some 40); running "b" 1 10 None ]

                let revised = revise late (line Flow.NoWait (two @ [ Machine.named "Paint" ]) jobs)
                Expect.containsAll (times revised) [ "a", 3, 52, 62; "b", 2, 52, 62; "b", 3, 62, 72 ] "times"
            }

            test "reported work that later progress lacks gets a note" {
                let instance = line Flow.Free two [ a; b ]

                let old =
                    revise (Situation.at 12m |> Situation.withProgress [ finished "a" 1 0 10 ]) instance

                let notes bookings =
                    (Expect.wantOk (tryRevise (from old 30 |> Situation.withProgress bookings) instance) "a plan")
                        .Solution.Notes

                Expect.stringContains (String.concat "" (notes [])) "has work of 'a' as done" "missing"
                Expect.isEmpty (notes [ finished "a" 2 12 22 ]) "a later booking stands for it"
            }

            test "old starts that differ by less than a tick keep their order" {
                let old =
                    [
                        for id, start in [ "a", 0.7m; "b", 0.2m ] ->
                            {
                                JobId = id
                                Machine = 1
                                Start = start
                                End = start + 1m
                            }
                    ]

                let instance = line Flow.Free two [ Job.create "a" 1 1 1m; Job.create "b" 1 1 1m ]
                Expect.equal (Schedule.orderOn 1 (verified (Replanning.follow old instance))) [| 1; 0 |] "order"
            }

            test "a kept order and a freeze hold, or name the jobs" {
                let old = plan (line Flow.Free two [ a; b ])
                let rush = Job.perMachine "rush" 1 [ 1m; 1m ]

                let order steady =
                    revise
                        (from old 0 |> steady)
                        (line Flow.Free two [ a; Job.withWeight 9m b; Job.withWeight 9m rush ])
                    |> Schedule.orderOn 1

                Expect.equal (order id) [| 2; 1; 0 |] "free"
                Expect.equal (order Situation.keepingOrder) [| 2; 0; 1 |] "kept"
                Expect.equal (order (Situation.freezing 10m)) [| 0; 2; 1 |] "what starts before 10"
                Expect.equal (order (Situation.freezing 11m)) [| 0; 1; 2 |] "what starts before 11"

                let passed =
                    from old 25
                    |> Situation.withProgress [ finished "b" 1 0 20 ]
                    |> Situation.keepingOrder

                Expect.stringContains
                    (refusal passed (line Flow.SameOrder two [ a; b; rush ]))
                    "jobs 'a', 'b' can no longer be kept"
                    "named"
            }

            test "the verifier rejects a breach of each thing that is kept" {
                let old = plan (line Flow.Free two [ a; b ])

                let kinds situation instance (starts: (string * int * int * int) list) =
                    starts
                    |> List.map (fun (id, machine, start, finish) ->
                        {
                            JobId = id
                            Machine = machine
                            Start = decimal start
                            End = decimal finish
                        })
                    |> Verifier.checkOperations (Replanning.apply situation instance |> Instance.orRaise)
                    |> List.map _.Kind
                    |> List.distinct

                let swapped = [ "b", 1, 0, 20; "b", 2, 20, 30; "a", 1, 20, 30; "a", 2, 30, 40 ]
                let instance = line Flow.Free two [ a; b ]
                Expect.isEmpty (kinds (from old 0) instance swapped) "free"

                Expect.equal
                    (kinds (from old 0 |> Situation.keepingOrder) instance swapped)
                    [ ViolationKind.Kept ]
                    "order"

                Expect.equal
                    (kinds (from old 0 |> Situation.freezing 1m) instance swapped)
                    [ ViolationKind.Kept ]
                    "freeze"

                let reported bookings =
                    Situation.at 20m |> Situation.withProgress bookings

                let rest = [ "b", 1, 20, 40; "b", 2, 40, 50; "a", 2, 50, 60 ]
                Expect.isEmpty (kinds (reported [ finished "a" 1 0 3 ]) instance (("a", 1, 0, 3) :: rest)) "a fact"

                Expect.equal
                    (kinds (reported [ finished "a" 1 0 3 ]) instance (("a", 1, 0, 10) :: rest))
                    [ ViolationKind.Kept ]
                    "its end"

                Expect.equal
                    (kinds (reported [ running "a" 1 15 None ]) instance (("a", 1, 15, 25) :: rest))
                    [ ViolationKind.Overlap ]
                    "running"

                for flow, kind in
                    [
                        Flow.Blocking, ViolationKind.Blocking
                        Flow.SameOrder, ViolationKind.SameOrder
                    ] do
                    Expect.equal
                        (kinds (reported [ finished "a" 1 0 3 ]) (line flow two [ a; b ]) (("a", 1, 0, 3) :: rest))
                        [ kind ]
                        $"{flow}"

                let early =
                    kinds (from (plan (painting [ black ])) 240) (painting [ white ]) [ "white", 1, 359, 419 ]

                Expect.equal early [ ViolationKind.Changeover ] "changeover"
            }

            test "the start may move across running work and a changeover, and machines go by name" {
                let weekdays = List.map enum<DayOfWeek> [ 1..5 ]

                let hours =
                    WorkingHours.always
                    |> WorkingHours.withShift weekdays (TimeOnly(6, 0)) (TimeOnly(14, 0))

                let clock day =
                    (Clock.create (DateTime(2026, 3, day, 6, 0, 0)) None hours |> Result.toOption).Value
                    |> Clock.inRealTime

                let paint, oven =
                    Machine.named "Paint" |> Machine.withChangeover 7200m, Machine.named "Oven"

                let job id machine (hours: int) =
                    Job.create id machine machine (3600m * decimal hours) |> Job.withFamily id

                let monday =
                    Instance.onCalendar
                        (clock 2)
                        [ paint; oven ]
                        [ job "black" 1 7 |> Job.withWeight 9m; job "white" 1 2; job "long" 2 10 ]
                    |> Instance.orRaise

                let tuesday =
                    Instance.onCalendar
                        (clock 3)
                        [ Machine.named "Saw"; paint; oven ]
                        [ job "long" 3 10; job "white" 2 2 ]
                    |> Instance.orRaise

                Expect.equal
                    (times (revise (from (plan monday) 0) tuesday))
                    [ "long", 3, -86400, 7200; "white", 2, 3600, 10800 ]
                    "times"
            }
        ]
