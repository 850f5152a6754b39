/// The thesis's algorithms at their limits: of iterations, time, gap and cancellation, and of 64 bits.
module Gps.Tests.Completion.LimitTests

open System
open System.Threading
open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases
open Gps.Tests.Completion.Samples

let private running algorithm objective =
    minimising algorithm |> Options.withObjective objective |> Options.withThreads 1

let private ptas objective shortcuts epsilon =
    running Algorithm.Ptas objective
    |> Options.withEpsilon epsilon
    |> Options.withShortcuts shortcuts

/// Each limit at its least, with the reason and the words that a result must give.
let private limits =
    [
        Options.withIterations 1L, StopReason.IterationLimit, "the iterations ran out"
        Options.withTimeLimit TimeSpan.Zero, StopReason.TimeLimit, "the time ran out"
        Options.withCancellation (CancellationToken true), StopReason.Cancelled, "the run was cancelled"
    ]

/// Runs that take far more than one iteration, with iterations that stop them part of the way.
let private longRuns =
    let short, long = generated "uniform" 30 3, generated "uniform" 60 20

    [
        for shortcuts in [ true; false ] do
            $"completion ptas, shortcuts {shortcuts}", ptas Objective.TotalCompletion shortcuts 0.005, short, 200L
        "makespan ptas, shortcuts True", ptas Objective.Makespan true 0.001, long, 7000L
        "makespan ptas, shortcuts False", ptas Objective.Makespan false 0.01, long, 2000L
        "doubling", minimising Algorithm.Doubling, long, 20L
        for objective in objectives do
            $"constant-factor for {objective}",
            running Algorithm.ConstantFactor objective |> Options.withShortcuts false,
            long,
            200L
    ]

let private stopping =
    [
        for name, options, instance, some in longRuns do
            test $"{name} stops on every limit, says why, and claims no ratio" {
                for limit, reason, words in limits do
                    let solution = solve (limit options) instance
                    Expect.equal (solution.Stop, solution.TheoremRatio) (reason, None) "stop and ratio"
                    Expect.stringContains (String.concat " " solution.Notes) words "the note"
            }

            test $"{name} is repeatable when iterations stop it" {
                let run () =
                    let solution = solve (Options.withIterations some options) instance
                    Expect.equal solution.Stop StopReason.IterationLimit "the stop"
                    startsOf solution.Schedule, solution.Bound.Value, solution.Counts

                Expect.equal (run ()) (run ()) "two runs"
            }

        test "terminals stops on every limit, and keeps the ratio that needs no outline" {
            let instance = generated "uniform" 60 20

            for limit, reason, words in limits do
                let solution =
                    solve (limit (running Algorithm.Terminals Objective.Makespan)) instance

                Expect.equal (solution.Stop, solution.Route) (reason, "terminals, h = 4: no outline") "stop and route"
                Expect.stringContains solution.Notes.Head words "the note"
                atMost (float solution.Value) (solution.TheoremRatio.Value * float solution.Bound.Value) "the ratio"
        }

        test "ptas stops at the gap, and claims no ratio" {
            for options, instance in
                [
                    ptas Objective.Makespan true 0.001, generated "uniform" 60 20
                    ptas Objective.Makespan false 0.01, generated "uniform" 60 20
                    ptas Objective.TotalCompletion true 0.005, generated "uniform" 30 3
                    ptas Objective.TotalCompletion false 0.05, generated "uniform" 5 3
                ] do
                let solution = solve (Options.withGap 1.0 options) instance
                Expect.equal (solution.Stop, solution.TheoremRatio) (StopReason.GapReached, None) solution.Route
                atMost solution.Gap 1.0 "the gap"
        }

        test "enough iterations change nothing" {
            let instance = generated "uniform" 4 3

            for options in
                [
                    ptas Objective.TotalCompletion false 1.0
                    ptas Objective.Makespan false 0.5
                    minimising Algorithm.Doubling
                ] do
                let free, counted =
                    solve options instance, solve (Options.withIterations Int64.MaxValue options) instance

                Expect.equal
                    (startsOf counted.Schedule, counted.TheoremRatio)
                    (startsOf free.Schedule, free.TheoremRatio)
                    free.Route
        }

        test "segmented and throughput stop on every limit" {
            let instance = generated "uniform" 60 20
            let deadline = (Bounds.best Objective.Makespan instance).Value

            for limit, reason, words in limits do
                let options = limit (Options.withEpsilon 0.001 unhurried)

                for shortcuts in [ true; false ] do
                    let answer =
                        Segmented.solve
                            (Options.withShortcuts shortcuts options)
                            [ { Deadline = deadline; Count = 60 } ]
                            instance
                        |> succeeded

                    Expect.equal (answer.Stop, answer.Outcome.IsUnknown) (reason, true) "segmented"

                for algorithm in [ Throughput.solve; Throughput.approximate ] do
                    let answer = algorithm options (deadline / 2L) instance |> succeeded
                    Expect.equal (answer.Stop, answer.Factor) (reason, None) "throughput"
                    Expect.stringContains answer.Notes.Head words "the LP stops too"
                    Expect.isLessThanOrEqual (verifiedPart answer.Schedule).Makespan (deadline / 2L) "the deadline"
        }
    ]

/// The instance with its times multiplied until they add up to nearly so many ticks.
let private swollen (horizon: int64) (instance: Instance) =
    let factor = horizon / instance.Horizon

    factor,
    Instance.ofPaths
        [
            for job in jobsOf instance -> instance.First job, instance.Last job, factor * instance.MaxTime job
        ]

let private hugeTimes =
    property 40 "times near the limit give the answers of small ones"
    <| withOneOf [ 0.5; 1.0 ] (either (Instances.proportionate (Scale(3, 12, 9))) (spread 4 6))
    <| fun (small, epsilon) ->
        let factor, instance = swollen Limits.maxHorizon small
        let best = factor * Oracle.makespan small
        let limited = Options.withIterations 500L

        for options in
            [
                ptas Objective.Makespan true epsilon
                ptas Objective.Makespan false epsilon
                running Algorithm.Terminals Objective.Makespan
                running Algorithm.Doubling Objective.Makespan
            ] do
            let solution = solve (limited options) instance
            Expect.isTrue (solution.Bound.Value <= best && best <= solution.Value) solution.Route

        let all =
            [
                {
                    Deadline = best
                    Count = small.JobCount
                }
            ]

        match
            (Segmented.solve (limited (ptas Objective.Makespan false epsilon)) all instance
             |> succeeded)
                .Outcome
        with
        | SegmentedOutcome.Scheduled(part, _) ->
            atMost (float (verifiedPart part).Makespan) ((1.0 + epsilon) * float best) "segmented"
        | other -> failtest $"%A{other}"

        for algorithm in [ Throughput.solve; Throughput.approximate ] do
            let answer = algorithm (limited unhurried) best instance |> succeeded

            Expect.equal
                ((verifiedPart answer.Schedule).Count, answer.UpperBound)
                (small.JobCount, small.JobCount)
                "throughput"

        let factor, instance =
            swollen (Limits.maxHorizon / int64 (max 1 (small.JobCount / 2))) small

        let solution =
            solve (limited (ptas Objective.TotalCompletion false (3.0 * epsilon))) instance

        let least = factor * Oracle.totalCompletion small
        Expect.isTrue (solution.Bound.Value <= least && least <= solution.Value) "total completion"

[<Tests>]
let tests = testList "completion.limits" (stopping @ [ hugeTimes ])
