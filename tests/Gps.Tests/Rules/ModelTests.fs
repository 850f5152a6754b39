module Gps.Tests.Rules.ModelTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

let private paint =
    Machine.named "Paint"
    |> Machine.withChangeovers [ "red"; "white" ] [ [ 0m; 30m ]; [ 10m; 0m ] ]

let private drill =
    Machine.named "Drill"
    |> Machine.withChangeover 5m
    |> Machine.withDowntime [ 60m, 90m ]

let private door =
    Job.perMachine "door" 1 [ 20m; 35m ]
    |> Job.withFamily "red"
    |> Job.withDue 50m
    |> Job.withWeight 2m

let private sill =
    Job.perMachine "sill" 1 [ 10m; 10m ]
    |> Job.withFamily "white"
    |> Job.withDue 100m
    |> Job.withRelease 4m

let private workshop =
    Instance.onMachines [ drill; paint ] [ door; sill ] |> Instance.orRaise

let private operations (starts: decimal list) =
    List.zip [ "door", 1, 20m; "door", 2, 35m; "sill", 1, 10m; "sill", 2, 10m ] starts
    |> List.map (fun ((id, machine, time), start) ->
        {
            JobId = id
            Machine = machine
            Start = start
            End = start + time
        })

let private plan = operations [ 0m; 20m; 25m; 85m ]

let private kindsOf instance starts =
    Verifier.checkOperations instance (operations starts) |> List.map _.Kind

let private refusal result =
    Expect.wantError result "refused"
    |> List.map (fun (problem: Problem) -> $"{problem.Field}: {problem}")
    |> String.concat "\n"

/// Whether some operation could start earlier, with all others where they are.
let private canShift (schedule: Schedule) =
    let instance = schedule.Instance

    let moved job machine start =
        Schedule.ofStarts instance (fun other at ->
            if (other, at) = (job, machine) then
                start
            else
                schedule.Start(other, at))

    Seq.init instance.JobCount id
    |> Seq.exists (fun job ->
        instance.MachinesOf job
        |> Seq.exists (fun machine ->
            seq { 0L .. schedule.Start(job, machine) - 1L }
            |> Seq.exists (moved job machine >> Verifier.check >> List.isEmpty)))

