/// Cases and checks that the tests of total completion time and deadlines share.
module Gps.Tests.Completion.Samples

open System.Threading
open Expecto
open FsCheck
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// Small enough for `Exhaustive`.
let tiny = Scale(4, 4, 9)

/// Times spread over three orders of magnitude, so that a schedule spans several windows and has small jobs.
let spread jobs machines =
    let job =
        gen {
            let! one, other = Gen.choose (1, machines) |> Gen.two
            let! time = Gen.map2 (*) (Gen.choose (1, 9)) (Gen.elements [ 1; 1; 8; 60 ])
            return min one other, max one other, int64 time
        }

    let instances =
        Gen.choose (2, jobs)
        |> Gen.bind (fun count -> Gen.listOfLength count job)
        |> Gen.map Instance.ofPaths

    Arb.fromGenShrink (instances, Shrink.instance)

/// Each case of a family with a value drawn for it.
let paired (family: Arbitrary<'T>) (draw: 'T -> Gen<'U>) =
    family.Generator
    |> Gen.bind (fun case -> draw case |> Gen.map (fun value -> case, value))
    |> Arb.fromGen

let withOneOf (values: 'U list) family =
    paired family (fun _ -> Gen.elements values)

/// A deadline from 0 to just past the end of a quick schedule.
let withDeadline family =
    paired family (fun instance ->
        Gen.choose (0, int (makespan (Dispatch.greedy Rule.furthestToGo instance)) + 1)
        |> Gen.map int64)

/// Up to three milestones that a schedule meets with nothing to spare.
let milestonesOf (schedule: Schedule) =
    let whole = PartialSchedule.ofSchedule schedule

    Gen.choose (1, 3)
    |> Gen.bind (fun number -> Gen.listOfLength number (Gen.choose (1, whole.Count)))
    |> Gen.map (
        List.map (fun count ->
            {
                Deadline = whole.TimeOfCount count
                Count = count
            })
    )

/// Milestones near the edge of what is feasible, on either side of it.
let withMilestones family =
    paired family (fun instance ->
        gen {
            let! met = milestonesOf (Dispatch.greedy Rule.shortestTime instance)
            let! percent = Gen.elements [ 70L; 85L; 92L; 97L; 100L; 110L ]

            return
                met
                |> List.map (fun goal ->
                    { goal with
                        Deadline = goal.Deadline * percent / 100L
                    })
        })

/// Milestones for all jobs, at the optimal makespan or a little below it, which no count of work refutes.
let borderline =
    paired (Instances.weakBound (Scale(4, 3, 60))) (fun instance ->
        Gen.elements [ 0L; 1L; 5L ]
        |> Gen.map (fun early ->
            [
                {
                    Deadline = Oracle.makespan instance - early
                    Count = instance.JobCount
                }
            ]))

let either (one: Arbitrary<'T>) (other: Arbitrary<'T>) =
    Gen.frequency [ (2, one.Generator); (1, other.Generator) ] |> Arb.fromGen

/// Checks that a partial schedule is feasible, and is one of the jobs that it names.
let verifiedPart (part: PartialSchedule) =
    let own = (verified part.Schedule).Instance
    Expect.equal (string own) (string (Instance.restrict part.Jobs part.Whole)) "the schedule's jobs"
    Expect.equal (List.sort (part.Jobs @ part.LeftOut)) (List.init part.Whole.JobCount id) "chosen and left out"
    part

/// Allows for the rounding of float sums, and no more.
let atMost (actual: float) (limit: float) what =
    Expect.isLessThanOrEqual actual (limit * (1.0 + 1e-9)) what

let unhurried = Options.defaults |> Options.withTimeLimit Timeout.InfiniteTimeSpan

let cancelled = unhurried |> Options.withCancellation (CancellationToken true)

let minimising algorithm =
    unhurried
    |> Options.withObjective Objective.TotalCompletion
    |> Options.withAlgorithm algorithm

let succeeded (result: Result<'T, 'Error>) =
    result |> Result.defaultWith (fun error -> failtest $"%A{error}")

let refusedFor (reason: string) (result: Result<'T, Problem list>) =
    match result with
    | Ok _ -> failtest $"it should be refused for {reason}"
    | Error problems -> Expect.stringContains (string problems.Head) reason "the reason"

let generated family jobs machines =
    Families.generate family jobs machines 1L |> succeeded

let changed (change: int -> Job -> Job) (instance: Instance) =
    Instance.jobs instance
    |> List.mapi change
    |> Instance.ofJobs
    |> Instance.orRaise

let released = figure11 |> changed (fun index -> Job.withRelease (decimal index))

let weighted =
    figure11 |> changed (fun index -> Job.withWeight (decimal index + 1m))

let perMachine = Instance.ofRows [ [ 1L; 2L ]; [ 2L; 1L ] ]

/// Nothing to do, only jobs without work, some jobs without work, and times near the limit.
let extremes =
    [
        Instance.create 2 [] |> Instance.orRaise
        Instance.ofPaths [ (1, 2, 0L); (1, 1, 0L) ]
        Instance.ofPaths [ (1, 2, 0L); (1, 2, 3L); (2, 2, 0L); (2, 3, 2L) ]
        Instance.ofPaths [ (1, 2, 1L); (1, 2, 3_000_000_000_000L); (2, 2, 2_000_000_000_000L) ]
    ]
