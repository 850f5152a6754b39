/// What the flows, reverse jobs, lags and earliest times mean.
module Gps.Tests.Flows.ModelTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

let private lineOf flow machines jobs =
    Instance.onMachines machines jobs |> Result.bind (Instance.withFlow flow)

let private under flow (jobs: Job list) =
    lineOf flow (List.replicate (jobs |> List.map _.Last |> List.max) Machine.unnamed) jobs
    |> Instance.orRaise

/// Each job's starts, in running order.
let private timetable (instance: Instance) (starts: int list list) =
    [
        for job, own in List.indexed starts do
            for machine, start in Seq.zip (instance.MachinesOf job) own ->
                {
                    JobId = instance.Id job
                    Machine = machine
                    Start = decimal start
                    End = decimal start + instance.ToTime(instance.Time(job, machine))
                }
    ]

let private kindsOf instance starts =
    Verifier.checkOperations instance (timetable instance starts) |> List.map _.Kind

let private refusal result =
    Expect.wantError result "refused"
    |> List.map (fun (problem: Problem) -> $"{problem.Field}: {problem}")
    |> String.concat "\n"

let private a, b = Job.perMachine "a" 1 [ 2m; 5m ], Job.perMachine "b" 1 [ 1m; 1m ]
let private c = Job.create "c" 1 1 1m

/// Each pair of these shares one machine, so only all three can disagree.
let private triangle =
    [
        Job.perMachine "x" 1 [ 1m; 0m; 1m ]
        Job.create "y" 1 2 1m
        Job.create "z" 2 3 1m
    ]

