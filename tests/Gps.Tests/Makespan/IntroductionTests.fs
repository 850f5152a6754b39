/// The statements of chapters 1 and 4 about bounds and dispatching rules.
module Gps.Tests.Makespan.IntroductionTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases

let private small = Scale(6, 4, 9)

/// Furthest-to-go with ties in input order, which the generators make random.
let private anyTies = Rule.byJob (fun instance job -> -float(instance.Last job))

let private strictMakespan = Dispatch.strict Rule.furthestToGo >> makespan

let private strictOptions =
    Options.defaults |> Options.withAlgorithm Algorithm.StrictFurthestToGo

/// C^(k→l) + p_j (l - k) at its greatest, straight from the text.
let private kochBound (instance: Instance) =
    List.max
        [
            for job in jobsOf instance do
                for k in instance.First job .. instance.Last job do
                    for l in k .. instance.Last job do
                        let passing =
                            jobsOf instance
                            |> List.filter (fun other -> instance.First other <= k && l <= instance.Last other)

                        List.sumBy instance.MaxTime passing + instance.MaxTime job * int64 (l - k)
        ]

let private sectionOneTwo =
    [
        covering
            200
            "Section 1.2: congestion and dilation are lower bounds"
            [ "C is tight"; "D is tight"; "neither" ]
            (Instances.identical small)
        <| fun instance ->
            let c, d, optimum =
                (Bounds.congestion instance).Value, (Bounds.dilation instance).Value, Oracle.makespan instance

            Expect.isLessThanOrEqual (max c d) optimum "max(C, D)"

            [
                (if c = optimum then "C is tight"
                 elif d = optimum then "D is tight"
                 else "neither")
            ]

        covering
            200
            "Section 1.2: the bound of Koch et al. is a lower bound"
            [ "beats C and D"; "not tight" ]
            (Instances.identical small)
        <| fun instance ->
            let bound, optimum = (Bounds.corridor instance).Value, Oracle.makespan instance
            Expect.equal bound (kochBound instance) "the formula"
            Expect.isLessThanOrEqual bound optimum "the bound"

            [
                if bound > max (Bounds.congestion instance).Value (Bounds.dilation instance).Value then
                    "beats C and D"
                if bound < optimum then
                    "not tight"
            ]
    ]

let private sectionOneFour =
    [
        test "Section 1.4, read as strict: furthest-to-go is not optimal for equal times" {
            let instance = Instance.ofPaths [ (1, 2, 1L); (1, 3, 1L); (2, 2, 1L) ]
            Expect.equal (strictMakespan instance, Oracle.makespan instance) (4L, 3L) "strict and optimal"
        }

        property 200 "Section 1.4: greedy furthest-to-go is optimal for equal times" (Instances.unitTime small)
        <| fun instance ->
            Expect.equal (makespan (Dispatch.greedy anyTies instance)) (Oracle.makespan instance) "makespan"

        test "Section 1.4, read as strict: furthest-to-go is not optimal on non-nested instances" {
            let instance = Instance.ofPaths [ (1, 2, 1L); (2, 2, 1L) ]

            Expect.equal
                (makespan (Dispatch.strict anyTies instance), Oracle.makespan instance)
                (3L, 2L)
                "strict and optimal"
        }

        property 200 "Section 1.4: greedy furthest-to-go is optimal on non-nested instances" (Instances.nonNested small)
        <| fun instance ->
            Expect.equal (makespan (Dispatch.greedy anyTies instance)) (Oracle.makespan instance) "makespan"

        property
            200
            "Section 1.4: strict furthest-to-go with ties to the later start is optimal on non-nested instances"
            (Instances.nonNested Scale.Medium)
        <| fun instance -> Expect.equal (strictMakespan instance) (Bounds.corridor instance).Value "makespan and bound"

        test "Section 1.4, read as strict: shortest-to-go is not optimal for unit times" {
            let instance = Instance.ofPaths [ (1, 2, 1L); (2, 3, 1L) ]
            let strict = totalCompletion (Dispatch.strict Rule.shortestToGo instance)
            Expect.equal (strict, Oracle.totalCompletion instance) (6L, 4L) "strict and optimal"
        }

        property
            200
            "Section 1.4: greedy shortest-to-go has the least total completion for unit times"
            (Instances.unitTime small)
        <| fun instance ->
            Expect.equal
                (totalCompletion (Dispatch.greedy Rule.shortestToGo instance))
                (Oracle.totalCompletion instance)
                "total"

        property
            100
            "Section 1.4: any fixed order has the least makespan in a proportionate flow shop"
            (Instances.proportionate Scale.Small)
        <| fun instance ->
            Expect.equal (makespan (Dispatch.inOrder (jobsOf instance) instance)) (Oracle.makespan instance) "makespan"
    ]

let private furthestToGo =
    [
        covering
            300
            "Strict furthest-to-go ends by C + min((m - 1) pmax, (H_m - 1) D)"
            [ "above the bound" ]
            (Instances.identical Scale.Medium)
        <| fun instance ->
            let longest = jobsOf instance |> List.map instance.MaxTime |> List.max

            let byLength =
                (Guarantees.harmonic instance.MachineCount - 1.0)
                * float (Bounds.dilation instance).Value

            let carried = min (float (instance.MachineCount - 1) * float longest) byLength

            Expect.isLessThanOrEqual
                (float (strictMakespan instance))
                (float (Bounds.congestion instance).Value + carried)
                "makespan"

            [
                if strictMakespan instance > (Bounds.corridor instance).Value then
                    "above the bound"
            ]

        test "Strict furthest-to-go reports H_m, rounded up" {
            let ratio =
                (solve strictOptions (Instance.ofPaths [ (1, 4, 1L); (2, 3, 5L) ])).TheoremRatio.Value

            Expect.isGreaterThan ratio (25.0 / 12.0) "rounded up"
            Expect.floatClose Accuracy.veryHigh ratio (25.0 / 12.0) "H_4"
        }

        test "Strict furthest-to-go claims no ratio beyond its proof" {
            for options, instance in
                [
                    strictOptions, lateJob
                    strictOptions, Instance.ofRows [ [ 1L; 2L ] ]
                    Options.withObjective Objective.TotalCompletion strictOptions, figure11
                ] do
                Expect.isNone (solve options instance).TheoremRatio $"{instance}"
        }

        test "Chapter 4, read as greedy: a job that does not use a machine can delay one that does" {
            let schedule =
                verified (Dispatch.greedy Rule.furthestToGo (Instance.ofPaths [ (1, 3, 1L); (2, 2, 2L) ]))

            Expect.equal (schedule.Completion 0) 4L "the job of length 3"
        }

        test "Chapter 4, read as strict: a fixed priority can lose a factor of log m when all jobs end together" {
            for levels in [ 4; 7; 10 ] do
                let m = 1 <<< levels

                let instance =
                    Instance.ofPaths [ for k in levels .. -1 .. 0 -> m - (1 <<< k) + 1, m, int64 (m >>> k) ]

                let ratio =
                    float (makespan (Dispatch.inOrder (jobsOf instance) instance))
                    / float (strictMakespan instance)

                Expect.isGreaterThan ratio (float levels / 4.0 + 0.9) $"m = {m}"
        }
    ]

[<Tests>]
let tests =
    testList "makespan.introduction" (sectionOneTwo @ sectionOneFour @ furthestToGo)
