/// The makespan specialist for stations, on its own output.
module Gps.Tests.Plant.SoftMakespanTests

open System.Collections.Generic
open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check
open Gps.Tests.Core

/// Partial paths, skipped stations, release times, and machines that are equal, differ or cannot take a job.
let private lines (scale: Scale) =
    let stations source = Instances.withStations source

    [
        stations (Instances.skipping scale |> Instances.withReleases)
        stations (Instances.flowShop scale)
        stations (Instances.unrelated scale |> Instances.withReleases)
        |> Instances.withEqualMachines
        stations Cases.degenerate
    ]
    |> List.map _.Generator
    |> Gen.oneof
    |> Gen.filter (fun instance -> instance.HasChoices)
    |> Arb.fromGen

let private steps (count: int64) = Slice(Budget.unlimited, count)

/// The soft makespan of the paths that cross a station, from scratch and in logarithms.
let private softMakespan (line: StationLine) (plan: StationPlan) (softness: float) (station: int) =
    let shop = line.Shop

    let softMax (lengths: float list) =
        let most = List.max lengths

        most
        + softness
          * log (lengths |> List.sumBy (fun length -> exp ((length - most) / softness)))

    let walk (sequence: int[]) (alongJob: float[] -> int -> float) =
        let lengths, lasts = Array.zeroCreate shop.Count, Dictionary()

        for operation in sequence do
            let lane = line.Stations[operation], plan.Lanes[operation]
            let alongLane = if lasts.ContainsKey lane then [ lasts[lane] ] else []
            let time = float line.Times[line.Rows[operation] + snd lane]
            lengths[operation] <- time + softMax (alongJob lengths operation :: alongLane)
            lasts[lane] <- lengths[operation]

        lengths

    let arrival (ends: float[]) operation =
        if shop.IsFirst operation then
            float line.Releases[shop.Jobs[operation]]
        else
            ends[operation - 1]

    let ends = walk plan.Sequence arrival

    let rests =
        walk (Array.rev plan.Sequence) (fun rests operation ->
            if shop.IsLast operation then 0.0 else rests[operation + 1])

    softMax
        [
            for operation in 0 .. shop.Count - 1 do
                if line.Stations[operation] = station then
                    arrival ends operation + rests[operation]
        ]

let private checkPrices (softness: StationLine -> float) (instance: Instance) =
    let line, rng = StationLine(Shop instance), Rng 1L
    let plan = OpeningAndClosing(line, rng).Plan()
    let sweeps, down = SoftSweep(line, plan, rng), [ 0 .. line.Count - 1 ]
    sweeps.Soften(steps 0L, softness line)

    for station in down @ List.rev down @ down do
        sweeps.Sweep(steps 0L, 0.3)

        Expect.isLessThan
            (abs (sweeps.Value - softMakespan line plan (softness line) station))
            (1e-4 * softness line)
            "the prices add up to the soft makespan"

let private anneal (instance: Instance) =
    let line, rng = StationLine(Shop instance), Rng 1L
    let ends = OpeningAndClosing(line, rng)
    ends.Anneal(steps 2000L, 0.5)
    let annealer = SoftAnnealer(line, ends.Plan(), 1.0, rng)

    for progress in 0.0..0.25..1.0 do
        annealer.Anneal(steps 2000L, progress)

    Expect.equal (makespan (annealer.Best())) annealer.BestValue "the value is the schedule's"
    annealer.BestValue

[<Tests>]
let tests =
    testList
        "plant.soft makespan"
        [
            property 100 "the moves' prices equal a full evaluation" (lines Scale.Medium)
            <| checkPrices (fun line -> float (Array.max line.Times) / 3.0)

            test "the prices hold where the sums pass the range of floats" {
                Cases.generate "flow-shop" 1500 3 1L
                |> Cases.withCopies 2
                |> checkPrices (fun _ -> 20.0)
            }

            property 100 "a schedule is loaded without loss" (Schedules.feasible (lines Scale.Medium))
            <| fun schedule ->
                let line = StationLine(Shop schedule.Instance)

                Expect.isLessThanOrEqual
                    (makespan (line.ScheduleOf(line.PlanOf schedule)))
                    (makespan schedule)
                    "nothing is later"

            property 100 "annealed schedules are feasible, and have the value claimed" (lines Scale.Medium)
            <| (anneal >> ignore)

            test "times of very different sizes leave the schedules feasible" {
                let times = [ [ 1m; 1m; 3m; 0m ]; [ 1e12m; 2m; 1m; 1e12m ]; [ 5m; 0m; 2m; 2m ] ]

                let machines =
                    [ for name in [ "a"; "a"; "b"; "b" ] -> Machine.inStation name Machine.unnamed ]

                let instance =
                    times
                    |> List.mapi (fun job row ->
                        Job.perMachine $"j{job}" 1 row |> Job.withRelease (decimal job * 1e14m))
                    |> Instance.onMachines machines
                    |> Instance.orRaise

                Expect.equal (anneal instance) (200_000_000_000_000L + 7L) "the last job has the line to itself"
            }
        ]
