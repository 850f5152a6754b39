/// Round-trip laws, written with `=`, and that `=` sees every difference.
module Gps.Tests.EqualityTests

open System.IO
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Interop
open Gps.Tests.Check

let private lines = Lines.withAnyRule Scale.Small

let private expectEqual (one: 'T) (other: 'T) =
    Expect.equal one other "equal values"
    Expect.equal (hash one) (hash other) "equal values have one hash"

[<Tests>]
let tests =
    testList
        "core.equality"
        [
            test "a job is equal to itself in other words" {
                let plain = Job.create "a" 1 2 3m

                expectEqual
                    (plain |> Job.withFamily "x" |> Job.after [ "b"; "c" ])
                    (Job.perMachine "a" 1 [ 3.0m; 3.00m ]
                     |> Job.withFamilies [ Some "x"; Some "x" ]
                     |> Job.withLags [ 0m; 0m ]
                     |> Job.after [ "c"; "b" ])

                expectEqual plain (plain |> Job.withDue 4m |> Job.withoutDue)
            }

            property 15 "an instance is what its jobs and machines make" (lines |> Arb.filter _.Now.IsNone)
            <| fun instance ->
                Instance.onCalendar instance.Clock (Instance.machines instance) (Instance.jobs instance)
                |> Result.bind (Instance.withFlow instance.Flow)
                |> Instance.orRaise
                |> expectEqual instance

                expectEqual (Instance.restrict [ 0 .. instance.JobCount - 1 ] instance) instance
                expectEqual (Instance.withJob (instance.Job 0) instance |> Instance.orRaise) instance

            // A file can only name a time zone, and the generated ones are made up.
            property 15 "an instance is what its file holds" (lines |> Arb.filter _.Clock.TimeZone.IsNone)
            <| fun instance ->
                use file = new MemoryStream()
                Gps.IO.InstanceFile.Write(instance.ToFacade(), file, Gps.IO.FileFormat.Json)
                file.Position <- 0L
                expectEqual (Gps.IO.InstanceFile.Read(file, "line.json")) (instance.ToFacade())

            property 15 "a schedule is what its timetable holds, and differs if that does" (Schedules.feasible lines)
            <| fun schedule ->
                let operations, compact =
                    List.ofSeq (Timetable.ofSchedule schedule), Schedule.compact schedule

                expectEqual (Timetable.toSchedule schedule.Instance operations |> Result.toOption) (Some schedule)

                Expect.equal
                    (compact = schedule)
                    (List.ofSeq (Timetable.ofSchedule compact) = operations)
                    "the same times"

            property 15 "no simpler instance is equal" (Instances.plant (Scale(2, 2, 4)) |> Arb.filter _.Now.IsNone)
            <| fun instance -> Expect.isFalse (Seq.contains instance (Shrink.instance instance)) "each step shows"

            test "instances differ if what has happened does" {
                let planned =
                    Situation.at 2m |> Situation.withPlan (Dispatch.inOrder [ 0; 1 ] figure11)

                let replanned () =
                    [
                        Situation.at 2m
                        Situation.at 3m
                        planned
                        Situation.keepingOrder planned
                        Situation.freezing 9m planned
                        Situation.withProgress [ Booking.finished "j1" 1 0m 1m ] planned
                        Situation.withProgress [ Booking.finished "j1" 1 0m 2m ] planned
                    ]
                    |> List.map (fun situation -> Replanning.apply situation figure11 |> Instance.orRaise)

                Expect.equal (List.distinct (replanned () @ replanned ())) (replanned ()) "seven instances"
            }

            test "bounds are equal if they say the same" {
                let again = Instance.ofPaths [ (1, 3, 1L); (2, 3, 3L) ]
                let bounds = Bounds.all Objective.Makespan figure11

                expectEqual bounds (Bounds.all Objective.Makespan again)

                Expect.equal
                    (List.distinct bounds).Length
                    (List.distinctBy (fun (bound: LowerBound) -> bound.Method) bounds).Length
                    "methods differ"
            }

            test "an instance prints in the input's unit" {
                let instance =
                    Instance.ofJobs [ Job.create "a" 1 2 0.5m |> Job.withWeight 1.5m |> Job.withDue 2m ]

                Expect.equal (string (Instance.orRaise instance)) "2 machines: (1,2,0.5 w=1.5 d=2)" "no ticks"
            }

            test "the C# builder, called from F#, takes an int and gives a job without a weight 1" {
                let built =
                    Gps.InstanceBuilder().AddJob("j1", 1, 3, 1).AddJob("j2", 2, [ 3; 3 ], release = 0L).Build()

                expectEqual (built.ToCore()) figure11
            }
        ]
