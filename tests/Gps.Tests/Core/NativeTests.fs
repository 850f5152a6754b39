module Gps.Tests.Core.NativeTests

open System
open System.Threading
open Expecto
open Google.OrTools.Sat
open Gps.Core

let private minimise (model: CpModel) (ceiling: int64) (onSolution: unit -> unit) =
    let budget = Budget.start None CancellationToken.None 1

    let record _ =
        onSolution ()
        false

    CpSat.minimise budget { Seed = 0L; Work = None } model ceiling record (fun _ -> false)

[<Tests>]
let tests =
    testList
        "core.native"
        [
            test "OR-Tools logs nothing but fatal faults during a search" {
                let model, seen = CpModel(), ref None
                model.Minimize(model.NewIntVar(3L, 9L, ""))
                let bound = minimise model 10L (fun () -> seen.Value <- NativeLog.level ())

                Expect.equal (bound, seen.Value) (Some 3L, Some NativeLog.Fatal) "Abseil is found, and silenced"
            }

            test "presolve keeps the best solution where Boolean coefficients add up past 32 bits" {
                // Choices 0 to 4 take room, which is limited unless choice 5 is made. Left to itself, 9.15 proves 15.
                let sizes =
                    [| 900_000_003L; 400_000_008L; 300_000_002L; 1_000_000_004L; 500_000_000L |]

                let worths = [| 7L; 1L; 1L; 5L; 4L; 3L; 6L |]
                let model = CpModel()
                let isChosen = worths |> Array.map (fun _ -> model.NewBoolVar "")
                let chosen = isChosen |> Array.map (fun choice -> choice :> LinearExpr)

                let atMost (limit: int64) (sum: LinearExpr) =
                    model.Add(LinearExpr.op_LessThanOrEqual (sum, limit))

                (atMost 1_500_000_000L (LinearExpr.WeightedSum(chosen[..4], sizes))).OnlyEnforceIf(isChosen[5].Not())
                model.AddAtMostOne [ isChosen[5]; isChosen[0]; isChosen[6] ] |> ignore
                atMost 5L (LinearExpr.Sum chosen) |> ignore
                model.Minimize(LinearExpr.Affine(LinearExpr.WeightedSum(chosen, worths), -1L, Array.sum worths))

                Expect.equal (minimise model 30L ignore) (Some 13L) "choices 1 to 5 forgo only the worth of 0 and 6"
            }

            test "a model that should contain its start proves nothing by being infeasible" {
                // Three jobs at once on one machine stand in for a fault of the model or of CP-SAT.
                let instance = Instance.ofPaths [ (1, 1, 5L); (1, 1, 6L); (1, 1, 7L) ]
                let overlapping, bounds = Schedule.ofStarts instance (fun _ _ -> 0L), ResizeArray()

                let onBound bound =
                    bounds.Add bound
                    false

                let fault =
                    IntervalSearch.improve
                        Budget.unlimited
                        { Seed = 0L; Work = None }
                        Objective.Makespan
                        overlapping
                        0L
                        (fun _ -> false)
                        onBound

                Expect.isSome fault "a note"
                Expect.isEmpty bounds "bounds"
            }

            test "on Windows, a failure to load names the Visual C++ runtime" {
                let error = TypeInitializationException("OrTools", DllNotFoundException())

                Expect.stringContains (Native.explain true error) "Visual C++" "on Windows"

                Expect.equal
                    (Native.explain false error)
                    "OR-Tools could not be loaded (DllNotFoundException)"
                    "elsewhere"
            }

            test "a Visual C++ runtime before 14.40 is refused by its version" {
                for old in [ "14.0"; "14.4"; "14.39" ] do
                    let reason = Expect.wantSome (Native.outdated (System.Version.Parse old)) old
                    Expect.stringContains reason $"14.40 or later, and found {old}" old

                for usable in [ "14.40"; "14.100"; "15.0"; "0.0" ] do
                    Expect.isNone (Native.outdated (System.Version.Parse usable)) usable
            }
        ]
