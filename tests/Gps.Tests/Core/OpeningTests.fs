module Gps.Tests.Core.OpeningTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private arrivalBound (instance: Instance) count =
    let settings: CpSat.Settings = { Seed = 0L; Work = Some 5.0 }
    ArrivalModel.bound Budget.unlimited settings instance (Arrivals.AtBottleneck instance) count (0L, instance.Horizon)

[<Tests>]
let tests =
    testList
        "core.opening"
        [
            for name, instances in [ "any", Instances.withReleases Cases.small; "degenerate", Cases.degenerate ] do
                property 60 $"the first arrivals bound the optimum: {name}" instances (fun instance ->
                    let optimum = Oracle.makespan instance

                    for count in 0 .. (Arrivals.AtBottleneck instance).Jobs.Length - 1 do
                        Expect.isLessThanOrEqual (arrivalBound instance count) optimum $"{count} arrivals")

            test "it sees that jobs cannot all arrive at their soonest" {
                let instance =
                    [
                        for id in [ "a"; "b"; "c" ] -> Job.perMachine id 1 [ 4m; 2m ]
                        yield Job.create "late" 2 2 20m |> Job.withRelease 8m
                    ]
                    |> Instance.ofJobs
                    |> Instance.orRaise

                Expect.equal (Bounds.oneMachine instance).Value 30L "each alone"
                Expect.equal (arrivalBound instance 3) 32L "together"
                Expect.equal (Oracle.makespan instance) 32L "the optimum"
            }

            property
                60
                "the opening of a dispatch is completed to a schedule that keeps it"
                (Instances.withReleases Cases.medium)
                (fun instance ->
                    for opening in Option.toList (Opening.Find(instance, 3)) do
                        let early = verified (Dispatch.greedy Rule.longestTime opening.Instance)
                        let whole = verified (opening.Complete early)
                        let closes = (Arrivals.AtBottleneck instance).Heads[3]

                        let jobs =
                            Instance.jobs instance |> List.mapi (fun job found -> found.Id, job) |> dict

                        // The fillers come last, with the first job's id, and start after the opening.
                        for number in 0 .. opening.Instance.JobCount - 1 do
                            for machine in opening.Instance.MachinesOf number do
                                if early.Start(number, machine) < closes then
                                    Expect.isLessThanOrEqual
                                        (whole.Start(jobs[opening.Instance.Id number], machine))
                                        (early.Start(number, machine))
                                        "start")

            test "releases near the limit do not overflow its completion" {
                let instance =
                    Instance.jobs (Cases.generate "orders" 1000 40 1L)
                    |> List.map (fun job ->
                        Job.withRelease (job.Release + decimal (Limits.maxHorizon - 1_000_000L)) job)
                    |> Instance.create 40
                    |> Instance.orRaise

                let opening = (Opening.Find(instance, 10)).Value
                let whole = opening.Complete(Dispatch.greedy Rule.furthestToGo opening.Instance)
                Expect.isLessThanOrEqual (makespan whole) instance.Horizon "makespan"
            }

            test "searching the opening shortens a long plan" {
                let instance = Cases.generate "orders" 400 30 3L
                let opening = (Opening.Find(instance, 70)).Value
                let search = Reinsertion(opening.Instance, Rng 1L)
                search.Load(Dispatch.greedy Rule.furthestToGo opening.Instance)
                search.Search(Cases.steps 10_000_000L, 0L)

                Expect.isLessThan
                    (makespan (opening.Complete(search.Best())))
                    (makespan (Dispatch.greedy Rule.furthestToGo instance))
                    "makespan"
            }
        ]
