/// The searches for any mix of rules, each on its own.
module Gps.Tests.Flows.ConflictTests

open System
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

let private withWork scale =
    Instances.everything scale
    |> Arb.filter (fun instance -> Shop(Remainder.ofInstance instance).Count > 0)

let private unordered scale =
    withWork scale |> Arb.filter (fun instance -> not instance.Flow.IsSameOrder)

let private start (instance: Instance) =
    verified (Insertion.bySize 0.5 instance)

/// Decides random orders pair by pair, takes each back once, and compares the end with timing from scratch.
let private checkNetwork (whole: Instance) =
    let instance = Changeovers.relax (Remainder.ofInstance whole)
    let table, rng = Shop instance, Rng 3L
    let charges = Charges(instance, Objective.cost Objective.TotalCompletion)

    let network, feasible =
        Network(table, charges), Schedule.toColumn table (start instance)

    for keys in [ feasible; feasible |> Array.map (fun start -> start + int64 (rng.Below 12)) ] do
        let orders = table.Orders keys
        let pairs = orders |> Array.collect Array.pairwise
        let turns = Array.init pairs.Length id
        rng.Shuffle(turns, turns.Length)
        network.Clear()
        network.Time(Array.init table.Count id)

        let decide turn =
            let (before, after), checkpoint, old =
                pairs[turn], network.Checkpoint, Array.copy network.Starts

            network.TryOrder(after, before, Int64.MaxValue) |> ignore
            network.Restore checkpoint
            Expect.equal network.Starts old "restored"
            network.TryOrder(before, after, Int64.MaxValue)

        let incremental =
            if Array.forall decide turns then
                Some network.Starts
            else
                None

        Expect.equal incremental (Timing.ofOrders table orders) "starts"

        for starts in Option.toList incremental do
            Expect.equal network.Cost (totalCompletion (Schedule.ofColumn table starts)) "cost"

let private checkTree objective (whole: Instance) =
    let problem = Restatement(whole, objective)
    let table, cost = Shop problem.Instance, Objective.cost problem.Objective

    let optimum, charges =
        Oracle.optimum objective whole + problem.Offset, Charges(problem.Instance, cost)

    let network = Network(table, charges)
    let tree = ConflictTree(table, charges, network, None)

    let rivals =
        Array.init table.Count (fun operation ->
            ResizeArray(Array.except [ operation ] table.OnMachines[table.Machines[operation]]))

    // Under a greatest cost, the optimum is the least allowance at which no job is charged.
    let least = if cost.IsSum then optimum else 0L
    charges.Allowance <- if cost.IsSum then 0L else optimum
    network.Time(Array.init table.Count id)
    tree.Start(rivals, Int64.MaxValue)

    while not tree.IsExhausted do
        Expect.isLessThanOrEqual tree.Bound least $"{objective}"
        tree.Search(Cases.steps Int64.MaxValue, 1)

    let found =
        tree.TakeFound()
        |> Option.map (Schedule.ofColumn table >> verified >> Schedule.value problem.Objective)

    Expect.isLessThanOrEqual tree.Bound least $"{objective}, at the end"

    if network.IsExact then
        Expect.equal (tree.Bound, found) (least, Some optimum) $"{objective}, exactly"

let private checkGroups objective (whole: Instance) =
    let problem = Restatement(whole, objective)
    let table, cost = Shop problem.Instance, Objective.cost problem.Objective
    let optimum = Oracle.optimum objective whole + problem.Offset
    let charges = Charges(problem.Instance, cost)

    let groups, isExact =
        ConflictGroups(table, charges, cost), Network(table, charges).IsExact

    for ceiling in [ Int64.MaxValue; optimum + 1L; optimum ] do
        groups.Start ceiling

        while not groups.IsExhausted do
            groups.Search(Cases.steps 1L)
            Expect.isLessThanOrEqual groups.Bound optimum $"{objective}"

        let found =
            groups.TakeFound()
            |> Option.map (Schedule.ofColumn table >> verified >> Schedule.value problem.Objective)

        if isExact then
            let wanted = if ceiling > optimum then Some optimum else None
            Expect.equal (groups.Bound, found) (optimum, wanted) $"{objective}, below {ceiling}"

