/// Lemmas B and C of docs/convoys.md, and the two theorems. Lemma A is in ConvoyTests.
module Gps.Tests.Makespan.ConstantFactorTests

open System
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Completion
open Gps.Tests.Completion.Samples
open Gps.Tests.Makespan.Cases
open Gps.Tests.Makespan.LongLines

let private plainBound instance =
    max (Bounds.congestion instance).Value (Bounds.dilation instance).Value

let private only (isKept: int64 -> bool) (instance: Instance) =
    Instance.restrict (jobsOf instance |> List.filter (instance.MaxTime >> isKept)) instance

let private forced objective epsilon =
    minimising Algorithm.ConstantFactor
    |> Options.withObjective objective
    |> Options.withEpsilon epsilon
    |> Options.withShortcuts false

/// A few jobs of like length, so that their orders matter and most are slow.
let private crowded =
    let path =
        gen {
            let! first = Gen.choose (1, 4)
            let! last = Gen.choose (first, min 4 (first + 2))
            let! length = Gen.choose (40, 100)
            return first, last, int64 (length / (last - first + 1))
        }

    Gen.choose (3, 5)
    |> Gen.bind (fun count -> Gen.listOfLength count path)
    |> Gen.map Instance.ofPaths
    |> fun lines -> Arb.fromGenShrink (lines, Shrink.instance)

let private small = either crowded (Instances.identical (Scale(5, 4, 6)))

let private lemmaB =
    [
        test "Lemma B: the parameters are r = ⌈1/ε⌉, k = ⌈log₂(K/ε)⌉, S = ⌈r(k + 1)/ε⌉ and δ = ⌊εT/S⌋" {
            let parameters epsilon machines =
                let split = JobSplit(epsilon, machines, 1000L)
                split.Classes, split.LowLevel, split.Share, split.Unit

            Expect.equal (parameters 1.0 1_000_000) (1, 5, 6L, 166L) "a million machines"
            Expect.equal (parameters 0.5 512) (2, 6, 28L, 17L) "ε = 0.5"

            Expect.equal
                (ConstantFactor.slowJobs 1.0 (Instance.ofPaths [ (8, 8, 5L); (8, 8, 10L); (1, 1, 6L) ]))
                [ 1; 2 ]
                "S = 3 and T = 15"
        }

        covering 120 "Lemma B: high heads end by h + X, and low ones after them by the load + 2X" [ "both" ]
        <| withOneOf [ 1.0; 0.5 ] heads
        <| fun (all, epsilon) ->
            // Whatever the loads, T need only be at least D.
            let bound = (Bounds.dilation all).Value
            let split = JobSplit(epsilon, all.MachineCount, bound)
            let fast = only (split.IsSlow >> not) all

            let built =
                verified (Heads.inWaves Budget.unlimited split.Classes split.LowLevel fast)

            let low, high =
                jobsOf fast
                |> List.partition (fun job -> Heads.level fast job <= split.LowLevel)

            let spare = (1.0 + 2.0 * epsilon) * float bound

            let loads, highLoads =
                Instance.loads fast, Instance.loads (Instance.restrict high fast)

            let highEnds = Array.zeroCreate loads.Length

            for job in high do
                for machine in fast.MachinesOf job do
                    highEnds[machine] <- max highEnds[machine] (built.End(job, machine))

            atMost (float (Array.max (Array.map2 (-) highEnds highLoads))) spare "the high heads"

            for job, machine in operationsOf fast low do
                if
                    built.Start(job, machine) < highEnds[machine]
                    || float (built.End(job, machine) - loads[machine]) > 2.0 * spare
                then
                    failtest $"job {job} starts at {built.Start(job, machine)} on machine {machine}"

            [
                if not (low.IsEmpty || high.IsEmpty) then
                    "both"
            ]
    ]

