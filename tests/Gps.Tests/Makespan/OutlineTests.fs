/// The statements of section 3.1.1, on the outlines of random feasible schedules.
module Gps.Tests.Makespan.OutlineTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases

let private complete rounding =
    rounding
    |> OutlineScheme.firstStep
    |> OutlineScheme.injectDelays
    |> OutlineScheme.appendFractional

let private lemma7 (case: Outlined) =
    let rounding = roundingOf case.Outline
    let draft, gamma = OutlineScheme.firstStep rounding, case.Grid.Gamma

    let real =
        operationsOf case.Instance (jobsOf case.Instance)
        |> blocks (case.Schedule.Start >> case.Grid.IntervalOf) case.Schedule.Start case.Schedule.End

    for KeyValue((machine, k), (sigma, tau)) in
        operationsOf case.Instance rounding.Placed
        |> blocks rounding.Interval draft.Start draft.End do
        let s, t = real[(machine, k)]
        Expect.isLessThanOrEqual sigma (s + int64 (k - 1) * gamma) $"σ_{k} on machine {machine}"
        Expect.isLessThan tau (t + int64 k * gamma) $"τ_{k} on machine {machine}"

    kindsOf rounding

let private corollary8 (case: Outlined) =
    let rounding = roundingOf case.Outline
    let allowed = makespan case.Schedule + int64 case.Grid.Kappa * case.Grid.Gamma
    Expect.isLessThanOrEqual (OutlineScheme.firstStep rounding).Makespan allowed "the first step's length"
    kindsOf rounding

/// An operation is large if it takes at least γ, which on identical machines is to say that its job is big.
let private lemma9 (case: Outlined) =
    let rounding = roundingOf case.Outline

    let draft, pitch =
        OutlineScheme.firstStep rounding, case.Grid.Delta + case.Grid.Gamma

    for operation in operationsOf case.Instance rounding.Placed do
        let k = int64 (rounding.Interval operation)
        Expect.isGreaterThanOrEqual (draft.Start operation) ((k - 1L) * pitch) "a start"

        if case.Instance.Time operation >= case.Grid.Gamma then
            Expect.isLessThan (draft.Start operation) (k * pitch) "a large operation's start"
        else
            Expect.isLessThan (draft.End operation) (k * pitch + case.Grid.Gamma) "a small operation's end"

    kindsOf rounding

let private lemma10 (case: Outlined) =
    Expect.isTrue (Outline.isConsistent case.Outline) "a schedule's outline passes the filter"
    let rounding = roundingOf case.Outline
    verified (complete rounding) |> ignore
    let undelayed = OutlineScheme.appendFractional (OutlineScheme.firstStep rounding)

    kindsOf rounding
    @ [
        if not (Verifier.check undelayed).IsEmpty then
            "needs the delays"
    ]

let private expectTheorem11 length (outline: Outline) =
    let rounding = roundingOf outline
    let schedule = complete rounding
    let allowed = length + int64 (Grid.error outline.Instance.MachineCount outline.Grid)
    Expect.isLessThanOrEqual (makespan schedule) allowed "the length"
    Expect.isLessThanOrEqual (makespan (Schedule.compact schedule)) (makespan schedule) "the compacted length"
    kindsOf rounding

let private theorem11 (case: Outlined) =
    expectTheorem11 (makespan case.Schedule) case.Outline

/// Outlines as an enumeration meets them: any rising intervals for the big jobs, and any allotments.
let private enumerated =
    gen {
        let! instance = (Instances.general (Scale(5, 3, 12))).Generator
        let! delta, gamma = Gen.two (Gen.choose (2, 8))

        let! intervals =
            Gen.choose (1, 6)
            |> Gen.arrayOfLength 3
            |> Gen.map Array.sort
            |> Gen.arrayOfLength 5

        let! allotments = Gen.array2DOfDim 4 7 (Gen.elements [ 0L; 1L; int64 delta ])
        let interval job machine = intervals[job][machine - 1]

        return
            Outline.create (Grid.create delta gamma 6) instance (jobsOf instance) interval (fun machine k ->
                allotments[machine, k])
    }
    |> Arb.fromGen

