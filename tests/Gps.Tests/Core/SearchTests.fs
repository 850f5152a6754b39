module Gps.Tests.Core.SearchTests

open System
open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// What the jobs cost beyond an allowance, and the sum of their completion times.
let private costsOf objective allowed (schedule: Schedule) =
    let instance = schedule.Instance

    let cost job =
        let completion, weight = schedule.Completion job, instance.Weight job

        match objective with
        | Objective.Makespan -> completion
        | Objective.TotalCompletion -> weight * completion
        | Objective.TotalFlow -> weight * (completion - instance.Release job)
        | Objective.TotalTardiness -> weight * Schedule.tardiness job schedule
        | Objective.MaxTardiness -> Schedule.tardiness job schedule
        | Objective.LateJobs -> weight * min 1L (Schedule.tardiness job schedule)

    let jobs = [ 0 .. instance.JobCount - 1 ]
    jobs |> List.sumBy (fun job -> max 0L (cost job - allowed)), List.sumBy schedule.Completion jobs

let private scheduleOf (state: WorkingPlan) =
    let shop = state.Layout.Shop

    let chosen =
        Array.init shop.Count (fun operation -> state.Layout.Choice(operation + 1))

    chosen
    |> Array.mapi (fun operation choice -> shop.Rules(choice).Begin(state[operation + 1].End, shop.Times[choice]))
    |> Schedule.ofChosen shop chosen

/// Tries moves of every kind, keeping some and undoing others, and compares each with timing from scratch. Returns how
/// many changed the cost.
let private checkDeltas objective tries (instance: Instance) =
    let rng, shop = Rng 1L, Shop instance
    let isPlain = Covers.plainPlans.Has(instance, objective)

    let state =
        WorkingPlan(shop, objective, (if isPlain then null else Guide.waiting instance))

    let moves, kinds = Moves(state, rng), MoveKind.For(shop, objective)
    let start = Insertion.inOrder (Seq.rev (Seq.init instance.JobCount id)) instance

    let allowed =
        if (Objective.cost objective).IsSum then
            0L
        else
            Schedule.value objective start / 2L

    let places () =
        Array.init shop.Count (fun operation -> state[operation + 1].Place, state[operation + 1].End)

    let recomputed () =
        let held = verified (scheduleOf state)
        Expect.isTrue (Cases.starts held = Cases.starts (Schedule.compact held)) "the least starts of its orders"
        costsOf objective allowed held

    let mutable changed = 0
    state.Load start
    state.Allow allowed
    state.Foresee()
    state.CountsChangeovers <- true
    let mutable completions = snd (recomputed ())
    let mutable changeovers = Cases.changeovers start

    for attempt in 1 .. tries * sign shop.Count do
        let behind = 1 + rng.Below shop.Count
        let before = places ()

        if moves.Suits(kinds[attempt % kinds.Length], behind) then
            let hopeless = if rng.Below 4 = 0 then 0L else Int64.MaxValue
            let isSettled = moves.Try(kinds[attempt % kinds.Length], behind, hopeless)

            if isSettled then
                let cost, after = recomputed ()
                Expect.equal (state.Cost + state.Delta) cost "the predicted cost"
                Expect.equal state.Lean (if isPlain then 0.0 else float (after - completions)) "the predicted guide"

                Expect.equal
                    (changeovers + state.AddedChangeovers)
                    (Cases.changeovers (scheduleOf state))
                    "the changeovers"

                changed <- changed + abs (sign state.Delta)

            if isSettled && rng.Below 2 = 0 then
                completions <- completions + int64 state.Lean
                changeovers <- changeovers + state.AddedChangeovers
                state.Commit()
            else
                state.Undo()
                Expect.isTrue (places () = before) "undoing restores the orders and times"

            if rng.Below 8 = 0 then
                state.Save()
                Expect.isTrue (Cases.starts (state.Saved()) = Cases.starts (scheduleOf state)) "what is saved"

    changed

let private under flow instance =
    Instance.withFlow flow instance |> Instance.orRaise

