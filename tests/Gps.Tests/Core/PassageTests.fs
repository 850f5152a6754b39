module Gps.Tests.Core.PassageTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// What a schedule's starts put into a passage, less its room.
let private excess (instance: Instance) (starts: int64[]) (passage: Passage) =
    let times =
        [|
            for job in 0 .. instance.JobCount - 1 do
                yield! Array.create (instance.Span job) (int (instance.MaxTime job))
        |]

    let prices = PassagePrices(instance, times, [| passage |])
    let room = prices.Fix 1.0

    (starts
     |> Array.mapi (fun operation start -> int64 (prices.Cost(operation, int start)))
     |> Array.sum)
    - room

let private passages (instance: Instance) horizon =
    [
        for slow in 0 .. instance.JobCount - 1 do
            for first in instance.First slow .. instance.Last slow do
                for last in first + 1 .. instance.Last slow do
                    for opens in 0..3..horizon do
                        for closes in opens + 1 .. 5 .. horizon ->
                            {
                                Slow = slow
                                First = first
                                Last = last
                                Opens = opens
                                Closes = closes
                                Passers =
                                    Array.init instance.JobCount id
                                    |> Array.filter (fun job ->
                                        job <> slow && instance.First job <= first && last <= instance.Last job)
                                Doubled = -1
                                Price = 1f
                            }
    ]

let private bound cuts (instance: Instance) =
    let level slot =
        {
            Slot = slot
            Rounds = 200
            Seconds = infinity
        }

    let plan =
        {
            Horizon = makespan (Dispatch.greedy Rule.shortestTime instance) * 2L
            Levels = [| level 2L; level 1L |]
            Cuts = cuts
        }

    let climb coarser level =
        let ascent =
            Pricing.ascent (Objective.cost Objective.TotalCompletion) instance plan level coarser

        for round in 0..199 do
            ascent.Round(Cases.steps 0L, Pricing.step plan level (float round / 200.0))

        Some ascent

    (List.fold climb None [ 0; 1 ]).Value.Bound

[<Tests>]
let tests =
    testList
        "core.passages"
        [
            property 60 "no schedule overfills a passage" (Instances.general Scale.Small) (fun instance ->
                for schedule in
                    [
                        Oracle.schedule Objective.TotalCompletion instance
                        Dispatch.greedy Rule.shortestTime instance
                    ] do
                    for passage in passages instance (int (makespan schedule)) do
                        for doubled in Array.append [| -1 |] passage.Passers do
                            if excess instance (Cases.starts schedule) { passage with Doubled = doubled } > 0L then
                                failtest $"overfilled, with {doubled} doubled: %A{passage}")

            test "a job that passes a slow one fills it exactly if it is doubled" {
                let instance = Instance.ofPaths [ (1, 3, 10L); (1, 3, 2L) ]

                let passing =
                    verified (Schedule.ofOrders instance (fun machine -> if machine = 1 then [ 0; 1 ] else [ 1; 0 ]))

                let passage =
                    { List.head (passages instance 1) with
                        Last = 3
                        Closes = 34
                    }

                Expect.equal (excess instance (Cases.starts passing) passage) -2L "once"
                Expect.equal (excess instance (Cases.starts passing) { passage with Doubled = 1 }) 0L "twice"
            }

            test "a job that runs through a slow one overfills it by its own time" {
                let instance = Instance.ofPaths [ (1, 3, 10L); (1, 3, 2L) ]

                let passage =
                    { List.head (passages instance 1) with
                        Last = 3
                        Closes = 30
                    }

                Expect.equal (excess instance [| 0L; 10L; 20L; 10L; 12L; 14L |] passage) 2L "excess"
            }

            property
                100
                "the bound with passages is at most the optimum"
                (Instances.bigAndTiny (Scale(5, 5, 20))
                 |> Instances.withReleases
                 |> Instances.withWeights)
                (fun instance ->
                    Expect.isLessThanOrEqual (bound Cuts.Passages instance) (Oracle.totalCompletion instance) "bound")

            test "they raise the bound of a long line" {
                let instance =
                    Cases.generate "uniform" 12 30 1L
                    |> Instance.jobs
                    |> List.map (fun job -> Job.create job.Id job.First job.Last (ceil (job.TimeOn job.First / 5m)))
                    |> Instance.ofJobs
                    |> Instance.orRaise

                Expect.isGreaterThan (bound Cuts.Passages instance) (bound Cuts.Neither instance) "bound"
            }
        ]
