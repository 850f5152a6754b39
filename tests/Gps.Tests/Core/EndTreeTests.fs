module Gps.Tests.Core.EndTreeTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

/// The tree's bound, and the makespans that it found on the way. It is paused after every few steps.
let private search (instance: Instance) ceiling =
    let tree = EndTree(instance, ceiling, Rng ceiling)

    let found =
        [
            while tree.Bound.IsNone do
                yield! tree.Search(Cases.steps 100L, ceiling) |> Option.map makespan |> Option.toList
        ]

    tree.Bound.Value, found

/// Every other job gets the first one's times, but keeps its release.
let private withTwins (instances: FsCheck.Arbitrary<Instance>) =
    let copy (instance: Instance) index (job: Job) =
        let first = instance.Job 0

        if index % 2 = 0 then
            Job.perMachine job.Id first.First (List.map first.TimeOn [ first.First .. first.Last ])
            |> Job.withRelease job.Release
        else
            job

    instances.Generator
    |> Gen.map (fun instance ->
        Instance.jobs instance
        |> List.mapi (copy instance)
        |> Instance.create instance.MachineCount
        |> Instance.orRaise)
    |> Arb.fromGen

[<Tests>]
let tests =
    testList
        "core.end tree"
        [
            let flowShops = Instances.flowShop (Scale(4, 6, 30))

            for name, instances in
                [
                    "flow shops", flowShops
                    "with releases", Instances.withReleases flowShops
                    "more jobs", Instances.flowShop (Scale(6, 4, 9))
                    "twins", withTwins (Instances.withReleases (Instances.flowShop (Scale(5, 4, 9))))
                    "twins on any paths", withTwins Cases.small
                    "any", Cases.small
                    "skipping", Instances.skipping Scale.Small
                ] do
                property 150 $"it finds the optimum and nothing shorter: {name}" instances (fun instance ->
                    let optimum = Oracle.makespan instance

                    for ceiling in [ optimum + 1L; instance.Horizon + 1L ] do
                        let bound, found = search instance ceiling
                        Expect.equal (bound, List.tryLast found) (optimum, Some optimum) $"below {ceiling}"

                    Expect.equal (search instance optimum) (optimum, []) "below the optimum")

            test "it lets jobs pass where that is shorter" {
                let instance = Instance.ofRows [ [ 1L; 4L; 4L; 1L ]; [ 4L; 1L; 1L; 4L ] ]
                Expect.equal (makespan (Dispatch.inOrder [ 0; 1 ] instance)) 14L "one order"
                Expect.equal (fst (search instance 14L)) 12L "with passing"
            }

            test "auto proves a small shop on which the tree alone is slow" {
                let instance =
                    [
                        4m, [ 28m; 11m; 1m; 11m ]
                        144m, [ 26m; 25m; 29m; 29m ]
                        10m, [ 2m; 1m; 6m; 2m ]
                        13m, [ 14m; 21m; 30m; 33m ]
                        127m, [ 5m; 14m; 10m; 11m ]
                        116m, [ 25m; 7m; 3m; 4m ]
                        47m, [ 10m; 4m; 27m; 21m ]
                        133m, [ 23m; 25m; 29m; 33m ]
                        119m, [ 6m; 34m; 7m; 3m ]
                        119m, [ 26m; 7m; 25m; 13m ]
                    ]
                    |> List.mapi (fun index (release, times) ->
                        Job.perMachine $"j{index}" 1 times |> Job.withRelease release)
                    |> Instance.ofJobs
                    |> Instance.orRaise

                let solution = solve (Cases.repeatable Objective.Makespan 4000L) instance
                Expect.equal solution.Bound.Value solution.Value "proved"
            }

            test "auto proves five-machine flow shops" {
                let instances = [ for seed in 1L .. 4L -> Cases.generate "flow-shop" 40 5 seed ]

                let solutions =
                    List.map (solve (Cases.repeatable Objective.Makespan 20_000L)) instances

                Expect.all solutions (fun solution -> solution.Bound.Value = solution.Value) "proved"
                Expect.exists solutions (fun solution -> solution.Bound.Method = BoundMethod.Search) "by a search"
            }
        ]
