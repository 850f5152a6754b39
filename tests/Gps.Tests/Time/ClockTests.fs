/// Dates from F#, and that no derived instance loses them.
module Gps.Tests.Time.ClockTests

open System
open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Interop
open Gps.Tests.Check
open Gps.Tests.Time.Week

let private quick =
    Options.defaults |> Options.withIterations 20L |> Options.withThreads 1

let private saturday = march 7 12

/// Two independent parts. Only the facade can say that "a" is due on a Saturday, so `DueAt` shows what was kept.
let private built =
    lazy
        (let builder =
            Gps.InstanceBuilder([ "Saw"; "Pack"; "Ship" ]).SetStart(march 2 6).SetUnit(TimeSpan.FromHours 1.0)

         builder
             .AddWorkingHours([ DayOfWeek.Monday; DayOfWeek.Friday ], TimeOnly(6, 0), TimeOnly(14, 0))
             .AddJob("b", 3, 3, Gps.TimeValue.op_Implicit 3L, weight = 1m)
             .AddJob("a", 1, 2, Gps.TimeValue.op_Implicit 1L, weight = 1m)
             .WithDue(saturday)
             .AddJob("c", 1, 2, Gps.TimeValue.op_Implicit 5L, weight = 1m)
             .Build()
             .ToCore())

let private derivations: (string * (Instance -> Instance)) list =
    let solved options instance =
        (solve options instance).Schedule.Instance

    let deadline = int64 (hours 4)

    [
        "restrict", Instance.restrict [ 1 ]
        "withFlow", Instance.withFlow Flow.NoWait >> ok
        "keep", fun instance -> Replanning.keep 0.5m (Timetable.ofSchedule (inOrder instance)) instance |> ok
        "WithTable", fun instance -> instance.WithTable instance.Table
        "With", fun instance -> instance.With(instance.MachineCount, instance.Table)
        "a trip through the facade", _.ToFacade().WithFlow(Gps.Flow.Blocking).ToCore()
        "a schedule's trip through the facade", fun instance -> (inOrder instance).ToFacade().Instance.ToCore()
        "a solution's trip through the facade", fun instance -> (solve quick instance).ToFacade().Instance.ToCore()
        "throughput", fun instance -> (Throughput.solve quick deadline instance |> ok).Schedule.Schedule.Instance
        "approximate throughput",
        fun instance -> (Throughput.approximate quick deadline instance |> ok).Schedule.Schedule.Instance
        "milestones",
        fun instance ->
            match (Segmented.solve quick [ { Deadline = deadline; Count = 2 } ] instance |> ok).Outcome with
            | SegmentedOutcome.Scheduled(chosen, _) -> chosen.Schedule.Instance
            | _ -> failtest "two jobs fit"
        "a truncated selection",
        fun instance -> (PartialSchedule.ofSchedule (inOrder instance) |> PartialSchedule.truncate 1).Schedule.Instance
        "a warm start on another clock",
        fun instance ->
            let warm = instance |> Instance.withClock Clock.plain |> ok |> inOrder
            solved (Options.withWarmStart warm quick) instance
        for algorithm in Enum.GetValues<Algorithm>() do
            for objective in objectives do
                if
                    Objective.plain objective = PlainObjective.Makespan
                    || algorithm = Algorithm.Ptas
                then
                    $"{algorithm} for {objective}",
                    solved (quick |> Options.withAlgorithm algorithm |> Options.withObjective objective)
    ]

