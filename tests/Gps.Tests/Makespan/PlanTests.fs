/// The tests by which the PTAS rules plans out, which its bounds rest on, and the dispatching that ends its search.
module Gps.Tests.Makespan.PlanTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases

let private spaceOf (case: Outlined) =
    PlanSpace(case.Instance, Array.ofList case.Outline.BigJobs)

let private planIn (schedule: Schedule) (space: PlanSpace) =
    Array.init space.Count (fun operation -> schedule.Start(space.Job operation, space.Machine operation))

/// Windows that hold a plan: the plan alone, one a little wider, and all plans.
let private around horizon (plan: int64[]) (space: PlanSpace) =
    let widened =
        { Windows.ofPlan plan with
            Earliest = plan |> Array.map (fun start -> max 0L (start - start % 7L))
            Latest = plan |> Array.map (fun start -> start + start % 11L)
        }

    [
        for windows in [ Windows.ofPlan plan; widened; space.Within horizon ] ->
            Expect.wantSome (space.Propagate(horizon, windows)) "propagation keeps a feasible plan"
    ]

/// The big jobs in their order, as early as they can go by themselves, and when they end.
let private hurried (case: Outlined) =
    let big = Array.ofList case.Outline.BigJobs

    let alone =
        Schedule.ofKeys (Instance.restrict big case.Instance) (fun job machine ->
            case.Schedule.Start(big[job], machine))

    planIn alone (PlanSpace(alone.Instance, [| 0 .. big.Length - 1 |])), makespan alone

/// A plan for a few big jobs, and their instance with crowds of tiny jobs added, so that (4m - 3)γ is small beside T.
let private crowdedPlans =
    let crowd =
        gen {
            let! one, other = Gen.choose (1, 3) |> Gen.two
            let! count, time = Gen.zip (Gen.choose (20, 60)) (Gen.elements [ 1L; 2L ])
            return List.replicate count (min one other, max one other, time)
        }

    gen {
        let! early = (Schedules.feasible (Instances.general (Scale(3, 3, 90)))).Generator

        // Small jobs must get past a late plan, which only the right order does in time.
        let! delay = Gen.elements [ 0L; 60L; 120L ]

        let planned =
            Schedule.ofStarts early.Instance (fun job machine -> early.Start(job, machine) + delay)

        let! crowds = Gen.listOfLength 4 crowd
        let big = planned.Instance

        let paths =
            [ for job in jobsOf big -> big.First job, big.Last job, big.MaxTime job ]

        return planned, Instance.ofPaths (paths @ List.concat crowds)
    }
    |> Arb.fromGen

[<Tests>]
let tests =
    testList
        "makespan.plans"
        [
            for name, cases in [ "identical", identicalOutlines; "unrelated", unrelatedOutlines ] do
                covering
                    200
                    $"Staircase test: every schedule on {name} machines passes"
                    [ "fails when shortened" ]
                    cases
                <| fun case ->
                    let schedule, space = Schedule.compact case.Schedule, spaceOf case

                    let length, plan, staircase =
                        makespan schedule, planIn schedule space, Staircase space

                    for windows in around length plan space do
                        Expect.isTrue (staircase.Passes(length, windows)) "windows that hold its plan"

                    [
                        if
                            not (
                                case.Outline.SmallJobs.IsEmpty
                                || staircase.Passes(length - 1L, Windows.ofPlan plan)
                            )
                        then
                            "fails when shortened"
                    ]

            covering
                150
                "Dispatch lemma: a plan that passes at T gives T + (4m - 3)γ"
                [
                    "later than T"
                    "small jobs set T"
                    "shortest-to-go misses it"
                    "big jobs first misses it"
                ]
                crowdedPlans
            <| fun (planned, instance) ->
                let space = PlanSpace(instance, Array.ofList (jobsOf planned.Instance))

                let plan, staircase, dispatch =
                    planIn planned space, Staircase space, PlanDispatch space

                let least =
                    Seq.initInfinite (fun extra ->
                        max (makespan planned) (Bounds.congestion instance).Value + int64 extra)
                    |> Seq.find (fun horizon -> staircase.Passes(horizon, Windows.ofPlan plan))

                let schedule = dispatch.Run plan
                let allowed = least + int64 (4 * instance.MachineCount - 3) * dispatch.Gamma
                Expect.isLessThanOrEqual (makespan schedule) allowed "makespan"

                for job, machine in operationsOf instance (jobsOf planned.Instance) do
                    Expect.isLessThanOrEqual
                        (schedule.Start(job, machine))
                        (planned.Start(job, machine) + int64 machine * dispatch.Gamma)
                        "a planned operation waits at most γ after its release"

                let bigFirst =
                    Schedule.ofKeys instance (fun job machine ->
                        if space.IsPlanned job then
                            planned.Start(job, machine)
                        else
                            Schedule.makespan planned + schedule.Start(job, machine))

                [
                    if makespan schedule > least then
                        "later than T"
                    if least > makespan planned then
                        "small jobs set T"
                    if makespan (Dispatch.greedy Rule.shortestToGo instance) > allowed then
                        "shortest-to-go misses it"
                    if makespan bigFirst > allowed then
                        "big jobs first misses it"
                ]

            covering
                300
                "The prices of a refuted outline rule out its plan, and no schedule"
                [ "refuted" ]
                unrelatedOutlines
            <| fun case ->
                let space, (plan, horizon) = spaceOf case, hurried case

                let outline =
                    Outline.aroundPlan case.Grid horizon case.Instance space.Jobs (space.Starts plan)

                match AssignmentLp.solve Budget.unlimited Demand.everyJob outline with
                | AssignmentOutcome.Infeasible refutation ->
                    let cut = PriceCut refutation
                    Expect.isFalse (cut.Passes(space, horizon, Windows.ofPlan plan)) "its own plan"

                    for schedule in
                        [
                            Schedule.compact case.Schedule
                            Dispatch.greedy Rule.mostWorkLeft case.Instance
                        ] do
                        for windows in around (makespan schedule) (planIn schedule space) space do
                            Expect.isTrue (cut.Passes(space, makespan schedule, windows)) "windows that hold its plan"

                    [ "refuted" ]
                | _ -> []
        ]
