namespace Gps.Core

/// The prices that refute one outline of Figure 3.1, as a test of any plans. In every schedule the small jobs pay at
/// least their need, so if the big jobs' time costs more than the rest of the machines' worth, there is no schedule.
[<Sealed>]
type internal PriceCut(refutation: Refutation) =
    let instance, grid = refutation.Outline.Instance, refutation.Outline.Grid

    let worthBefore =
        Array.init instance.MachineCount (fun row ->
            [| 1 .. grid.Kappa |]
            |> Array.scan (fun worth interval -> worth + refutation.Price(row + 1, interval) * float grid.Delta) 0.0)

    let noise = Prices.Margin * (refutation.Need + Array.sumBy Array.last worthBefore)

    /// What a machine's time from 0 is worth.
    let worthBy machine (time: int64) =
        let interval = grid.IntervalOf time

        worthBefore[machine - 1][interval - 1]
        + refutation.Price(machine, interval)
          * float (time - int64 (interval - 1) * grid.Delta)

    /// The cost is linear in the start, except where the operation's start or end crosses into another interval.
    let leastCost machine (time: int64) (earliest: int64) (latest: int64) =
        let cost start =
            let inside = max earliest (min latest start)
            worthBy machine (inside + time) - worthBy machine inside

        let mutable least = min (cost earliest) (cost latest)

        for interval in grid.IntervalOf earliest .. grid.IntervalOf(latest + time) do
            let border = int64 interval * grid.Delta
            least <- min least (min (cost border) (cost (border - time)))

        least

    /// False only if no schedule that ends by the horizon has its planned operations in these windows.
    member _.Passes(space: PlanSpace, horizon: int64, windows: Windows) : bool =
        let mutable spare = noise - refutation.Need

        for machine in 1 .. instance.MachineCount do
            spare <- spare + worthBy machine horizon

        for operation in 0 .. space.Count - 1 do
            if Grid.isBig grid instance (space.Job operation) then
                let earliest, latest = windows.Earliest[operation], windows.Latest[operation]

                spare <-
                    spare
                    - leastCost (space.Machine operation) (space.Time operation) earliest latest

        spare >= 0.0 || horizon > grid.Horizon
