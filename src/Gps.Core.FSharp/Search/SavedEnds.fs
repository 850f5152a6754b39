namespace Gps.Core

/// A copy of the ends of operations 1 to `count`. Bringing it up to date copies only those that have changed, so a
/// search can afford to save every better schedule.
[<Sealed>]
type internal SavedEnds(operations: Operation[], count: int) =
    let ends, changed = Array.zeroCreate<int64>(count + 1), Array.zeroCreate<int> count

    /// How many are listed in `changed`. At `count`, any may have changed.
    let mutable listed = count

    member _.Outdate() : unit = listed <- count

    member _.Note(log: EndLog) : unit =
        if listed + log.Count < count then
            System.Array.Copy(log.Operations, 0, changed, listed, log.Count)

        listed <- min count (listed + log.Count)

    member _.Update() : unit =
        for entry in 0 .. listed - 1 do
            let operation = if listed = count then entry + 1 else changed[entry]
            ends[operation] <- operations[operation].End

        listed <- 0

    /// By the shop's numbers.
    member _.Starts() : int64[] =
        Array.init count (fun operation -> ends[operation + 1] - operations[operation + 1].Time)
