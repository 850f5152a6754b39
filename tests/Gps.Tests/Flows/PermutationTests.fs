/// The searches over one job order, against timing each order in full.
module Gps.Tests.Flows.PermutationTests

open System
open System.Numerics
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

/// Full flow shops of at least three jobs, under each flow, with and without changeovers.
let private shops (scale: Scale) =
    let plain =
        Instances.flowShop scale |> Arb.filter (fun instance -> instance.JobCount > 2)

    let dated =
        plain
        |> Instances.withReleases
        |> Instances.withWeights
        |> Instances.withDueDates

    [
        for flow in [ Flow.SameOrder; Flow.NoWait; Flow.Blocking ] do
            $"{flow}", Instances.withFlow flow plain
            $"{flow} with releases", Instances.withFlow flow dated
            $"{flow} with changeovers", Instances.withFlow flow (Instances.withChangeovers dated)
    ]

/// The same with partial paths, which under same-order flow may also skip machines.
let private lines (scale: Scale) =
    [
        for flow, paths in
            [
                Flow.SameOrder, Instances.skipping
                Flow.NoWait, Instances.unrelated
                Flow.Blocking, Instances.unrelated
            ] ->
            let plain = paths scale |> Arb.filter (fun instance -> instance.JobCount > 2)

            $"{flow} with partial paths",
            plain
            |> Instances.withReleases
            |> Instances.withDueDates
            |> Instances.withFlow flow
    ]

let private scheduleOf (instance: Instance) (order: int[]) =
    verified (Schedule.ofOrders instance (fun _ -> order))

let private moved source target (order: int[]) =
    order |> Array.removeAt source |> Array.insertAt target order[source]

let private shuffled (instance: Instance) =
    let order = Array.init instance.JobCount id
    Rng(7L).Shuffle(order, order.Length)
    order

let private checkInsertion (instance: Instance) =
    let matrix, order = FlowMatrix(instance, Objective.Makespan), shuffled instance
    let insertion = BestInsertion.create matrix

    let places =
        Array.append (Sorting.inverse order) (Array.create insertion.Batch order.Length)

    let targets, values =
        Array.zeroCreate insertion.Batch, Array.zeroCreate insertion.Batch

    for count in [ order.Length; order.Length - 2 ] do
        for job in order[.. count - 1] do
            insertion.Find(order, count, places, job / insertion.Batch, targets, values)
            |> ignore

            let valueAt target =
                matrix.Value(moved places[job] target order[.. count - 1])

            let best, lane = Seq.min (Seq.init count valueAt), job % insertion.Batch
            Expect.equal (values[lane], valueAt targets[lane]) (best, best) "value, and its place"

let private checkPrices objective (instance: Instance) =
    let matrix, order = FlowMatrix(instance, objective), shuffled instance
    let annealer, last = CommonOrderAnnealer(matrix, order, Rng 1L), order.Length - 1

    let swapped source target =
        order
        |> Array.updateAt source order[target]
        |> Array.updateAt target order[source]

    for source, isSwap in List.allPairs [ 0; last / 2; last ] [ false; true ] do
        let first =
            if source < last then
                source + 1
            else
                source - Vector<int>.Count

        let targets =
            Array.init Vector<int>.Count (fun lane -> Math.Clamp(first + lane, 0, last))

        let deltas = annealer.Price(isSwap, source, Vector<int>(targets, 0))

        for lane, target in Array.indexed targets do
            let other =
                if isSwap then
                    swapped source target
                else
                    moved source target order

            let full = CommonOrderAnnealer(matrix, other, Rng 1L).Total - annealer.Total
            Expect.isLessThan (abs (float deltas[lane] - full)) 0.25 $"{source} to {target}, swap: {isSwap}"

let private optimumOf objective (instance: Instance) =
    let grow orders job =
        [
            for order in orders do
                for place in 0 .. Array.length order -> Array.insertAt place job order
        ]

    let matrix = FlowMatrix(instance, objective)

    List.fold grow [ [||] ] [ 0 .. instance.JobCount - 1 ]
    |> List.map matrix.Value
    |> List.min

