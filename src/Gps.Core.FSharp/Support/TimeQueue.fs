namespace Gps.Core

/// Items by rising time, as a binary heap. Unlike the library's, its ties and its first few entries are the same on
/// every version of .NET, which a repeatable run needs.
[<Sealed>]
type internal TimeQueue() =
    let mutable times = Array.zeroCreate<int64> 4
    let mutable items = Array.zeroCreate<int> 4
    let mutable count = 0

    /// Fills a hole, or one nearer the top, with an entry.
    let rise (hole: int) (time: int64) (item: int) =
        let times, items = times, items
        let mutable place = hole

        while place > 0 && times[(place - 1) >>> 1] > time do
            let parent = (place - 1) >>> 1
            times[place] <- times[parent]
            items[place] <- items[parent]
            place <- parent

        times[place] <- time
        items[place] <- item

    member _.Count: int = count

    /// Entry 0 is the earliest, and the next earliest is 1 or 2.
    member _.Item
        with get (entry: int): int = items[entry]

    member _.Earliest: int64 = times[0]
    member _.Clear() : unit = count <- 0

    member _.Add(time: int64, item: int) : unit =
        if count = items.Length then
            times <- Array.append times times
            items <- Array.append items items

        count <- count + 1
        rise (count - 1) time item

    member _.Pop() : int =
        let times, items = times, items
        let first = items[0]
        let mutable hole = 0
        count <- count - 1

        while 2 * hole + 1 < count do
            let left = 2 * hole + 1
            let child = left + int (uint64 (times[left + 1] - times[left]) >>> 63)
            times[hole] <- times[child]
            items[hole] <- items[child]
            hole <- child

        rise hole times[count] items[count]
        first