[<Tests>]
let tests =
    testList
        "core.search"
        [
            for objective in objectives do
                property
                    20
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
                    60
                    $"each move's delta equals a full re-evaluation under all rules: {objective}"
                    (Instances.everything (Scale(16, 6, 30)))
                    (Remainder.ofInstance >> checkDeltas objective 50 >> ignore)

                property
                    30
                    $"each move's delta equals a full re-evaluation in a plant: {objective}"
                    (Instances.plant (Scale(12, 6, 30)))
                    (Remainder.ofInstance >> checkDeltas objective 40 >> ignore)

                property
                    15
                    $"each move's delta equals a full re-evaluation across jobs without work: {objective}"
                    (Cases.gated (Scale(14, 4, 30)))
                    (checkDeltas objective 40 >> ignore)

                property
                    15
                    $"annealing knows its true value in a plant: {objective}"
                    (Instances.plant (Scale(12, 6, 30)))
                    (fun whole ->
                        let problem = Restatement(whole, objective)
                        let shop = Shop problem.Instance

                        if shop.Count > 0 then
                            let annealer = MachineOrderAnnealer(shop, problem.Objective, Rng 1L)
                            annealer.Load(verified (Insertion.bySize 0.0 problem.Instance))
                            annealer.Anneal(Cases.steps 30_000L, 0.3)

                            Expect.equal
                                annealer.BestValue
                                (Schedule.value problem.Objective (verified (annealer.Best())))
                                "value")

                test $"annealing knows its true value, and improves on a dispatch under all rules: {objective}" {
                    let problem = Restatement(Cases.generate "factory" 150 6 1L, objective)

                    let start =
                        Batching(Shop problem.Instance, problem.Objective)
                            .Dispatch(Array.zeroCreate Batching.SettingCount)

                    let annealer =
                        MachineOrderAnnealer(Shop problem.Instance, problem.Objective, Rng 1L)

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

            test "the heat is highest where most late jobs are on the line" {
                let jobs =
                    [
                        for number in 0..39 ->
                            let release = if number < 20 then 0m else 50m * decimal number

                            Job.create $"j{number}" 1 1 10m
                            |> Job.withRelease release
                            |> Job.withDue (release + 10m)
                    ]

                let shop, objective =
                    Shop(Instance.create 1 jobs |> Instance.orRaise), Objective.TotalTardiness

                let state = WorkingPlan(shop, objective, Guide.waiting shop.Instance)
                let pressure = Pressure(state, Objective.cost objective)
                state.Load(verified (Insertion.inOrder [ 0..39 ] shop.Instance))
                pressure.Renew()
                Expect.isGreaterThan (pressure.At 50L) 2.0 "in the queue"
                Expect.isLessThan (pressure.At 1500L) 0.5 "where all are on time"
            }

            test "foresight gives up bad moves sooner, and keeps most good ones" {
                let shop = Shop(Cases.generate "factory" 100 16 1L)
                let objective = Objective.TotalTardiness

                let start =
                    Batching(shop, objective).Dispatch(Array.zeroCreate Batching.SettingCount)

                let tried foresees =
                    let state =
                        WorkingPlan(shop, objective, Guide.ofCost (Objective.cost objective) shop.Instance)

                    let mutable gain = 0L
                    state.Load(verified start)

                    if foresees then
                        state.Foresee()

                    for behind in 1 .. shop.Count do
                        let moves = Moves(state, Rng(int64 behind))

                        if moves.Suits(MoveKind.Hurry, behind) then
                            if moves.Try(MoveKind.Hurry, behind, 300L) then
                                gain <- gain + max 0L -state.Delta

                            state.Undo()

                    float (state.TakeSteps()), float gain

                let (steps, gain), (blindSteps, blindGain) = tried true, tried false
                Expect.isLessThan steps (0.8 * blindSteps) "steps"
                Expect.isGreaterThan gain (0.8 * blindGain) "what the good ones gain"
            }

            let factory = Cases.generate "factory" 40 6 1L

            for name, instance in
                [
                    "one way", Cases.generate "orders" 60 10 1L
                    "two ways", Cases.generate "two-way" 40 8 1L
                    "two ways without waiting", Cases.generate "two-way" 40 8 1L |> under Flow.NoWait
                    "same order", under Flow.SameOrder factory
                    "blocking", under Flow.Blocking factory
                    "no wait", under Flow.NoWait factory
                    "a plant", Cases.generate "plant" 30 12 1L
                    "a plant without buffers", Cases.generate "plant" 30 12 1L |> under Flow.Blocking
                ] do
                test $"many moves are feasible: {name}" {
                    Expect.isGreaterThan (checkDeltas Objective.TotalCompletion 300 instance) 70 "changed the cost"
                }

                test $"annealing allocates nothing, and saves a tenth of the waiting: {name}" {
                    let annealer =
                        MachineOrderAnnealer(Shop instance, Objective.TotalCompletion, Rng 1L)

                    let warmUp, measured = Cases.steps 2_000_000L, Cases.steps 2_000_000L

                    let start =
                        Insertion.inOrder (Sorting.indicesBy instance.JobCount instance.Release) instance

                    annealer.Load start
                    annealer.Anneal(warmUp, 1.0)
                    let before = GC.GetAllocatedBytesForCurrentThread()
                    annealer.Anneal(measured, 0.1)
                    let allocated = GC.GetAllocatedBytesForCurrentThread() - before
                    Expect.isLessThan allocated 2000L "bytes for thousands of moves"
                    Expect.equal (totalCompletion (annealer.Best())) annealer.BestValue "value"

                    let waiting value =
                        float (value - (Bounds.alone Objective.TotalCompletion instance).Value)

                    Expect.isLessThan (waiting annealer.BestValue) (0.9 * waiting (totalCompletion start)) "waiting"
                }
        ]