let private lemmaC =
    [
        covering 150 "Lemma C: the program for makespan is exact" [ "beats dispatching" ] small
        <| fun instance ->
            let best = makespan (succeeded (SlowProgram.shortest Budget.unlimited instance))
            Expect.equal best (Oracle.makespan instance) "the optimum"

            [
                if best < makespan (Dispatch.greedy Rule.furthestToGo instance) then
                    "beats dispatching"
            ]

        covering 100 "Lemma C: the program for throughput is exact" [ "some" ] (withDeadline small)
        <| fun (instance, deadline) ->
            let chosen =
                verifiedPart (succeeded (SlowProgram.most Budget.unlimited instance deadline))

            Expect.isLessThanOrEqual chosen.Makespan deadline "the deadline"

            // Taking a job away never lengthens a schedule, so it is enough to try one job more.
            for jobs in
                jobsOf instance
                |> List.fold (fun sets job -> sets @ List.map (fun set -> job :: set) sets) [ [] ] do
                if jobs.Length = chosen.Count + 1 then
                    Expect.isGreaterThan (Oracle.makespan (Instance.restrict jobs instance)) deadline $"%A{jobs}"

            [
                if 1 < chosen.Count && chosen.Count < instance.JobCount then
                    "some"
            ]

        covering 100 "Lemma C: the slow jobs' rounded schedule is within 1 + ε of a true bound" [ "rounding costs" ]
        <| withOneOf [ 1.0; 0.5; 0.2 ] crowded
        <| fun (instance, epsilon) ->
            let split = JobSplit(epsilon, instance.MachineCount, plainBound instance)
            let slow = only split.IsSlow instance

            let schedule, bound =
                succeeded (ConstantFactor.slowSchedule Budget.unlimited split slow)

            Expect.isLessThanOrEqual bound (Oracle.makespan slow) "the bound"
            atMost (float (makespan schedule)) ((1.0 + epsilon) * float bound) "the makespan"

            for job, machine in operationsOf slow (jobsOf slow) do
                Expect.isLessThan
                    (int64 (max (slow.Span job) (Schedule.orderOn machine schedule).Length))
                    split.Share
                    "few and short"

            [
                if makespan schedule > Oracle.makespan slow then
                    "rounding costs"
            ]

        property 60 "Lemma C: within (1 + ε)B, as many slow jobs as any schedule completes by B"
        <| withOneOf [ 1.0; 0.5 ] crowded
        <| fun (instance, epsilon) ->
            // Some of the jobs only just fit, so that rounding would lose one without the stretch.
            let deadline =
                Oracle.makespan (Instance.restrict (List.truncate 3 (jobsOf instance)) instance)

            let split = JobSplit(epsilon, instance.MachineCount, deadline)
            let slow = only split.IsSlow instance

            let chosen =
                verifiedPart (succeeded (ConstantFactor.slowChoice Budget.unlimited split slow deadline))

            atMost (float chosen.Makespan) ((1.0 + epsilon) * float deadline) "the length"
            Expect.isGreaterThanOrEqual chosen.Count (Exhaustive.throughput slow deadline).Count "the count"

        test "Lemma C: narrow passes settle a line on which every job is slow" {
            for objective in objectives do
                let options = forced objective 0.1 |> Options.withIterations 2000L
                let solution = solve options (generated "uniform" 12 4)
                Expect.isSome solution.TheoremRatio $"{objective} is finished"
        }

        test "Lemma C: a program that stops short of a proof gives only the bound that it has" {
            let instance = generated "uniform" 12 4
            let split = JobSplit(0.1, instance.MachineCount, plainBound instance)

            let schedule, bound =
                succeeded (ConstantFactor.slowSchedule Budget.unlimited split instance)

            Expect.equal bound (Bounds.best Objective.Makespan instance).Value "the quick bound"
            Expect.isGreaterThan (makespan schedule) bound "which the schedule does not meet"
            atMost (float (makespan schedule)) (1.1 * float bound) "the makespan"
            Expect.equal (JobSplit(0.5, 512, 1000L).UnitsWithin 1000L) (1500L / 17L) "what is enough"
        }

        test "Lemma C: wider passes improve on the first, and prove an optimum above the quick bounds" {
            for seed in 1..40 do
                let random = Random seed

                let instance =
                    Instance.ofPaths
                        [
                            for _ in 1..6 -> random.Next(1, 3), random.Next(2, 5), random.NextInt64(1L, 30L)
                        ]

                let least = Oracle.makespan instance

                let count deadline =
                    (verifiedPart (succeeded (SlowProgram.most Budget.unlimited instance deadline))).Count

                Expect.equal (makespan (succeeded (SlowProgram.shortest Budget.unlimited instance))) least "the optimum"
                Expect.equal (count (least - 1L) < 6, count least) (true, 6) "all jobs only just fit"
        }

        test "Lemma C: dominated states are dropped, so the work for a machine does not grow along the line" {
            let line machines =
                Instance.ofPaths
                    [
                        for first in 1..machines do
                            yield! [ (first, first + 2, 2L + int64 (first % 3)); (first, first + 1, 5L) ]
                    ]

            let steps machines =
                let budget = Budget.unlimited.Counting 5_000_000L
                SlowProgram.shortest budget (line machines) |> succeeded |> verified |> ignore
                5_000_000L - budget.StepsLeft.Value

            Expect.isLessThan (steps 60) (3L * steps 30) "twice the line"
        }
    ]