[<Tests>]
let tests =
    testList
        "rules.model"
        [
            test "each objective has its value" {
                let schedule = Expect.wantOk (Timetable.toSchedule workshop plan) "feasible"

                Expect.equal
                    [ for objective in allObjectives -> Schedule.value objective schedule ]
                    [ 95L; 205L; 201L; 10L; 5L; 2L ]
                    "values"

                Expect.equal [ Schedule.tardiness 0 schedule; Schedule.tardiness 1 schedule ] [ 5L; 0L ] "tardiness"
            }

            test "values are shown in the input's unit" {
                let job =
                    Job.create "a" 1 1 1.5m
                    |> Job.withWeight 0.25m
                    |> Job.withDue -0.125m
                    |> Job.withRelease 1m

                let instance = Instance.ofJobs [ job ] |> Instance.orRaise

                let values =
                    [
                        for objective in allObjectives ->
                            instance.ToValue(
                                objective,
                                (solve (Options.withObjective objective Options.defaults) instance).Value
                            )
                    ]

                Expect.equal values [ 2.5m; 0.625m; 0.375m; 0.65625m; 2.625m; 0.25m ] "values"
            }

            test "the verifier rejects a breach of each rule, and takes what just keeps it" {
                Expect.equal (kindsOf workshop [ 0m; 20m; 24m; 85m ]) [ ViolationKind.Changeover ] "one time"
                Expect.equal (kindsOf workshop [ 0m; 20m; 25m; 84.9m ]) [ ViolationKind.Changeover ] "a matrix"
                Expect.isEmpty (kindsOf workshop [ 19m; 39m; 4m; 19m ]) "a row is the family before"

                Expect.isEmpty
                    (kindsOf workshop [ 0m; 20m; 50m; 85m ] @ kindsOf workshop [ 0m; 20m; 90m; 100m ])
                    "half-open"

                for start in [ 50.5m; 60m; 70m; 89m ] do
                    Expect.equal (kindsOf workshop [ 0m; 20m; start; 100m ]) [ ViolationKind.Downtime ] "downtime"

                let replanned = Replanning.keep 22m plan workshop |> Instance.orRaise
                Expect.isEmpty (kindsOf replanned [ 0m; 20m; 30m; 85m ]) "what has not started may move"
                Expect.equal (kindsOf replanned [ 0m; 21m; 25m; 86m ]) [ ViolationKind.Kept ] "what has started may not"
                let idle = Replanning.keep 1m [] workshop |> Instance.orRaise

                Expect.equal
                    (kindsOf idle [ 0m; 20m; 25m; 85m ])
                    [ ViolationKind.Kept ]
                    "nothing else starts before now"
            }

            property
                150
                "no operation of a compact schedule can start a tick earlier"
                (Schedules.feasible (Instances.everything Scale.Small))
                (fun loose ->
                    let schedule = verified (Schedule.compact (verified loose))
                    let instance = schedule.Instance

                    for job in 0 .. instance.JobCount - 1 do
                        for machine in instance.MachinesOf job do
                            let early =
                                Schedule.ofStarts instance (fun other at ->
                                    schedule.Start(other, at) - (if (other, at) = (job, machine) then 1L else 0L))

                            Expect.isNonEmpty (Verifier.check early) "some rule is broken")

            test
                "a changeover may pass before the job arrives and during downtime, and a job without a family needs none" {
                let machine =
                    Machine.unnamed
                    |> Machine.withChangeover 10m
                    |> Machine.withDowntime [ 2m, 12m ]

                let job id = Job.create id 1 1 2m

                let makespan jobs =
                    (solve Options.defaults (Instance.onMachines [ machine ] jobs |> Instance.orRaise)).Value

                let red, blue = Job.withFamily "red" (job "a"), Job.withFamily "blue" (job "b")
                Expect.equal (makespan [ red; Job.withRelease 12m blue ]) 14L "during downtime"

                Expect.equal
                    (makespan [ Job.withRelease 12m red; Job.withRelease 12m blue; job "c" ])
                    18L
                    "between them"
            }

            for name, machine, expected in
                [
                    "an unknown family",
                    Machine.withChangeovers [ "red" ] [ [ 1m ] ] paint,
                    "family: job 'sill': its family, 'white', is not in the changeover matrix of machine 'Paint'"
                    "too few rows",
                    Machine.withChangeovers [ "red"; "white" ] [ [ 0m; 1m ] ] paint,
                    "changeover: machine 'Paint': its changeover matrix has 1 rows for 2 families"
                    "a short row",
                    Machine.withChangeovers [ "red"; "white" ] [ [ 0m; 1m ]; [ 1m ] ] paint,
                    "the row of 'white'"
                    "a family twice",
                    Machine.withChangeovers [ "red"; "red" ] [ [ 0m; 1m ]; [ 1m; 0m ] ] paint,
                    "the family 'red' twice"
                    "a negative changeover", Machine.withChangeover -1m paint, "its changeover, -1, is negative"
                    "a negative entry",
                    Machine.withChangeovers [ "red"; "white" ] [ [ 0m; -2m ]; [ 1m; 0m ] ] paint,
                    "from 'red' to 'white', -2"
                    "reversed downtime",
                    Machine.withDowntime [ 9m, 3m ] paint,
                    "down: machine 'Paint': its downtime from 9 to 3 ends before it starts"
                    "endless downtime", Machine.withDowntime [ 0m, 1e25m ] paint, "overflow"
                    "an endless changeover", Machine.withChangeover 1e18m paint, "overflow"
                ] do
                test $"{name} is refused by name" {
                    Expect.stringContains
                        (refusal (Instance.onMachines [ drill; machine ] [ door; sill ]))
                        expected
                        "message"
                }

            test "an operation takes the first working time that is long enough, among many" {
                let rng = Rng 1L

                let stops =
                    [
                        for _ in 1..200 -> let from = int64 (rng.Below 2000) in from, from + 1L + int64 (rng.Below 4)
                    ]

                let rules = MachineRules.withDown stops MachineRules.none

                for _ in 1..300 do
                    let ready, time = int64 (rng.Below 2100), 1L + int64 (rng.Below 50)

                    let isFree start =
                        stops
                        |> List.forall (fun (from, until) -> until <= start || start + time <= from)

                    Expect.equal
                        (rules.Fit(ready, time))
                        (Seq.initInfinite (fun wait -> ready + int64 wait) |> Seq.find isFree)
                        "start"
            }

            test "jobs are not dropped where that could lengthen a changeover" {
                let schedule = verified (Insertion.bySize 0.5 workshop)
                let replanned = Replanning.keep 22m plan workshop |> Instance.orRaise

                Expect.throwsT<System.ArgumentException>
                    (fun () -> PartialSchedule.ofSchedule schedule |> PartialSchedule.truncate 1 |> ignore)
                    "a schedule"

                Expect.throwsT<System.ArgumentException>
                    (fun () -> Instance.restrict [ 0 ] replanned |> ignore)
                    "kept work"
            }

            test "a due date that would overflow is refused" {
                Expect.stringContains
                    (refusal (Instance.ofJobs [ Job.withDue -1e20m door ]))
                    "due: job 'door': overflow"
                    "message"
            }

            test "replanning takes new jobs, drops waiting ones, and keeps times finer than the instance's" {
                let rush = Job.create "rush" 2 2 5m |> Job.withFamily "red" |> Job.withDue 61m
                let old = operations [ 0.5m; 20.5m; 25.5m; 85.5m ]

                let instance =
                    Instance.onMachines [ drill; paint ] [ rush; door ]
                    |> Result.bind (Replanning.keep 21m old)
                    |> Instance.orRaise

                let options =
                    Options.defaults
                    |> Options.withObjective Objective.TotalTardiness
                    |> Options.withWarmStart (Replanning.follow old instance)

                let solution = solve options instance

                Expect.equal
                    [ for operation in Timetable.ofSchedule solution.Schedule -> operation.Start ]
                    [ 55.5m; 0.5m; 20.5m ]
                    "starts"

                Expect.equal
                    (instance.ToValue(solution.Objective, solution.Bound.Value), solution.IsOptimal)
                    (11m, true)
                    "the whole schedule's"
            }

            test "kept work that contradicts the instance is named" {
                let keep machines jobs =
                    Instance.onMachines machines jobs
                    |> Result.bind (Replanning.keep 30m plan)
                    |> refusal

                Expect.stringContains
                    (keep [ drill; paint ] [ door; Job.create "sill" 1 2 11m ])
                    "keep: job 'sill': its kept work on machine 'Drill' contradicts the instance: it ends at 35 but takes 11"
                    "another time"

                Expect.stringContains
                    (keep [ drill; paint ] [ door; Job.withRelease 26m sill ])
                    "released at 26"
                    "a release"

                Expect.stringContains
                    (keep [ drill; Machine.withDowntime [ 40m, 41m ] paint ] [ door; sill ])
                    "down from 40"
                    "downtime"

                Expect.stringContains
                    (keep [ Machine.withChangeover 6m drill; paint ] [ door; sill ])
                    "changeover from job 'door'"
                    "a changeover"

                Expect.stringContains
                    (refusal (Replanning.keep 30m plan.Tail workshop))
                    "had not started on machine 'Drill'"
                    "a gap in the path"
            }

            test "an optimal plan that is replanned without a change stays as it is" {
                let instance = Cases.generate "factory" 9 4 1L

                for objective in allObjectives do
                    let options = Cases.repeatable objective 200_000L
                    let old = Timetable.ofSchedule (solve options instance).Schedule |> List.ofSeq
                    let again = Replanning.keep 100m old instance |> Instance.orRaise

                    let solution =
                        solve (Options.withWarmStart (Replanning.follow old again) options) again

                    Expect.equal (Timetable.ofSchedule solution.Schedule |> List.ofSeq) old $"{objective}"
            }

            property
                150
                "shifting left delays nothing, and leaves nothing that could start earlier"
                (Schedules.feasible (Instances.withDowntime (Instances.withChangeovers Cases.small)))
                (fun schedule ->
                    let shifted = verified (LeftShift.all Budget.unlimited schedule)
                    Expect.isTrue (Array.forall2 (<=) shifted.Starts schedule.Starts) "no later"
                    Expect.isFalse (canShift shifted) "no earlier")

            property
                20
                "no operation of auto's result could start earlier, unless shifting adds changeovers"
                (Cases.sweeping (Scale(8, 4, 6)))
                (fun instance ->
                    for objective in objectivesOf instance do
                        let schedule = (solve (Cases.repeatable objective 300L) instance).Schedule

                        if canShift schedule then
                            // A changeover that was made before now is none to the plan.
                            let rest = Schedule.carry (Remainder.ofInstance instance) schedule
                            let shifted = LeftShift.all Budget.unlimited rest

                            Expect.equal
                                (Schedule.value objective (Schedule.afterKept instance shifted))
                                (Schedule.value objective schedule)
                                "value"

                            Expect.isGreaterThan (Cases.changeovers shifted) (Cases.changeovers rest) $"{objective}")

            test "a bound that is below what a restatement adds does not end the search" {
                let options = Options.defaults |> Options.withGap 0.5
                let run = Run(options, figure11, Budget.unlimited, 100L)
                Expect.isFalse (run.MeetsGap(150L, 90L)) "no bound for the caller"
                Expect.isTrue (run.MeetsGap(150L, 140L)) "50 against 40"
            }

            test "among schedules of one value, auto takes one with fewer changeovers" {
                // Each job is on time in any order, and waits least if the families take turns.
                let job machines index =
                    Job.create $"j{index}" 1 machines 1m
                    |> Job.withRelease (decimal (3 * index))
                    |> Job.withDue 100m
                    |> Job.withFamily (if index % 2 = 0 then "oak" else "ash")

                let saw = Machine.named "Saw" |> Machine.withChangeover 1m

                for line, least in [ [ saw |> Machine.setUpFor "ash" ], 1; Machine.copies 2 saw, 0 ] do
                    let instance =
                        Instance.onMachines line (List.init 6 (job line.Length)) |> Instance.orRaise

                    let solution = solve (Cases.repeatable Objective.TotalTardiness 300L) instance
                    Expect.equal (solution.Value, Cases.changeovers solution.Schedule) (0L, least) "changeovers"
            }

            test "among schedules of the least makespan, auto takes one with less waiting" {
                let instance = Instance.ofPaths [ 1, 1, 9L; 1, 1, 5L; 1, 1, 1L ]

                Expect.equal
                    (Schedule.orderOn 1 (solve Options.defaults instance).Schedule)
                    [| 2; 1; 0 |]
                    "shortest first"
            }
        ]
