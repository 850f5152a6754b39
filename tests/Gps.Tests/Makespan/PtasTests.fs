/// Theorem 5, and `ptas` as its users meet it.
module Gps.Tests.Makespan.PtasTests

open System
open System.Threading
open Expecto
open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Makespan.Cases

let private ptas shortcuts epsilon =
    Options.defaults
    |> Options.withAlgorithm Algorithm.Ptas
    |> Options.withEpsilon epsilon
    |> Options.withShortcuts shortcuts
    |> Options.withThreads 1
    |> Options.withTimeLimit Timeout.InfiniteTimeSpan

let private mix (families: Arbitrary<Instance> list) =
    Arb.zip (
        Arb.fromGenShrink (families |> List.map _.Generator |> Gen.oneof, Shrink.instance),
        Arb.fromGen (Gen.elements [ 0.01; 0.05; 0.25; 1.0 ])
    )

let private identical =
    mix
        [
            Instances.identical (Scale(6, 4, 9))
            Instances.weakBound (Scale(6, 4, 900))
            Instances.bigAndTiny (Scale(7, 3, 9000))
        ]

let private unrelated =
    mix [ Instances.flowShop Scale.Small; Instances.skipping (Scale(6, 4, 900)) ]

let private expectCertified epsilon (solution: Solution) =
    Expect.equal solution.TheoremRatio (Some(1.0 + epsilon)) "the ratio"
    Expect.isLessThanOrEqual (float solution.Value) ((1.0 + epsilon) * float solution.Bound.Value) "the bound proves it"

let private withLp = "outline and LP"
let private withoutLp = "outline of big jobs, without an LP"

let private theorem5 shortcuts (instance, epsilon) =
    let solution = solve (ptas shortcuts epsilon) instance
    expectCertified epsilon solution
    Expect.isLessThanOrEqual solution.Bound.Value (Oracle.makespan instance) "the bound is true"

    if shortcuts && (instance.IsIdentical || countOf "outlines" solution = 0L) then
        Expect.stringStarts solution.Route "shortcut: " "no outline was tried"
    elif not (shortcuts && solution.Route.StartsWith "shortcut: ") then
        let working = jobsOf instance |> List.filter (fun job -> instance.Length job > 0L)
        let hasSmallJobs = countOf "big jobs" solution < int64 working.Length
        Expect.equal solution.Route (if hasSmallJobs then withLp else withoutLp) "the route"
        Expect.isTrue (countOf "columns" solution > 0L || not hasSmallJobs) "the LP that is named had columns"

    [
        solution.Route
        if solution.Bound.Method = BoundMethod.Search then
            "proved by search"
        if countOf "outlines" solution > 1L then
            "several outlines"
    ]

/// Four big jobs whose optimum is 1.4 times their bounds, among tiny ones.
let private hardCore (tiny: int -> Job) count =
    [ (5, 5, 25); (3, 3, 28); (4, 4, 18); (1, 5, 7) ]
    |> List.mapi (fun index (first, last, time) -> Job.create $"big{index}" first last (decimal time * 10_000m))
    |> List.append (List.init count tiny)
    |> Instance.ofJobs
    |> Instance.orRaise

let private tinyJob index =
    Job.create $"tiny{index}" (1 + index % 3) (3 + index % 7 % 3) (decimal (1 + index % 19))

let private tinyUnrelatedJob index =
    Job.perMachine $"tiny{index}" 1 [ for machine in 1..5 -> decimal (1 + index * machine % 19) ]

