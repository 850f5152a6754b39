module Gps.Tests.Core.SharingTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// Anneals three stretches of a schedule apart, and returns where that has put their operations.
let private annealedApart (shop: Shop) (schedule: Schedule) =
    [|
        for stretch in (Round.stretches shop schedule 0.1 [ 0; 1; 2 ]).Values do
            let annealer = MachineOrderAnnealer(shop, Objective.TotalCompletion, Rng 1L)
            annealer.Load schedule
            annealer.Confine stretch
            annealer.Anneal(Cases.steps (400L * int64 shop.Count), 2.0)
            yield! annealer.Placings()
    |]

/// Returns how many operations have moved.
let private checkFit (whole: Instance) =
    let shop = Shop(Remainder.ofInstance whole)

    if shop.Count = 0 then
        0
    else
        let before = verified (Schedule.compact (Insertion.bySize 0.0 shop.Instance))
        let placings, old = annealedApart shop before, Schedule.toColumn shop before
        let merged = Round.merge shop (Some before) placings |> Option.map verified
        let expected = Array.copy old

        placings
        |> Array.iter (fun placing -> expected[placing.Operation] <- placing.Start)

        Expect.equal (placings |> Array.distinctBy _.Operation).Length placings.Length "no operation has two owners"

        if
            shop.RunsForward
            && not (List.exists (fun rule -> rule = LineRule.Changeovers || rule = LineRule.Lags) whole.Rules)
        then
            Expect.isTrue (Array.forall2 (<=) (Schedule.toColumn shop merged.Value) expected) "nothing is delayed"

        Array.fold2 (fun moved one other -> moved + abs (compare one other)) 0 old expected

[<Tests>]
let tests =
    testList
        "core.sharing"
        [
            property
                100
                "stretches that are annealed apart fit together"
                (Instances.plant (Scale(24, 4, 30)))
                (checkFit >> ignore)

            test "so they do on busy lines, where much moves" {
                for seed in 1L .. 4L do
                    for line in
                        [
                            Cases.generate "orders" 60 6 seed
                            Cases.generate "flow-shop" 40 3 seed |> Cases.withCopies 2
                        ] do
                        Expect.isGreaterThan (checkFit line) 40 "operations that have moved"
            }

            test "a result for another round is dropped" {
                let round =
                    {
                        Began = 1.0
                        IsNear = false
                        Heat = 1.0
                        Schedule = None
                        Stretches = Map.empty
                        IsClosing = true
                        Results = Map.empty
                    }

                let after = round |> Round.handIn 0.5 1 [||] |> Round.handIn 1.0 2 [||]
                Expect.sequenceEqual after.Results.Keys [ 2 ] "the workers"
            }

            test "more threads give a long plan a better value, and the same one each time" {
                let instance = Cases.generate "factory" 1500 8 1L

                let value threads =
                    (solve (Cases.repeatable Objective.TotalTardiness 3000L |> Options.withThreads threads) instance)
                        .Value

                let shared = value 5
                Expect.isLessThan (float shared) (0.97 * float (value 2)) "five threads against two"
                Expect.equal (value 5) shared "again"
            }
        ]
