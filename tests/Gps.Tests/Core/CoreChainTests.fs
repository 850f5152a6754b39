module Gps.Tests.Core.CoreChainTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// Whether the first jobs, in a schedule's orders, leave room for the others by a target in every corridor.
let private allows target coreSize (schedule: Schedule) =
    let instance = schedule.Instance

    let coarse, core =
        Coarse(instance, 1L), [| 0 .. min coreSize instance.JobCount - 1 |]

    let corridors =
        [|
            {
                First = 1
                Last = instance.MachineCount
                Work = 0
            }
            for first in 1 .. instance.MachineCount do
                for last in first .. instance.MachineCount do
                    yield! Option.toList (coarse.Around(first, last))
        |]

    let doorways =
        corridors
        |> Array.map (fun corridor -> coarse.Doorways(corridor, [| core.Length .. instance.JobCount - 1 |]))

    let graph = CoreGraph(coarse, core, corridors, doorways)
    graph.Aim(int target, Array.create (64 * 64) 1f)

    // First with no orders, so that a wrong conclusion about a pair shows as well as a wrong length.
    let isOpen = graph.Propagate()

    for machine in 1 .. instance.MachineCount do
        for first, second in
            Schedule.orderOn machine schedule
            |> Array.filter ((>) core.Length)
            |> Array.pairwise do
            if isOpen then
                graph.Order(machine, first, second)

    isOpen && graph.Propagate()

let private line jobs =
    Instance.ofJobs
        [
            for index, (first, last, time) in List.indexed jobs -> Job.create $"j{index}" first last time
        ]
    |> Instance.orRaise

[<Tests>]
let tests =
    testList
        "core.chains"
        [
            for name, instances in [ "any", Cases.small; "degenerate", Cases.degenerate ] do
                property 150 $"no core rules out an optimal schedule: {name}" instances (fun instance ->
                    let best = verified (Oracle.schedule Objective.Makespan instance)

                    for coreSize in 1 .. instance.JobCount do
                        Expect.isTrue (allows (makespan best) coreSize best) $"a core of {coreSize}")

            property 60 "no core rules out a larger line's schedule" Cases.medium (fun instance ->
                for rule in [ Rule.furthestToGo; Rule.shortestTime; Rule.shortestToGo ] do
                    let schedule = verified (Dispatch.greedy rule instance)

                    for coreSize in [ 2; 5; 64 ] do
                        Expect.isTrue (allows (makespan schedule) coreSize schedule) $"a core of {coreSize}")

            test "a job that overtakes the slowest one holds it up for more than its share of the corridor" {
                let instance = line [ 1, 4, 100m; 1, 4, 10m; 1, 4, 3m ]

                let overtaking =
                    Schedule.ofOrders instance (fun machine -> if machine <= 2 then [ 2; 0; 1 ] else [ 2; 1; 0 ])

                Expect.equal (makespan overtaking) 423L "makespan"
                Expect.isTrue (allows 423L 2 overtaking) "its makespan"
                Expect.isFalse (allows 422L 2 overtaking) "one less"
            }

            test "a job that has yet to come cannot fill the time before a corridor's first job" {
                let instance = line [ 4, 6, 100m; 1, 6, 10m; 1, 6, 11m; 4, 6, 4m ]
                let early = Schedule.ofOrders instance (fun _ -> [ 3; 1; 0; 2 ])
                Expect.equal (makespan early) 351L "makespan"
                Expect.isTrue (allows 351L 2 early) "its makespan"
                Expect.isFalse (allows 350L 2 early) "one less"
            }
        ]
