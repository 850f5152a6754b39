namespace Gps.Core

open System

[<Sealed>]
type internal OrderTree(nodes: IOrderNodes, ceiling: int64) =
    let jobCount = nodes.Jobs
    let free = Array.zeroCreate<uint64>((jobCount + 63) / 64)

    // For each depth: the end at which its node branches, its children still to try, and the job in hand.
    let atBack = Array.zeroCreate<bool> jobCount
    let children = Array.init jobCount (fun depth -> NextJobs(jobCount - depth))
    let chosen = Array.zeroCreate<int> jobCount
    let mutable depth = 0
    let mutable ceiling = ceiling
    let mutable found = None

    let toggle (job: int) =
        free[job >>> 6] <- free[job >>> 6] ^^^ (1UL <<< job)

    let expand () =
        children[depth].Clear()
        atBack[depth] <- nodes.Branch(depth, free, ceiling, children[depth])

    do
        Seq.iter toggle (seq { 0 .. jobCount - 1 })
        expand ()

    let complete () =
        let back, front = Array.init jobCount id |> Array.partition (Array.get atBack)
        let order = Array.append front (Array.rev back) |> Array.map (Array.get chosen)
        let value = nodes.Value order

        if value < ceiling then
            ceiling <- value
            found <- Some order

    let step (slice: Slice) =
        if children[depth].Least >= ceiling then
            depth <- depth - 1

            if depth >= 0 then
                toggle chosen[depth]
        else
            chosen[depth] <- children[depth].Take()

            if depth = jobCount - 1 then
                complete ()
            else
                toggle chosen[depth]
                nodes.Fix(depth, chosen[depth], atBack[depth])
                depth <- depth + 1
                expand ()

            slice.Spend(6L + nodes.Steps)

    member _.Lower(value: int64) : unit = ceiling <- min ceiling value
    member _.IsExhausted: bool = depth < 0

    member _.Bound: int64 =
        seq { 0..depth }
        |> Seq.fold (fun least level -> Math.Min(least, children[level].Least)) ceiling

    member _.Search(slice: Slice) : int[] option =
        found <- None

        while depth >= 0 && not slice.IsOver do
            step slice

        found
