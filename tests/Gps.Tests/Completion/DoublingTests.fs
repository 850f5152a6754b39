module Gps.Tests.Completion.DoublingTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases
open Gps.Tests.Completion.Samples

/// The exact throughput, run in the worst order that ends within α times the bound.
let private unhelpful alpha instance =
    let exact = Exhaustive.throughput instance

    fun bound ->
        let best = exact bound

        let longestFirst =
            PartialSchedule.create (Dispatch.strict Rule.longestTime) best.Jobs instance

        Some(
            if longestFirst.Makespan <= alpha * bound then
                longestFirst
            else
                best
        )

/// Checks each k-th completion against the earliest that any schedule has.
let private expectWithin factor (schedule: Schedule) =
    let ours = PartialSchedule.ofSchedule (verified schedule)

    for count, best in Array.indexed (Exhaustive.frontier schedule.Instance) do
        let earliest = best |> List.map _.Makespan |> List.min
        atMost (float (ours.TimeOfCount count)) (factor * float earliest) $"completion number {count}"

[<Tests>]
let tests =
    testList
        "completion.doubling"
        [
            test "Lemma 27 as printed: doubling from time 1 loses more than 4α on shorter jobs" {
                // The thesis's time 1 is 1,000 ticks here.
                let instance = Instance.ofPaths ((1, 1, 900L) :: List.replicate 9 (1, 1, 1L))
                let best = totalCompletion (Dispatch.strict Rule.shortestTime instance)

                let longestFirst bound =
                    let jobs =
                        if bound >= 909L then
                            [ 0..9 ]
                        else
                            [ 1 .. min 9 (int bound) ]

                    PartialSchedule.create (Dispatch.strict Rule.longestTime) jobs instance

                let printed = PartialSchedule.complete [ longestFirst 1000L ] instance
                Expect.isGreaterThan (totalCompletion printed) (4L * best) "from time 1"
                let repaired = Doubling.reduce (longestFirst >> Some) instance
                Expect.equal (totalCompletion repaired.Value) best "from the shortest length"
            }

            covering 150 "Lemma 27: an α-approximation for throughput gives 4α" [ "not optimal" ]
            <| withOneOf [ 1L; 2L ] (spread 5 3)
            <| fun (instance, alpha) ->
                let schedule = (Doubling.reduce (unhelpful alpha instance) instance).Value
                expectWithin (4.0 * float alpha) schedule

                [
                    if totalCompletion schedule > Oracle.totalCompletion instance then
                        "not optimal"
                ]

            property 60 "Lemma 27: every time has a round whose bound is less than twice as large" (spread 5 3)
            <| fun instance ->
                let asked = ResizeArray<int64>()

                let choosesNothing bound =
                    asked.Add bound
                    Some(PartialSchedule.concat [] instance)

                Doubling.rounds choosesNothing instance |> ignore
                Expect.equal asked[0] (jobsOf instance |> List.map instance.Length |> List.min) "the first bound"
                Expect.isGreaterThanOrEqual (Seq.last asked) instance.Horizon "the last bound"

                for bound, next in Seq.pairwise asked do
                    Expect.equal next (2L * bound) "more skips times, and less makes the earlier rounds too long"

            test "section 3.4 as printed: choosing by the middles alone ignores heads and tails" {
                // These jobs cross one cut and have no middle, so the printed selection takes all four for B = 2.
                let instance = Instance.ofPaths (List.replicate 4 (1, 2, 1L))
                Expect.equal (Oracle.makespan instance) 5L "all four take more than 2B"

                let repaired =
                    ThroughputRounding.schedule Budget.unlimited instance 2L
                    |> succeeded
                    |> verifiedPart

                Expect.equal (repaired.Count, repaired.Makespan) (1, 2L) "the loads of all machines count"
            }

            covering
                100
                "Theorem 25, with the ratio that can be proved: doubling is within 4(H_m + 3)"
                [ "not optimal" ]
                (spread 5 3)
            <| fun instance ->
                let solution = solve (minimising Algorithm.Doubling) instance
                let ratio = 4.0 * (3.0 + List.sumBy (fun k -> 1.0 / float k) (machinesOf instance))
                Expect.floatClose Accuracy.high solution.TheoremRatio.Value ratio "the ratio"
                expectWithin ratio solution.Schedule

                [
                    if solution.Value > Oracle.totalCompletion instance then
                        "not optimal"
                ]

            test "it claims no ratio for weights, the makespan or a run cut short" {
                let doubling = minimising Algorithm.Doubling

                for options, instance in
                    [
                        doubling, weighted
                        Options.withObjective Objective.Makespan doubling, figure11
                        Options.withTimeLimit System.TimeSpan.Zero doubling, figure11
                    ] do
                    let solution = solve options instance
                    Expect.isNone solution.TheoremRatio "no ratio"
                    Expect.isNonEmpty solution.Notes "a note says why"

                Expect.isNone (Doubling.reduce (fun _ -> None) figure11) "the subroutine gave up"
            }

            test "it refuses release times and a time per machine" {
                Solver.solve (minimising Algorithm.Doubling) released
                |> refusedFor "release times"

                Solver.solve (minimising Algorithm.Doubling) perMachine
                |> refusedFor "a time per machine"
            }

            test "it takes empty, idle and huge instances" {
                for instance in extremes do
                    let solution = solve (minimising Algorithm.Doubling) instance
                    expectWithin solution.TheoremRatio.Value solution.Schedule
            }
        ]
