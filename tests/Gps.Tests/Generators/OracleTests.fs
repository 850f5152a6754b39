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
        ]
