module Gps.Tests.Completion.ReductionTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases
open Gps.Tests.Completion.Samples

let private optimum = Oracle.totalCompletion >> float

let private everyOffset epsilon instance =
    [
        for offset in WellStructured.offsets epsilon instance -> WellStructured.windows epsilon offset instance
    ]

/// Σ D_j of the lemma's OPT': each job counts in the first window that runs it.
let private restructuredCost windows schedule =
    let parts = WellStructured.restructure windows schedule
    let counts = parts |> List.map (fun (_, part) -> (verifiedPart part).Count)
    Expect.equal (List.last counts) schedule.Instance.JobCount "the last window runs every job"

    (parts, List.pairwise (0 :: counts))
    ||> List.map2 (fun (window, part) (earlier, count) ->
        Expect.isLessThanOrEqual part.Makespan window.Length "the subschedule ends within its window"
        WellStructured.cost 1.0 window earlier count part)
    |> List.sum

/// Adds a job that scaling sets aside.
let private withOneTick (family: FsCheck.Arbitrary<Instance>) =
    let add instance =
        Job.create "tick" 1 1 1m :: Instance.jobs instance
        |> Instance.ofJobs
        |> Instance.orRaise

    family.Generator |> Gen.map add |> Arb.fromGen

let private exactSolver instance =
    let solve = Exhaustive.subproblem instance

    {
        Alpha = 1.0
        Beta = 1.0
        Earliest = fun _ -> 0L
        Solve =
            fun problem ->
                match solve problem.Window problem.Earlier problem.Count with
                | Some part -> Attempt.Found part
                | None -> Attempt.NothingBetter
    }

let private lemma20 =
    [
        test "Lemma 20 as printed: tiny jobs put just before the longest can cost more than 1 + ε" {
            let instance =
                Instance.ofPaths [ for time in [ 1L; 1L; 1L; 100L; 100L; 100L; 7000L ] -> 1, 1, time ]

            let printed = totalCompletion (Dispatch.inOrder [ 3; 4; 5; 0; 1; 2; 6 ] instance)
            Expect.equal (printed, Oracle.totalCompletion instance) (8809L, 7918L) "over 1.1 times the optimum"

            let repaired =
                Scaling.reduce 0.1 (Oracle.schedule Objective.TotalCompletion) instance

            Expect.equal (totalCompletion repaired) 7918L "tiny jobs first"
        }

        covering
            100
            "Lemma 20: the tiny jobs end by ε·pmax / n, so they delay all jobs by at most ε·pmax"
            [ "several tiny jobs" ]
        <| withOneOf [ 0.5; 1.0 ] (spread 12 4)
        <| fun (instance, epsilon) ->
            let tiny = jobsOf instance |> List.except (Scaling.kept epsilon instance)
            let longest = jobsOf instance |> List.map instance.MaxTime |> List.max |> float

            let schedule =
                verified (Scaling.reduce epsilon (Dispatch.greedy Rule.shortestTime) instance)

            for job in tiny do
                atMost
                    (float (schedule.Completion job))
                    (epsilon * longest / float instance.JobCount)
                    "a tiny job's end"

            [
                if tiny.Length > 1 then
                    "several tiny jobs"
            ]

        covering 200 "Lemma 20: running tiny jobs first loses at most ε·pmax" [ "tiny jobs"; "a loss" ]
        <| withOneOf [ 0.5; 1.0; 4.0 ] (spread 5 3)
        <| fun (instance, epsilon) ->
            let kept = Scaling.kept epsilon instance
            let longest = jobsOf instance |> List.map instance.MaxTime |> List.max |> float
            let size = float (instance.JobCount * (instance.JobCount + instance.MachineCount))

            for job in kept do
                atMost (longest / float (instance.MaxTime job)) (size / epsilon) "the range of the times kept"

            let value =
                Scaling.reduce epsilon (Oracle.schedule Objective.TotalCompletion) instance
                |> totalCompletion

            atMost (float value) (optimum instance + epsilon * longest) "the loss"

            [
                if kept.Length < instance.JobCount then
                    "tiny jobs"
                if float value > optimum instance then
                    "a loss"
            ]
    ]

