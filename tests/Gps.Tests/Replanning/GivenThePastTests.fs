/// Bounds and optima given progress, a kept order or a freeze, against the brute force.
module Gps.Tests.Replanning.GivenThePastTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

let private isFresh (instance: Instance) = instance.Now.IsNone

let private replanned =
    Instances.plant Scale.Small |> Arb.filter isFresh |> Instances.withProgress

/// Few rules, so that changeovers and the flow decide the value.
let private changing flow =
    Instances.skipping (Scale(5, 3, 6))
    |> Instances.withDueDates
    |> Instances.withChangeovers
    |> Instances.withSetUps
    |> Instances.withFlow flow
    |> Instances.withProgress

let private mixes =
    [
        "any rules", replanned
        for flow in [ Flow.Free; Flow.SameOrder; Flow.NoWait; Flow.Blocking ] do
            $"changeovers, {flow}", changing flow
    ]

let private withSituation (source: FsCheck.Arbitrary<Instance>) =
    source.Generator
    |> Gen.filter isFresh
    |> Gen.bind (fun instance -> Situations.ofInstance instance |> Gen.map (fun situation -> instance, situation))
    |> Arb.fromGen

/// Every schedule of an instance under free flow in which nothing waits needlessly.
let private allSchedules (instance: Instance) =
    let orders (jobs: int list) =
        jobs
        |> List.fold
            (fun found job ->
                [
                    for order in found do
                        for place in 0 .. List.length order -> List.insertAt place job order
                ])
            [ [] ]

    let isOpen machine job =
        instance.Time(job, machine) > 0L && instance.KeptStart(job, machine).IsNone

    ([ [] ], [ 1 .. instance.MachineCount ])
    ||> List.fold (fun found machine ->
        List.allPairs found (orders (List.filter (isOpen machine) [ 0 .. instance.JobCount - 1 ]))
        |> List.map (fun (earlier, order) -> earlier @ [ order ]))
    |> List.map (fun lists ->
        Schedule.ofKeys instance (fun job machine ->
            List.tryFindIndex ((=) job) lists[machine - 1]
            |> Option.fold (fun _ -> int64) 0L))

[<Tests>]
let tests =
    testList
        "replanning.given the past"
        [
            for name, instances in mixes do
                property 15 $"each quick bound ≤ optimum ≤ each construction: {name}" instances (fun instance ->
                    for objective in allObjectives do
                        let optimum, problem =
                            Oracle.optimum objective instance, Restatement(instance, objective)

                        Expect.equal
                            (Schedule.value objective (verified (Oracle.schedule objective instance)))
                            optimum
                            "the oracle's own"

                        for bound in Bounds.all objective instance do
                            Expect.isLessThanOrEqual bound.Value optimum $"{objective}, {bound.Method}"

                        for route, build in Constructions.candidates problem.Objective problem.Instance do
                            let rest = build ()
                            let value = Schedule.value objective (verified (Schedule.afterKept instance rest))
                            Expect.isLessThanOrEqual optimum value $"{objective}, {route}"

                            Expect.equal
                                (Schedule.value problem.Objective rest - problem.Offset)
                                value
                                $"{objective}, restated")

                property 4 $"auto and exact prove the optimum: {name}" instances Cases.provesOptima

            property 25 "a search below a ceiling proves no more than is true" replanned (fun instance ->
                let problem = Restatement(instance, Objective.Makespan)
                let optimum = Oracle.makespan instance + problem.Offset
                let bound = (Bounds.best Objective.Makespan problem.Instance).Value

                let probe ceiling =
                    let settings = Options.cpSat (Some 200_000L) Options.defaults

                    IntervalSearch.probe
                        Budget.unlimited
                        settings
                        Objective.Makespan
                        problem.Instance
                        (bound, ceiling)
                        (fun _ -> false)

                for ceiling in [ max bound (optimum - 1L); optimum + 3L ] do
                    Expect.equal (probe ceiling) optimum $"up to {ceiling}")

            property 80 "following no plan at all is feasible" replanned (Replanning.follow [] >> verified >> ignore)

            property 80 "annealing keeps what is kept" replanned (fun instance ->
                let problem = Restatement(instance, Objective.TotalCompletion)

                if problem.Instance.LongestLength > 0L then
                    let annealer =
                        MachineOrderAnnealer(Shop problem.Instance, problem.Objective, Rng 1L)

                    annealer.Load(snd (Constructions.candidates problem.Objective problem.Instance).Head ())
                    annealer.Anneal(Cases.steps 20_000L, 5.0)
                    let value = totalCompletion (Schedule.afterKept instance (annealer.Best()))
                    Expect.equal (annealer.BestValue - problem.Offset) value "its own value")

            property 80 "an instance is restored from its record" replanned (fun instance ->
                let record = Keeping.describe instance
                let again = Keeping.restore record (Past.without instance) |> Instance.orRaise
                let plan = Oracle.schedule Objective.TotalFlow instance

                Expect.isEmpty
                    (Verifier.checkOperations again (Timetable.ofSchedule plan) |> List.map string)
                    "an optimal plan"

                Expect.equal
                    (Oracle.optimum Objective.TotalFlow again)
                    (Schedule.value Objective.TotalFlow plan)
                    "optimum")

            property
                20
                "a revision is optimal, and refused only for an order that cannot be kept"
                (withSituation (Instances.plant Scale.Small))
                (fun (instance, situation) ->
                    match Revision.solve (Cases.repeatable Objective.TotalFlow 200_000L) situation instance with
                    | Ok revision ->
                        let schedule = verified revision.Solution.Schedule

                        Expect.equal
                            revision.Solution.Value
                            (Oracle.optimum Objective.TotalFlow schedule.Instance)
                            "value"

                        Expect.isLessThanOrEqual
                            revision.Solution.Value
                            (defaultArg revision.KeptOrderValue System.Int64.MaxValue)
                            "kept order"

                        if situation.Steadiness.IsKeepOrder then
                            Expect.isEmpty revision.Changes.Reordered "reordered"
                    | Error problems ->
                        // The old plan lacks some jobs, and so may have started one that follows them.
                        Expect.all
                            problems
                            (fun problem ->
                                problem.Message.Contains "no longer be kept"
                                || problem.Message.Contains "it follows job")
                            $"{problems}")

            property
                15
                "among plans of the best value, it reorders the fewest"
                (withSituation (Instances.withDueDates (Instances.flowShop (Scale(4, 3, 9)))))
                (fun (instance, situation) ->
                    let free =
                        { situation with
                            Steadiness = Steadiness.Free
                        }

                    let old =
                        (Expect.wantOk (Keeping.past free instance) "the past").Old |> Array.map _.Timed

                    for objective in [ Objective.Makespan; Objective.TotalTardiness ] do
                        let revision =
                            Expect.wantOk
                                (Revision.solve (Cases.repeatable objective 200_000L) free instance)
                                "a revision"

                        let kept = revision.Solution.Schedule.Instance

                        let rank schedule =
                            Schedule.value objective schedule, OldLists(old, kept).CountReordered schedule

                        Expect.equal
                            (rank (verified revision.Solution.Schedule))
                            (allSchedules kept |> List.map rank |> List.min)
                            $"{objective}")
        ]
