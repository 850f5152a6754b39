namespace Gps.Core

open System

[<Sealed>]
type internal RouteAscent(routes: Routes, cost: Cost, scale: SlotScale, coarser: RouteAscent option) =
    let instance, lanes, slots = routes.Windows.Shop.Instance, routes.Lanes, scale.Slots
    let completions = routes.Windows.Completions

    let timeOf (slot: int) =
        scale.Opening + (int64 slot <<< scale.Shift)

    let batches =
        lanes
        |> Array.mapi (fun index lane ->
            if lane.Families.Length = 0 then
                None
            else
                Some(Batches(routes, index, scale, coarser |> Option.bind (fun coarser -> coarser.Batches[index]))))

    let tolls =
        routes.Legs |> Array.map (fun legs -> Array.zeroCreate<Tolls> legs.Length)

    do
        for lane in Array.choose id batches do
            lane.Install tolls

    let grid = RouteGrid(routes, scale, tolls)

    let rows (make: int -> 'T) =
        Array.init (lanes |> Array.sumBy _.Rows) make

    let prices =
        rows (fun row ->
            match coarser with
            | Some coarser -> Array.init slots (fun slot -> coarser.PriceAt(row, timeOf slot))
            | None -> Array.zeroCreate<float32> slots)

    let drifts = rows (fun _ -> Array.zeroCreate<float32> slots)
    let changes = rows (fun _ -> Array.zeroCreate<int>(slots + 1))
    let sums = rows (fun _ -> Array.zeroCreate<int>(slots + 16))
    let revenues = Array.zeroCreate<int64> lanes.Length
    let costs = Array.zeroCreate<SlotCost> instance.JobCount

    let weights =
        Array.init instance.JobCount (fun job -> instance.WeightUnder(cost, job))

    let meanWeight = Array.averageBy float weights
    let alone = instance.ValueOf(cost, Array.get completions)

    /// Whatever pauses on a machine has paid for its last open slot, so the closed ones stay free.
    let closed =
        lanes
        |> Array.map (fun lane ->
            [|
                for from, until in instance.Closed(lane.Machine, timeOf slots) -> scale.At from, scale.At until
            |])

    /// Being late costs a job as much as so many slots would under total tardiness.
    let fineSlots = max 1 (scale.Length(int64 instance.MeanTime))

    /// There are 2^shift price units to one weight unit. It falls as prices rise, to keep their sums within bounds.
    let mutable shift =
        Math.ILogB(
            float RouteRow.Dearest
            / (float (max 1L (Array.max weights)) * float (slots + 8))
        )

    let addUpPrices () =
        let mutable row = 0

        while row < prices.Length do
            if
                PriceRow.addUp prices[row] (MathF.ScaleB(1f, shift)) (1 <<< 27) slots sums[row] > int64 RouteRow.Dearest
            then
                shift <- shift - 1
                row <- 0
            else
                row <- row + 1

    /// What a lane's machines earn at most. It takes what they sell off `changes`, but for the 1 that every row has.
    let sell (index: int) =
        let lane = lanes[index]

        match batches[index] with
        | Some batches -> batches.Sell(sums, Math.ScaleB(1.0, shift - scale.Shift), changes)
        | None ->
            changes[lane.FirstRow][0] <- changes[lane.FirstRow][0] - (lane.Capacity - 1)
            int64 (sums[lane.FirstRow][0]) * int64 lane.Capacity

    /// What a job costs beyond its cost alone.
    let costOf (allowance: int64) (job: int) =
        let origin = instance.Origin(cost, job)

        let weight =
            int (
                if shift >= 0 then
                    weights[job] <<< shift
                else
                    weights[job] >>> min 63 -shift
            )

        let lateAfter (due: int64) (fine: int) =
            {
                Grace = scale.At due
                Slope = fine
                Most = fine
            }

        if origin >= timeOf slots || (cost.IsCount && completions[job] > origin) then
            lateAfter 0L 0
        elif not cost.IsSum then
            lateAfter (origin + allowance) (RouteRow.Dearest / 8)
        elif cost.IsCount then
            lateAfter origin (Math.Min(weight * fineSlots, RouteRow.Dearest / 8))
        else
            let free = Math.Max(origin, completions[job])

            {
                Grace =
                    if scale.IsBound then
                        scale.At(free + (1L <<< scale.Shift) - 1L)
                    else
                        scale.At free
                Slope = weight
                Most = RouteRow.Dearest
            }

    /// The least whole value that so many price units stand for.
    let valueOf (units: int64) =
        let exponent = (if cost.IsCount then 0 else scale.Shift) - shift
        let scaled = Numerics.BigInteger(max 0L units) <<< max 0 exponent

        let divisor =
            Numerics.BigInteger(if cost.IsCount then fineSlots else 1) <<< max 0 -exponent

        int64 ((scaled + divisor - Numerics.BigInteger.One) / divisor)

    member _.DearestStation: int * int =
        instance.StationOf lanes[Array.IndexOf(revenues, Array.max revenues)].Machine

    member _.Completion(job: int) : int64 =
        Math.Max(completions[job], timeOf (grid.End job))

    member _.Batches: Batches option[] = batches

    member _.PriceAt(row: int, time: int64) : float32 =
        prices[row][int (Math.Min((time - scale.Opening) >>> scale.Shift, int64 slots - 1L))]

    member _.Round(slice: Slice, step: float, allowance: int64) : int64 =
        addUpPrices ()

        for job in 0 .. costs.Length - 1 do
            costs[job] <- costOf allowance job

        for index in 0 .. lanes.Length - 1 do
            revenues[index] <- sell index

        let total = grid.Evaluate(slice, sums, costs, changes)

        for index, lane in Array.indexed lanes do
            let own = step * meanWeight / float lane.Capacity

            for batches in Option.toList batches[index] do
                batches.Ascend(slice, own)

            // Each family's row sees only its part of the demand, and so needs longer steps.
            for row in lane.FirstRow .. lane.FirstRow + lane.Rows - 1 do
                PriceRow.ascend changes[row] drifts[row] prices[row] slots (float32 (own * sqrt (float lane.Rows)))

                for from, until in closed[index] do
                    Array.Clear(prices[row], from, until - from)

        slice.Spend(100L + int64 slots * int64 prices.Length / 8L)

        match total |> Option.map (fun total -> total - Array.sum revenues) with
        | Some gain when cost.IsSum -> alone + valueOf gain
        | Some gain when gain > 0L -> allowance + 1L
        | _ -> 0L
