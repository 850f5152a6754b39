namespace Gps.Core

/// A copy of the ends and choices of a layout's operations. Bringing it up to date copies only those that have changed,
/// so a search can afford to save every better schedule.
[<Sealed>]
type internal SavedEnds(layout: Layout, operations: Operation[]) =
    let shop, count = layout.Shop, layout.Count
    let ends, chosen = Array.zeroCreate<int64> count, Array.zeroCreate<int> count
    let changed = Array.zeroCreate<int> count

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

            if operation <= count then
                ends[operation - 1] <- operations[operation].End
                chosen[operation - 1] <- layout.Choice operation

        listed <- 0

    member _.Schedule() : Schedule =
        (chosen, ends)
        ||> Array.map2 (fun choice finish -> shop.Rules(choice).Begin(finish, shop.Times[choice]))
        |> Schedule.ofChosen shop chosen
