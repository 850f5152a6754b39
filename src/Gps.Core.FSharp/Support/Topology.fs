/// Orders things so that each comes after those that it must follow.
module internal Gps.Core.Topology

/// 0..count-1, with the first of each pair before the second, or None if the pairs make a cycle.
let order (count: int) (pairs: ResizeArray<struct (int * int)>) : int[] option =
    let waitsFor, latest = Array.zeroCreate<int> count, Array.create count -1
    let earlier = Array.zeroCreate<int> pairs.Count

    for index in 0 .. pairs.Count - 1 do
        let struct (first, second) = pairs[index]
        waitsFor[second] <- waitsFor[second] + 1
        earlier[index] <- latest[first]
        latest[first] <- index

    let sorted =
        ResizeArray(seq { 0 .. count - 1 } |> Seq.filter (fun item -> waitsFor[item] = 0))

    let mutable next = 0

    while next < sorted.Count do
        let mutable index = latest[sorted[next]]
        next <- next + 1

        while index >= 0 do
            let struct (_, second) = pairs[index]
            waitsFor[second] <- waitsFor[second] - 1
            index <- earlier[index]

            if waitsFor[second] = 0 then
                sorted.Add second

    if sorted.Count = count then
        Some(sorted.ToArray())
    else
        None
