namespace Gps.Core

open System

/// Equal machines of one station, which share their prices. Where changeovers are priced, each of `Families` has a row
/// of prices, from `FirstRow` on. Elsewhere it is empty, and there is one row.
[<NoEquality; NoComparison>]
type internal Lane =
    {
        Machine: int
        Capacity: int
        FirstRow: int
        Families: int[]
    }

    member lane.Rows: int = max 1 lane.Families.Length

/// One way to do an operation. `Earliest` is its least start.
[<Struct>]
type internal Leg =
    {
        Lane: int
        Row: int
        Time: int64
        Lag: int64
        Earliest: int64
    }

/// The ways in which the jobs can pass a shop, as pricing sees them. Linked jobs form trees, in which each job keeps
/// one of its followers. Its other links count only in the earliest starts. Changeovers are priced on the
/// machines on which no operation is shorter than the finest `slot`.
[<Sealed>]
type internal Routes(windows: TimeWindows, slot: int64) =
    /// Pricing changeovers takes time in the square of a machine's families.
    static let mostFamilies = 12

    /// A tree's timings are all held at once, which takes memory.
    static let mostInTree = 32

    let shop, instance = windows.Shop, windows.Shop.Instance

    let lanes, laneOf =
        ResizeArray<Lane>(), Array.zeroCreate<int>(instance.MachineCount + 1)

    let followers = Array.create instance.JobCount -1
    let roots = Array.init instance.JobCount id

    let areEqual (one: int) (other: int) =
        shop.RulesOn one = shop.RulesOn other
        && seq { 0 .. instance.JobCount - 1 }
           |> Seq.forall (fun job ->
               instance.Time(job, one) = instance.Time(job, other)
               && instance.FamilyOf(job, one) = instance.FamilyOf(job, other))

    let pricedFamilies (machine: int) =
        if
            shop.OnMachines[machine]
            |> Array.forall (fun choice -> shop.Times[choice] >= slot)
        then
            Routes.Families(shop, machine)
        else
            [||]

    let legsOf (operation: int) =
        let legs = ResizeArray<Leg>()

        for choice in shop.Choices operation do
            let lane = laneOf[shop.Machines[choice]]

            let leg =
                {
                    Lane = lane
                    Row =
                        lanes[lane].FirstRow
                        + max 0 (Array.IndexOf(lanes[lane].Families, shop.Family choice))
                    Time = shop.Times[choice]
                    Lag = if shop.IsFirst operation then 0L else shop.Lags[choice]
                    Earliest = windows.Starts[choice]
                }

            match legs.FindIndex(fun other -> other.Lane = leg.Lane) with
            | -1 -> legs.Add leg
            | same ->
                legs[same] <-
                    { leg with
                        Lag = Math.Min(leg.Lag, legs[same].Lag)
                        Earliest = Math.Min(leg.Earliest, legs[same].Earliest)
                    }

        legs.ToArray()

    do
        for machine in 1 .. instance.MachineCount do
            match
                seq { fst (instance.StationOf machine) .. machine - 1 }
                |> Seq.tryFind (areEqual machine)
            with
            | Some twin ->
                let lane = laneOf[twin]
                laneOf[machine] <- lane

                lanes[lane] <-
                    { lanes[lane] with
                        Capacity = lanes[lane].Capacity + 1
                    }
            | None ->
                laneOf[machine] <- lanes.Count

                lanes.Add
                    {
                        Machine = machine
                        Capacity = 1
                        FirstRow =
                            if lanes.Count = 0 then
                                0
                            else
                                (Seq.last lanes).FirstRow + (Seq.last lanes).Rows
                        Families = pricedFamilies machine
                    }

    let working = instance.LinkOrder |> Array.filter shop.HasWork

    do
        let sizes = Array.create instance.JobCount 1

        for job in Array.rev working do
            for other in shop.Awaited job do
                if shop.HasWork other && followers[other] < 0 && sizes[roots[job]] < mostInTree then
                    followers[other] <- job
                    roots[other] <- roots[job]
                    sizes[roots[job]] <- sizes[roots[job]] + 1

    /// The families on a machine, if they are few enough to price its changeovers.
    static member Families(shop: Shop, machine: int) : int[] =
        let families = shop.OnMachines[machine] |> Array.map shop.Family |> Array.distinct

        if
            shop.RulesOn(machine).HasChangeovers
            && families.Length > 1
            && families.Length <= mostFamilies
        then
            families
        else
            [||]

    member _.Windows: TimeWindows = windows
    member val Lanes: Lane[] = lanes.ToArray()

    /// By operation.
    member val Legs: Leg[][] = Array.init shop.Count legsOf

    /// The jobs with work, tree by tree, each before its follower.
    member val Trees: int[][] = working |> Array.groupBy (Array.get roots) |> Array.map snd

    /// The job that follows one in its tree, or -1.
    member _.Follower(job: int) : int = followers[job]

    /// The earliest start of any operation.
    member val Opening: int64 = Array.fold min Due.Never windows.Heads
