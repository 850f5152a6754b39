namespace Gps.Core

open System

[<Sealed>]
type internal FirstCome(line: StationLine) =
    let offsets, stations, rows, times =
        line.Shop.Offsets, line.Stations, line.Rows, line.Times

    /// The jobs by the time at which they are ready.
    let queue = KeySorter line.Releases.Length

    /// Each job's next operation.
    let cursors = Array.zeroCreate<int> line.Releases.Length
    let free = Array.zeroCreate<int64>(Array.max line.Widths)
    let plan = line.NewPlan()

    let serve (station: int) (count: int) (step: int) =
        let ready, jobs, width = queue.Keys, queue.Items, line.LaneCount station

        let mutable place =
            if step > 0 then
                line.Firsts[station]
            else
                line.Firsts[station + 1] - 1

        let mutable lost = 0L
        Array.Clear(free, 0, width)

        for turn in 0 .. count - 1 do
            let job = jobs[turn]
            let operation = cursors[job]

            if
                operation >= offsets[job]
                && operation < offsets[job + 1]
                && stations[operation] = station
            then
                let row, arrival = rows[operation], ready[turn]
                let mutable chosen = 0
                let mutable soonest = Int64.MaxValue
                let mutable since = 0L

                for lane in 0 .. width - 1 do
                    let time = times[row + lane]
                    let finish = Branchless.max64 arrival free[lane] + time

                    // Of two that end together, the one that has waited longer shows its loss.
                    if time > 0L && (finish < soonest || (finish = soonest && free[lane] < since)) then
                        chosen <- lane
                        soonest <- finish
                        since <- free[lane]

                lost <- lost + (soonest - since - line.Least[operation])
                free[chosen] <- soonest
                ready[turn] <- soonest
                cursors[job] <- operation + step
                plan.Lanes[operation] <- chosen
                plan.Sequence[place] <- operation
                place <- place + step

        float lost

    let dispatch (order: int[]) (count: int) (isBackward: bool) (losses: float[]) =
        let mutable steps = 0L

        for turn in 0 .. count - 1 do
            let job = order[if isBackward then order.Length - 1 - turn else turn]
            queue.Items[turn] <- job
            queue.Keys[turn] <- if isBackward then 0L else line.Releases[job]
            cursors[job] <- if isBackward then offsets[job + 1] - 1 else offsets[job]

        for passed in 0 .. line.Count - 1 do
            let station = if isBackward then line.Count - 1 - passed else passed
            queue.Sort count
            losses[station] <- serve station count (if isBackward then -1 else 1)
            steps <- steps + 4L + int64 count * int64 (3 + line.Widths[station]) / 2L

        steps

    member _.Losses(order: int[], count: int, isBackward: bool, losses: float[]) : int64 =
        dispatch order count isBackward losses

    member _.Plan(order: int[]) : StationPlan =
        let half, losses, joined =
            order.Length / 2, Array.zeroCreate line.Count, line.NewPlan()

        dispatch order (order.Length - half) false losses |> ignore
        dispatch order half true losses |> ignore
        plan.CopyTo joined
        joined