let private theorems =
    [
        covering 60 "A constant factor: the makespan is within 7 + 9ε of a true bound" [ "slow and fast" ]
        <| withOneOf [ 1.0; 0.5; 0.1 ] (either small (spread 5 4))
        <| fun (instance, epsilon) ->
            let solution = solve (forced Objective.Makespan epsilon) instance

            Expect.equal
                (solution.Route, solution.TheoremRatio)
                ("dynamic program and convoys", Some(7.0 + 9.0 * epsilon))
                "route and ratio"

            Expect.isLessThanOrEqual solution.Bound.Value (Oracle.makespan instance) "the bound"
            let slow = int (countOf "slow jobs" solution)

            [
                if 0 < slow && slow < instance.JobCount then
                    "slow and fast"
            ]

        property
            40
            "A constant factor: each machine runs fast heads, slow jobs and fast tails, within 2C + 4X more than the slow jobs"
            long
        <| fun instance ->
            let schedule, _ = succeeded (ConstantFactor.makespan Budget.unlimited 1.0 instance)
            let slow, bound = ConstantFactor.slowJobs 1.0 instance, plainBound instance

            let alone, _ =
                ConstantFactor.slowSchedule
                    Budget.unlimited
                    (JobSplit(1.0, instance.MachineCount, bound))
                    (Instance.restrict slow instance)
                |> succeeded

            Expect.isLessThanOrEqual
                (makespan schedule)
                (makespan alone + 2L * (Bounds.congestion instance).Value + 12L * bound)
                "the makespan"

            let stage machine job =
                if List.contains job slow then
                    1
                elif machine <= Heads.cut (instance.First job) (instance.Last job) then
                    0
                else
                    2

            for machine in machinesOf instance do
                let order = Schedule.orderOn machine schedule
                Expect.isAscending (Array.map (stage machine) order) "the stages"

                Expect.equal
                    (Array.filter (stage machine >> (=) 1) order)
                    (Schedule.orderOn machine alone |> Array.map (fun place -> slow[place]))
                    "the program's order"

        property 60 "A constant factor: a round completes within (13 + 9ε)B as many jobs as any schedule by B"
        <| withOneOf [ 1.0; 0.5 ] (withDeadline (spread 5 3))
        <| fun ((instance, deadline), epsilon) ->
            let chosen =
                verifiedPart (succeeded (ConstantFactor.throughput Budget.unlimited epsilon instance deadline))

            atMost (float chosen.Makespan) ((13.0 + 9.0 * epsilon) * float deadline) "the length"
            Expect.isGreaterThanOrEqual chosen.Count (Exhaustive.throughput instance deadline).Count "the count"

        property 40 "A constant factor: total completion time is within 52 + 36ε of a true bound"
        <| withOneOf [ 1.0; 0.5 ] (either small (spread 5 3))
        <| fun (instance, epsilon) ->
            let solution = solve (forced Objective.TotalCompletion epsilon) instance
            Expect.equal solution.TheoremRatio (Some(52.0 + 36.0 * epsilon)) "the ratio"
            Expect.isLessThanOrEqual solution.Bound.Value (Oracle.totalCompletion instance) "the bound"

        property 40 "Lemma 27: exact rounds bound the optimum from below, and within 4" (spread 4 3)
        <| fun instance ->
            let rounds = Doubling.rounds (Exhaustive.throughput instance >> Some) instance
            let bound = Doubling.lowerBound rounds instance
            Expect.isLessThanOrEqual bound (Oracle.totalCompletion instance) "the bound"

            Expect.isLessThanOrEqual
                (totalCompletion (PartialSchedule.complete rounds instance))
                (4L * bound)
                "the value"

        test "A constant factor: with ε = 1 it runs on the dyadic instance of 4,096 machines" {
            let solution = solve (forced Objective.Makespan 1.0) (dyadic 12)

            Expect.equal
                (solution.TheoremRatio, countOf "slow jobs" solution)
                (Some 16.0, 6144L)
                "the two lowest levels are slow"
        }
    ]

