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
                let solution = solve (ptas 0.05 |> Options.withIterations 0L) instance
                Expect.equal solution.TheoremRatio (Some 1.05) "the ratio"
                Expect.stringContains solution.Route "dynamic program" "the route"
                atMost (float solution.Value) (1.05 * float (Oracle.totalCompletion instance)) "the value"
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
