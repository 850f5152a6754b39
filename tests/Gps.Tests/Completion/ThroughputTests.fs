module Gps.Tests.Completion.ThroughputTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases
open Gps.Tests.Completion.Samples

let private kept options deadline instance =
    let solution = Throughput.solve options deadline instance |> succeeded
    Expect.isLessThanOrEqual (verifiedPart solution.Schedule).Makespan deadline "the deadline is kept"
    solution

let private operationsIn (solution: ThroughputSolution) =
    List.ofSeq (Timetable.ofSchedule solution.Schedule.Schedule)

/// One tick less than all jobs need, which the LP seldom sees.
let private justShort =
    paired (Instances.weakBound tiny) (fun instance -> Gen.constant (Oracle.makespan instance - 1L))

let private crowded = generated "orders" 150 20

let private halfway instance =
    makespan (Dispatch.greedy Rule.furthestToGo instance) / 2L

[<Tests>]
let tests =
    testList
        "completion.throughput"
        [
            covering
                200
                "Definition 26: the approximation completes the best count within (H_m + 3)B"
                [ "stretched"; "more than the best" ]
            <| withDeadline (Instances.identical tiny)
            <| fun (instance, deadline) ->
                let solution = Throughput.approximate unhurried deadline instance |> succeeded

                let part, best =
                    verifiedPart solution.Schedule, Exhaustive.throughput instance deadline

                Expect.isGreaterThanOrEqual part.Count best.Count "the count"
                atMost (float part.Makespan) (solution.Factor.Value * float deadline) "the makespan"

                [
                    if solution.Stretch > 1.0 then
                        "stretched"
                    if part.Count > best.Count then
                        "more than the best"
                ]

            covering 60 "rounding meets the upper bound and loads no machine beyond 4B" [ "beyond B" ]
            <| withDeadline (spread 120 8)
            <| fun (instance, deadline) ->
                let part =
                    ThroughputRounding.schedule Budget.unlimited instance deadline
                    |> succeeded
                    |> verifiedPart

                let relaxation = Relaxation.ofLoads Budget.unlimited deadline instance
                let load = Array.max (Instance.loads part.Schedule.Instance)
                Expect.equal part.Count relaxation.Bound "the count meets the bound"
                Expect.isLessThanOrEqual load (4L * deadline) "the load"

                [
                    if load > deadline then
                        "beyond B"
                ]

            covering 200 "every upper bound is at least the best count" [ "counting cuts" ]
            <| withDeadline (Instances.any tiny)
            <| fun (instance, deadline) ->
                let counted = (Relaxation.counting deadline instance).Bound
                let tightest = (Relaxation.tightened Budget.unlimited deadline instance).Bound
                Expect.isGreaterThanOrEqual tightest (Exhaustive.throughput instance deadline).Count "the LP"
                Expect.isGreaterThanOrEqual counted tightest "counting"

                [
                    if counted < (Candidates.jobs deadline instance).Length then
                        "counting cuts"

                ]

            covering 150 "the search finds the best count and proves it" [ "CP-SAT proves it" ]
            <| either (withDeadline (Instances.any tiny)) justShort
            <| fun (instance, deadline) ->
                let solution = kept (Options.withIterations 100L unhurried) deadline instance
                let best = (Exhaustive.throughput instance deadline).Count

                Expect.equal
                    (solution.Schedule.Count, solution.UpperBound, solution.IsOptimal)
                    (best, best, true)
                    "optimal"

                [
                    if (Relaxation.tightened Budget.unlimited deadline instance).Bound > best then
                        "CP-SAT proves it"
                ]

            covering
                100
                "steps of the local search keep every job on time, and within the LP's bound"
                [ "improves"; "only the LP is tight" ]
            <| withDeadline (Instances.any Scale.Medium)
            <| fun (instance, deadline) ->
                let relaxation = Relaxation.counting deadline instance

                let goal =
                    {
                        Deadline = deadline
                        Count = relaxation.Bound
                    }

                let search = DeadlineSearch(Budget.unlimited, 0L, [| goal, relaxation |], instance)
                let first = search.Filled
                search.Run 200L
                let part = verifiedPart search.Schedule
                Expect.isLessThanOrEqual part.Makespan deadline "the deadline"
                Expect.isGreaterThanOrEqual part.Count first "the count never falls"
                let bound = (Relaxation.tightened Budget.unlimited deadline instance).Bound
                Expect.isLessThanOrEqual part.Count bound "the bound"

                [
                    if part.Count > first then
                        "improves"
                    if part.Count = bound && bound < relaxation.Bound then
                        "only the LP is tight"
                ]

            test "in a flow shop, the search over permutations finds the best count" {
                let instance = generated "flow-shop" 8 5
                let deadline = 500L
                let relaxation = Relaxation.counting deadline instance

                let fill =
                    PermutationFill(Rng 0L, { Deadline = deadline; Count = 8 }, relaxation, instance)

                let first = fill.Count

                for _ in 1..500 do
                    fill.Step()
                    Expect.isLessThanOrEqual (verifiedPart fill.Schedule).Makespan deadline "the deadline"

                Expect.isGreaterThan fill.Count first "it improves"
                Expect.equal fill.Count (kept unhurried deadline instance).UpperBound "the proved count"
            }

            test "the same seed and iterations give the same schedule" {
                let run seed =
                    kept (unhurried |> Options.withIterations 10L |> Options.withSeed seed) (halfway crowded) crowded

                Expect.equal (run 1L).Stop StopReason.IterationLimit "the stop"
                Expect.equal (operationsIn (run 1L)) (operationsIn (run 1L)) "the same seed"
                Expect.notEqual (operationsIn (run 1L)) (operationsIn (run 2L)) "another seed"
            }

            test "a limit, a gap or cancellation leaves a schedule and says why it stopped" {
                for options, stop in
                    [
                        cancelled, StopReason.Cancelled
                        Options.withTimeLimit System.TimeSpan.Zero unhurried, StopReason.TimeLimit
                        Options.withGap 0.5 unhurried, StopReason.GapReached
                    ] do
                    let solution = kept options (halfway crowded) crowded
                    Expect.equal solution.Stop stop "the stop"
                    Expect.isGreaterThan solution.Schedule.Count 0 "jobs are chosen"
            }

            test "the approximation without time falls back, and states no factor" {
                let instance = generated "uniform" 100 5

                let solution =
                    Throughput.approximate cancelled (halfway instance) instance |> succeeded

                verifiedPart solution.Schedule |> ignore

                Expect.equal
                    (solution.Factor, solution.Route, solution.Stretch)
                    (None, "greedy fallback", 1.0)
                    "the result"
            }

            covering 200 "the LP on due dates never passes the least weight of late jobs" [ "above the jobs alone" ]
            <| Instances.withDueDates (Instances.any tiny)
            <| fun instance ->
                let relaxation = Relaxation.ofDueDates Budget.unlimited instance
                let bound = Relaxation.lateWeight relaxation instance
                Expect.isLessThanOrEqual bound (Oracle.optimum Objective.LateJobs instance) "the bound"

                [
                    if bound > (Bounds.alone Objective.LateJobs instance).Value then
                        "above the jobs alone"
                ]

            test "bad input is refused, and weights are noted" {
                Throughput.solve unhurried -1L figure11 |> refusedFor "negative"

                Throughput.solve (Options.withIterations -1L unhurried) 5L figure11
                |> refusedFor "iterations"

                Throughput.approximate unhurried 5L released |> refusedFor "release times"

                Throughput.approximate unhurried 5L perMachine
                |> refusedFor "a time per machine"

                Expect.stringContains (kept unhurried 5L weighted).Notes.Head "Weights" "the note"
            }

            test "both modes take empty, idle and huge instances, and any deadline" {
                for instance, deadline in List.allPairs extremes [ 0L; 6L; 7_000_000_000_000L; System.Int64.MaxValue ] do
                    let best = (Exhaustive.throughput instance deadline).Count
                    let approximate = Throughput.approximate unhurried deadline instance |> succeeded
                    Expect.equal (kept unhurried deadline instance).Schedule.Count best "the search"
                    Expect.isGreaterThanOrEqual (verifiedPart approximate.Schedule).Count best "the approximation"
            }
        ]