[<Tests>]
let tests =
    testList
        "flows.conflicts"
        [
            property
                200
                "orders added one by one give the starts of timing from scratch"
                (unordered (Scale(7, 4, 9)))
                checkNetwork

            property
                100
                "the conflict tree's bound never passes the optimum, and ends there"
                (unordered Scale.Small)
                (fun instance ->
                    for objective in allObjectives do
                        checkTree objective instance)

            property
                80
                "what groups of jobs cost never adds up to more than the optimum, and ends there"
                (unordered Scale.Small)
                (fun instance ->
                    for objective in allObjectives |> List.filter (fun one -> (Objective.cost one).IsSum) do
                        checkGroups objective instance)

            property
                30
                "reordering gives feasible schedules, and knows their values"
                (unordered (Scale(15, 5, 20)))
                (fun whole ->
                    for objective in [ Objective.Makespan; Objective.TotalTardiness; Objective.LateJobs ] do
                        let instance = Remainder.ofInstance whole
                        let search = Reordering(Shop instance, objective, Rng 1L)
                        search.Load(start instance)
                        search.Search(Cases.steps 60_000L, 1.0)

                        Expect.equal
                            search.BestValue
                            (Schedule.value objective (verified (search.Best())))
                            $"{objective}")

            property
                30
                "annealed insertion knows its true value, also by windows"
                (withWork (Scale(70, 5, 20)))
                (fun whole ->
                    let instance = Remainder.ofInstance whole
                    let table = Shop instance

                    let jobs =
                        Array.init instance.JobCount id |> Array.filter (GapFiller(table, 1)).IsMovable

                    for objective, mostWhole in
                        List.allPairs [ Objective.Makespan; Objective.TotalTardiness ] [ 0; 100 ] do
                        if jobs.Length > 1 then
                            let moves =
                                { Cooling.orderMoves with
                                    MostWhole = mostWhole
                                }

                            let annealer =
                                InsertionOrderAnnealer(
                                    instance,
                                    objective,
                                    TrialFilling(table, 4),
                                    moves,
                                    jobs,
                                    Rng 1L
                                )

                            annealer.Anneal(Cases.steps 60_000L, 0.3)
                            annealer.Review()
                            let best = verified (annealer.Best())
                            Expect.equal annealer.BestValue (Schedule.value objective best) $"{objective}")

            test "each search improves on insertion by itself" {
                let instance = Cases.generate "two-way" 30 8 1L
                let table, objective = Shop instance, Objective.TotalTardiness
                let order = Sorting.indicesBy instance.JobCount instance.Release
                let first = verified (Insertion.inOrder order instance)
                let reordering = Reordering(table, objective, Rng 1L)
                reordering.Load first
                reordering.Search(Cases.steps 3_000_000L, 0.1)

                let annealer =
                    InsertionOrderAnnealer(
                        instance,
                        objective,
                        TrialFilling(table, 100),
                        Cooling.orderMoves,
                        order,
                        Rng 1L
                    )

                annealer.Anneal(Cases.steps 3_000_000L, 0.1)

                for value in [ reordering.BestValue; annealer.BestValue ] do
                    Expect.isLessThan (float value) (0.9 * float (Schedule.value objective first)) "value"
            }

            for family, objective in
                List.allPairs
                    [ "same-order"; "no-wait"; "blocking"; "two-way" ]
                    [ Objective.Makespan; Objective.TotalFlow ] do
                test $"auto is repeatable, and beats insertion: {family}, {objective}" {
                    let instance = Cases.generate family 120 8 1L

                    let once, again =
                        solve (Cases.repeatable objective 600L) instance,
                        solve (Cases.repeatable objective 600L) instance

                    Expect.equal (Cases.starts once.Schedule) (Cases.starts again.Schedule) "the same schedule"
                    Expect.isLessThan once.Value (Schedule.value objective (start instance)) "value"
                }
        ]
