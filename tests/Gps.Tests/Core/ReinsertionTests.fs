module Gps.Tests.Core.ReinsertionTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// The longest chain of the jobs that are in within any corridor, plus the work of the others that cross it.
let private foreseen (schedule: Schedule) (isOut: int -> bool) =
    let instance = schedule.Instance

    let through first last =
        let ready = Array.zeroCreate<int64> instance.JobCount

        for machine in first..last do
            let mutable free = 0L

            for job in Schedule.orderOn machine schedule |> Array.filter (isOut >> not) do
                free <- max free ready[job] + instance.Time(job, machine)
                ready[job] <- free

        Array.max ready
        + Seq.sum (
            Seq.init instance.JobCount (fun job ->
                if isOut job && instance.First job <= first && last <= instance.Last job then
                    instance.MaxTime job
                else
                    0L)
        )

    Seq.max
        [
            for first in 1 .. instance.MachineCount do
                for last in first .. instance.MachineCount -> through first last
        ]

[<Tests>]
let tests =
    testList
        "core.reinsertion"
        [
            property
                60
                "foresight sees every corridor of a short line"
                (Instances.general Scale.Medium)
                (fun instance ->
                    let schedule = verified (Dispatch.greedy Rule.shortestToGo instance)
                    let chains = Foresight(instance, PartialOrders instance)
                    chains.Load schedule
                    Expect.equal (int64 (chains.Value())) (makespan schedule) "with all jobs in"
                    chains.TakeOut [| 1..2 .. instance.JobCount - 1 |]
                    let expected = foreseen schedule (fun job -> job % 2 = 1)
                    Expect.equal (int64 (chains.Value())) expected "with every other job out"
                    Expect.isLessThanOrEqual expected (makespan schedule) "no more than they did add")

            for name, change in [ "small times", id; "large times", Cases.enlarged ] do
                for kind, instances in [ "any", Cases.medium; "degenerate", Cases.degenerate ] do
                    property 30 $"it knows its true makespan, loaded or grown: {kind}, {name}" instances (fun small ->
                        let instance = change small
                        let start = Dispatch.greedy Rule.shortestToGo instance
                        let search = RuinAndRecreate(instance, Rng 1L)

                        for _ in 1..2 do
                            search.Load start
                            search.Search(Cases.steps 20_000L, 0L)
                            Expect.equal search.BestValue (makespan (search.Best())) "loaded"
                            Expect.isLessThanOrEqual search.BestValue (makespan start) "no worse"

                        let grown = RuinAndRecreate(instance, Rng 1L)
                        grown.Grow(Cases.steps 1_000_000L, instance.Horizon, System.Int64.MaxValue)
                        Expect.equal grown.BestValue (makespan (grown.Best())) "grown")

            test "a growth reaches the bound where the search from a dispatch stays above it" {
                let instance = Cases.generate "nested" 200 100 4L
                let start = Dispatch.greedy Rule.furthestToGo instance

                let loaded, grown =
                    RuinAndRecreate(instance, Rng 1L), RuinAndRecreate(instance, Rng 1L)

                let core = CoreSearch(instance, makespan start, loaded.ByBlame())
                core.Search(Cases.steps 2_000_000L, (Bounds.corridor instance).Value, makespan start)
                loaded.Load start
                loaded.Search(Cases.steps 10_000_000L, core.Bound)
                grown.Grow(Cases.steps 10_000_000L, core.Bound, core.Bound + 1L)
                Expect.equal (makespan (grown.Best())) core.Bound "grown"
                Expect.isGreaterThan loaded.BestValue core.Bound "loaded"
            }
        ]
