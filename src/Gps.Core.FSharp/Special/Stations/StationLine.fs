namespace Gps.Core

/// Each operation's lane, and the operations station by station, in an order that each lane follows.
type internal StationPlan =
    {
        Lanes: int[]
        Sequence: int[]
    }

    member this.CopyTo(other: StationPlan) : unit =
        this.Lanes.CopyTo(other.Lanes, 0)
        this.Sequence.CopyTo(other.Sequence, 0)

/// A shop that `Covers.stationPlans` has, station by station. Only stations with work are numbered, and a station's
/// *lanes* are those of its machines that can take some job.
[<Sealed>]
type internal StationLine(shop: Shop) =
    let machines =
        [| 1 .. shop.Instance.MachineCount |]
        |> Array.filter (fun machine -> shop.OnMachines[machine].Length > 0)
        |> Array.groupBy (shop.Instance.StationOf >> fst)
        |> Array.map snd

    let stationOf, laneOf =
        Array.zeroCreate<int> shop.OnMachines.Length, Array.zeroCreate<int> shop.OnMachines.Length

    do
        for station in 0 .. machines.Length - 1 do
            for lane in 0 .. machines[station].Length - 1 do
                stationOf[machines[station][lane]] <- station
                laneOf[machines[station][lane]] <- lane

    let stations =
        Array.init shop.Count (fun operation -> stationOf[shop.Machines[operation]])

    let byStation = Sorting.indicesBy shop.Count (Array.get stations >> int64)
    let firsts = Array.zeroCreate<int>(machines.Length + 1)
    let widths = machines |> Array.map (fun lanes -> max 2 lanes.Length)
    let rows = Array.zeroCreate<int> shop.Count
    let least = Array.sub shop.Times 0 shop.Count
    let times = Array.zeroCreate<int64>(Array.sumBy (Array.get widths) stations)

    do
        let mutable row = 0

        for place in 0 .. shop.Count - 1 do
            let operation = byStation[place]
            firsts[stations[operation] + 1] <- place + 1
            rows[operation] <- row
            row <- row + widths[stations[operation]]

        for choice in 0 .. shop.ChoiceCount - 1 do
            let operation = shop.OperationOf choice
            times[rows[operation] + laneOf[shop.Machines[choice]]] <- shop.Times[choice]
            least[operation] <- min least[operation] shop.Times[choice]

    let kinds =
        widths
        |> Array.mapi (fun station width ->
            let operations = byStation[firsts[station] .. firsts[station + 1] - 1]

            let areEqual (lane: int) (other: int) =
                operations
                |> Array.forall (fun operation -> times[rows[operation] + lane] = times[rows[operation] + other])

            Array.init width (fun lane -> Seq.find (areEqual lane) (seq { 0..lane })))

    let work = Array.zeroCreate<float> machines.Length

    do
        for operation in 0 .. shop.Count - 1 do
            work[stations[operation]] <- work[stations[operation]] + float least[operation]

    let releases = Array.init shop.Instance.JobCount shop.Instance.Release
    let lastRelease = Array.fold max 0L releases

    member _.Shop: Shop = shop
    member _.Count: int = machines.Length

    /// The station of each operation.
    member _.Stations: int[] = stations

    /// A station has the places of a sequence from its entry up to the next one's.
    member _.Firsts: int[] = firsts

    member _.LaneCount(station: int) : int = machines[station].Length

    /// The length of a row at each station. A lone lane gets a second that can take nothing, so lanes always come in pairs.
    member _.Widths: int[] = widths

    /// Where each operation's row of `Times` begins.
    member _.Rows: int[] = rows

    /// The time on each lane, or 0 if it cannot take the operation.
    member _.Times: int64[] = times

    /// Each operation's least time.
    member _.Least: int64[] = least

    /// For each station and lane, the first lane that has the same time for every job.
    member _.Kinds: int[][] = kinds

    member _.Releases: int64[] = releases

    /// The mean of the least times.
    member val Typical: float = Array.averageBy float least

    /// The sum of the least times at each station.
    member _.Work: float[] = work

    /// Whether the lanes of one station have a fifth more work than those of any other.
    member _.HasBottleneck: bool =
        let loads =
            Array.map2 (fun sum (lanes: int[]) -> sum / float lanes.Length) work machines

        let most = Array.max loads
        loads |> Array.filter (fun load -> 1.2 * load > most) |> Array.length = 1

    member _.NewPlan() : StationPlan =
        {
            Lanes = Array.zeroCreate shop.Count
            Sequence = Array.copy byStation
        }

    member _.PlanOf(schedule: Schedule) : StationPlan =
        {
            Lanes =
                Schedule.chosen shop schedule
                |> Array.map (fun choice -> laneOf[shop.Machines[choice]])
            Sequence =
                Sorting.indicesBy shop.Count (Array.get (Schedule.toColumn shop schedule))
                |> Sorting.byKey (Array.get stations >> int64)
        }

    /// Writes the earliest ends of a plan's operations, and returns its makespan.
    member _.Time(plan: StationPlan, ends: int64[]) : int64 =
        let mutable makespan = lastRelease

        for station in 0 .. machines.Length - 1 do
            let free = Array.zeroCreate<int64> widths[station]

            for place in firsts[station] .. firsts[station + 1] - 1 do
                let operation = plan.Sequence[place]
                let lane, job = plan.Lanes[operation], shop.Jobs[operation]

                let ready =
                    if operation = shop.Offsets[job] then
                        releases[job]
                    else
                        ends[operation - 1]

                free[lane] <- Branchless.max64 ready free[lane] + times[rows[operation] + lane]
                ends[operation] <- free[lane]

            makespan <- Array.fold max makespan free

        makespan

    member this.ScheduleOf(plan: StationPlan) : Schedule =
        let starts, chosen = Array.zeroCreate shop.Count, Array.init shop.Count id
        this.Time(plan, starts) |> ignore

        for operation in 0 .. shop.Count - 1 do
            while laneOf[shop.Machines[chosen[operation]]] <> plan.Lanes[operation] do
                chosen[operation] <- shop.NextChoice chosen[operation]

            starts[operation] <- starts[operation] - shop.Times[chosen[operation]]

        Schedule.ofChosen shop chosen starts
