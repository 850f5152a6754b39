namespace Gps.Core

open System

[<Sealed>]
type internal OpeningAndClosing(line: StationLine, rng: Rng) =
    /// The temperatures, in typical times.
    static let firstHeat, lastHeat = 0.05, 0.012

    let shop, dispatcher, jobs = line.Shop, FirstCome line, line.Releases.Length
    let lanes = Array.init line.Count (line.LaneCount >> float)
    let slopes = Array.zeroCreate<float> jobs

    do
        for operation in 0 .. shop.Count - 1 do
            let job, station = shop.Jobs[operation], line.Stations[operation]
            slopes[job] <- slopes[job] + float line.Least[operation] * float (line.Count - 1 - 2 * station)

    let order =
        Sorting.indicesByScore jobs (Array.get slopes)
        |> Sorting.byKey (Array.get line.Releases)

    let ranks = Sorting.inverse order

    /// The jobs that count at each end. With too few to fill the line, a loss could be put off to just after them.
    let depth = min (jobs / 2) (int (0.5 * Array.sum lanes + 3.0 * Array.max lanes))

    /// What each station loses in the opening, and in the closing.
    let losses = Array.init 2 (fun _ -> Array.zeroCreate<float> line.Count)
    let trial = Array.map Array.copy losses
    let ends = Array.zeroCreate<float> line.Count

    /// About when the last station would be done if it lost nothing more. Those within a typical time of it count too.
    let estimate (lost: float[][]) =
        for station in 0 .. line.Count - 1 do
            ends[station] <- (line.Work[station] + lost[0][station] + lost[1][station]) / lanes[station]

        let latest = Array.max ends
        let mutable sum = 0.0

        for finish in ends do
            sum <- sum + Math.Exp((finish - latest) / line.Typical)

        latest + line.Typical * Math.Log sum

    let best = Array.copy order

    let mutable value =
        for side in 0..1 do
            dispatcher.Losses(order, depth, (side = 1), losses[side]) |> ignore

        estimate losses

    let mutable bestValue = value

    let swap (one: int) (other: int) =
        let job = order[one]
        order[one] <- order[other]
        order[other] <- job

    let shift (from: int) (target: int) =
        let step = sign (target - from)

        for moved in 0 .. abs (target - from) - 1 do
            swap (from + moved * step) (from + (moved + 1) * step)

    /// Swaps a job at one end with any other, moves it within that end, or does both.
    let attempt (slice: Slice) (temperature: float) =
        let side = rng.Below 2

        let draw (count: int) =
            if side = 0 then
                rng.Below count
            else
                jobs - 1 - rng.Below count

        let place, kind = draw depth, rng.Below 4

        let other =
            if kind = 0 then
                place
            else
                draw (if kind = 1 then depth else jobs)

        let target = if kind % 2 = 0 then draw depth else place
        swap place other
        shift place target

        for changed in 0..1 do
            if changed = side || (if changed = 0 then other else jobs - 1 - other) < depth then
                slice.Spend(dispatcher.Losses(order, depth, (changed = 1), trial[changed]))
            else
                losses[changed].CopyTo(trial[changed], 0)

        let found = estimate trial

        if found <= value + rng.Allowance temperature then
            value <- found

            for changed in 0..1 do
                trial[changed].CopyTo(losses[changed], 0)

            if found < bestValue then
                bestValue <- found
                order.CopyTo(best, 0)
        else
            shift target place
            swap place other

    member _.Share: float = 2.0 * float depth / float jobs

    member _.Anneal(slice: Slice, progress: float) : unit =
        while depth > 0 && not slice.IsOver do
            attempt slice (line.Typical * Curve.between firstHeat lastHeat progress)

    member _.Plan() : StationPlan =
        let middle =
            best[depth .. jobs - depth - 1] |> Sorting.byKey (Array.get ranks >> int64)

        dispatcher.Plan(Array.concat [ best[.. depth - 1]; middle; best[jobs - depth ..] ])
