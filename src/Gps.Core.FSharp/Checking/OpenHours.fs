/// The verifier's own reading of a machine's hours. It walks the open periods one by one, in ticks or in decimals.
module internal Gps.Core.OpenHours

open System

/// The open periods that close after a tick, in order.
let periodsFrom (hours: Calendar) (tick: int64) : struct (int64 * int64) seq =
    seq {
        let mutable periods = hours.PeriodsPast tick
        let mutable low = 0
        let mutable high = periods.Length - 1

        while low < high do
            let middle = (low + high) / 2

            if periods[middle].Closes > tick then
                high <- middle
            else
                low <- middle + 1

        while low < periods.Length do
            let closes = periods[low].Closes
            yield struct (periods[low].Opens, closes)
            low <- low + 1

            if low = periods.Length then
                periods <- hours.PeriodsPast closes
    }

/// When work that begins at `start` is done, if it goes on only in these periods.
let inline finish (periods: struct (int64 * int64) seq) (ofTicks: int64 -> ^Time) (start: ^Time) (work: ^Time) : ^Time =
    use next = periods.GetEnumerator()
    let mutable now = start
    let mutable left = work

    while left > LanguagePrimitives.GenericZero && next.MoveNext() do
        let struct (opens, closes) = next.Current
        let from = max now (ofTicks opens)
        let piece = min left (max LanguagePrimitives.GenericZero (ofTicks closes - from))
        now <- from + piece
        left <- left - piece

    now + left

/// The first moment from a tick on at which a machine is open.
let opening (hours: Calendar) (tick: int64) : int64 =
    let struct (opens, _) = Seq.head (periodsFrom hours tick)
    Math.Max(opens, tick)
