module Gps.Tests.Core.InstanceTests

open System
open Expecto
open Gps.Core
open Gps.Tests.Check

let private problems result =
    Expect.wantError result "the input is refused"
    |> List.map (fun (problem: Problem) -> problem.JobId, problem.Field)

[<Tests>]
let tests =
    testList
        "core.instance"
        [
            test "every problem is listed, with its job and field" {
                let jobs =
                    [
                        Job.create "a" 1 2 -1m
                        Job.create "a" 1 1 1m
                        Job.create "b" 3 2 1m
                        Job.create "c" 1 9 1m |> Job.withRelease -1m
                        Job.perMachine "d" 1 [ 1m; -2m ] |> Job.withWeight -1m
                        Job.create "e" 0 1 1m
                        Job.perMachine "f" 1 []
                    ]

                let expected =
                    [
                        "a", "time"
                        "a", "id"
                        "b", "first"
                        "c", "last"
                        "c", "release"
                        "d", "weight"
                        "d", "time"
                        "e", "first"
                        "f", "time"
                    ]

                Expect.equal
                    (problems (Instance.create 3 jobs))
                    [ for id, field in expected -> Some id, field ]
                    "problems"
            }

            test "decimal times are scaled without rounding" {
                let instance =
                    Instance.ofJobs [ Job.create "a" 1 3 0.1m; Job.create "b" 1 1 2.500m |> Job.withWeight 0.25m ]
                    |> Instance.orRaise

                Expect.equal (instance.TimeDecimals, instance.MaxTime 0, instance.MaxTime 1) (1, 1L, 25L) "ticks"

                let solution =
                    solve (Options.withObjective Objective.TotalCompletion Options.defaults) instance

                Expect.equal (instance.ToValue(Objective.TotalCompletion, solution.Value)) 0.95m "0.3 + 0.25 × 2.6"
            }

            for name, job in
                [
                    "one time", Job.create "big" 1 1 Decimal.MaxValue
                    "a time over a long path", Job.create "big" 1 1000 1e16m
                    "a release", Job.create "big" 1 1 1m |> Job.withRelease 2e18m
                    "a weight", Job.create "big" 1 1 1m |> Job.withWeight 2e18m
                    "a time among fine ticks", Job.perMachine "big" 1 [ 1e-18m; 5m ]
                ] do
                test $"overflow of {name} names the job" {
                    let found = problems (Instance.ofJobs [ Job.create "fine" 1 1 0m; job ])
                    Expect.equal (List.map fst found) [ Some "big" ] "the job"
                }

            test "a total completion that could overflow is refused, and the makespan still solved" {
                let instance = Instance.ofPaths (List.replicate 100 (1, 1, 10_000_000_000_000_000L))

                Expect.isError
                    (Solver.solve (Options.withObjective Objective.TotalCompletion Options.defaults) instance)
                    "refused"

                Expect.equal (solve Options.defaults instance).Value 1_000_000_000_000_000_000L "makespan"
            }

            test "sizes past the limits are refused before a large allocation" {
                let before = GC.GetAllocatedBytesForCurrentThread()
                let tooLong = Instance.ofJobs [ Job.create "a" 1 Int32.MaxValue 1m ]

                let tooMany =
                    Instance.ofJobs [ for job in 1..101 -> Job.create $"j{job}" 1 Limits.maxMachines 1m ]

                Expect.equal (problems tooLong, problems tooMany) ([ Some "a", "last" ], [ None, "jobs" ]) "problems"
                Expect.isLessThan (GC.GetAllocatedBytesForCurrentThread() - before) 1_000_000L "bytes"
            }

            test "a job with one time takes no space for its machines" {
                let before = GC.GetAllocatedBytesForCurrentThread()
                let instance = Instance.ofPaths [ 1, Limits.maxMachines, 7L ]
                Expect.equal (instance.Length 0) 7_000_000L "length"
                Expect.isLessThan (GC.GetAllocatedBytesForCurrentThread() - before) 500_000L "bytes"
            }

            test "machine names must be distinct" {
                Expect.equal (problems (Instance.named [ "saw"; "saw" ] [])) [ None, "machines" ] "problems"
            }

            test "families are repeatable, and differ by seed" {
                for family, _ in Families.all do
                    let describe seed = string (Cases.generate family 9 6 seed)
                    Expect.equal (describe 1L) (describe 1L) family
                    Expect.notEqual (describe 1L) (describe 2L) family
            }
        ]
