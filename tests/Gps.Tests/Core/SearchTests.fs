module Gps.Tests.Core.SearchTests

open System
open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// What the jobs cost beyond an allowance, and the sum of their completion times.
let private costsOf objective allowed (schedule: Schedule) =
    let alone job =
        let single = Instance.restrict [ job ] schedule.Instance
        Schedule.value objective (Schedule.ofStarts single (fun _ machine -> schedule.Start(job, machine)))

    let jobs = [ 0 .. schedule.Instance.JobCount - 1 ]
    jobs |> List.sumBy (fun job -> max 0L (alone job - allowed)), List.sumBy schedule.Completion jobs

/// Tries moves of every kind, keeping some and undoing others, and compares each with timing from scratch.
let private checkDeltas objective tries (instance: Instance) =
    let rng = Rng 1L
    let isPlain = Covers.plainPlans.Has(instance, objective)

    let state =
        WorkingPlan(instance, objective, (if isPlain then null else Guide.waiting instance))

    let moves, kinds = Moves(instance, state, rng), MoveKind.For(instance, objective)
    let start = Schedule.ofKeys instance (fun job _ -> -int64(instance.Last job))

    let allowed =
        if (Objective.cost objective).IsSum then
            0L
        else
            Schedule.value objective start / 2L

    let order () = Array.init state.Places state.At

    let recomputed () =
        costsOf objective allowed (verified (state.ToSchedule(order ())))

    let mutable changed = 0
    state.Load start
    state.Allow allowed
    let mutable completions = snd (recomputed ())

    for attempt in 1 .. tries * sign state.Layout.Count do
        let behind = 1 + rng.Below state.Layout.Count
        let before = order ()

        if state.At(state[behind].Place - 1) > 0 then
            let hopeless = if attempt % 4 = 0 then 0L else Int64.MaxValue

            let isSettled = moves.Try(kinds[attempt % kinds.Length], behind, hopeless)

            if isSettled then
                let cost, after = recomputed ()
                Expect.equal (state.Cost + state.Delta) cost "the predicted cost"
                Expect.equal state.Lean (if isPlain then 0.0 else float (after - completions)) "the predicted guide"
                changed <- changed + abs (sign state.Delta)

            if isSettled && rng.Below 2 = 0 then
                completions <- completions + int64 state.Lean
                state.Commit()
            else
                state.Undo()
                Expect.isTrue (order () = before) "undoing restores the orders"

    changed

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

            for objective in allObjectives do
                property
                    25
                    $"each move's delta equals a full re-evaluation under all rules: {objective}"
                    (Cases.sweeping (Scale(25, 6, 30)))
                    (Remainder.ofInstance >> checkDeltas objective 70 >> ignore)

                test $"annealing knows its true value, and improves on a dispatch under all rules: {objective}" {
                    let problem = Restatement(Cases.generate "factory" 150 6 1L, objective)

                    let start =
                        Batching(problem.Instance, problem.Objective).Dispatch(Array.zeroCreate Batching.SettingCount)

                    let annealer = MachineOrderAnnealer(problem.Instance, problem.Objective, Rng 1L)
                    annealer.Load(verified start)
                    annealer.Anneal(Cases.steps 3_000_000L, 0.2)

                    Expect.equal
                        annealer.BestValue
                        (Schedule.value problem.Objective (verified (annealer.Best())))
                        "value"

                    Expect.isLessThan annealer.BestValue (Schedule.value problem.Objective start) "better"

                    Expect.isGreaterThan
                        (checkDeltas problem.Objective 150 problem.Instance)
                        0
                        "moves that changed the cost"
                }

            test "annealing allocates nothing" {
                let instance = Cases.generate "orders" 60 10 1L
                let annealer = MachineOrderAnnealer(instance, Objective.TotalCompletion, Rng 1L)
                let warmUp, measured = Cases.steps 200_000L, Cases.steps 2_000_000L
                annealer.Load(Dispatch.greedy Rule.shortestTime instance)
                annealer.Anneal(warmUp, 1.0)
                let before = GC.GetAllocatedBytesForCurrentThread()
                annealer.Anneal(measured, 1.0)
                let allocated = GC.GetAllocatedBytesForCurrentThread() - before
                Expect.isLessThan allocated 1000L "bytes for tens of thousands of moves"
                Expect.equal (totalCompletion (annealer.Best())) annealer.BestValue "value"
            }
        ]
