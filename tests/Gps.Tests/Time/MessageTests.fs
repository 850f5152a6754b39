/// Messages show times in the input's form and machines by name, and leave what users have named alone.
module Gps.Tests.Time.MessageTests

open System
open Expecto
open Gps.Core
open Gps.Tests.Time.Week

let private machines = [ "Saw at 5"; "Paint to 7" ]

let private dated (jobs: Job list) =
    line (clockFrom (march 2 6)) machines jobs

let private violations instance operations =
    Verifier.checkOperations instance operations |> List.map string

[<Tests>]
let tests =
    testList
        "time.messages"
        [
            test "no name is taken for a time, and no time is missed" {
                for id in [ "Kid's bed at 14"; "O'Neil"; "{0} until 3"; "': job 'x', machine" ] do
                    let instance = dated [ Job.create id 1 2 (hours 8) ]
                    let operations = [ run id 1 0m (hours 8); run id 2 1800m (hours 8) ]
                    let place = $"job '{id}', machine 'Paint to 7', time 2026-03-02 06:30"

                    Expect.equal
                        (violations instance operations)
                        [
                            $"order: {place}: it is on machine 'Saw at 5' until 2026-03-02 14:00"
                            $"duration: {place}: it ends at 2026-03-02 14:00 but takes 8:00:00"
                        ]
                        "violations"

                    Expect.equal
                        (LowerBound.explain instance (Bounds.dilation instance))
                        $"Even if it never waits, job '{id}' ends at 2026-03-03 14:00."
                        "a bound"

                    Expect.equal
                        (refusal (Replanning.keep (hours 8) [ run id 2 0m (hours 8) ] instance))
                        [
                            $"job '{id}': its kept work on machine 'Paint to 7' contradicts the instance: it had not started on machine 'Saw at 5' by 2026-03-03 06:00; if things went otherwise than planned, report the progress"
                        ]
                        "replanning"
            }

            test "every kind of violation has names and dates, and no bare count of seconds" {
                let a, b =
                    Job.create "a" 1 2 1000m |> Job.withFamily "oak", Job.create "b" 1 2 1000m |> Job.withFamily "ash"

                let slow =
                    b
                    |> Job.withRelease 1000m
                    |> Job.withLags [ 0m; 1000m ]
                    |> Job.withEarliest [ 0m; 9000m ]

                let ruled = Machine.withChangeover 1000m >> Machine.withDowntime [ 5000m, 6000m ]

                let both id first second =
                    [ run id 1 first (first + 1000m); run id 2 second (second + 1000m) ]

                let found =
                    [
                        for flow in [ Flow.SameOrder; Flow.NoWait; Flow.Blocking ] do
                            let instance =
                                Instance.onMachines (List.map (Machine.named >> ruled) machines) [ a; slow ]
                                |> Result.bind (Instance.withFlow flow)
                                |> Result.bind (Instance.withClock (clockFrom (march 2 6)))
                                |> Result.bind (Replanning.keep 1500m [])
                                |> ok

                            yield! Verifier.checkOperations instance (both "a" 0m 5000m @ both "b" 1500m 3000m)
                            yield! Verifier.checkOperations instance (both "a" 2000m 1000m @ both "b" 0m 1500m)
                            yield! Verifier.checkOperations instance [ run "a" 1 1000m 1001m; run "c" 1 1000m 2000m ]
                            yield! Verifier.checkOperations instance (both "a" 0m 1000m @ both "b" 1500m 3000m)

                        let closing =
                            machines |> List.map (Machine.named >> Machine.withClosed [ 2500m, 4000m ])

                        yield!
                            both "a" 0m 1000m @ both "b" 1500m 3000m
                            |> Verifier.checkOperations (
                                Instance.onCalendar
                                    (Clock.inRealTime (clockFrom (march 2 6)))
                                    closing
                                    [ a; Job.after [ "a" ] b ]
                                |> ok
                            )
                    ]

                Expect.hasLength
                    (List.distinctBy (fun (one: Violation) -> one.Kind) found)
                    (Enum.GetValues<Gps.ViolationKind>().Length)
                    "all kinds"

                for violation in found do
                    let rule =
                        Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName $"%A{violation.Kind}"

                    Expect.isMatch (string violation) $"^{rule}: job '.', machine '.*', time 2026-03-02 " "its place"
                    Expect.isNotMatch (string violation) @"machine \d|\d{4}(?!-)" "nothing is raw"
            }

            test "a time beyond the calendar is shown as a duration" {
                Expect.equal
                    (violations (dated []) [ run "a" 9 3.6e15m 0m ])
                    [
                        "unexpected: job 'a', machine 9, time 1000000000000:00:00: the instance has no such job"
                    ]
                    "and a machine off the line by its number"
            }

            test "problems name machines, and those without a name by their numbers" {
                let problems jobs =
                    Instance.onMachines [ Machine.named "Saw"; Machine.unnamed ] jobs |> refusal

                Expect.equal
                    (problems [ Job.perMachine "a" 1 [ -1m; -2.50m ] ]
                     @ problems [ Job.create "b" 1 2 1m |> Job.withLags [ 3m; 0m ] ])
                    [
                        "job 'a': its time on machine 'Saw', -1, is negative"
                        "job 'a': its time on machine 2, -2.50, is negative"
                        "job 'b': its lag on machine 'Saw', 3, must be 0, since that is its first operation"
                    ]
                    "validation"
            }

            test "control characters are never shown raw" {
                let odd = "a\027[2J\n"
                let instance = line Clock.plain [ odd ] [ Job.create odd 1 1 1m ]

                for message in
                    [
                        yield! violations instance []
                        LowerBound.explain instance (Bounds.congestion instance)
                        yield! refusal (Instance.named [ odd; odd ] [])
                        yield! refusal (Instance.ofJobs [ Job.create odd 1 1 -1m ])
                        yield! refusal (Replanning.keep 1m [ run odd 1 0m 2m ] instance)
                        yield! refusal (Families.generate odd 1 1 0L)
                    ] do
                    Expect.stringContains message @"'a\u001b[2J\u000a'" "they are spelt out"
                    Expect.isFalse (Seq.exists Char.IsControl message) "none is left"
            }
        ]
