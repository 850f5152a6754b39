/// The tests by which the PTAS rules plans out, which its bounds rest on, and the dispatching that ends its search.
module Gps.Tests.Makespan.PlanTests

open Expecto
open Gps.Core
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
                250
                "Dispatch lemma: a plan that passes at T gives T + (4m - 3)γ"
                [ "later than T" ]
                identicalOutlines
            <| fun case ->
                let space = spaceOf case

                let plan, staircase, dispatch =
                    planIn case.Schedule space, Staircase space, PlanDispatch space

                let least =
                    Seq.initInfinite (fun extra -> (Bounds.congestion case.Instance).Value + int64 extra)
                    |> Seq.find (fun horizon -> staircase.Passes(horizon, Windows.ofPlan plan))

                let length = makespan (dispatch.Run plan)

                Expect.isLessThanOrEqual
                    length
                    (least + int64 (4 * case.Instance.MachineCount - 3) * dispatch.Gamma)
                    "makespan"

                [
                    if length > least then
                        "later than T"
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
