/// The two finishes of a new order, against trying every place for it.
module Gps.Tests.Answers.PromiseTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

let private options = Cases.repeatable Objective.Makespan 400_000L

/// A plan of all jobs but the first, and the situation a third of the way through it.
let private underWay (instance: Instance) =
    let others = Instance.restrict [ 1 .. instance.JobCount - 1 ] instance
    let old = Insertion.inOrder [ 0 .. others.JobCount - 1 ] others |> verified

    old,
    Situation.at (old.Instance.ToTime(Schedule.makespan old / 3L))
    |> Situation.withPlan old

/// The feasible schedules that keep the old order and put the first job anywhere on each of its machines.
let private placements (old: Schedule) (kept: Instance) =
    let keyOf (places: Map<int, int64>) (job: int) (machine: int) =
        if job = 0 then
            places.TryFind machine |> Option.defaultValue 0L
        else
            2L * old.Start(job - 1, machine) + 1L

    ([ Map.empty ], kept.MachinesOf 0)
    ||> Array.fold (fun found machine ->
        let places =
            0L
            :: [ for job in Schedule.orderOn machine old -> 2L * old.Start(job, machine) + 2L ]

        List.allPairs found places
        |> List.map (fun (earlier, place) -> earlier.Add(machine, place)))
    |> List.choose (keyOf >> Schedule.tryOfKeys kept)
    |> List.filter (Verifier.check >> List.isEmpty)

let private linesUnder (flow: Flow) =
    Instances.skipping (Scale(5, 3, 6))
    |> Instances.withReleases
    |> Instances.withDueDates
    |> Instances.withChangeovers
    |> Instances.withDowntime
    |> Instances.withFlow flow
    |> Arb.filter (fun instance -> instance.JobCount > 2)

[<Tests>]
let tests =
    testList
        "answers.promise"
        [
            for flow in [ Flow.Free; Flow.SameOrder; Flow.NoWait; Flow.Blocking ] do
                property
                    15
                    $"both finishes are the best of all places under {flow} flow"
                    (linesUnder flow)
                    (fun instance ->
                        let old, situation = underWay instance

                        let promise =
                            Expect.wantOk (Promise.solve options situation [] instance) "a promise"

                        let all = placements old (Replanning.apply situation instance |> Instance.orRaise)

                        let delayed (schedule: Schedule) =
                            List.filter
                                (fun job -> schedule.Completion job > old.Completion(job - 1))
                                [ 1 .. instance.JobCount - 1 ]

                        let soonest =
                            List.map (fun (schedule: Schedule) -> schedule.Completion 0) >> List.min

                        for offer, best in
                            [
                                promise.WithoutDelay, List.filter (delayed >> List.isEmpty) all
                                promise.Earliest, all
                            ] do
                            Expect.equal
                                ((verified offer.Schedule).Completion 0, offer.IsProved)
                                (soonest best, true)
                                "the finish"

                            Expect.equal (offer.Delayed |> List.map _.Job) (delayed offer.Schedule) "who is delayed"

                        Expect.isEmpty promise.WithoutDelay.Delayed "nobody is later")

            property
                25
                "under any rules and progress, one offer delays nobody and the other is no later"
                (Instances.plant Scale.Small |> Arb.filter _.Now.IsNone)
                (fun instance ->
                    let situation =
                        (Gen.sampleWithSeed (FsCheck.Rnd 1UL) 10 1 (Situations.ofInstance instance))[0]

                    match
                        Promise.solve (Options.withIterations 4_000L options) situation [ instance.Id 0 ] instance
                    with
                    | Ok promise ->
                        let safe, first =
                            verified promise.WithoutDelay.Schedule, verified promise.Earliest.Schedule

                        Expect.isEmpty promise.WithoutDelay.Delayed "nobody is later"
                        Expect.isLessThanOrEqual (first.Completion 0) (safe.Completion 0) "the earliest"
                    | Error problems ->
                        let excuses = [ "it has started"; "no longer be kept"; "it follows job" ]

                        Expect.all
                            problems
                            (fun problem ->
                                excuses
                                |> List.exists (fun (excuse: string) ->
                                    problem.Message.Contains(excuse, System.StringComparison.Ordinal)))
                            $"{problems}")
        ]