[<Tests>]
let tests =
    testList
        "makespan.ptas"
        [
            test "Section 3.1.2, repaired: δ and γ keep Theorem 11's error within what is allowed, on one machine too" {
                for machines in 1..11 do
                    for allowed in [ 10_000_000L; 123_456_789L; 1_000_000_000L ] do
                        let grid = (Grid.forError machines 1_000_000_007L allowed).Value
                        Expect.isGreaterThanOrEqual grid.Horizon 1_000_000_007L "the grid covers the horizon"
                        Expect.isLessThanOrEqual (Grid.error machines grid) (bigint allowed) $"{grid}"

                        Expect.isGreaterThan
                            (Grid.error machines grid)
                            (bigint allowed / 3I)
                            "and is no finer than it needs"
            }

            covering
                200
                "Theorem 5: within 1 + ε by the outline route"
                [ "proved by search"; "several outlines"; withLp; withoutLp ]
                identical
                (theorem5 false)
            covering
                200
                "Theorem 5: within 1 + ε with shortcuts"
                [ "proved by search"; "shortcut: greedy furthest-to-go" ]
                identical
                (theorem5 true)
            covering
                150
                "Remark on unrelated machines: within 1 + ε by the outline route"
                [ "proved by search"; "several outlines" ]
                unrelated
                (theorem5 false)
            covering
                200
                "Remark on unrelated machines: within 1 + ε with shortcuts"
                [ "proved by search"; "shortcut: staircase search" ]
                unrelated
                (theorem5 true)

            covering
                60
                "Theorem 5: an outline's schedule is that of the thesis's steps"
                [ "not the proposal" ]
                identicalOutlines
            <| fun case ->
                let length = makespan case.Schedule
                let plan job machine = case.Schedule.Start(job, machine)

                let byHand =
                    Outline.aroundPlan case.Grid length case.Instance (jobsOf case.Instance) plan
                    |> roundingOf
                    |> OutlineScheme.firstStep
                    |> OutlineScheme.injectDelays
                    |> OutlineScheme.appendFractional
                    |> Schedule.compact

                let _, _, schedule =
                    OutlineRoute(Budget.unlimited, case.Instance, case.Grid, 0L).Following(length, case.Schedule).Value

                Expect.equal (startsOf schedule) (startsOf byHand) "the schedule"

                [
                    if startsOf byHand <> startsOf (Schedule.compact case.Schedule) then
                        "not the proposal"
                ]

            covering
                40
                "Theorem 5: without shortcuts the result is the outline's schedule, and not the proposal"
                [ "not the proposal" ]
                (Instances.general (Scale(40, 3, 99)))
            <| fun instance ->
                let solution = solve (ptas false 1.0) instance
                let bound = (Bounds.best Objective.Makespan instance).Value

                let _, proposal =
                    Constructions.best Budget.unlimited bound Objective.Makespan instance

                let route = OutlineRoute.TryCreate(Budget.unlimited, 1.0, bound, proposal).Value
                let _, _, schedule = route.Following(bound, proposal).Value
                Expect.equal (startsOf solution.Schedule) (startsOf schedule) "the first outline is within 1 + ε"

                [
                    if startsOf schedule <> startsOf proposal then
                        "not the proposal"
                ]

            for name, tiny in [ "identical", tinyJob; "unrelated", tinyUnrelatedJob ] do
                for shortcuts in [ true; false ] do
                    test $"a weak bound among tiny jobs is overcome on {name} machines, shortcuts {shortcuts}" {
                        let solution = solve (ptas shortcuts 0.25) (hardCore tiny 300)
                        expectCertified 0.25 solution
                        Expect.equal solution.Bound.Method BoundMethod.Search "the proof"
                    }

            test "the outline route schedules 10,000 small jobs on 3 unrelated machines" {
                let instance =
                    Instance.ofRows
                        [
                            for index in 0..9999 -> if index < 5000 then [ 1L; 9L; 1L ] else [ 9L; 1L; 9L ]
                        ]

                let solution = solve (ptas false 0.25) instance
                expectCertified 0.25 solution
                Expect.equal (solution.Route, countOf "big jobs" solution) ("outline and LP", 0L) "all jobs are small"
                Expect.isGreaterThan (countOf "columns" solution) 0L "columns"
                Expect.isGreaterThan (countOf "fractional jobs" solution) 0L "fractional jobs"
                Expect.isLessThanOrEqual (countOf "fractional jobs" solution) (3L * countOf "intervals" solution) "mκ"
            }

            test "without time, only the bound's guarantee is given" {
                for shortcuts, route in [ true, "shortcut"; false, "fallback" ] do
                    let solution =
                        solve (ptas shortcuts 0.05 |> Options.withTimeLimit TimeSpan.Zero) (hardCore tinyJob 50)

                    Expect.equal (solution.Stop, solution.TheoremRatio) (StopReason.TimeLimit, None) "stop and ratio"
                    Expect.isGreaterThan solution.Guarantee.Value 1.05 "the guarantee"
                    Expect.stringStarts solution.Route route "the route"
            }

            test "empty, idle and huge instances and extreme ε are solved" {
                let huge =
                    Instance.ofPaths
                        [
                            for first, last, time in [ (3, 3, 25L); (2, 2, 28L); (1, 3, 9L) ] ->
                                first, last, time <<< 53
                        ]

                for instance in
                    [
                        Instance.create 2 [] |> Instance.orRaise
                        Instance.ofPaths [ (1, 2, 0L) ]
                        huge
                    ] do
                    for shortcuts, epsilon in [ true, 1e-30; true, 1e300; false, 0.01; false, 1e300 ] do
                        Expect.isLessThanOrEqual
                            (solve (ptas shortcuts epsilon) instance).Guarantee.Value
                            (1.0 + epsilon)
                            $"{instance}"
            }

            test "release times and outlines that cannot fit are refused" {
                Expect.stringContains (refusal (ptas true 0.1) lateJob) "release times" "the reason"

                Expect.stringContains
                    (refusal
                        (ptas false 1e-9)
                        (hardCore tinyJob 0
                         |> Instance.jobs
                         |> List.append [ Job.create "long" 1 1 1e9m ]
                         |> Instance.ofJobs
                         |> Instance.orRaise))
                    "raise epsilon"
                    "the remedy"
            }
        ]
