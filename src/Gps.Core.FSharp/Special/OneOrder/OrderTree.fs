namespace Gps.Core

open System

[<Sealed>]
type internal OrderTree(nodes: IOrderNodes, ceiling: int64) =
    /// For each depth, the picks that its node has still to try.
    let children = Array.init nodes.Depth (fun depth -> Picks(nodes.Depth - depth))

    let mutable depth = 0
    let mutable ceiling = ceiling
    let mutable found = None

    do nodes.Branch(0, ceiling, children[0], Slice(Budget.unlimited, 0L))

    let step (slice: Slice) =
        if children[depth].Least >= ceiling then
            depth <- depth - 1
        else
            nodes.Fix(depth, children[depth].Take())
            slice.Spend 6L

            if depth + 1 < children.Length then
                depth <- depth + 1
                children[depth].Clear()
                nodes.Branch(depth, ceiling, children[depth], slice)
            elif nodes.Value < ceiling then
                ceiling <- nodes.Value
                found <- Some nodes.Orders

    member _.Lower(value: int64) : unit = ceiling <- min ceiling value
    member _.IsExhausted: bool = depth < 0

    member _.Bound: int64 =
        seq { 0..depth }
        |> Seq.fold (fun least level -> Math.Min(least, children[level].Least)) ceiling

    member _.Search(slice: Slice) : Start option =
        found <- None

        while depth >= 0 && not slice.IsOver do
            step slice

        found