let private identicalMachines =
    [
        test "Outline count, as printed: an allotment can exceed δ" {
            let schedule =
                Dispatch.inOrder [ 0; 1 ] (Instance.ofPaths [ (1, 1, 2L); (1, 1, 2L) ])

            Expect.equal
                ((Outline.ofSchedule (Grid.create 3L 3L 2) (verified schedule)).Allotment(1, 1))
                6L
                "with δ = 3"
        }

        covering
            150
            "Outline count, repaired: an allotment is at most δ + γ, rounded up"
            [ "above δ" ]
            identicalOutlines
        <| fun case ->
            let allotments =
                List.allPairs (machinesOf case.Instance) [ 1 .. case.Grid.Kappa ]
                |> List.map case.Outline.Allotment

            Expect.all allotments (fun time -> time % case.Grid.Gamma = 0L) "multiples of γ"
            Expect.isLessThan (List.max allotments) (case.Grid.Delta + 2L * case.Grid.Gamma) "the greatest"

            [
                if List.max allotments > case.Grid.Delta then
                    "above δ"
            ]

        covering
            60
            "Figure 3.1: a vertex has at most mκ fractional jobs"
            [ "fractional, of many more" ]
            (outlined (Instances.general (Scale(300, 3, 40))))
        <| fun case ->
            let outline, rows = case.Outline, case.Instance.MachineCount * case.Grid.Kappa
            let vertex = vertexOf Demand.everyJob outline
            let fractional = (OutlineScheme.round vertex).Fractional
            let positive = outline.SmallJobs |> List.sumBy (vertex.Shares >> List.length)
            Expect.isLessThanOrEqual positive (outline.SmallJobs.Length + rows) "positive variables"
            Expect.isLessThanOrEqual fractional.Length rows "fractional jobs"

            [
                if not fractional.IsEmpty && outline.SmallJobs.Length > 2 * rows then
                    "fractional, of many more"
            ]

        covering
            150
            "Lemma 7: blocks begin at most (k - 1)γ and end less than kγ later"
            allKinds
            identicalOutlines
            lemma7
        covering 150 "Corollary 8: the first step is at most κγ longer" allKinds identicalOutlines corollary8
        covering 150 "Lemma 9: operations stay near their intervals" allKinds identicalOutlines lemma9

        test "Lemma 10, as printed: the delays do not make every enumerated outline feasible" {
            let outline =
                Outline.create (Grid.create 1L 1L 10) (Instance.ofPaths [ (1, 2, 5L) ]) [ 0 ] (fun _ _ -> 1) (fun _ _ ->
                    0L)

            let schedule = complete (roundingOf outline)
            Expect.equal (schedule.End(0, 1), schedule.Start(0, 2)) (5L, 4L) "the job overlaps itself"
            Expect.isFalse (Outline.isConsistent outline) "the filter rejects it"
        }

        covering
            150
            "Lemma 10: the delays make a schedule's outline feasible"
            ("needs the delays" :: allKinds)
            identicalOutlines
            lemma10

        covering
            600
            "Lemma 10, repaired: the delays make every consistent outline feasible"
            [ "big"; "small"; "rightly rejected" ]
            enumerated
        <| fun outline ->
            match AssignmentLp.solve Budget.unlimited Demand.everyJob outline with
            | AssignmentOutcome.Feasible vertex when Outline.isConsistent outline ->
                verified (complete (OutlineScheme.round vertex)) |> ignore
                kindsOf (OutlineScheme.round vertex)
            | AssignmentOutcome.Feasible vertex ->
                [
                    if not (Verifier.check (complete (OutlineScheme.round vertex))).IsEmpty then
                        "rightly rejected"
                ]
            | _ -> []

        covering
            150
            "Theorem 11: the schedule is at most κγ + 2(m - 1)(δ + γ) + (mκ + m - 1)γ longer"
            allKinds
            identicalOutlines
            theorem11
    ]

let private unrelatedMachines =
    [
        test "Remark on unrelated machines: Lemma 9 fails for a short operation of a big job" {
            let instance =
                Instance.ofRows ([ [ 2L; 10L ]; [ 7L ]; [ 4L ] ] @ List.replicate 20 [ 1L ])

            let outline =
                Outline.ofSchedule (Grid.create 10L 10L 4) (verified (Dispatch.inOrder (jobsOf instance) instance))

            let shares =
                [|
                    []
                    [ [ 2 ], 1.0 ]
                    [ [ 3 ], 1.0 ]
                    yield! List.replicate 20 [ [ 1 ], 1.0 ]
                |]

            let rounding = OutlineScheme.round (Assignment(outline, shares, 0))
            Expect.isEmpty rounding.Fractional "the assignment keeps to the allotments"

            Expect.equal
                (rounding.Interval(0, 1), (OutlineScheme.firstStep rounding).Start(0, 1))
                (1, 20L)
                "it starts at δ + γ"
        }

        covering
            150
            "Remark on unrelated machines: Lemmas 7 to 10 and Theorem 11 hold, with operations large by their own time"
            allKinds
            unrelatedOutlines
        <| fun case ->
            [ lemma7; corollary8; lemma9; lemma10; theorem11 ]
            |> List.map (fun holds -> holds case)
            |> List.head

        covering
            150
            "Theorem 11 holds when all the time that the big jobs leave free is allotted"
            allKinds
            unrelatedOutlines
        <| fun case ->
            let length, start =
                makespan case.Schedule, (fun job machine -> case.Schedule.Start(job, machine))

            let outline =
                Outline.aroundPlan case.Grid length case.Instance (jobsOf case.Instance) start

            Expect.isTrue (Outline.isConsistent outline) "the filter"
            expectTheorem11 length outline
    ]

[<Tests>]
let tests = testList "makespan.outlines" (identicalMachines @ unrelatedMachines)
