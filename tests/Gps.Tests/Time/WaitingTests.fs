module Gps.Tests.Time.WaitingTests

open Expecto
open Gps.Core
open Gps.Tests.Check
open Gps.Tests.Time.Week

[<Tests>]
let tests =
    testList
        "time.waiting"
        [
            test "a job waits from its release, lag and earliest time on, past machines that it skips" {
                let job =
                    Job.perMachine "a" 1 [ 1m; 1m; 0m; 1m ]
                    |> Job.reversed
                    |> Job.withRelease 1m
                    |> Job.withLags [ 0m; 2m; 0m; 0m ]
                    |> Job.withEarliest [ 20m; 0m; 0m; 0m ]

                let starts = [| 0L; 24L; 8L; 0L; 3L |]

                let plan =
                    Schedule.ofStarts (Instance.ofJobs [ job ] |> ok) (fun _ -> Array.get starts)
                    |> verified

                Expect.equal [ for machine in 1..4 -> Waiting.before 0 machine plan ] [ 4L; 2L; 0L; 2L ] "by machine"
                Expect.equal (Waiting.ofJob 0 plan) 8L "in all"
            }

            test "on a plain line, jobs and machines account for all the time in which no job is worked on" {
                let instance = Families.generate "orders" 30 6 1L |> ok
                let plan, jobs = inOrder instance, [ 0 .. instance.JobCount - 1 ]

                let idle =
                    [
                        for job in jobs -> plan.Completion job - instance.Release job - instance.Length job
                    ]

                Expect.equal [ for job in jobs -> Waiting.ofJob job plan ] idle "by job"

                Expect.equal
                    (List.sum [ for machine in 1..6 -> Waiting.forMachine machine plan ])
                    (decimal (List.sum idle))
                    "by machine"
            }
        ]
