/// Orders things so that each comes after those that it must follow.
module internal Gps.Core.Topology

open System.Collections.Generic

/// A pair for each thing and each that it must follow.
let pairsOf (follows: int[][]) : ResizeArray<struct (int * int)> =
    let pairs = ResizeArray()

    for second in 0 .. follows.Length - 1 do
        for first in follows[second] do
            pairs.Add(struct (first, second))

    pairs

/// 0..count-1, with the first of each pair before the second. It leaves out those on a cycle, and those behind one.
let sorted (count: int) (pairs: ResizeArray<struct (int * int)>) : int[] =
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

    sorted.ToArray()

/// The same, or None if the pairs make a cycle.
let order (count: int) (pairs: ResizeArray<struct (int * int)>) : int[] option =
    Some(sorted count pairs) |> Option.filter (fun all -> all.Length = count)

/// The items in their order, but for those that another must follow: they come forward to just before it. `follows`
/// has no cycle, and may be empty.
let pullForward (follows: int[][]) (items: int[]) : int[] =
    if follows.Length = 0 then
        items
    else
        let isOpen, result = Array.zeroCreate<bool> follows.Length, ResizeArray<int>()
        let path = Stack<struct (int * int)>()
        items |> Array.iter (fun item -> isOpen[item] <- true)

        let enter (item: int) =
            if isOpen[item] then
                isOpen[item] <- false
                path.Push(struct (item, 0))

        for root in items do
            enter root

            while path.Count > 0 do
                let struct (item, next) = path.Pop()

                if next = follows[item].Length then
                    result.Add item
                else
                    path.Push(struct (item, next + 1))
                    enter (follows[item][next])

        result.ToArray()
