/// The inner loops of `RouteGrid`, eight time slots at a time. Arrays need eight entries to spare.
module internal Gps.Core.RouteRow

open System
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// No entry of a row is more, and it stands for what cannot be reached. To cut a cost down to it only lowers a bound.
[<Literal>]
let Infinite = 0x40000000

/// No price of an operation is more, nor any cost of a completion, so adding one to an entry cannot overflow.
[<Literal>]
let Dearest = 0x20000000

let inline private steps () : Vector256<int> =
    Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7)

/// table[next + d] falls to table[previous + d] + prices[start + d] - prices[stop + d] + toll, for d below `width`.
let offer
    (table: int[])
    (previous: int)
    (next: int)
    (prices: int[])
    (start: int)
    (stop: int)
    (toll: int)
    (width: int)
    : unit =
    // The spans check the bounds once, for all the unchecked loads below.
    let before = &MemoryMarshal.GetReference(Span(table, previous, width + 7))
    let after = &MemoryMarshal.GetReference(Span(table, next, width + 7))
    let fromStart = &MemoryMarshal.GetReference(Span(prices, start, width + 7))
    let fromStop = &MemoryMarshal.GetReference(Span(prices, stop, width + 7))
    let mutable slot = 0

    while slot < width do
        let at = unativeint slot

        let price =
            Vector256.LoadUnsafe(&fromStart, at) - Vector256.LoadUnsafe(&fromStop, at)

        let old = Vector256.LoadUnsafe(&after, at)

        let least =
            Vector256.Min(old, Vector256.LoadUnsafe(&before, at) + price + Vector256.Create toll)

        if slot + 8 <= width then
            Vector256.StoreUnsafe(least, &after, at)
        else
            let isInside = Vector256.LessThan(steps (), Vector256.Create(width - slot))
            Vector256.StoreUnsafe(Vector256.ConditionalSelect(isInside, least, old), &after, at)

        slot <- slot + 8

/// Adds `first` to an entry, and `slope` more to each next one, but never more than `most`. It spills past the row's end.
let addRamp (table: int[]) (row: int) (width: int) (first: int) (slope: int) (most: int) : unit =
    let entries = &MemoryMarshal.GetReference(Span(table, row, width + 7))
    let rise, cap = Vector256.Create(8 * slope), Vector256.Create most
    let mutable ramp = Vector256.Create first + steps () * slope
    let mutable slot = 0

    while slot < width do
        ramp <- Vector256.Min(ramp, cap)
        Vector256.StoreUnsafe(Vector256.LoadUnsafe(&entries, unativeint slot) + ramp, &entries, unativeint slot)
        ramp <- ramp + rise
        slot <- slot + 8

/// Each entry becomes the least so far. It spills past the row's end.
let keepLeast (table: int[]) (row: int) (width: int) : unit =
    let entries = &MemoryMarshal.GetReference(Span(table, row, width + 7))
    let mutable least = Vector256.Create Infinite
    let mutable slot = 0

    while slot < width do
        let running =
            PriceRow.runningLeast (Vector256.LoadUnsafe(&entries, unativeint slot))

        Vector256.StoreUnsafe(Vector256.Min(running, least), &entries, unativeint slot)
        least <- Vector256.Min(least, Vector256.Shuffle(running, Vector256.Create 7))
        slot <- slot + 8
