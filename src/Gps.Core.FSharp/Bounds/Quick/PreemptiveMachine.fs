namespace Gps.Core

/// One machine that always runs the waiting operation of highest priority, interrupting the others.
/// Add the operations, call `Run`, then read the results by the order of adding.
[<Sealed>]
type internal PreemptiveMachine(capacity: int) =
    let sorter = KeySorter capacity
    let waiting = RankQueue capacity
    let heads = Array.zeroCreate<int64> capacity
    let times = Array.zeroCreate<int64> capacity
    let slotOfRank = Array.zeroCreate<int> capacity
    let left = Array.zeroCreate<int64> capacity
    let ends = Array.zeroCreate<int64> capacity
    let moments = Array.zeroCreate<float> capacity
    let mutable count = 0

    member _.Count: int = count
    member _.Clear() : unit = count <- 0

    /// The time must be positive. The lowest key has the highest priority.
    member _.Add(head: int64, time: int64, key: int64) : unit =
        heads[count] <- head
        times[count] <- time
        sorter.Keys[count] <- key
        sorter.Items[count] <- count
        count <- count + 1

    member _.End(slot: int) : int64 = ends[slot]

    /// The mean of the moments at which the operation runs.
    member _.MeanBusyTime(slot: int) : float = moments[slot] / float times[slot]

    member _.Run() : unit =
        let count = count
        sorter.Sort count

        for rank in 0 .. count - 1 do
            let slot = sorter.Items[rank]
            slotOfRank[rank] <- slot
            left[rank] <- times[slot]
            moments[slot] <- 0.0
            sorter.Keys[rank] <- heads[slot]
            sorter.Items[rank] <- rank

        sorter.Sort count
        let arrival = sorter.Keys
        let mutable now = 0L
        let mutable next = 0

        while next < count || not waiting.IsEmpty do
            waiting.Admit(sorter, count, &next, &now)
            let rank = waiting.Min
            let slot = slotOfRank[rank]

            let piece =
                if next < count then
                    min left[rank] (arrival[next] - now)
                else
                    left[rank]

            moments[slot] <- moments[slot] + float piece * (float now + 0.5 * float piece)
            now <- now + piece
            left[rank] <- left[rank] - piece

            if left[rank] = 0L then
                ends[slot] <- now
                waiting.Remove rank
