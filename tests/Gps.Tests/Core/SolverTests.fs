module Gps.Tests.Core.SolverTests

open System
open System.Threading
open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private using algorithm objective =
    Cases.repeatable objective 100_000L
    |> Options.withAlgorithm algorithm
    |> Options.withThreads 1

[<Tests>]
let tests =
    testList
        "core.solver"
        [
            for objective, optimum in List.zip objectives [ 7L; 11L ] do
                for algorithm in [ Algorithm.Auto; Algorithm.Exact ] do
                    test $"{algorithm} proves that Figure 1-1 has {objective} {optimum}" {
                        let solution = solve (using algorithm objective) figure11

                        Expect.equal
                            (solution.Value, solution.Bound.Value, solution.Guarantee)
                            (optimum, optimum, Some 1.0)
                            "result"
                    }

                    for name, instances, cases in [ "any", Cases.small, 60; "degenerate", Cases.degenerate, 40 ] do
                        property cases $"{algorithm} proves the optimal {objective}: {name}" instances (fun instance ->
                            let solution = solve (using algorithm objective) instance
                            let optimum = Oracle.optimum objective instance
                            Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) "value and bound")

                property
                    60
                    $"bound ≤ optimum ≤ value ≤ guarantee × optimum for the constructions: {objective}"
                    Cases.small
                    (fun instance ->
                        let optimum = Oracle.optimum objective instance

                        for algorithm in
                            [
                                Algorithm.FurthestToGo
                                Algorithm.ShortestToGo
                                Algorithm.StrictFurthestToGo
                                Algorithm.Insertion
                            ] do
                            let solution = solve (using algorithm objective) instance
                            Expect.isTrue (solution.Bound.Value <= optimum && optimum <= solution.Value) $"{algorithm}"

                            Expect.isLessThanOrEqual
                                (float solution.Value)
                                (solution.Guarantee.Value * float optimum)
                                "guarantee")

                test $"no jobs gives 0, and unused machines are fine: {objective}" {
                    let sparse = Instance.create 9 [ Job.create "a" 4 5 2m ] |> Instance.orRaise

                    for algorithm in
                        [
                            Algorithm.Auto
                            Algorithm.Exact
                            Algorithm.FurthestToGo
                            Algorithm.ShortestToGo
                            Algorithm.Insertion
                        ] do
                        let empty = solve (using algorithm objective) (Instance.ofPaths [])
                        Expect.equal (empty.Value, empty.IsOptimal, empty.Gap) (0L, true, 0.0) "no jobs"
                        Expect.equal (solve (using algorithm objective) sparse).Value 4L "one job"
                }

            property
                40
                "exact keeps the optimum when identical jobs are ordered"
                (Instances.general (Scale(3, 3, 5)))
                (fun single ->
                    let twins =
                        Instance.ofPaths
                            [
                                for job in Instance.jobs single do
                                    yield! List.replicate 2 (job.First, job.Last, int64 (job.TimeOn job.First))
                            ]

                    let solution = solve (using Algorithm.Exact Objective.TotalCompletion) twins
                    Expect.equal (solution.Value, solution.IsOptimal) (Oracle.totalCompletion twins, true) "result")

            for algorithm in [ Algorithm.Auto; Algorithm.Exact ] do
                let options = using algorithm Objective.TotalCompletion
                let hard = Cases.generate "tight" 40 10 1L

                test $"{algorithm} returns its first schedule when there is no time, or the token is cancelled" {
                    Expect.equal
                        (solve (Options.withTimeLimit TimeSpan.Zero options) hard).Stop
                        StopReason.TimeLimit
                        "time"

                    Expect.equal
                        (solve (Options.withCancellation (CancellationToken true) options) hard).Stop
                        StopReason.Cancelled
                        "token"
                }

                test $"{algorithm} stops when it is cancelled while searching" {
                    use source = new CancellationTokenSource()
                    let cancelSoon (_: Progress) = source.CancelAfter 100

                    let endless =
                        Options.defaults
                        |> Options.withAlgorithm algorithm
                        |> Options.withObjective Objective.TotalCompletion
                        |> Options.withTimeLimit Timeout.InfiniteTimeSpan
                        |> Options.withProgress cancelSoon
                        |> Options.withCancellation source.Token

                    Expect.equal (solve endless hard).Stop StopReason.Cancelled "stop"
                }

            test "under an iteration budget, exact is one worker however many threads there are" {
                let run threads =
                    let options =
                        Cases.repeatable Objective.TotalCompletion 10_000L
                        |> Options.withAlgorithm Algorithm.Exact
                        |> Options.withThreads threads

                    let solution = solve options (Cases.generate "unrelated" 10 4 1L)
                    solution.Route, [ for progress in solution.Trace -> progress.Value, progress.Bound ]

                let alone = run 1
                Expect.equal (fst alone) "CP-SAT" "CP-SAT has run"
                Expect.equal (run 4) alone "the same improvements"
            }

            test "options out of range are all listed" {
                let options =
                    Options.defaults
                    |> Options.withGap nan
                    |> Options.withThreads 0
                    |> Options.withIterations -1L

                let fields =
                    Expect.wantError (Solver.solve options figure11) "refused" |> List.map _.Field

                Expect.equal fields [ "iterations"; "gap"; "threads" ] "fields"
            }

            test "a warm start must be a feasible schedule of the same instance" {
                for warm in
                    [
                        Schedule.ofStarts figure11 (fun _ _ -> 0L)
                        Dispatch.inOrder [ 0 ] (Instance.ofPaths [ 1, 1, 1L ])
                    ] do
                    Expect.isError (Solver.solve (Options.withWarmStart warm Options.defaults) figure11) "refused"
            }

            test "a guarantee is rounded up" {
                Expect.equal (Ratio.up 4L 3L) (Math.BitIncrement(4.0 / 3.0)) "4/3 rounds down as a float"
                Expect.equal (Ratio.up 3L 2L) 1.5 "3/2 is exact"
            }
        ]
