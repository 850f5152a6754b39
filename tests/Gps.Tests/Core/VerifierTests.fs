module Gps.Tests.Core.VerifierTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private instance =
    Instance.ofJobs [ Job.create "a" 1 2 2m; Job.create "b" 2 2 3m |> Job.withRelease 1m ]
    |> Instance.orRaise

let private timed (id, machine, start, finish) =
    {
        JobId = id
        Machine = machine
        Start = start
        End = finish
    }

let private a1, a2, b2 = ("a", 1, 0m, 2m), ("a", 2, 4m, 6m), ("b", 2, 1m, 4m)

/// The definition, pair by pair.
let private isFeasible (operations: TimedOperation list) (instance: Instance) =
    let release id =
        (Instance.jobs instance |> List.find (fun job -> job.Id = id)).Release

    List.allPairs operations operations
    |> List.forall (fun (one, other) ->
        if one.JobId <> other.JobId then
            one.Machine <> other.Machine || one.End <= other.Start || other.End <= one.Start
        else
            one.Start >= release one.JobId
            && (one.Machine >= other.Machine || one.End <= other.Start))

[<Tests>]
let tests =
    testList
        "core.verifier"
        [
            property
                300
                "the shares of the first pass all agree exactly when the thorough check finds nothing"
                (Arb.fromGen (
                    Gen.zip3
                        (Gen.oneof [ Cases.medium.Generator; Cases.degenerate.Generator ])
                        (Gen.choose (0, 999))
                        (Gen.elements [ 0L; 0L; -1L; 1L; -5L; 9L; 1000L; -1000L ])
                ))
                (fun (instance, pick, shift) ->
                    let starts = Array.copy (Dispatch.greedy Rule.shortestTime instance).Starts
                    starts[pick % starts.Length] <- starts[pick % starts.Length] + shift
                    let schedule = Schedule(instance, starts)

                    let operations =
                        [
                            for job in 0 .. instance.JobCount - 1 do
                                for machine in instance.First job .. instance.Last job ->
                                    timed (
                                        instance.Id job,
                                        machine,
                                        instance.ToTime(schedule.Start(job, machine)),
                                        instance.ToTime(schedule.End(job, machine))
                                    )
                        ]

                    for shares in 1..3 do
                        Expect.equal
                            (List.forall (fun share -> Screening.passes share shares schedule) [ 0 .. shares - 1 ])
                            (Verifier.checkOperations instance operations).IsEmpty
                            $"{shares} shares")

            test "the first pass vouches for thousands of jobs, and not once one of them is a tick early" {
                for family in [ "orders"; "unrelated" ] do
                    let schedule = Dispatch.greedy Rule.furthestToGo (Cases.generate family 9000 6 1L)
                    Expect.isTrue (Screening.passes 0 1 schedule) "as dispatched"

                    for operation in 0..997 .. schedule.Starts.Length - 1 do
                        let early =
                            Array.updateAt operation (schedule.Starts[operation] - 1L) schedule.Starts

                        Expect.isFalse (Screening.passes 0 1 (Schedule(schedule.Instance, early))) $"{operation}"
            }

            test "starts too large to pack are left to the thorough check" {
                let instance = Instance.ofPaths [ 1, 1, 1L <<< 30; 1, 1, 1L <<< 30 ]

                let apart gap =
                    Schedule.ofStarts instance (fun job _ -> (1L <<< 40) + int64 job * gap)

                Expect.isFalse (Screening.passes 0 1 (apart (1L <<< 30))) "first pass"
                Expect.isEmpty (Verifier.check (apart (1L <<< 30))) "feasible"
                Expect.isNonEmpty (Verifier.check (apart ((1L <<< 30) - 1L))) "an overlap"
            }

            test "starts that a float cannot tell apart are put in order" {
                let instance = Instance.ofPaths (List.replicate 40 (1, 1, 1L))

                let start job _ = (1L <<< 62) + int64 (job * 7 % 40)

                Expect.isEmpty (Verifier.check (Schedule.ofStarts instance start)) "violations"
            }

            test "the first pass vouches for no rule that it does not check" {
                let instance = Cases.generate "factory" 5 3 1L
                Expect.isFalse (Screening.passes 0 1 (verified (Insertion.bySize 0.5 instance))) "factory"
            }

            test "a second thread changes no start of a million operations" {
                let instance = Cases.generate "orders" 30_000 100 1L
                let options = Options.defaults |> Options.withAlgorithm Algorithm.FurthestToGo
                Expect.isGreaterThan instance.OperationCount 1_000_000 "operations"

                Expect.isTrue
                    ((solve (Options.withThreads 2 options) instance).Schedule.Starts =
                        (Dispatch.greedy Rule.furthestToGo instance).Starts)
                    "starts"
            }

            test "finds the one overlap among starts that crowd together" {
                let instance = Instance.ofPaths (List.replicate 200 (1, 1, 2L))

                let start job _ =
                    match job with
                    | 0 -> 1_000_000_000L
                    | 77 -> 31L
                    | _ -> int64 (job * 67 % 200) * 3L

                let found = Verifier.check (Schedule.ofStarts instance start)

                Expect.equal
                    [ for violation in found -> violation.Kind, violation.Time ]
                    [ ViolationKind.Overlap, 31m ]
                    "violations"
            }

            for name, operations, expected in
                [
                    "a feasible schedule", [ a1; a2; b2 ], []
                    "times finer than ticks", [ a1; ("a", 2, 4.5m, 6.5m); ("b", 2, 1.5m, 4.5m) ], []
                    "an overlap", [ a1; ("a", 2, 3.9m, 5.9m); b2 ], [ ViolationKind.Overlap, "a", 2, 3.9m ]
                    "order", [ ("a", 1, 3m, 5m); a2; b2 ], [ ViolationKind.Order, "a", 2, 4m ]
                    "a release", [ a1; a2; ("b", 2, 0m, 3m) ], [ ViolationKind.Release, "b", 2, 0m ]
                    "a negative start", [ ("a", 1, -1m, 1m); a2; b2 ], [ ViolationKind.Release, "a", 1, -1m ]
                    "a duration", [ ("a", 1, 0m, 1m); a2; b2 ], [ ViolationKind.Duration, "a", 1, 0m ]
                    "a missing operation", [ a1; b2 ], [ ViolationKind.Missing, "a", 2, 2m ]
                    "an unknown job", [ a1; a2; b2; ("c", 1, 9m, 10m) ], [ ViolationKind.Unexpected, "c", 1, 9m ]
                    "a machine off the path",
                    [ a1; a2; b2; ("b", 1, 9m, 12m) ],
                    [ ViolationKind.Unexpected, "b", 1, 9m ]
                    "a repeated operation", [ a1; a1; a2; b2 ], [ ViolationKind.Unexpected, "a", 1, 0m ]
                ] do
                test $"reports {name}" {
                    let found = Verifier.checkOperations instance (List.map timed operations)

                    Expect.equal
                        [ for found in found -> found.Kind, found.JobId, found.Machine, found.Time ]
                        expected
                        "violations"
                }

            test "a long operation overlaps each one inside it" {
                let nested = Instance.ofPaths [ 1, 1, 10L; 1, 1, 1L; 1, 1, 1L ]
                let found = Verifier.check (Schedule.ofStarts nested (fun job _ -> 3L * int64 job))

                Expect.equal
                    [ for found in found -> found.JobId, found.OtherJobId ]
                    [ "j2", Some "j1"; "j3", Some "j1" ]
                    "overlaps"
            }

            property
                300
                "agrees with the definition after one operation is moved"
                (Arb.fromGen (
                    Gen.zip3
                        (Schedules.feasible (Instances.any (Scale(30, 3, 9)))).Generator
                        (Gen.choose (0, 999))
                        (Gen.choose (-6, 6))
                ))
                (fun (schedule, pick, shift) ->
                    let instance = schedule.Instance
                    let before = List.ofSeq (Timetable.ofSchedule (verified schedule))
                    let moved = before[pick % before.Length]

                    let after =
                        List.updateAt
                            (pick % before.Length)
                            { moved with
                                Start = moved.Start + decimal shift
                                End = moved.End + decimal shift
                            }
                            before

                    let start job machine =
                        instance.ToTicks(
                            (after
                             |> List.find (fun found -> found.JobId = instance.Id job && found.Machine = machine))
                                .Start
                            + 10m
                        )
                        - 10L

                    let expected = isFeasible after instance
                    Expect.equal (Verifier.checkOperations instance after).IsEmpty expected "operations"
                    Expect.equal (Verifier.check (Schedule.ofStarts instance start)).IsEmpty expected "schedule")

            property
                100
                "a schedule survives the trip through its operations"
                (Schedules.feasible Cases.medium)
                (fun schedule ->
                    let back = Timetable.toSchedule schedule.Instance (Timetable.ofSchedule schedule)

                    Expect.equal
                        (Cases.starts (verified (Expect.wantOk back "feasible")))
                        (Cases.starts schedule)
                        "starts")

            property 100 "compacting delays no job" (Schedules.feasible Cases.medium) (fun schedule ->
                let compact = verified (Schedule.compact schedule)

                for job in 0 .. schedule.Instance.JobCount - 1 do
                    Expect.isLessThanOrEqual (compact.Completion job) (schedule.Completion job) "completion")
        ]
