namespace Gps.Core

[<Sealed>]
type internal SoftAnnealer(line: StationLine, plan: StationPlan, warmth: float, rng: Rng) =
    /// In typical times. Any softer counts paths that are far from the longest, and any harder leaves plateaus.
    static let firstSoftness, lastSoftness = 0.15, 0.07

    /// In softnesses. Any hotter melts the order of the jobs, which the sweeps restore only slowly.
    static let firstHeat, lastHeat = 0.04, 0.011

    /// A new softness costs about as much as half a sweep of the line.
    static let roundsPerSoftness = 4

    let sweeps, best = SoftSweep(line, plan, rng), line.NewPlan()
    let ends = Array.zeroCreate<int64> line.Shop.Count
    let mutable bestValue = line.Time(plan, ends)
    let mutable rounds = 0

    do plan.CopyTo best

    member _.BestValue: int64 = bestValue
    member _.Best() : Schedule = line.ScheduleOf best

    member _.Anneal(slice: Slice, progress: float) : unit =
        let cooled = 1.0 - warmth * (1.0 - progress)
        let heat = Curve.between firstHeat lastHeat cooled

        while not slice.IsOver do
            if sweeps.IsAtStart && rounds % roundsPerSoftness = 0 then
                sweeps.Soften(slice, line.Typical * Curve.between firstSoftness lastSoftness cooled)

            sweeps.Sweep(slice, heat)

            if sweeps.IsAtStart then
                let value = line.Time(plan, ends)
                slice.Spend(int64 ends.Length)
                rounds <- rounds + 1

                if value < bestValue then
                    bestValue <- value
                    plan.CopyTo best
