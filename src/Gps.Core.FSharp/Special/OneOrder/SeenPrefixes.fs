namespace Gps.Core

open System
open System.Collections.Generic
open System.Runtime.InteropServices

/// The prefixes that a tree has kept. Another of the same operations is of no use if one of these has cost no more, and
/// leaves each machine as early and with the same family, and each job under way as early. None may await a job.
[<Sealed>]
type internal SeenPrefixes(shop: Shop, cost: Cost) =
    /// It forgets them all once it has stored so many numbers, which keeps it to some tens of megabytes.
    static let mostNumbers = 2_000_000

    let jobCount, machineCount = shop.Instance.JobCount, shop.Instance.MachineCount

    let changing =
        [| 1..machineCount |]
        |> Array.filter (fun machine -> shop.RulesOn(machine).HasChangeovers)

    /// By the unfinished jobs and the number of a situation: rows of a cost and some times.
    let seen = Dictionary<struct (uint64 * int), List<int64>>()

    /// A situation is a list of families and next operations. Its number and one more item give the next number.
    let situations = Dictionary<int64, int>()

    let own = Array.zeroCreate<int64>(1 + machineCount + jobCount)
    let mutable stored = 0

    let extend (situation: int) (item: int) =
        let key = (int64 situation <<< 32) + int64 item

        match situations.TryGetValue key with
        | true, known -> known
        | false, _ ->
            situations[key] <- situations.Count + 1
            stored <- stored + 4
            situations.Count

    /// Whether no row is as good as `own`, which then takes the place of those that are no better.
    let admit (rows: List<int64>) (width: int) (slice: Slice) =
        let all = CollectionsMarshal.AsSpan rows
        let mutable stop = all.Length
        let mutable at = 0
        let mutable isBeaten = false

        while at < stop && not isBeaten do
            let mutable ahead = 0L
            let mutable behind = 0L

            for column in 0 .. width - 1 do
                ahead <- ahead ||| (own[column] - all[at + column])
                behind <- behind ||| (all[at + column] - own[column])

            isBeaten <- ahead >= 0L

            if behind >= 0L && not isBeaten then
                stop <- stop - width
                all.Slice(stop, width).CopyTo(all.Slice(at, width))
            else
                at <- at + width

        slice.Spend(int64 (10 + at / 4))
        rows.RemoveRange(stop, rows.Count - stop)

        if not isBeaten then
            CollectionExtensions.AddRange(rows, ReadOnlySpan(own, 0, width))
            stored <- stored + width

        not isBeaten

    /// Whether a prefix with this bound is of use. It is then kept.
    member _.Add(prefix: Prefix, bound: int64, slice: Slice) : bool =
        if stored > mostNumbers then
            seen.Clear()
            situations.Clear()
            stored <- 0

        let mutable situation = 0
        let mutable width = machineCount + 1
        prefix.Free.CopyTo(own, 0)

        // No machine has the number 0. A greatest cost that is still to come hides any smaller one so far.
        own[0] <- if cost.IsSum then prefix.Spent else bound

        for machine in changing do
            situation <- extend situation (prefix.Family machine)

        for job in 0 .. jobCount - 1 do
            let next = prefix.Next[job]

            if next > shop.Offsets[job] && next < shop.Offsets[job + 1] then
                situation <- extend situation next
                own[width] <- Math.Max(prefix.Ready(next, prefix.Left[job]), prefix.Free[shop.Machines[next]])
                width <- width + 1

        let key = struct (prefix.Rest, situation)

        match seen.TryGetValue key with
        | true, rows -> admit rows width slice
        | false, _ ->
            seen[key] <- List()
            stored <- stored + 16
            admit seen[key] width slice