let private lemma21 =
    [
        test "Lemma 21 as printed: the mean reach has the exponent π + q, not π + q - 1" {
            let instance = Instance.ofPaths [ (1, 1, 1L) ]

            let mean =
                everyOffset 1.0 instance |> List.averageBy (fun windows -> windows.Head.Reach)

            let closedForm exponent = (2.0 ** exponent - 1.0) / 4.0
            Expect.equal (WellStructured.period 1.0) 4L "π"
            Expect.isGreaterThan mean (closedForm 3.0) "the printed sum"
            Expect.equal mean (closedForm 4.0) "the repaired sum"
        }

        covering
            60
            "Lemma 21: over the offsets, a well-structured schedule loses at most ε on average"
            [ "one offset loses more" ]
        <| withOneOf [ 0.25; 0.5; 1.0 ] (spread 5 3)
        <| fun (instance, epsilon) ->
            let best = Oracle.schedule Objective.TotalCompletion instance
            let all = everyOffset epsilon instance
            let costs = all |> List.map (fun windows -> restructuredCost windows best)
            atMost (List.average costs) ((1.0 + epsilon) * optimum instance) "the mean"

            for window, next in List.collect List.pairwise all do
                atMost (window.Start + float window.Length) next.Start "windows do not overlap"

            [
                if List.max costs > (1.0 + epsilon) * optimum instance then
                    "one offset loses more"
            ]
    ]

let private lemma23 =
    [
        test "Lemma 23 as printed: the base case ALG(0, n'') need not exist" {
            let windows = WellStructured.windows 1.0 0L figure11
            let solver = exactSolver figure11
            Expect.isNone (Exhaustive.subproblem figure11 windows.Head 0 2) "both jobs in the first window"

            match WindowProgram.solve solver infinity windows figure11 with
            | Attempt.Found(schedule, _) -> Expect.equal (totalCompletion schedule) 11L "such entries are left out"
            | _ -> failtest "the program has a solution"
        }

        covering 60 "Lemma 23: the dynamic program is within αβ(1 + ε)" [ "three windows" ]
        <| withOneOf [ 0.5; 1.0 ] (spread 4 3)
        <| fun (instance, epsilon) ->
            let solver = exactSolver instance
            let best = Oracle.schedule Objective.TotalCompletion instance
            let all = everyOffset epsilon instance

            let costOf windows =
                let target = restructuredCost windows best

                match WindowProgram.solve solver (target * 1.000001) windows instance with
                | Attempt.Found(schedule, cost) ->
                    atMost
                        (float (totalCompletion schedule))
                        cost
                        "first copies complete no later than they are counted"

                    atMost cost target "the program does as well as OPT'"
                    cost
                | _ -> failtest "OPT' is below the cutoff"

            atMost (List.min (List.map costOf all)) ((1.0 + epsilon) * optimum instance) "the best offset"

            [
                if all |> List.exists (fun windows -> windows.Length >= 3) then
                    "three windows"
            ]
    ]

