namespace Gps.Core

open System.Collections.Generic

[<Sealed>]
type internal PriceTree(ascent: PriceAscent) =
    let mostNumbers = 100_000_000
    let rounds = 80

    // A waiting node has its limits, and its parent's prices and bound.
    let waiting = PriorityQueue<StartLimit list * SavedPrices, int64>()
    let mutable limits = []
    let mutable inherited = ascent.Bound
    let mutable round = 0
    let mutable isWorking = true

    // The least bound of the nodes that were closed, or that had nothing left to split.
    let mutable floor = System.Int64.MaxValue

    let finish (upper: int64) =
        let bound = max inherited ascent.Bound
        isWorking <- false

        match if bound < upper then ascent.Split() else None with
        | Some early ->
            let prices = ascent.Save()
            waiting.Enqueue((early :: limits, prices), bound)

            waiting.Enqueue(
                ({ early with
                    Slot = early.Slot + 1
                    IsLatest = false
                 }
                 :: limits,
                 prices),
                bound
            )
        | None -> floor <- min floor bound

    let lowestWaiting () =
        match waiting.TryPeek() with
        | true, _, bound -> bound
        | _ -> System.Int64.MaxValue

    member _.Bound: int64 =
        min floor (min (lowestWaiting ()) (if isWorking then max inherited ascent.Bound else floor))

    member _.IsExhausted: bool =
        not isWorking
        && (floor <= lowestWaiting () || waiting.Count > mostNumbers / ascent.Size)

    member this.Search(slice: Slice, upper: int64) : unit =
        while not slice.IsOver && not this.IsExhausted do
            if not isWorking then
                inherited <- lowestWaiting ()
                let node, prices = waiting.Dequeue()
                limits <- node
                ascent.Restore(prices, limits)
                slice.Spend(int64 ascent.Size / 4L)
                round <- 0
                isWorking <- true
            elif round = rounds || max inherited ascent.Bound >= upper then
                finish upper
            else
                ascent.Round(slice, Curve.between 0.4 0.01 (float round / float rounds))
                round <- round + 1