[<Tests>]
let tests =
    testList
        "flows.permutations"
        [
            for name, instances in shops (Scale(20, 5, 99)) @ lines (Scale(20, 6, 99)) do
                property 15 $"an order has the value of its schedule: {name}" instances (fun instance ->
                    let order = shuffled instance

                    for objective in List.except [ Objective.TotalFlow ] allObjectives do
                        let matrix = FlowMatrix(instance, objective)
                        Expect.isTrue matrix.IsExact "exact"

                        Expect.equal
                            (int64 (matrix.Value order))
                            (Schedule.value objective (scheduleOf instance order))
                            $"{objective}")

                property 10 $"the best insertion equals trying every place: {name}" instances checkInsertion

                property 8 $"each lane's move costs what a full re-evaluation says: {name}" instances (fun instance ->
                    for objective in [ Objective.TotalCompletion; Objective.TotalTardiness; Objective.LateJobs ] do
                        checkPrices objective instance)

            for name, instances in shops (Scale(12, 4, 9999)) @ lines (Scale(12, 4, 9999)) do
                property 5 $"so it does with 32-bit lanes: {name}" instances checkInsertion

            for name, instances in shops (Scale(7, 4, 20)) do
                property
                    25
                    $"the tree's bound never passes the optimum, and ends there: {name}"
                    instances
                    (fun instance ->
                        let matrix, optimum =
                            FlowMatrix(instance, Objective.Makespan), optimumOf Objective.Makespan instance

                        let tree, found =
                            OrderTree(EndNodes matrix, int64 matrix.Latest + 1L), ResizeArray()

                        while not tree.IsExhausted do
                            Expect.isLessThanOrEqual tree.Bound (int64 optimum) "bound"
                            found.AddRange(Option.toList (tree.Search(Cases.steps 1L)))

                        Expect.equal
                            (tree.Bound, makespan (Start.time Objective.Makespan (Shop instance) (Seq.last found)))
                            (int64 optimum, int64 optimum)
                            "the end")

                property
                    6
                    $"beams, iterated greedy and annealing find the best order: {name}"
                    instances
                    (fun instance ->
                        let matrix, optimum =
                            FlowMatrix(instance, Objective.Makespan), optimumOf Objective.Makespan instance

                        let greedy = IteratedGreedy(matrix, Rng 1L)
                        greedy.Search(Cases.steps 100_000L)
                        Expect.equal (greedy.BestValue, matrix.Value greedy.Best) (optimum, optimum) "iterated greedy"

                        // Of twins a beam keeps only one, so even the widest may miss the optimum: rarely by more than a tenth.
                        for branching in [ BothEnds matrix :> IBranching; Appending(matrix, 0.0) ] do
                            let beam = Beam(matrix, branching, 500)
                            beam.Search(Cases.steps Int64.MaxValue)

                            Expect.isLessThanOrEqual
                                (makespan (scheduleOf instance beam.Best.Value))
                                (int64 (optimum + optimum / (if Gps.Tests.CSharp.Effort.Factor = 1 then 10 else 3)))
                                "beam"

                        for objective in [ Objective.TotalTardiness; Objective.MaxTardiness; Objective.LateJobs ] do
                            let matrix, optimum = FlowMatrix(instance, objective), optimumOf objective instance
                            let annealer = CommonOrderAnnealer(matrix, shuffled instance, Rng 1L)
                            annealer.Anneal(Cases.steps 300_000L, 2.0)

                            Expect.equal
                                (annealer.BestValue, matrix.Value annealer.Best)
                                (optimum, optimum)
                                $"{objective}")

            property
                150
                "the assignment bound never passes a no-wait optimum, and ends there"
                (Instances.flowShop (Scale(7, 5, 30))
                 |> Instances.withChangeovers
                 |> Instances.withFlow Flow.NoWait)
                (fun instance ->
                    let optimum = int64 (optimumOf Objective.Makespan instance)
                    let tree, found = TourTree(FlowMatrix(instance, Objective.Makespan)), ResizeArray()

                    while not tree.IsExhausted do
                        Expect.isLessThanOrEqual tree.Bound optimum "bound"
                        found.AddRange(Option.toList (tree.Search(Cases.steps 1L)))

                    Expect.equal
                        (tree.Bound, makespan (scheduleOf instance (Seq.last found)))
                        (optimum, optimum)
                        "the end")

            for name, instances in shops (Scale(4, 3, 9)) @ lines Scale.Small do
                property 10 $"no schedule beats the best order: {name}" instances (fun instance ->
                    Expect.equal (int64 (optimumOf Objective.Makespan instance)) (Oracle.makespan instance) "optimum")

            test "a matrix that leaves something out proves nothing" {
                let shop = Cases.generate "flow-shop" 9 3 1L

                let changed change =
                    Instance.jobs shop
                    |> List.updateAt 0 (change (shop.Job 0))
                    |> Instance.ofJobs
                    |> Result.bind (Instance.withFlow Flow.NoWait)
                    |> Instance.orRaise

                for name, instance in
                    [
                        "free flow", shop
                        "a lag", changed (Job.withLags [ 0m; 500m; 0m ])
                        "an earliest time", changed (Job.withEarliest [ 0m; 500m; 0m ])
                        "a skipped machine", changed (fun _ -> Job.perMachine "x" 1 [ 1m; 0m; 1m ])
                        "large times", changed (fun _ -> Job.create "x" 1 3 4e9m)
                    ] do
                    Expect.isFalse (FlowMatrix(instance, Objective.Makespan)).IsExact name
            }

            test "auto proves flow shops that are far beyond the brute force" {
                for flow, jobs, machines in
                    [
                        Flow.SameOrder, 50, 5
                        Flow.SameOrder, 15, 10
                        Flow.NoWait, 60, 10
                        Flow.Blocking, 9, 5
                    ] do
                    let instance =
                        Cases.generate "flow-shop" jobs machines 3L
                        |> Instance.withFlow flow
                        |> Instance.orRaise

                    let solution = solve (Cases.repeatable Objective.Makespan 20_000L) instance
                    Expect.equal solution.Bound.Value solution.Value $"{flow}"
            }
        ]