let private lemma24 =
    [
        test "Lemma 24 as printed: the bounds B_h do not grow by 1 + ε, but t_i + B_h does" {
            let window =
                (WellStructured.windows 1.0 3L (Instance.ofPaths [ (1, 1, 1L); (1, 1, 20L) ])).Head

            let bounds = List.map window.BoundFrom [ 1L; 2L; 4L ]
            Expect.equal bounds [ 1L; 3L; 7L ] "the bounds for ε = 1"
            Expect.equal (bounds |> List.map (fun bound -> window.Start + float bound)) [ 2.0; 4.0; 8.0 ] "the times"
        }

        covering
            80
            "Lemma 24: segmented instances give an (α, 1 + ε)-approximation for the subproblem"
            [ "infeasible"; "not optimal"; "optimal" ]
        <| withOneOf [ (0.05, 1.0); (0.2, 1.0); (0.1, 1.5); (1.0, 2.0) ] (spread 5 3)
        <| fun (instance, (epsilon, alpha)) ->
            let solver =
                SubproblemSearch.solver Budget.unlimited epsilon alpha (Exhaustive.segmented alpha instance) instance

            let exact = Exhaustive.subproblem instance

            let windows =
                [ 0L; 3L; WellStructured.period epsilon - 1L ]
                |> List.collect (fun offset -> WellStructured.windows epsilon offset instance)

            let check window (earlier, count) =
                let problem =
                    {
                        Window = window
                        Earlier = earlier
                        Count = count
                        Cutoff = infinity
                    }

                match solver.Solve problem, exact window earlier count with
                | Attempt.Found part, Some best ->
                    let least = WellStructured.cost 1.0 window earlier count best
                    let cost = WellStructured.cost alpha window earlier count (verifiedPart part)
                    Expect.equal part.Count count "exactly n'' jobs"
                    Expect.isLessThanOrEqual (solver.Earliest count) best.Makespan "the time that prunes"
                    atMost (float part.Makespan) (alpha * float window.Length) "the end"
                    atMost cost (alpha * (1.0 + epsilon) * least) "the cost"
                    if cost > least then "not optimal" else "optimal"
                | Attempt.NothingBetter, None -> "infeasible"
                | Attempt.Found _, None when alpha > 1.0 -> "stretched"
                | answer, _ -> failtest $"%A{answer} for n' = {earlier} and n'' = {count}"

            let pairs =
                [
                    for count in 1 .. instance.JobCount do
                        for earlier in 0 .. count - 1 -> earlier, count
                ]

            List.allPairs windows pairs
            |> List.map (fun (window, pair) -> check window pair)
            |> List.distinct
    ]

let private theorem19 =
    [
        covering 80 "Theorem 19: an α-approximation for segmented instances gives α(1 + ε)" [ "not optimal"; "scaled" ]
        <| withOneOf
            [ (0.1, 1.0); (0.3, 1.0); (1.0, 1.0); (0.3, 1.5) ]
            (either (spread 5 3) (Instances.bigAndTiny (Scale(4, 3, 5000)) |> withOneTick))
        <| fun (instance, (epsilon, alpha)) ->
            let result =
                CompletionScheme.reduce Budget.unlimited epsilon alpha (Exhaustive.segmented alpha) instance

            let value = float (totalCompletion result.Schedule.Value)
            let inner = CompletionScheme.innerEpsilon epsilon
            Expect.equal result.Ratio (Ok(alpha * (1.0 + epsilon))) "the ratio"
            Expect.equal result.Offsets (WellStructured.period inner) "every offset is tried"
            atMost ((1.0 + inner) ** 2.0 + epsilon / 20.0) (1.0 + epsilon) "the inner ε"
            atMost value (alpha * (1.0 + epsilon) * optimum instance) "the value"

            [
                if value > optimum instance then
                    "not optimal"
                if (Scaling.kept (epsilon / 20.0) instance).Length < instance.JobCount then
                    "scaled"
            ]

        test "a subroutine that does not know, breaks its factor or refutes everything proves no ratio" {
            let ratioWith segmented =
                (CompletionScheme.reduce Budget.unlimited 1.0 1.0 segmented figure11).Ratio

            let expectStopped (reason: string) ratio =
                Expect.stringContains (Expect.wantError ratio "no ratio") reason "the reason"

            ratioWith (fun _ _ -> SegmentedOutcome.Unknown "no idea")
            |> expectStopped "no idea"

            ratioWith (Exhaustive.segmented 3.0) |> expectStopped "more than its factor"

            ratioWith (fun _ _ -> SegmentedOutcome.Infeasible(Infeasibility.NoOutline 1L))
            |> expectStopped "refuted"
        }
    ]

[<Tests>]
let tests =
    testList "completion.reduction" (lemma20 @ lemma21 @ lemma23 @ lemma24 @ theorem19)
