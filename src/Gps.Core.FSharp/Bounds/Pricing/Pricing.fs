module internal Gps.Core.Pricing

open System

/// The time after which no job of a schedule waits, and about how many cells a round takes at one tick a slot.
let private contention (cost: Cost) (schedule: Schedule) : int64 * float =
    let instance = schedule.Instance
    let mutable horizon = 1L
    let mutable cells = 0.0

    for job in 0 .. instance.JobCount - 1 do
        let mutable ready = instance.Release job
        let origin = instance.Origin(cost, job)

        // A job that only counts matters until it is due, and one that is never late does not matter.
        let latest =
            if cost.IsCount then origin
            elif origin >= instance.Horizon then 0L
            else Due.Never

        for machine in instance.MachinesOf job do
            if schedule.Start(job, machine) > instance.Arrival(job, machine, ready) then
                horizon <- max horizon (min latest (schedule.End(job, machine)))

            ready <- schedule.End(job, machine)

        cells <-
            cells
            + 1.5
              * float (instance.Span job + 8)
              * float (max 0L (min latest (max ready (min origin horizon)) - instance.Unhindered job))

    horizon, cells + 3.0 * float horizon * float instance.MachineCount

let plan (cost: Cost) (schedule: Schedule) (seconds: float) : PricePlan option =
    let instance = schedule.Instance
    let horizon, cells = contention cost schedule
    let meanTime = instance.MeanTime
    let affordable = seconds / Slice.StepSeconds * 25.0
    let mostSlots = min 100_000.0 (4e6 / float instance.MachineCount)

    // Rounding to slots loses about half a slot of each operation. That is worth it for more rounds while the loss is
    // tiny, and otherwise only if there would be too few.
    let slotFor rounds = cells * 2.2 * rounds / affordable

    let wanted =
        floor (max (meanTime / 2000.0) (min (slotFor 1500.0) (meanTime / 200.0)))

    let slot =
        int64 (List.max [ 1.0; wanted; ceil (slotFor 60.0); ceil (float horizon / mostSlots) ])

    // Windows make a round several times slower, and need many rounds to pay.
    let plainRounds =
        affordable / (2.2 * cells / float slot + 1500.0 * float instance.OperationCount)

    // Cliques are all that sees a changeover, so they pay sooner, for longer, and on the finest grids.
    let cuts, mostHalvings, coarserShare, moreRounds =
        if cost.From.IsZero && Covers.plainPlans.Has instance then
            let cheaper =
                if PassageFinder.suits instance && plainRounds > 200.0 then
                    Cuts.Passages
                else
                    Cuts.Neither

            (if plainRounds > 1000.0 then Cuts.Windows else cheaper), 4, 0.6, 1
        else
            (if plainRounds > 100.0 then Cuts.Cliques else Cuts.Neither), 2, 0.4, int 6.0

    let coarsest =
        Math.Clamp(int (Math.Log2(meanTime / 4.0 / float slot)), 0, mostHalvings)

    // Under due dates the other bounds are so weak that even long slots beat them.
    let longestSlot = meanTime / (if cost.From.IsDue then 8.0 else 40.0)

    if (slot > 1L && float slot > longestSlot) || plainRounds < 20.0 || mostSlots < 8.0 then
        None
    else
        // Each coarser grid gets less time, in which it still makes more rounds.
        let share power =
            coarserShare ** float power
            / List.sumBy (fun other -> coarserShare ** float other) [ 0..coarsest ]

        let level power =
            {
                Slot = slot <<< power
                Rounds = moreRounds * min 1500 (20 * instance.JobCount)
                Seconds = seconds * share power
            }

        Some
            {
                Horizon = horizon + horizon / 16L
                Levels = [| for power in coarsest .. -1 .. 0 -> level power |]
                Cuts = cuts
            }

let ascent
    (cost: Cost)
    (instance: Instance)
    (plan: PricePlan)
    (level: int)
    (coarser: PriceAscent option)
    : PriceAscent =
    let slot = plan.Levels[level].Slot
    let slots = (int (plan.Horizon / slot) + 8) / 8 * 8

    PriceAscent(instance, PriceGrid(instance, cost, slot, slots, (level = plan.Levels.Length - 1)), plan.Cuts, coarser)

let step (plan: PricePlan) (level: int) (progress: float) : float =
    let overall = (float level + progress) / float plan.Levels.Length
    Curve.between 0.3 0.01 overall
