/// The mean tour and the order tree on prefixes, each called directly, against the brute force.
module Gps.Tests.Flows.OrderBoundTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

let private flows = [ Flow.SameOrder; Flow.NoWait; Flow.Blocking ]

let private withTwin (instances: FsCheck.Arbitrary<Instance>) =
    let twinOf (job: Job) =
        Job.perMachine "twin" job.First (List.map job.TimeOn [ job.First .. job.Last ])
        |> Job.withRelease job.Release
        |> Job.withWeight job.Weight
        |> (job.Due |> Option.map Job.withDue |> Option.defaultValue id)

    instances.Generator
    |> Gen.map (fun instance ->
        Instance.jobs instance
        |> List.updateAt (instance.JobCount - 1) (twinOf (instance.Job 0))
        |> Instance.ofJobs
        |> Instance.orRaise)
    |> Arb.fromGen

/// Lines on which one order of the jobs describes a schedule, unless the flow is free.
let private lines (scale: Scale) (flow: Flow) =
    let full, partial = Instances.flowShop scale, Instances.unrelated scale

    let dated =
        Instances.withReleases >> Instances.withWeights >> Instances.withDueDates

    let stopping = Instances.withDowntime >> Instances.withEarliestTimes

    [
        full
        Instances.withChangeovers full
        full
        |> dated
        |> Instances.withChangeovers
        |> Instances.withMachineFamilies
        |> Instances.withSetUps
        partial |> Instances.withChangeovers
        partial
        |> dated
        |> stopping
        |> Instances.withChangeovers
        |> Instances.withSetUps
        if not flow.IsNoWait then
            full |> Instances.withLags

            partial
            |> dated
            |> Instances.withLags
            |> Instances.withChangeovers
            |> Instances.withClosedHours
        if flow.IsFree then
            full |> dated |> withTwin
            full |> dated |> stopping
        if flow.IsSameOrder || flow.IsFree then
            Instances.skipping scale |> dated |> Instances.withChangeovers
    ]
    |> List.map (Instances.withFlow flow >> Arb.toGen)
    |> Gen.oneof
    |> Arb.fromGen

/// The tour to its end. It is told only of a poor schedule, so that nothing keeps a false bound down.
let private meanTour (instance: Instance) =
    let tour = MeanTour(Shop instance, 2L * instance.Horizon + 1L)

    while not tour.IsDone do
        tour.Search(Cases.steps 500L)

    tour

let private checkTour (instance: Instance) =
    Expect.isTrue (MeanTour.Suits(Shop instance)) "it suits"
    Expect.isLessThanOrEqual (meanTour instance).Bound (Oracle.makespan instance) "bound"

let private checkTree objective (tour: WeightedTour option) (optimum: int64) (instance: Instance) =
    let shop, found = Shop instance, ResizeArray()
    Expect.isTrue (Prefixes.Suits shop || PassingPrefixes.Suits shop) "it suits"

    let nodes () : IOrderNodes =
        if instance.Flow.IsFree then
            PassingPrefixes(shop, Objective.cost objective)
        else
            Prefixes(shop, Objective.cost objective, tour)

    // The tighter the ceiling, the more a false bound cuts off.
    for ceiling in [ optimum + 1L; 2L * optimum + 100L ] do
        let tree = OrderTree(nodes (), ceiling)

        while not tree.IsExhausted do
            Expect.isLessThanOrEqual tree.Bound optimum $"bound of {objective}"
            found.AddRange(Option.toList (tree.Search(Cases.steps 1L)))

        Expect.equal tree.Bound optimum $"{objective}"
        let schedule = verified (Start.time objective shop (Seq.last found))
        Expect.equal (Schedule.value objective schedule) optimum $"order for {objective}"

let private objectivesFor (instance: Instance) =
    List.except [ Objective.TotalFlow ] (objectivesOf instance)

let private checkOptima (instance: Instance) =
    for objective in objectivesFor instance do
        checkTree objective None (Oracle.optimum objective instance) instance

