namespace Gps.Core

/// By how much a bound has risen, on average, when one operation was put before another of its machine. In branch and
/// bound these are called pseudo-costs. It holds a number for every such pair.
[<Sealed>]
type internal OrderGains(shop: Shop) =
    /// A mean follows about so many of the latest rises.
    static let memory = 50.0

    let places = Array.zeroCreate<int> shop.Count

    let table () =
        Array.init shop.Count (fun operation ->
            Array.zeroCreate<float> shop.OnMachines[shop.Machines[operation]].Length)

    let means, counts = table (), table ()

    do
        for operations in shop.OnMachines do
            operations |> Array.iteri (fun place operation -> places[operation] <- place)

    member _.Knows(before: int, after: int) : bool = counts[before][places[after]] > 0.0

    member _.Mean(before: int, after: int) : float = means[before][places[after]]

    member _.Record(before: int, after: int, rise: int64) : unit =
        let place = places[after]
        let count, mean = min memory (counts[before][place] + 1.0), means[before][place]
        counts[before][place] <- count
        means[before][place] <- mean + (float rise - mean) / count
