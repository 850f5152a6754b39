module Gps.Tests.Core.OpeningTests

open System
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private ask (solver: OpeningSolver) (target: int64) =
    solver.Ask(Cases.steps 1_000_000_000L, int target, Int32.MaxValue)

let private whole (instance: Instance) =
    Opening(instance, [| 1 .. instance.MachineCount |], 1, 0, Int32.MaxValue)

/// The least target that is not refuted, asking from above, so that what is learnt has to hold for later questions.
let private least (instance: Instance) (opening: Opening) =
    let solver = OpeningSolver(opening, int instance.Horizon)
    let mutable best = Dispatch.greedy Rule.shortestToGo instance

    // A job with no work is on no machine, so the solver does not see its release.
    while makespan best > Array.max instance.Table.Releases
          && ask solver (makespan best - 1L) = Answer.Met do
        let shorter = opening.Complete(solver.Starts(), Int32.MaxValue)
        Expect.isLessThan (makespan shorter) (makespan best) "the completion meets the target"
        best <- shorter

    Expect.isLessThanOrEqual (int64 solver.Bound) (makespan best) "bound"
    makespan best, solver.Failures

let private searched (instance: Instance) isPatient steps =
    let search, slice = OpeningSearch(instance, isPatient), Cases.steps steps
    let lower = (Bounds.best Objective.Makespan instance).Value
    let mutable upper = makespan (Dispatch.greedy Rule.furthestToGo instance)

    while max lower search.Bound.Value < upper
          && not slice.IsOver
          && not search.IsExhausted do
        for schedule in Option.toList (search.Search(slice, lower, upper)) do
            Expect.isLessThan (makespan schedule) upper "only shorter schedules"
            upper <- makespan schedule

    max lower search.Bound.Value, upper

[<Tests>]
let tests =
    testList
        "core.opening"
        [
            for name, instances in [ "any", Instances.withReleases Cases.small; "degenerate", Cases.degenerate ] do
                property 200 $"an opening that is the whole line gives the optimum: {name}" instances (fun instance ->
                    Expect.equal (fst (least instance (whole instance))) (Oracle.makespan instance) "makespan")

                property
                    300
                    $"no opening refutes the optimum, and each completes to a schedule that keeps its plan: {name}"
                    (Arb.fromGen (Gen.zip3 instances.Generator (Gen.choose (1, 255)) (Gen.two (Gen.choose (0, 30)))))
                    (fun (instance, mask, (opens, length)) ->
                        let watched =
                            [| 1 .. instance.MachineCount |]
                            |> Array.filter (fun machine -> machine = 1 || (mask >>> machine) % 2 = 1)

                        let opening = Opening(instance, watched, 1, opens / 4, opens / 4 + length)

                        let solver, optimum =
                            OpeningSolver(opening, int instance.Horizon), Oracle.makespan instance

                        for target in max 0L (optimum - 3L) .. optimum - 1L do
                            ask solver target |> ignore

                        Expect.equal (ask solver optimum) Answer.Met "the optimum"
                        let starts = solver.Starts()

                        for frontier in [ 0; length; Int32.MaxValue ] do
                            let schedule = verified (opening.Complete(starts, frontier))

                            for start, early in Array.zip starts opening.Operations do
                                if early.Machine < Array.last watched && start + early.Reach < frontier then
                                    Expect.equal (schedule.Start(early.Job, early.Machine)) (int64 start) "start")

                property 100 $"the search proves the optimum: {name}" instances (fun instance ->
                    if OpeningSearch.Suits(instance, instance.Horizon) then
                        let optimum = Oracle.makespan instance
                        Expect.equal (searched instance false 100_000_000L) (optimum, optimum) "bound and value")

            test "it agrees with CP-SAT where it has to learn" {
                let failures =
                    [
                        for family, jobs, machines in [ "orders", 12, 8; "unrelated", 12, 8; "flow-shop", 6, 5 ] do
                            for seed in 1L .. 6L do
                                let instance = Cases.generate family jobs machines seed
                                let options = Cases.repeatable Objective.Makespan 100_000L
                                let exact = solve (Options.withAlgorithm Algorithm.Exact options) instance
                                let value, failures = least instance (whole instance)
                                Expect.equal (value, value) (exact.Value, exact.Bound.Value) $"{family} {seed}"
                                failures
                    ]

                Expect.isGreaterThan (List.sum failures) 1000 "failures"
            }

            test "it sees that jobs cannot all arrive at their soonest" {
                let instance =
                    [
                        for id in [ "a"; "b"; "c" ] -> Job.perMachine id 1 [ 4m; 2m ]
                        yield Job.create "late" 2 2 20m |> Job.withRelease 8m
                    ]
                    |> Instance.ofJobs
                    |> Instance.orRaise

                let solver = OpeningSolver(Opening(instance, [| 2 |], 2, 0, 5), 100)
                Expect.equal (Bounds.oneMachine instance).Value 30L "each alone"
                Expect.equal (ask solver 31L, ask solver 32L) (Answer.Refuted, Answer.Met) "together"
            }

            test "it proves a long plan from its first jobs" {
                let instance = Cases.generate "orders" 1000 50 1L
                let bound, value = searched instance true 50_000_000L
                Expect.equal bound value "proved"
                Expect.isGreaterThan bound (Bounds.best Objective.Makespan instance).Value "a higher bound"
                Expect.isLessThan value (makespan (Dispatch.greedy Rule.furthestToGo instance)) "a shorter plan"
                Expect.isLessThan (Opening.Find(instance, 0)).Operations.Length (instance.OperationCount / 5) "size"
            }

            test "it takes a long line" {
                let instance = Cases.generate "orders" 12 2000 1L
                let solver = OpeningSolver(whole instance, int instance.Horizon)
                Expect.equal (solver.Ask(Cases.steps 100_000_000L, int instance.Horizon, 0)) Answer.Met "answer"
            }

            test "orders that contradict each other overrun the trail, and do not run on" {
                let trail = Trail()
                let one, other = trail.NewVariable(0, 1 <<< 28), trail.NewVariable(0, 1 <<< 28)
                let precedences, next = Precedences trail, ref 0
                precedences.Add(one, other, 1)
                precedences.Add(other, one, 1)
                trail.Decide { Side = one; Least = 1 }

                while not (trail.IsOverrun || trail.HasFailed) do
                    precedences.Propagate trail.Changes[next.Value].Side |> ignore
                    next.Value <- next.Value + 1

                Expect.isLessThan next.Value 10_000 "changes"
            }

            test "a bound stays true when nogoods have been forgotten" {
                let instance = Cases.generate "orders" 30 10 10L
                let solver = OpeningSolver(whole instance, int instance.Horizon)
                let known = solve (Cases.repeatable Objective.Makespan 2000L) instance

                solver.Ask(Cases.steps 20_000_000L, int known.Value - 1, Int32.MaxValue)
                |> ignore

                Expect.isGreaterThan solver.Failures 2500 "failures"
                Expect.equal (ask solver known.Value) Answer.Met "a makespan that a schedule has"
            }
        ]