/// The best of all orders, which reaches more jobs than the oracle does.
let private bestOrders (instance: Instance) =
    let grow orders job =
        [
            for order in orders do
                for place in 0 .. Array.length order -> Array.insertAt place job order
        ]

    let shop = Shop instance

    let schedules =
        List.fold grow [ [||] ] [ 0 .. instance.JobCount - 1 ]
        |> List.map (JobOrder >> Start.time Objective.Makespan shop)

    fun objective -> schedules |> List.map (Schedule.value objective) |> List.min

[<Tests>]
let tests =
    testList
        "flows.order bounds"
        [
            for flow in flows do
                let small = lines (Scale(4, 3, 9)) flow
                property 50 $"the mean tour never passes the optimum: {flow}" small checkTour

                property 12 $"prefixes end at the optimum: {flow}" small checkOptima

                property
                    12
                    $"with more jobs, both keep to the best order: {flow}"
                    (lines (Scale(6, 4, 20)) flow)
                    (fun instance ->
                        let least, tour = bestOrders instance, meanTour instance
                        Expect.isLessThanOrEqual tour.Bound (least Objective.Makespan) "mean tour"
                        checkTree Objective.Makespan tour.Best (least Objective.Makespan) instance

                        for objective in objectivesFor instance do
                            checkTree objective None (least objective) instance)

            property 60 "prefixes with passing end at the optimum" (lines (Scale(4, 4, 20)) Flow.Free) checkOptima

            property
                20
                "the mean tour never passes the optimum: with links"
                (Instances.unrelated (Scale(4, 3, 9))
                 |> Instances.withLinks
                 |> Instances.withFlow Flow.Blocking)
                checkTour

            property
                20
                "neither is misled by times that the tour must round"
                (Instances.flowShop (Scale(5, 3, 9)))
                (fun plain ->
                    let instance =
                        Cases.enlarged plain |> Instance.withFlow Flow.Blocking |> Instance.orRaise

                    let optimum, tour = bestOrders instance Objective.Makespan, meanTour instance
                    Expect.isLessThanOrEqual tour.Bound optimum "bound"
                    checkTree Objective.Makespan tour.Best optimum instance)

            test "a prefix in which a job under way is ready sooner is kept, and then beats the other" {
                let shop = Shop(Cases.generate "flow-shop" 2 2 1L)
                let seen = SeenPrefixes(shop, Objective.cost Objective.TotalCompletion)

                let isKept (left: int64) =
                    let prefix = Prefix shop
                    prefix.Next[0] <- 1
                    prefix.Left[0] <- left
                    seen.Add(prefix, 0L, Cases.steps 1L)

                Expect.equal (List.map isKept [ 300L; 200L; 250L; 200L ]) [ true; true; false; false ] "kept"
            }

            test "a family that several jobs share is still changed over to" {
                let instance =
                    [
                        for index in 0..29 -> Job.create $"j{index}" 1 2 1m |> Job.withFamily $"f{index % 6}"
                    ]
                    |> Instance.onMachines (List.replicate 2 (Machine.withChangeover 10m Machine.unnamed))
                    |> Result.bind (Instance.withFlow Flow.SameOrder)
                    |> Instance.orRaise

                Expect.equal (meanTour instance).Bound 81L "31 for the work, and five changeovers"
            }

            test "both refuse a line on which jobs can pass, or choose machines" {
                let shop = Cases.generate "flow-shop" 4 3 1L

                let changed flow (job: Job) =
                    Instance.ofJobs (job :: Instance.jobs shop)
                    |> Result.bind (Instance.withFlow flow)
                    |> Instance.orRaise

                for name, instance in
                    [
                        "free flow", shop
                        "a skipped machine", changed Flow.Blocking (Job.perMachine "x" 1 [ 1m; 0m; 1m ])
                        "a lag", changed Flow.NoWait (Job.create "x" 1 3 1m |> Job.withLags [ 0m; 500m; 0m ])
                        "a reverse job", changed Flow.NoWait (Job.reversed (Job.create "x" 1 3 1m))
                        "stations", Cases.withCopies 2 shop |> Instance.withFlow Flow.SameOrder |> Instance.orRaise
                    ] do
                    Expect.isFalse (MeanTour.Suits(Shop instance) || Prefixes.Suits(Shop instance)) name
            }
        ]