[<Tests>]
let tests =
    testList
        "time.clock"
        [
            test "a machine whose shift starts in the hour that the clocks skip opens when they change" {
                let daily =
                    WorkingHours.always
                    |> WorkingHours.withShift (Enum.GetValues<DayOfWeek>()) (TimeOnly(2, 10)) (TimeOnly(10, 10))

                let clock =
                    Clock.create
                        (DateTime(2026, 3, 28, 22, 10, 0))
                        (Some(TimeZoneInfo.FindSystemTimeZoneById "Europe/Berlin"))
                        WorkingHours.always
                    |> ok

                let jobs =
                    [
                        for quarters in [ 3m; 1m; 2m ] -> Job.create $"j{quarters}" 1 1 (900m * quarters)
                    ]

                let instance =
                    Instance.onCalendar clock [ Machine.withHours daily Machine.unnamed ] jobs |> ok

                let options = Options.defaults |> Options.withObjective Objective.TotalCompletion
                Expect.equal (Gps.Tests.Check.solve options instance).Value (60L * (245L + 275L + 320L)) "from 03:00"
            }

            test "a line that stops as a whole waits for its opening once, so heavy weights fit" {
                let jobs =
                    [
                        for number in 1..100 -> Job.create $"j{number}" 1 10 60m |> Job.withWeight 1e9m
                    ]

                let instance =
                    Instance.onCalendar
                        (Clock.inRealTime (clockFrom (march 2 6)))
                        (List.replicate 10 Machine.unnamed)
                        jobs
                    |> ok

                Expect.isTrue instance.FitsTotalCompletion "fits"
            }

            test "dates and units become times, and results become dates" {
                let hoursOfWork = weekdays |> WorkingHours.withHolidays [ DateOnly(2026, 3, 9) ]

                let clock =
                    Clock.create (march 6 6) (Some(zoneAt 60)) hoursOfWork
                    |> Result.bind (Clock.withUnit (TimeSpan.FromHours 1.0))
                    |> ok

                let job =
                    Job.create "a" 1 2 (Clock.timeOfUnits 8m clock |> ok)
                    |> Job.withDue (Clock.timeOfDate (march 10 7) clock |> ok)

                let instance = line clock [ "Saw"; "Pack" ] [ job ]
                let plan = inOrder instance

                let at day hour =
                    DateTimeOffset(march day hour, TimeSpan.FromHours 1.0)

                Expect.equal (clock.EndAt(instance.ToTime(plan.End(0, 1)))) (at 6 14) "Friday's close"
                Expect.equal (clock.StartAt(instance.ToTime(plan.Start(0, 2)))) (at 10 6) "Tuesday's opening"
                Expect.equal (instance.DueAt 0) (Some(at 10 7)) "the due date"
                Expect.equal (clock.FormatDuration(instance.ToTime(Schedule.tardiness 0 plan))) "7:00:00" "late by"
                Expect.equal (Clock.timeOfInstant (at 10 7) clock |> ok) (hours 9) "an instant"
                Expect.equal (instance.ToFacade().Clock.FormatEnd(hours 16)) "2026-03-10 14:00" "C# sees the clock"
            }

            test "a shift on no day is refused, and does not mean round the clock" {
                Expect.throwsT<ArgumentException>
                    (fun () ->
                        WorkingHours.withShift [] TimeOnly.MinValue TimeOnly.MaxValue WorkingHours.always
                        |> ignore)
                    "no day"
            }

            test "a holiday pauses a line that has no shifts" {
                let holiday =
                    WorkingHours.always |> WorkingHours.withHolidays [ DateOnly(2026, 3, 3) ]

                let clock = Clock.create (march 2 6) None holiday |> ok

                Expect.equal (Clock.timeOfDate (march 4 6) clock |> ok) (hours 24) "one of two days counts"

                Expect.equal
                    (clock.FormatEnd(hours 18), clock.FormatStart(hours 18))
                    ("2026-03-03 00:00", "2026-03-04 00:00")
                    "its edges"
            }

            test "a local DateTime is an instant if the plan has a zone, and otherwise what the line's clock shows" {
                // No computer's own zone has this offset.
                let zoned = Clock.create (march 2 0) (Some(zoneAt 317)) WorkingHours.always |> ok
                let bare = Clock.create (march 2 0) None WorkingHours.always |> ok
                let local = DateTimeOffset(march 2 9, TimeSpan.FromMinutes 317.0).LocalDateTime

                Expect.equal (Clock.timeOfDate local zoned |> ok) (hours 9) "converted"

                Expect.equal
                    (Clock.timeOfDate (DateTime.SpecifyKind(march 2 9, DateTimeKind.Local)) bare
                     |> ok)
                    (hours 9)
                    "read"
            }

            test "a time of day lies on the day of the start by the line's clock, whatever the date in UTC" {
                for start, offset in [ 1, 300; 20, -480 ] do
                    let clock =
                        Clock.create (march 2 start) (Some(zoneAt offset)) WorkingHours.always |> ok

                    let time = Clock.count (GivenTime(hours 22, TimeKind.TimeOfDay, 0)) clock

                    Expect.equal (ok time) (hours (22 - start)) $"at the offset {offset}"
            }

            test "what a clock cannot take is a problem" {
                let far = Job.create "a" 1 1 1m |> Job.withDue -1e12m

                let onClock job =
                    Instance.ofJobs [ job ]
                    |> Result.bind (Instance.withClock (clockFrom (march 2 6)))

                let never =
                    weekdays
                    |> WorkingHours.withShift [ enum 7 ] TimeOnly.MinValue TimeOnly.MaxValue

                for problems, expected in
                    [
                        refusal (Clock.create DateTime.MinValue None weekdays), "between the years 1000 and 9000"
                        refusal (Clock.create (march 2 6) None never), "no day of the week"
                        refusal (Clock.withUnit TimeSpan.Zero Clock.plain), "is not positive"
                        refusal (Clock.timeOfDate (march 2 6) Clock.durations), "the plan has no start"
                        refusal (onClock (Job.create "a" 1 1 1e12m)), "past the end of the calendar"
                        refusal (onClock far), "job 'a': its due date lies beyond the calendar"
                    ] do
                    Expect.stringContains (List.exactlyOne problems) expected "the cause"
            }

            testList
                "the clock and the due dates survive"
                [
                    for name, derive in derivations ->
                        test name {
                            let derived = derive built.Value

                            Expect.isTrue (obj.ReferenceEquals(derived.Clock, built.Value.Clock)) "the same clock"
                            Expect.equal (derived.DueAt (derived.FindJob "a").Value).Value.DateTime saturday "as given"
                        }
                ]

            test "a shrunk instance keeps its clock, unless that is what shrinks" {
                for smaller in Shrink.instance built.Value do
                    if smaller.Clock <> built.Value.Clock then
                        Expect.equal (Instance.jobs smaller) (Instance.jobs built.Value) "the same jobs"
            }
        ]
