module Gps.Tests.Generators.OracleTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

// fsharplint:disable-next-line FL0085
let rec private permutations items =
    match items with
    | [] -> [ [] ]
    | _ ->
        items
        |> List.collect (fun head -> permutations (List.except [ head ] items) |> List.map (fun rest -> head :: rest))

/// Every choice of one order for each machine, with no pruning at all.
let private allSchedules (instance: Instance) =
    let orders machine =
        [ 0 .. instance.JobCount - 1 ]
        |> List.filter (fun job -> instance.Time(job, machine) > 0L)
        |> permutations

    ([ 1 .. instance.MachineCount ], [ [] ])
    ||> List.foldBack (fun machine later -> List.allPairs (orders machine) later |> List.map List.Cons)
    |> List.map (fun chosen -> Schedule.ofOrders instance (fun machine -> chosen[machine - 1]))

/// Figure 1.1 with every time halved, so that a tick is a tenth.
let private halved =
    Instance.ofJobs [ Job.create "a" 1 3 0.5m; Job.create "b" 2 3 1.5m ]
    |> Instance.orRaise

[<Tests>]
let tests =
    testList
        "generators.oracle"
        [
            test "Figure 1.1 has optima 7 and 11" {
                Expect.equal (Oracle.makespan figure11, Oracle.totalCompletion figure11) (7L, 11L) "optima"
            }

            for jobs, machines in [ (3, 4); (5, 1); (4, 2) ] do
                property
                    100
                    $"pruning loses nothing on {jobs} jobs and {machines} machines"
                    (Instances.any (Scale(jobs, machines, 9)))
                <| fun instance ->
                    let all = allSchedules instance

                    for objective in objectives do
                        let least = all |> List.map (Schedule.value objective) |> List.min
                        Expect.equal (Oracle.optimum objective instance) least $"{objective}"

            property 200 "its schedule has its value" (Instances.any (Scale(6, 4, 20)))
            <| fun instance ->
                for objective in objectives do
                    let value =
                        Oracle.schedule objective instance |> verified |> Schedule.value objective

                    Expect.equal value (Oracle.optimum objective instance) $"{objective}"

            test "an instance that would never finish is refused" {
                let crowded = Instance.ofPaths (List.replicate 13 (1, 2, 1L))
                Expect.throwsT<System.ArgumentException> (fun () -> Oracle.makespan crowded |> ignore) "13 jobs"
            }

            for flow in [ Flow.Free; Flow.NoWait ] do
                let hard () =
                    Instance.ofRows
                        [
                            for job in 1..12 -> [ for machine in 1..8 -> int64 (1 + job * job * machine % 97) ]
                        ]
                    |> Instance.withFlow flow
                    |> Instance.orRaise

                test $"a long search under {flow} flow is refused with advice, and is not shrunk" {
                    let instance = hard ()
                    Expect.isFalse (Seq.isEmpty (Shrink.instance instance)) "before the refusal"

                    Expect.throwsC
                        (fun () -> Oracle.searchFor 100_000L Objective.Makespan instance |> ignore)
                        (fun error -> Expect.stringContains error.Message "Oracle.scheduleWithin" "the advice")

                    Expect.isTrue (Seq.isEmpty (Shrink.instance instance)) "after it"
                }

                test $"a spent budget ends a search under {flow} flow" {
                    Expect.isNone
                        (Oracle.scheduleWithin (Budget.ofSeconds 0.0) Objective.Makespan (hard ()))
                        "no schedule"
                }

            test "with a budget it takes more than 12 jobs on a machine" {
                let queue = Instance.ofPaths (List.replicate 13 (1, 1, 1L))

                Expect.equal
                    (makespan (Oracle.scheduleWithin Budget.unlimited Objective.Makespan queue).Value)
                    13L
                    "makespan"
            }

            test "it answers in ticks, or in the input's unit when asked" {
                Expect.equal
                    (Oracle.makespan halved, Oracle.optimumInInputUnit Objective.Makespan halved)
                    (35L, 3.5m)
                    "makespan"
            }

            test "schedules and solutions print in the input's unit, also with %A" {
                let schedule = verified (Dispatch.inOrder [ 1; 0 ] halved)

                let shown =
                    "makespan 3.5; machine 1: a 0..0.5; machine 2: b 0..1.5, a 1.5..2; machine 3: b 1.5..3, a 3..3.5"

                Expect.equal (string schedule, $"%A{schedule}") (shown, shown) "a schedule"

                let solution =
                    solve (Options.withAlgorithm Algorithm.FurthestToGo Options.defaults) halved

                Expect.equal
                    $"%A{solution}"
                    "Makespan 3.5 (35 ticks), optimal; route: greedy furthest-to-go; stop: Proved"
                    "a solution"

                let long =
                    Dispatch.greedy Rule.furthestToGo (Instance.ofPaths (List.replicate 99 (1, 1, 1L)))

                Expect.equal (string (verified long)) "makespan 99; 99 jobs, 99 operations" "a long schedule"
            }
        ]