let private runs =
    [
        test "a shortcut is taken where a theorem or a bound gives the ratio, and shows in the route" {
            let shortcut objective epsilon =
                solve (Options.withShortcuts true (forced objective epsilon))

            let plain = shortcut Objective.Makespan 0.1 figure11
            Expect.equal plain.Route "shortcut: strict furthest-to-go" "H_m is less"
            Expect.floatClose Accuracy.high plain.TheoremRatio.Value (Guarantees.harmonic 3) "and is stated"
            Expect.equal (shortcut Objective.TotalCompletion 0.1 figure11).Route "shortcut: doubling" "so is 4(H_m + 3)"
            let long = shortcut Objective.Makespan 0.01 (dyadic 10)
            Expect.equal long.Route "shortcut: strict furthest-to-go, certified by a bound" "H_m is more"
            Expect.isLessThan long.Guarantee.Value 7.0 "the least ratio"
        }

        test "a run that is stopped advises a larger ε, unless it was cancelled" {
            let advises limit =
                (solve (limit (forced Objective.Makespan 0.1)) figure11).Notes
                |> List.exists _.Contains("larger epsilon")

            Expect.isTrue (advises (Options.withIterations 0L)) "out of iterations"
            Expect.isFalse (advises (Options.withCancellation (Threading.CancellationToken true))) "cancelled"
        }

        test "it takes any ε, and empty, idle and huge instances" {
            for objective, epsilon in List.allPairs objectives [ Double.Epsilon; 1.0; 1e300 ] do
                for instance in extremes do
                    let solution = solve (forced objective epsilon) instance
                    Expect.isLessThanOrEqual solution.Guarantee.Value solution.TheoremRatio.Value "the least ratio"
                    Expect.isLessThanOrEqual solution.TheoremRatio.Value 88.0 "ε counts up to 1"
        }

        test "it refuses by name what it does not cover" {
            let huge = Instance.ofPaths [ (1, 2, Limits.maxHorizon / 4L) ]

            for objective, instance, reason in
                [
                    Objective.Makespan, released, "release times"
                    Objective.Makespan, perMachine, "a time per machine"
                    Objective.Makespan, huge, "overflow"
                    Objective.TotalCompletion, weighted, "weights"
                    Objective.TotalFlow, figure11, "total flow"
                ] do
                Solver.solve (forced objective 1.0) instance |> refusedFor reason
        }
    ]

[<Tests>]
let tests = testList "makespan.constant" (lemmaB @ lemmaC @ theorems @ runs)
