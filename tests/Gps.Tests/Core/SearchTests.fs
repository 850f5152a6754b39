module Gps.Tests.Core.SearchTests

open System
open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private costOf objective due (schedule: Schedule) =
    match objective with
    | Objective.Makespan ->
        Seq.sum (Seq.init schedule.Instance.JobCount (fun job -> max 0L (schedule.Completion job - due)))
    | Objective.TotalCompletion -> Schedule.totalCompletion schedule

/// Tries moves of every kind, keeping some and undoing others, and compares each with timing from scratch.
let private checkDeltas objective tries (instance: Instance) =
    let rng = Rng 1L
    let state = Sequencing(instance, Objective.plain objective)
    let moves = Moves(state, rng)
    let start = Dispatch.greedy Rule.furthestToGo instance

    let due =
        if objective = Objective.Makespan then
            Schedule.makespan start / 2L
        else
            0L

    let order () = Array.init state.Places state.At

    let recomputed () =
        costOf objective due (verified (state.ToSchedule(order ())))

    let mutable changed = 0
    state.Load start
    state.SetDue due

    for attempt in 1..tries do
        let behind = 1 + rng.Below state.Layout.Count
        let before = order ()

        if state.At(state[behind].Place - 1) > 0 then
            let hopeless = if attempt % 4 = 0 then 0L else Int64.MaxValue

            let isSettled =
                moves.Try(MoveKind.All[attempt % MoveKind.All.Length], behind, hopeless)

            if isSettled then
                Expect.equal (state.Cost + state.Delta) (recomputed ()) "the predicted cost"
                changed <- changed + abs (sign state.Delta)

            if isSettled && rng.Below 2 = 0 then
                state.Commit()
            else
                state.Undo()
                Expect.isTrue (order () = before) "undoing restores the orders"

    changed

let private flowShops =
    Instances.flowShop (Scale(20, 5, 99))
    |> Instances.withReleases
    |> Instances.withWeights

let private moved source target (order: int[]) =
    order |> Array.removeAt source |> Array.insertAt target order[source]

[<Tests>]
let tests =
    testList
        "core.search"
        [
            for objective in objectives do
                property
                    40
                    $"each move's delta equals a full re-evaluation: {objective}"
                    Cases.medium
                    (checkDeltas objective 100 >> ignore)

                test $"deltas are right on machines with hundreds of jobs: {objective}" {
                    for jobs in [ 63; 64; 65; 127; 300 ] do
                        Expect.isGreaterThan
                            (checkDeltas objective 150 (Cases.generate "flow-shop" jobs 3 1L))
                            20
                            "moves that changed the cost"
                }

                property 40 $"the best insertion equals trying every place: {objective}" flowShops (fun instance ->
                    let matrix = FlowMatrix(instance, Objective.plain objective)

                    let insertion: IBestInsertion =
                        if objective = Objective.Makespan then
                            MakespanInsertion matrix
                        else
                            CompletionInsertion matrix

                    let order = Array.init instance.JobCount id

                    let value order =
                        Schedule.value objective (verified (Dispatch.inOrder order instance))

                    let sources = Array.init insertion.Batch (fun lane -> (5 * lane + 2) % order.Length)

                    let targets, values =
                        Array.zeroCreate sources.Length, Array.zeroCreate sources.Length

                    insertion.Find(order, order.Length, sources, sources.Length, targets, values)
                    |> ignore

                    for lane, source in Array.indexed sources do
                        let best =
                            order
                            |> Array.map (fun target -> value (moved source target order))
                            |> Array.min

                        Expect.equal
                            (int64 values[lane], value (moved source targets[lane] order))
                            (best, best)
                            "value, and its place")

                test $"the searches over permutations find the best of six jobs: {objective}" {
                    let instance = Cases.generate "flow-shop" 6 4 3L
                    let matrix = FlowMatrix(instance, Objective.plain objective)

                    let grow orders job =
                        [
                            for order in orders do
                                for place in 0 .. Array.length order -> Array.insertAt place job order
                        ]

                    let value order =
                        Schedule.value objective (verified (Dispatch.inOrder order instance))

                    let best = List.fold grow [ [||] ] [ 0..5 ] |> List.map value |> List.min
                    let greedy = IteratedGreedy(matrix, Objective.plain objective, Rng 1L)
                    greedy.Search(Cases.steps 100_000L)
                    Expect.equal (value greedy.Best) best "iterated greedy"

                    if objective = Objective.TotalCompletion then
                        Expect.equal
                            (Beam(matrix, 720).Search(Cases.steps Int64.MaxValue) |> Option.map value)
                            (Some best)
                            "beam"
                }

            test "annealing allocates nothing" {
                let instance = Cases.generate "orders" 60 10 1L
                let annealer = Annealer(instance, PlainObjective.TotalCompletion, Rng 1L)
                let warmUp, measured = Cases.steps 200_000L, Cases.steps 2_000_000L
                annealer.Load(Dispatch.greedy Rule.shortestTime instance)
                annealer.Anneal(warmUp, 1.0)
                let before = GC.GetAllocatedBytesForCurrentThread()
                annealer.Anneal(measured, 1.0)
                let allocated = GC.GetAllocatedBytesForCurrentThread() - before
                Expect.isLessThan allocated 1000L "bytes for tens of thousands of moves"
                Expect.equal (totalCompletion (annealer.Best())) annealer.BestValue "value"
            }

            property 40 "annealed insertion knows its true cost" Cases.medium (fun instance ->
                let annealer = OrderAnnealer(instance, Array.init instance.JobCount id, Rng 1L)
                annealer.Anneal(Cases.steps 30_000L, 1.0)
                Expect.equal annealer.BestCost (totalCompletion (Insertion.inOrder annealer.Best instance)) "cost")

            property 40 "rebuilding around a core gives a whole schedule" Cases.medium (fun instance ->
                let start = Dispatch.greedy Rule.shortestToGo instance

                let core, search =
                    CoreSearch(instance, makespan start, Array.init instance.JobCount id),
                    Reinsertion(instance, Rng 1L)

                core.Search(Cases.steps 5000L, 0L, makespan start)
                search.Rebuild(core.Skeleton())
                search.Search(Cases.steps 20_000L, core.Bound)
                Expect.equal search.BestValue (makespan (search.Best())) "makespan"
                Expect.isLessThanOrEqual core.Bound search.BestValue "bound")

            property 40 "reinsertion knows its true makespan" Cases.medium (fun instance ->
                let start = Dispatch.greedy Rule.shortestToGo instance
                let search = Reinsertion(instance, Rng 1L)

                for _ in 1..2 do
                    search.Load start
                    search.Search(Cases.steps 20_000L, 0L)
                    Expect.equal search.BestValue (makespan (search.Best())) "makespan"
                    Expect.isLessThanOrEqual search.BestValue (makespan start) "no worse")
        ]
