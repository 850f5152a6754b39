/// The pricing bound for total completion: which grids to use in the time there is, and the ascent on each.
module internal Gps.Core.Pricing

open System

/// Raises the bound on one grid, by subgradient steps with momentum.
[<Sealed>]
type Ascent(instance: Instance, grid: PriceGrid, coarser: Ascent option) =
    let slots = grid.Slots

    let rows make =
        Array.init (instance.MachineCount + 1) make

    let prices: float32[][] =
        rows (fun machine ->
            match coarser with
            | Some ascent -> Array.init slots (fun slot -> ascent.Price(machine, int64 slot * grid.Slot))
            | None -> Array.zeroCreate slots)

    let drifts = rows (fun _ -> Array.zeroCreate<float32> slots)
    let changes = rows (fun _ -> Array.zeroCreate<int>(slots + 1))
    let meanWeight = float32 (Array.averageBy float instance.Table.Weights)
    let mutable best = LowerBound.zero

    let dearestMachine () =
        Seq.init instance.MachineCount ((+) 1)
        |> Seq.maxBy (fun machine -> grid.Revenue machine)

    /// The best bound of any round, or 0 on a grid that only prepares prices.
    member _.Bound: LowerBound = best

    member _.Price(machine: int, time: int64) : float32 =
        if time / grid.Slot < int64 slots then
            prices[machine][int (time / grid.Slot)]
        else
            0f

    /// Evaluates the prices, then raises those of overbooked slots and lowers those of empty ones.
    member _.Round(slice: Slice, step: float) : unit =
        grid.SetPrices prices

        match grid.Evaluate slice.Budget with
        | Some value when grid.IsBound && value > best.Value ->
            best <- LowerBound.onMachine BoundMethod.Pricing (dearestMachine ()) value
        | _ -> ()

        grid.CountUse changes

        for machine in 1 .. instance.MachineCount do
            PriceRow.ascend
                changes[machine]
                drifts[machine]
                prices[machine]
                slots
                0.1f
                (float32 step * meanWeight)
                (float32 step * sqrt meanWeight * 0.0f)

        slice.Spend((grid.TakeCells() + 3L * int64 slots * int64 instance.MachineCount) / 25L)

type Level = { Slot: int64; Rounds: int }

/// Grids from coarse to fine, which price the time up to `Horizon`.
type Plan = { Horizon: int64; Levels: Level[] }

/// The time after which no job of a schedule waits, and about how many cells a round takes at one tick a slot.
let private contention (schedule: Schedule) : int64 * float =
    let instance = schedule.Instance
    let mutable horizon = 1L
    let mutable cells = 0.0

    for job in 0 .. instance.JobCount - 1 do
        let mutable ready = instance.Release job

        for machine in instance.First job .. instance.Last job do
            if schedule.Start(job, machine) > ready then
                horizon <- max horizon (schedule.End(job, machine))

            ready <- schedule.End(job, machine)

        cells <-
            cells
            + 1.5
              * float (instance.Span job + 8)
              * float (ready - instance.Release job - instance.Length job)

    horizon, cells + 3.0 * float horizon * float instance.MachineCount

/// A plan that takes about so many seconds, or None if its slots would be too long for a good bound.
let plan (schedule: Schedule) (seconds: float) : Plan option =
    let instance = schedule.Instance
    let horizon, cells = contention schedule

    let meanTime =
        Seq.sum (Seq.init instance.JobCount (instance.Length >> float))
        / float instance.OperationCount

    let affordable = seconds / Slice.StepSeconds * 25.0
    let mostSlots = min 100_000.0 (4e6 / float instance.MachineCount)

    // Rounding to slots loses about half a slot of each operation, so whole ticks are worth fewer rounds.
    let slot =
        if
            cells * 2.2 * 60.0 <= affordable
            && float horizon <= mostSlots
            && meanTime < 1000.0
        then
            1L
        else
            int64 (
                ceil (
                    List.max
                        [
                            cells * 2.2 * 200.0 / affordable
                            float horizon / mostSlots
                            meanTime / 1000.0
                        ]
                )
            )

    let rounds =
        min
            (min 1500.0 (30.0 * float instance.JobCount))
            (affordable / (2.2 * cells / float slot + 500.0 * float instance.OperationCount))

    let coarsest = Math.Clamp(int (Math.Log2(meanTime / 4.0 / float slot)), 0, 4)

    if (slot > 1L && float slot > meanTime / 20.0) || rounds < 20.0 || mostSlots < 8.0 then
        None
    else
        let level power =
            {
                Slot = slot <<< power
                Rounds = int (rounds * 1.2 ** float power)
            }

        Some
            {
                Horizon = horizon + horizon / 16L
                Levels = [| for power in coarsest .. -1 .. 0 -> level power |]
            }

let ascent (instance: Instance) (plan: Plan) (level: int) (coarser: Ascent option) : Ascent =
    let slot = plan.Levels[level].Slot
    let slots = (int (plan.Horizon / slot) + 8) / 8 * 8
    Ascent(instance, PriceGrid(instance, slot, slots, (level = plan.Levels.Length - 1)), coarser)

/// The step, in mean weights, which shrinks steadily over the whole plan.
let step (plan: Plan) (level: int) (round: int) : float =
    let progress =
        (float level + float round / float plan.Levels[level].Rounds)
        / float plan.Levels.Length

    0.3 * (0.01 / 0.3) ** progress
