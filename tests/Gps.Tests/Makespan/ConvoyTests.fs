module Gps.Tests.Makespan.ConvoyTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Completion.Samples
open Gps.Tests.Makespan.Cases
open Gps.Tests.Makespan.LongLines

let private congestion instance =
    float (Bounds.congestion instance).Value

let private dilation instance = float (Bounds.dilation instance).Value

let private longestSpan (instance: Instance) =
    jobsOf instance |> List.map instance.Span |> List.max

let private convoys shortcuts =
    Options.defaults
    |> Options.withAlgorithm Algorithm.Convoys
    |> Options.withShortcuts shortcuts

[<Tests>]
let tests =
    testList
        "makespan.convoys"
        [
            test "Convoys: a path is cut into a head and a mirrored head" {
                let isHead span edge =
                    span = 0
                    || edge % int (System.Numerics.BitOperations.RoundUpToPowerOf2(uint span)) = 0

                for first in 1..70 do
                    for last in first..70 do
                        let cut = Heads.cut first last
                        Expect.isTrue (first - 1 <= cut && cut <= last) $"{first}..{last} is cut at {cut}"
                        Expect.isTrue (isHead (cut - first + 1) cut) $"the head of {first}..{last}"
                        Expect.isTrue (isHead (last - cut) (128 - cut)) $"the tail of {first}..{last}"
            }

            property
                100
                "Lemma A: after each class, every head's starts are at least that class's step apart"
                (withOneOf [ 1; 3 ] heads)
                (fun (instance, classes) ->
                    let classOf = Heads.classOf classes instance

                    for head in jobsOf instance |> List.distinctBy classOf do
                        let turn, level = classOf head, Heads.level instance head
                        let built = Heads.upTo classes turn instance
                        let placed = jobsOf instance |> List.filter (fun job -> classOf job <= turn)

                        let slowest =
                            jobsOf instance
                            |> List.filter (fun job -> classOf job >= turn)
                            |> List.map instance.MaxTime
                            |> List.max

                        let longest = int64 (dilation instance)

                        for job in placed do
                            for machine in instance.First job .. instance.Last job - 1 do
                                let toEdge = (1 <<< level) - (machine - 1) % (1 <<< level)
                                let apart = built.Start(job, machine + 1) - built.Start(job, machine)

                                if apart < min slowest (longest / int64 toEdge) then
                                    failtest $"class {turn}: job {job} starts {apart} apart after machine {machine}"

                        let alone = instance.WithTable(instance.Table.Select(Array.ofList placed))
                        let numbers = Array.ofList placed

                        verified (Schedule.ofStarts alone (fun job machine -> built.Start(numbers[job], machine)))
                        |> ignore)

            property
                200
                "Lemma A: in N classes, a machine is done by its load + (1 + ln(1 + 1/r))D + (N - 1)P"
                (withOneOf [ 1; 2; 10 ] heads)
                (fun (instance, classes) ->
                    let built, loads =
                        verified (Heads.schedule classes instance), Instance.loads instance

                    let count =
                        jobsOf instance
                        |> List.distinctBy (Heads.classOf classes instance)
                        |> List.length

                    let slowest = jobsOf instance |> List.map instance.MaxTime |> List.max

                    let spare =
                        (1.0 + log (1.0 + 1.0 / float classes)) * dilation instance
                        + float (int64 (count - 1) * slowest)

                    for job in jobsOf instance do
                        for machine in instance.First job .. instance.Last job do
                            if float (built.End(job, machine) - loads[machine]) > spare then
                                failtest $"job {job} ends at {built.End(job, machine)} on machine {machine}")

            test "Lemma A: a level has r classes, and the spans in one differ by less than the factor 1 + 1/r" {
                let instance = Instance.ofPaths [ for span in 1..256 -> 257 - span, 256, 1L ]

                for classes in [ 1; 3; 8 ] do
                    let groups = jobsOf instance |> List.groupBy (Heads.classOf classes instance)
                    Expect.isAscending (List.map fst groups) "shorter heads first"

                    Expect.equal
                        (groups
                         |> List.filter (fun (_, jobs) -> instance.Span jobs.Head > 128)
                         |> List.length)
                        classes
                        "the last level"

                    for _, jobs in groups do
                        Expect.isLessThan
                            (classes * instance.Span(List.last jobs))
                            ((classes + 1) * instance.Span jobs.Head)
                            "spans"
            }

            test "Lemma A: a convoy cuts through a slower head, which waits for it once" {
                let built =
                    verified (Heads.schedule 1 (Instance.ofPaths [ (5, 8, 6L); (1, 8, 2L); (3, 8, 1L) ]))

                let starts job =
                    [ for machine in 5..8 -> built.Start(job, machine) ]

                Expect.equal (starts 1) [ 14L; 16L; 18L; 20L ] "the leader keeps its pace"
                Expect.equal (starts 2) [ 16L; 18L; 20L; 22L ] "the follower keeps behind it"
                Expect.equal (starts 0) [ 0L; 6L; 21L; 27L ] "the slow head is passed between machines 6 and 7"
            }

            property 100 "Theorem 12, by convoys: any thresholds keep to their plan's bound" long (fun instance ->
                for thresholds in [ []; [ 0 ]; [ 1 ]; [ 7 ]; [ 40; 5 ]; [ 64; 8; 2 ] ] do
                    let plan = ConvoyPlan.create (max 65 (longestSpan instance)) thresholds

                    Expect.isLessThanOrEqual
                        (float (makespan (Convoys.schedule plan instance)))
                        (plan.Loads * congestion instance + plan.Lengths * dilation instance)
                        $"%A{thresholds}")

            property
                60
                "Convoys: each machine runs heads in the lemma's order, then short jobs, then tails"
                long
                (fun instance ->
                    let built = verified (Convoys.schedule (ConvoyPlan.create 300 [ 4 ]) instance)

                    let cut job =
                        Heads.cut (instance.First job) (instance.Last job)

                    let stage machine job =
                        if instance.Span job <= 4 then 1
                        elif machine <= cut job then 0
                        else 2

                    let leading =
                        jobsOf instance
                        |> List.filter (fun job -> instance.MaxTime job > 0L && stage (instance.First job) job = 0)

                    let lemma =
                        Heads.schedule
                            1
                            (Instance.create
                                instance.MachineCount
                                [
                                    for job in leading ->
                                        Job.create
                                            $"{job}"
                                            (instance.First job)
                                            (cut job)
                                            (decimal (instance.MaxTime job))
                                ]
                             |> Instance.orRaise)

                    for machine in 1 .. instance.MachineCount do
                        let order = Schedule.orderOn machine built
                        Expect.isAscending (Array.map (stage machine) order) "stages"

                        Expect.equal
                            (Array.filter (stage machine >> (=) 0) order)
                            (Schedule.orderOn machine lemma |> Array.map (fun number -> leading[number]))
                            "heads")

            property
                60
                "Convoys: the stated ratio holds, with and without the shortcut"
                (Instances.identical Scale.Small)
                (fun instance ->
                    for shortcuts in [ true; false ] do
                        let solution = solve (convoys shortcuts) instance
                        Expect.equal (solution.Route.StartsWith "shortcut") shortcuts solution.Route

                        Expect.isLessThanOrEqual
                            (float solution.Value)
                            (solution.TheoremRatio.Value * float (Oracle.makespan instance))
                            "makespan")

            test "Convoys: the ratio passes below H_m at some thousands of machines" {
                let ratio span = (ConvoyPlan.best 1.0 span).Ratio 1.0
                Expect.floatClose Accuracy.high (ratio 5000) (Guarantees.harmonic 5000) "5,000"
                Expect.isLessThan (ratio 6000) (Guarantees.harmonic 6000) "6,000"
                Expect.equal (System.Math.Round(ratio 1_000_000, 2)) 9.64 "a million"
                let solution = solve (convoys true) (dyadic 13)
                Expect.stringStarts solution.Route "convoys" "chosen by itself"
                Expect.equal solution.TheoremRatio (Some(ratio 8192)) "its ratio"
            }

            test "Convoys: times near the limit do not overflow" {
                let instance =
                    Instance.ofPaths
                        [
                            (2, 8, Limits.maxHorizon / 16L)
                            (5, 8, Limits.maxHorizon / 16L)
                            (3, 6, Limits.maxHorizon / 16L)
                        ]

                for shortcuts in [ true; false ] do
                    Expect.isLessThanOrEqual (solve (convoys shortcuts) instance).Value instance.Horizon "makespan"
            }

            test "Theorem 25, by convoys: on a very long line doubling states their smaller ratio" {
                let instance =
                    Instance.ofPaths
                        [
                            (1, 200_000, 1L)
                            (140_000, 140_100, 1200L)
                            (139_990, 140_010, 6000L)
                            (7, 9, 40_000L)
                        ]

                let options =
                    Options.defaults
                    |> Options.withAlgorithm Algorithm.Doubling
                    |> Options.withObjective Objective.TotalCompletion

                let solution =
                    solve (Options.withTimeLimit System.Threading.Timeout.InfiniteTimeSpan options) instance

                Expect.isLessThan solution.TheoremRatio.Value (4.0 * (Guarantees.harmonic 200_000 + 3.0) - 0.5) "ratio"

                Expect.isLessThanOrEqual
                    (float solution.Value)
                    (solution.TheoremRatio.Value * float solution.Bound.Value)
                    "value"
            }

            test "Chapter 4: on the dyadic instance furthest-to-go takes ((3K + 19)m - c) / 12" {
                for power in 4..12 do
                    let instance, machines = dyadic power, 1L <<< power

                    let expected =
                        (int64 (3 * power + 19) * machines - (if power % 2 = 0 then 4L else 20L)) / 12L

                    Expect.equal
                        (dilation instance, congestion instance)
                        (float machines, float (2L * machines - 1L))
                        "D and C"

                    Expect.equal (makespan (Dispatch.greedy Rule.furthestToGo instance)) expected $"greedy, K = {power}"
                    Expect.equal (makespan (Dispatch.strict Rule.furthestToGo instance)) expected $"strict, K = {power}"
            }
        ]
