/// The bounds for stations, hours and links: each alone against the brute force, and what each is meant to see.
module Gps.Tests.Rules.StationBoundTests

open Expecto
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

/// Few machines, so that jobs queue and the bounds are often tight.
let private mixes =
    let crowded =
        Instances.flowShop (Scale(5, 2, 9))
        |> Instances.withReleases
        |> Instances.withWeights

    let due = Instances.withDueDates crowded

    let changing =
        Instances.withChangeovers
        >> Instances.withMachineFamilies
        >> Instances.withSetUps

    [
        "any rules", Instances.plant Scale.Small
        "stations",
        Instances.skipping (Scale(5, 3, 9))
        |> Instances.withStations
        |> Instances.withDueDates
        "changeovers", due |> Instances.withStations |> changing |> Instances.withDowntime
        "equal machines", due |> changing |> Instances.withClosedHours |> Instances.withEqualMachines
        "hours", due |> Instances.withLags |> Instances.withClosedHours |> Instances.withDowntime
        "links", due |> Instances.withLinks |> Instances.withClosedHours
    ]

/// Calls `check cost windows optimum` for each objective, on the problem as the bounds see it.
let private onEachObjective check instance =
    for objective in List.except [ Objective.TotalFlow ] allObjectives do
        let windows = TimeWindows(Shop(Remainder.freed instance))

        if windows.Shop.Count > 0 then
            check (Objective.cost objective) windows (Oracle.optimum objective instance)

let private quick (cost: Cost) windows =
    (if cost.IsSum then StationQueue.bound else BusyStation.bound) Budget.unlimited cost windows

/// The best value of many rounds, on slots of 2^shift ticks that reach until a time.
let private priced cost (windows: TimeWindows) shift until allowance =
    let opening = Array.min windows.Heads

    let scale =
        {
            Opening = opening
            Shift = shift
            Slots = (int (min 400L (max 0L (until - opening) >>> shift)) + 8) / 8 * 8
            IsBound = true
        }

    let ascent = RouteAscent(Routes(windows, 1L <<< shift), cost, scale, None)

    Seq.max (
        seq {
            for round in 0..59 -> ascent.Round(Cases.steps 0L, Curve.between 0.6 0.03 (float round / 60.0), allowance)
        }
    )

let private plantOf machines jobs =
    Instance.onMachines machines jobs |> Instance.orRaise

let private pair name =
    [ for copy in 1..2 -> Machine.named $"{name} {copy}" |> Machine.inStation name ]

let private jobsOf times =
    times |> List.mapi (fun index own -> Job.perMachine $"j{index}" 1 own)

let private areTrue =
    onEachObjective (fun cost windows optimum ->
        Expect.isLessThanOrEqual (quick cost windows).Value optimum $"pools, {cost}"
        let latest = Array.max windows.Completions

        for shift, until in [ 0, 3L * latest; 1, 3L * latest; 0, latest ] do
            Expect.isLessThanOrEqual
                (priced cost windows shift until optimum)
                optimum
                $"prices, {cost}, {shift}, {until}")

/// What tempts a bound to be false, and random instances seldom have.
let private traps () =
    let oven = Machine.unnamed |> Machine.unattended |> Machine.withClosed [ 5m, 60m ]

    [
        "an oven that runs overnight", [ oven ], jobsOf [ [ 4m ]; [ 50m ] ]

        "an oven in which a job without a family saves a changeover",
        [ oven |> Machine.withChangeover 30m |> Machine.setUpFor "a" ],
        [
            Job.perMachine "none" 1 [ 40m ]
            Job.perMachine "other" 1 [ 1m ] |> Job.withFamily "b"
        ]

        "equal machines that each keep to one family",
        List.map (Machine.withChangeover 10m) (pair "Drill"),
        List.map2 Job.withFamily [ "a"; "b"; "a"; "b" ] (jobsOf (List.replicate 4 [ 5m; 5m ]))

        "equal machines with unequal lags",
        Machine.named "Saw" :: pair "Drill",
        jobsOf [ [ 1m; 5m; 5m ] ] |> List.map (Job.withLags [ 0m; 0m; 4m ])
    ]

