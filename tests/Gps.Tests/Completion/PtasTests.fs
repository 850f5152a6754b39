module Gps.Tests.Completion.PtasTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases
open Gps.Tests.Completion.Samples

let private ptas epsilon =
    minimising Algorithm.Ptas |> Options.withEpsilon epsilon

let private thesisRoute epsilon =
    ptas epsilon |> Options.withShortcuts false

let private countOf name (solution: Solution) = (dict solution.Counts).[name]

[<Tests>]
let tests =
    testList
        "completion.ptas"
        [
            covering
                16
                "Theorem 15: the dynamic program over the LP-based segmented solver is within 1 + ε"
                [ "the LP schedules" ]
            <| withOneOf [ 0.25; 1.0 ] (spread 4 3)
            <| fun (instance, epsilon) ->
                let solution = solve (thesisRoute epsilon) instance

                Expect.equal
                    (solution.Route, solution.TheoremRatio)
                    ("dynamic program", Some(1.0 + epsilon))
                    "the route"

                atMost (float solution.Value) ((1.0 + epsilon) * float (Oracle.totalCompletion instance)) "the value"

                [
                    if countOf "scheduled by the LP" solution > 0L then
                        "the LP schedules"
                ]

            covering
                20
                "Theorem 15: without shortcuts the result is the dynamic program's schedule"
                [ "not the construction" ]
                (Instances.general (Scale(5, 3, 9)))
            <| fun instance ->
                // ε = 3 leaves a factor 2 to the segmented solver, and a factor 2 to the reduction.
                let program =
                    CompletionScheme.reduce
                        Budget.unlimited
                        1.0
                        2.0
                        (SegmentedScheme.solve Budget.unlimited 1.0)
                        instance

                let expected = startsOf program.Schedule.Value
                Expect.equal (startsOf (solve (thesisRoute 3.0) instance).Schedule) expected "the schedule"
                let bound = (Bounds.best Objective.TotalCompletion instance).Value

                [
                    if
                        expected
                        <> startsOf (snd (Constructions.best Budget.unlimited bound Objective.TotalCompletion instance))
                    then
                        "not the construction"
                ]

            test "Theorem 15: the reduction gets only the part of the ratio that the segmented solver leaves" {
                for epsilon in [ 0.25; 1.0 ] do
                    let inner = CompletionScheme.innerEpsilon (sqrt (1.0 + epsilon) - 1.0)
                    let offsets = countOf "offsets" (solve (thesisRoute epsilon) figure11)
                    Expect.equal offsets (WellStructured.period inner) "the offsets, which show the reduction's ε"
            }

            property 40 "with shortcuts, 1 + ε is proved one way or another" (Instances.identical tiny) (fun instance ->
                let solution = solve (ptas 0.1) instance
                atMost solution.Guarantee.Value 1.1 "the guarantee"
                atMost (float solution.Value) (1.1 * float (Oracle.totalCompletion instance)) "the value")

            test "a bound certifies early, and the route says so" {
                let solution = solve (ptas 0.5) (generated "uniform" 200 4)
                Expect.stringContains solution.Route "certified by a bound" "the route"
                Expect.isNone solution.TheoremRatio "no theorem was used"
                atMost solution.Guarantee.Value 1.5 "the guarantee"
            }

            test "where the search certifies nothing, the dynamic program does" {
                let instance = generated "uniform" 6 3
                let bound = Bounds.jobLengths instance

                let start =
                    Outcome.finished Route.furthestToGo bound (Dispatch.greedy Rule.furthestToGo instance)

                let outcome =
                    CompletionAlgorithms.byDynamicProgram (Run(ptas 0.05, instance, Budget.unlimited)) start

                Expect.equal outcome.Ratio (Some 1.05) "the ratio"
                Expect.stringContains (string outcome.Route) "dynamic program" "the route"

                atMost
                    (float (totalCompletion outcome.Schedule))
                    (1.05 * float (Oracle.totalCompletion instance))
                    "the value"
            }

            test "without time it returns a schedule and only its bound" {
                let options = thesisRoute 0.1 |> Options.withTimeLimit System.TimeSpan.Zero
                let solution = solve options (generated "uniform" 50 4)
                Expect.equal (solution.TheoremRatio, solution.Stop) (None, StopReason.TimeLimit) "nothing is claimed"
                Expect.stringContains solution.Route "fallback" "the route"
            }

            test "it refuses what the theorem does not cover" {
                Solver.solve (ptas 0.5) released |> refusedFor "release times"
                Solver.solve (ptas 0.5) weighted |> refusedFor "weights"
                Solver.solve (ptas 0.5) perMachine |> refusedFor "a time per machine"
                Solver.solve (ptas 1e-9) figure11 |> refusedFor "epsilon"
            }

            test "it takes empty, idle and huge instances, and a huge ε" {
                for instance, epsilon in List.allPairs extremes [ 1.0; 1e300 ] do
                    let solution = solve (thesisRoute epsilon) instance
                    Expect.equal solution.TheoremRatio (Some(1.0 + epsilon)) $"the ratio for {instance}"

                    atMost
                        (float solution.Value)
                        ((1.0 + epsilon) * float (Oracle.totalCompletion instance))
                        "the value"
            }
        ]
