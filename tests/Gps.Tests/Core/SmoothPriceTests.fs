module Gps.Tests.Core.SmoothPriceTests

open Expecto
open FsCheck.FSharp
open Gps.Core
open Gps.FsCheck
open Gps.Tests.Check

let private ascended rounds (instance: Instance) =
    let ascent =
        FluidAscent(verified (Dispatch.greedy (Rule.weightedShortest 0.5) instance), Rng 1L)

    for round in 1..rounds do
        ascent.Round(Cases.steps 0L, float round / float rounds)

    ascent

let private bound (ascent: FluidAscent) slot =
    ascent.Bound(Cases.steps 0L, slot).Value

/// The least cost of a job, over every list of waits that does not fall, with each tick priced on its own.
let private cheapest (grid: FluidGrid) (instance: Instance) job offset =
    let priceOf machine (start: int64) =
        seq { start .. start + instance.Time(job, machine) - 1L }
        |> Seq.sumBy (fun tick -> float (grid.Prices[machine][min grid.Slots (int (tick / grid.Slot))]))

    // fsharplint:disable-next-line FL0085
    let rec from machine head least =
        if machine > instance.Last job then
            float (instance.Weight job * int64 least * grid.Slot)
        else
            List.min
                [
                    for wait in least .. grid.Slots ->
                        priceOf machine (head + int64 wait * grid.Slot)
                        + from (machine + 1) (head + instance.Time(job, machine)) wait
                ]

    from (instance.First job) (instance.Release job + offset) 0

[<Tests>]
let tests =
    testList
        "core.smooth prices"
        [
            for name, instances in
                [
                    "any", Cases.small
                    "degenerate", Cases.degenerate
                    "crowded",
                    Instances.general (Scale(6, 2, 30))
                    |> Instances.withReleases
                    |> Instances.withWeights
                ] do
                property 100 $"the bound is at most the optimum, on any grid: {name}" instances (fun instance ->
                    let ascent, optimum = ascended 150 instance, Oracle.totalCompletion instance

                    for slot in [ 1L; 2L; 5L ] do
                        Expect.isLessThanOrEqual (bound ascent slot) optimum $"slot {slot}")

            property 30 "the bound stays true with times past 32 bits" Cases.small (fun small ->
                let instance = Cases.mapTimes (fun time -> time * 1_000_000_007m) small

                Expect.isLessThanOrEqual
                    (bound (ascended 150 instance) 10_000_000L)
                    (Oracle.totalCompletion instance)
                    "bound")

            property
                60
                "a job's cheapest timing is the least of all, under rising and falling prices"
                (Arb.zip (Cases.small, Arb.fromGen (Gen.choose (0, 9999))))
                (fun (instance, seed) ->
                    let random, slots = System.Random seed, 9
                    let slot = int64 (random.Next(1, 5))
                    let grid = FluidGrid(instance, slot, slots, Array.zeroCreate instance.JobCount)

                    for machine in 1 .. instance.MachineCount do
                        let prices = Array.init slots (fun _ -> float32 (random.Next 12))

                        (if random.Next 2 = 0 then
                             prices
                         else
                             Array.sortDescending prices)
                            .CopyTo(grid.Prices[machine], 0)

                    grid.Open()

                    for job in 0 .. instance.JobCount - 1 do
                        let offset = int64 (random.Next(int slot))
                        let expected, found = cheapest grid instance job offset, grid.Cheapest(job, offset)
                        Expect.isLessThanOrEqual found expected "never more"

                        // A job may settle for less where its first guess of the price was low, which is exact for times of one tick.
                        if instance.MaxTime job <= 1L then
                            Expect.isGreaterThanOrEqual found (0.999 * expected) "nor much less")

            test "on one machine it comes within half a per cent of Smith's rule" {
                let instance = Cases.generate "uniform" 300 1 1L
                let optimum = totalCompletion (Dispatch.greedy Rule.shortestTime instance)
                let found = bound (ascended 300 instance) 2L
                Expect.isLessThanOrEqual found optimum "a bound"
                Expect.isGreaterThan (float found) (0.995 * float optimum) "a close one"
            }

            test "on a crowded line it beats weight splitting" {
                let instance = Cases.generate "unrelated" 300 20 1L

                Expect.isGreaterThan
                    (bound (ascended 300 instance) 2L)
                    (Bounds.weightSplitting 300 instance).Value
                    "bound"
            }
        ]