let private best objective instance = (Bounds.best objective instance).Value

let private pricedCompletion instance =
    priced (Objective.cost Objective.TotalCompletion) (TimeWindows(Shop instance)) 0 instance.Horizon 0L

[<Tests>]
let tests =
    testList
        "rules.station bounds"
        [
            for name, instances in mixes do
                property 10 $"pools, and prices on any grid, are at most the optimum: {name}" instances areTrue

            for name, machines, jobs in traps () do
                test $"they are true of {name}" { areTrue (plantOf machines jobs) }

            test "a station's machines each wait for a job of their own, and the bound names the station" {
                let instance =
                    plantOf
                        (Machine.named "Saw" :: pair "Drill" @ [ Machine.named "Pack" ])
                        (jobsOf
                            [
                                [ 1m; 10m; 10m; 5m ]
                                [ 3m; 10m; 10m; 1m ]
                                [ 3m; 10m; 10m; 3m ]
                                [ 3m; 10m; 10m; 3m ]
                            ])

                Expect.equal
                    (LowerBound.explain instance (Bounds.best Objective.Makespan instance))
                    "The work on station 'Drill', with the time to reach it and to finish after it, takes 24."
                    "(1 + 3 + 40 + 1 + 3) / 2"
            }

            test "a slow machine counts at its pace, and not for the jobs that it cannot take" {
                let makespan times =
                    best Objective.Makespan (plantOf (pair "Drill") (jobsOf times))

                Expect.equal (makespan (List.replicate 6 [ 5m; 10m ])) 20L "four and two"
                Expect.equal (makespan ([ 1m; 1m ] :: List.replicate 3 [ 5m; 0m ])) 15L "three on the first"
            }

            test "a tail that meets closed hours waits through them" {
                let machines =
                    [
                        Machine.named "Saw"
                        Machine.named "Pack" |> Machine.withClosed [ 20m, 100m ]
                    ]

                let instance = plantOf machines (jobsOf (List.replicate 2 [ 10m; 2m ]))
                Expect.equal (best Objective.Makespan instance) 102L "the second job"
            }

            test "a station's queue bounds sums and late jobs" {
                let jobs = jobsOf (List.replicate 6 [ 10m; 10m ]) |> List.map (Job.withDue 10m)
                let instance = plantOf (pair "Drill") jobs
                Expect.equal (best Objective.LateJobs instance) 4L "two are on time"

                let late =
                    priced (Objective.cost Objective.LateJobs) (TimeWindows(Shop instance)) 0 40L 0L

                Expect.equal late 4L "prices see that too"
                Expect.equal (best Objective.TotalTardiness instance) 50L "ends at 15, 20, 25 and 30"
            }

            test "prices see pauses, a follower's wait, and changeovers" {
                let queue = jobsOf (List.replicate 3 [ 10m ])
                let pausing = plantOf [ Machine.withClosed [ 25m, 50m ] Machine.unnamed ] queue
                Expect.isGreaterThan (pricedCompletion pausing) 70L "60 without the pause, and 85 with it"
                let follower = Job.perMachine "last" 2 [ 1m ] |> Job.after [ "j0"; "j1" ]
                let linked = plantOf [ Machine.unnamed; Machine.unnamed ] (queue @ [ follower ])
                Expect.isGreaterThan (pricedCompletion linked) 71L "60, and 11 for the follower alone"
                let jobs = List.map2 Job.withFamily [ "a"; "b"; "c" ] queue
                let changing = plantOf [ Machine.withChangeover 10m Machine.unnamed ] jobs
                Expect.isGreaterThan (pricedCompletion changing) 75L "60 without changeovers, and 90 with them"
            }

            test "auto proves most of a plant's flow time" {
                let solution =
                    solve (Cases.repeatable Objective.TotalFlow 3000L) (Cases.generate "plant" 22 12 1L)

                Expect.equal solution.Bound.Method BoundMethod.Pricing "method"
                Expect.isLessThan solution.Gap 0.3 "gap"
            }
        ]