[<Tests>]
let tests =
    testList
        "flows.model"
        [
            test "under blocking, a job holds its machine until it starts on the next one that it does not skip" {
                let instance = under Flow.Blocking [ Job.perMachine "x" 1 [ 1m; 0m; 0m; 1m ]; c ]

                let inTicks (next: int64) =
                    Schedule.ofStarts instance (fun job machine ->
                        if job = 1 then next
                        elif machine = 1 then 0L
                        else 5L)
                    |> Verifier.check
                    |> List.map _.Kind

                Expect.equal
                    (kindsOf instance [ [ 0; 5 ]; [ 4 ] ], inTicks 4L)
                    ([ ViolationKind.Blocking ], [ ViolationKind.Blocking ])
                    "held"

                Expect.equal (kindsOf instance [ [ 0; 5 ]; [ 5 ] ], inTicks 5L) ([], []) "freed"
            }

            test "the verifier rejects a breach of each rule, and takes what just keeps it" {
                let changing = [ Machine.withChangeover 2m Machine.unnamed; Machine.unnamed ]
                let coloured = [ a; Job.withFamily "red" b; Job.withFamily "blue" c ]
                let stopping = [ Machine.withDowntime [ 3m, 7m ] Machine.unnamed; Machine.unnamed ]

                for kind, instance, good, bad in
                    [
                        ViolationKind.Lag, under Flow.Free [ Job.withLags [ 0m; 3m ] a ], [ [ 0; 5 ] ], [ [ 0; 4 ] ]
                        ViolationKind.Lag,
                        under Flow.Free [ Job.withLags [ 3m; 0m ] (Job.reversed a) ],
                        [ [ 0; 8 ] ],
                        [ [ 0; 7 ] ]
                        ViolationKind.Earliest,
                        under Flow.Free [ Job.withEarliest [ 0m; 6m ] a ],
                        [ [ 0; 6 ] ],
                        [ [ 0; 5 ] ]
                        ViolationKind.Order, under Flow.Free [ Job.reversed a ], [ [ 0; 5 ] ], [ [ 2; 0 ] ]
                        ViolationKind.NoWait,
                        under Flow.NoWait [ Job.withLags [ 0m; 3m ] a ],
                        [ [ 1; 6 ] ],
                        [ [ 0; 6 ] ]
                        ViolationKind.SameOrder,
                        under Flow.SameOrder [ a; b ],
                        [ [ 0; 2 ]; [ 2; 7 ] ],
                        [ [ 0; 4 ]; [ 2; 3 ] ]
                        ViolationKind.SameOrder,
                        under Flow.SameOrder triangle,
                        [ [ 0; 1 ]; [ 1; 2 ]; [ 3; 4 ] ],
                        [ [ 0; 5 ]; [ 1; 2 ]; [ 3; 4 ] ]
                        ViolationKind.Blocking,
                        under Flow.Blocking [ a; b; c ],
                        [ [ 0; 2 ]; [ 2; 7 ]; [ 7 ] ],
                        [ [ 0; 2 ]; [ 2; 7 ]; [ 6 ] ]
                        ViolationKind.Changeover,
                        lineOf Flow.Blocking changing coloured |> Instance.orRaise,
                        [ [ 0; 2 ]; [ 2; 7 ]; [ 9 ] ],
                        [ [ 0; 2 ]; [ 2; 7 ]; [ 8 ] ]
                        ViolationKind.Downtime,
                        lineOf Flow.Blocking stopping [ a; b ] |> Instance.orRaise,
                        [ [ 0; 2 ]; [ 2; 7 ] ],
                        [ [ 0; 2 ]; [ 3; 7 ] ]
                    ] do
                    Expect.equal (kindsOf instance good, kindsOf instance bad) ([], [ kind ]) $"{instance}"
            }

            test "a breach of the order names the jobs that disagree" {
                let instance = under Flow.SameOrder [ a; b ]

                Expect.equal
                    (Verifier.checkOperations instance (timetable instance [ [ 0; 4 ]; [ 2; 3 ] ])
                     |> List.map string)
                    [
                        "same-order: job 'a', machine 2, time 4: it follows 'b' here, but 'b' follows 'a' on machine 1"
                    ]
                    "message"
            }

            test "opposing jobs meet between machines, where the corridor bound must not count them" {
                let instance =
                    under Flow.Free [ Job.create "up" 1 2 1m; Job.reversed (Job.create "down" 1 2 1m) ]

                Expect.equal
                    ((Bounds.best Objective.Makespan instance).Value, (solve Options.defaults instance).Value)
                    (2L, 2L)
                    "makespan"
            }

            test "a blocked job holds its machine, and a reverse job completes on its first" {
                let blocked =
                    verified (Schedule.ofKeys (under Flow.Blocking [ a; b ]) (fun job _ -> int64 job))

                Expect.equal (blocked.End(1, 1), blocked.HeldUntil(1, 1), blocked.HeldUntil(1, 2)) (3L, 7L, 8L) "held"

                let reverse =
                    verified (Schedule.ofKeys (under Flow.Free [ Job.reversed a ]) (fun _ _ -> 0L))

                Expect.equal
                    (reverse.Completion 0, [ for operation in Timetable.ofSchedule reverse -> operation.Machine ])
                    (7L, [ 2; 1 ])
                    "reverse"
            }

            test "orders that no schedule has are refused" {
                let crossed machine =
                    if machine = 1 then seq [ 0; 1 ] else seq [ 1; 0 ]

                let opposed machine =
                    if machine = 1 then seq [ 1; 0 ] else seq [ 0; 1 ]

                for instance, orders in
                    [
                        for flow in [ Flow.SameOrder; Flow.NoWait; Flow.Blocking ] do
                            under flow [ a; b ], crossed
                        under Flow.Free [ a; Job.reversed b ], opposed
                    ] do
                    Expect.throwsT<System.ArgumentException>
                        (fun () -> Schedule.ofOrders instance orders |> ignore)
                        $"{instance}"

                let overtaken = under Flow.NoWait [ Job.withLags [ 0m; 2m ] a; b ]
                Expect.equal (makespan (Schedule.ofOrders overtaken crossed)) 9L "a lag leaves room to pass"
            }

            test "bad lags, earliest times and directions are named" {
                let skipping = Job.perMachine "s" 1 [ 0m; 1m; 1m ]

                for job, flow, expected in
                    [
                        Job.withLags [ 0m ] a, Flow.Free, "lag: job 'a': it has 1 lags for the 2 machines"
                        Job.withLags [ 0m; -1m ] a, Flow.Free, "lag on machine 2, -1, is negative"
                        Job.withLags [ 0m; 1m; 0m ] skipping,
                        Flow.Free,
                        "machine 2, 1, must be 0, since that is its first operation"
                        Job.withLags [ 0m; 1m ] (Job.reversed a),
                        Flow.Free,
                        "machine 2, 1, must be 0, since that is its first operation"
                        Job.withEarliest [ 1m; 0m; 0m ] skipping,
                        Flow.Free,
                        "earliest: job 's': its earliest time on machine 1, 1, must be 0"
                        Job.withLags [ 0m; 2e18m ] a, Flow.Free, "overflow"
                        Job.withEarliest [ 0m; 2e18m ] a, Flow.Free, "overflow"
                        Job.reversed a,
                        Flow.SameOrder,
                        "reverse: job 'a': it runs in reverse, which same-order flow does not allow"
                        Job.reversed a, Flow.Blocking, "which blocking flow does not allow"
                    ] do
                    Expect.stringContains
                        (refusal (lineOf flow (List.replicate 3 Machine.unnamed) [ job ]))
                        expected
                        "message"
            }

            test "lags and earliest times count in the ticks and in the common unit" {
                let fine =
                    under Flow.NoWait [ a |> Job.withLags [ 0m; 0.5m ] |> Job.withEarliest [ 0m; 3.25m ] ]

                Expect.equal (fine.ToTime (solve Options.defaults fine).Value) 8.25m "decimals"
                let job id = Job.create id 1 2 10m

                for change, optimum in [ Job.withLags [ 0m; 3m ], 56L; Job.withEarliest [ 0m; 13m ], 56L ] do
                    let solution =
                        solve
                            (Cases.repeatable Objective.TotalCompletion 1000L)
                            (under Flow.Free [ change (job "a"); change (job "b") ])

                    Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) "unit"
            }

            property 200 "an instance's own jobs describe it again" (Instances.everything Scale.Small) (fun instance ->
                let again =
                    lineOf instance.Flow (Instance.machines instance) (Instance.jobs instance)
                    |> Instance.orRaise

                Expect.equal
                    again.Table
                    { instance.Table with
                        Kept = [||]
                        Bridges = [||]
                        History = None
                        Now = None
                    }
                    "table")

            test "kept work binds what follows under each flow" {
                let replan flow now starts =
                    let instance = under flow [ a; b ]

                    let kept =
                        Replanning.keep now (timetable instance starts) instance |> Instance.orRaise

                    (solve (Cases.repeatable Objective.TotalCompletion 1000L) kept).Schedule

                let started = [ [ 0; 20 ]; [ 20; 30 ] ]
                Expect.equal ((replan Flow.Free 4m started).Start(1, 1)) 4L "the first machine is free"
                Expect.equal (Schedule.orderOn 2 (replan Flow.Free 4m started)) [| 1; 0 |] "b may pass"
                Expect.equal (Schedule.orderOn 2 (replan Flow.SameOrder 4m started)) [| 0; 1 |] "b follows a"

                Expect.equal
                    (Schedule.orderOn 2 (replan Flow.Blocking 4m started))
                    [| 0; 1 |]
                    "a holds the first machine"

                Expect.equal ((replan Flow.NoWait 1m started).Start(0, 2)) 2L "a goes straight on"
            }

            test "a job that has not started may have to stay between two that cannot wait" {
                let started id lag =
                    Job.create id 1 2 1m |> Job.withLags [ 0m; lag ] |> Job.withFamily id

                let jobs =
                    [
                        started "red" 5m
                        started "white" 6m
                        Job.create "bridge" 2 2 1m
                        Job.create "other" 2 2 1m
                    ]

                let instance =
                    lineOf Flow.NoWait [ Machine.unnamed; Machine.withChangeover 30m Machine.unnamed ] jobs
                    |> Instance.orRaise

                let old = timetable instance [ [ 0; 6 ]; [ 1; 8 ]; [ 7 ]; [ 20 ] ]
                let kept = Replanning.keep 3m old instance |> Instance.orRaise

                for objective in allObjectives do
                    let solution, optimum =
                        solve (Cases.repeatable objective 5000L) kept, Oracle.optimum objective kept

                    Expect.equal (solution.Value, solution.Bound.Value) (optimum, optimum) $"{objective}"

                let without = Instance.restrict [ 0; 1 ] instance
                Expect.stringContains (refusal (Replanning.keep 3m old without)) "changeover" "no job can come between"
            }

            test "timing a long no-wait order gives each job its distance from the one before" {
                let pairs = 2000

                let instance =
                    under
                        Flow.NoWait
                        [
                            for job in 1 .. 2 * pairs ->
                                Job.perMachine $"j{job}" 1 [ 1m; (if job % 2 = 1 then 1m else 9m); 6m ]
                        ]

                Expect.equal
                    (makespan (Schedule.ofKeys instance (fun job _ -> int64 job)))
                    (15L * int64 pairs + 2L)
                    "makespan"
            }

            test "kept work that cannot go on under the flow is named" {
                let keep instance now starts =
                    refusal (Replanning.keep now (timetable instance starts) instance)

                let waiting = [ [ 0; 20 ]; [ 2; 30 ] ]

                Expect.stringContains
                    (keep (under Flow.NoWait [ a ]) 4m [ [ 0; 20 ] ])
                    "it cannot wait, but had not started there at 2"
                    "no-wait"

                Expect.stringContains
                    (keep (under Flow.Blocking [ a; b ]) 4m waiting)
                    "job 'a' holds the machine"
                    "blocking"

                Expect.stringContains
                    (keep (under Flow.SameOrder [ a; b ]) 4m [ [ 0; 20 ]; [ 2; 3 ] ])
                    "follows"
                    "same order"

                let stopping = [ Machine.unnamed; Machine.withDowntime [ 3m, 4m ] Machine.unnamed ]

                Expect.stringContains
                    (keep (lineOf Flow.NoWait stopping [ a ] |> Instance.orRaise) 1m [ [ 0; 2 ] ])
                    "down from 3 to 4"
                    "downtime ahead"
            }

            property
                300
                "following an old plan is feasible, whatever has changed"
                (Schedules.feasible (Instances.everything (Scale(8, 4, 9))))
                (fun old ->
                    let plan = Timetable.ofSchedule (verified old) |> List.ofSeq
                    let same = verified (Replanning.follow plan old.Instance)

                    Expect.isLessThanOrEqual
                        (Schedule.totalCompletion same)
                        (Schedule.totalCompletion old)
                        "no worse where nothing has"

                    let scrambled =
                        plan.Tail
                        |> List.map (fun operation ->
                            { operation with
                                Start = operation.Start * 7m % 23m
                            })

                    verified (Replanning.follow scrambled old.Instance) |> ignore)

            property
                300
                "shifting left delays nothing"
                (Schedules.feasible (Instances.everything (Scale(8, 4, 9))))
                (fun whole ->
                    let loose = Schedule.carry (Remainder.ofInstance whole.Instance) whole
                    let shifted = verified (LeftShift.all Budget.unlimited (verified loose))
                    Expect.isTrue (Array.forall2 (<=) (Cases.starts shifted) (Cases.starts loose)) "starts")

            test "among schedules of one makespan, the descent finds one with less waiting" {
                for flow in [ Flow.NoWait; Flow.Blocking ] do
                    let instance =
                        under flow [ Job.create "long" 1 1 9m; Job.create "middle" 1 1 5m; c ]

                    let longestFirst = verified (Schedule.ofKeys instance (fun job _ -> int64 job))

                    let calmer =
                        LessWaiting.descend (Cases.steps 50_000L) (Rng 1L) Objective.Makespan longestFirst

                    Expect.equal (Schedule.orderOn 1 (verified calmer)) [| 2; 1; 0 |] "shortest first"
            }

            test "a job that cannot wait moves into an earlier gap as a whole" {
                let instance = under Flow.NoWait [ Job.withRelease 9m a; b ]

                let shifted =
                    LeftShift.all Budget.unlimited (Schedule.ofKeys instance (fun job _ -> int64 job))

                Expect.equal ((verified shifted).Completion 1) 2L "b goes first"
            }
        ]
