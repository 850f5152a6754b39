/// The inner loops of the pricing bound, eight time slots at a time. Arrays need eight entries to spare.
module internal Gps.Core.PriceRow

open System
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// How fast the drift of a price follows the latest excess demand.
[<Literal>]
let Blend = 0.1f

/// How much of the latest excess demand moves a price directly, which damps its swings.
[<Literal>]
let Kick = 0.2f

/// One step of the ascent for a cut, as `ascend` takes for a slot: its drift follows its excess, and its price the drift.
let inline ascendCut (drifts: float32[]) (prices: float32[]) (cut: int) (excess: float32) (step: float32) : unit =
    drifts[cut] <- drifts[cut] + Blend * (excess - drifts[cut]) + 1e-20f
    prices[cut] <- Branchless.maxFloat 0f (prices[cut] + step * (drifts[cut] + Kick * excess))

/// Moves each mean by a share of the way to its price.
let blend (means: float32[]) (prices: float32[]) (share: float32) : unit =
    for index in 0 .. means.Length - 1 do
        means[index] <- means[index] + share * (prices[index] - means[index])

/// The least so far, at each of eight numbers.
let inline runningLeast (one: Vector256<int>) : Vector256<int> =
    let two =
        Vector256.Min(one, Vector256.Shuffle(one, Vector256.Create(0, 0, 2, 2, 4, 4, 6, 6)))

    let four =
        Vector256.Min(two, Vector256.Shuffle(two, Vector256.Create(0, 1, 1, 1, 4, 5, 5, 5)))

    Vector256.Min(four, Vector256.Shuffle(four, Vector256.Create(0, 1, 2, 3, 3, 3, 3, 3)))

/// next[d] = the least, over e ≤ d, of previous[e] + prices[start + e] - prices[stop + e], for d below `width`.
/// `previous` and `next` are offsets of rows in `table`.
let extendPlainly
    (table: int[])
    (previous: int)
    (next: int)
    (prices: int[])
    (start: int)
    (stop: int)
    (width: int)
    : unit =
    let mutable least = Int32.MaxValue

    for wait in 0 .. width - 1 do
        least <- Math.Min(least, table[previous + wait] + prices[start + wait] - prices[stop + wait])
        table[next + wait] <- least

/// As `extendPlainly`, with vector instructions where the processor has them.
let extend (table: int[]) (previous: int) (next: int) (prices: int[]) (start: int) (stop: int) (width: int) : unit =
    if not Vector256.IsHardwareAccelerated then
        extendPlainly table previous next prices start stop width
    else
        // The spans check the bounds once, for all the unchecked loads below.
        let before = &MemoryMarshal.GetReference(Span(table, previous, width + 7))
        let after = &MemoryMarshal.GetReference(Span(table, next, width + 7))
        let fromStart = &MemoryMarshal.GetReference(Span(prices, start, width + 7))
        let fromStop = &MemoryMarshal.GetReference(Span(prices, stop, width + 7))
        let mutable least = Vector256.Create Int32.MaxValue
        let mutable wait = 0

        while wait < width do
            let at = unativeint wait

            let price =
                Vector256.LoadUnsafe(&fromStart, at) - Vector256.LoadUnsafe(&fromStop, at)

            let one = Vector256.LoadUnsafe(&before, at) + price

            if Vector256.LessThanAny(one, least) then
                let eight = runningLeast one
                Vector256.StoreUnsafe(Vector256.Min(eight, least), &after, at)
                least <- Vector256.Min(least, Vector256.Shuffle(eight, Vector256.Create 7))
            else
                Vector256.StoreUnsafe(least, &after, at)

            wait <- wait + 8

/// The running sums of eight numbers. An index of 8 shuffles in a zero.
let inline runningSums (one: Vector256<int>) : Vector256<int> =
    let two = one + Vector256.Shuffle(one, Vector256.Create(8, 0, 8, 2, 8, 4, 8, 6))
    let four = two + Vector256.Shuffle(two, Vector256.Create(8, 8, 1, 1, 8, 8, 5, 5))
    four + Vector256.Shuffle(four, Vector256.Create(8, 8, 8, 8, 3, 3, 3, 3))

/// Row `next` of the table becomes row `previous` plus the running sums of `differences`, which are cleared.
let addRunningSums (table: int[]) (previous: int) (next: int) (differences: int[]) (width: int) : unit =
    let before = &MemoryMarshal.GetReference(Span(table, previous, width + 8))
    let after = &MemoryMarshal.GetReference(Span(table, next, width + 8))
    let difference = &MemoryMarshal.GetReference(Span(differences, 0, width + 8))
    let mutable carried = Vector256<int>.Zero
    let mutable wait = 0

    while wait <= width do
        let at = unativeint wait
        let running = runningSums (Vector256.LoadUnsafe(&difference, at))
        Vector256.StoreUnsafe(Vector256.LoadUnsafe(&before, at) + running + carried, &after, at)
        Vector256.StoreUnsafe(Vector256<int>.Zero, &difference, at)
        carried <- carried + Vector256.Shuffle(running, Vector256.Create 7)
        wait <- wait + 8

/// sums[t] = the prices from slot t to slot `slots`, a multiple of 8, each scaled, rounded down and capped at 2^27
/// or less. The sums may wrap round; the total that is returned does not.
let addUp (prices: float32[]) (scale: float32) (cap: int) (slots: int) (sums: int[]) : int64 =
    let source = &MemoryMarshal.GetReference(Span(prices, 0, slots))
    let target = &MemoryMarshal.GetReference(Span(sums, 0, slots))
    let mutable total = 0L
    let mutable at = slots - 8

    while at >= 0 do
        // No price is negative, so their bits order as they do.
        let bits = (Vector256.LoadUnsafe(&source, unativeint at) * scale).AsInt32()
        let scaled = Vector256.Min(bits, Vector256.Create(float32 cap).AsInt32()).AsSingle()

        let whole =
            if X86.Avx.IsSupported then
                X86.Avx.ConvertToVector256Int32WithTruncation scaled
            else
                Vector256.ConvertToInt32 scaled

        let running = runningSums whole
        total <- total + int64 (running.GetElement 7)
        Vector256.StoreUnsafe(Vector256.Create(int total) - running + whole, &target, unativeint at)
        at <- at - 8

    total

/// One step of the ascent on one machine. `changes` holds the differences of the number of jobs in successive slots,
/// and is cleared. `drift` follows the excess of that number over 1, and the prices follow the drift.
let ascend (changes: int[]) (drift: float32[]) (prices: float32[]) (slots: int) (step: float32) : unit =
    let change = &MemoryMarshal.GetReference(Span(changes, 0, slots))
    let trend = &MemoryMarshal.GetReference(Span(drift, 0, slots))
    let price = &MemoryMarshal.GetReference(Span(prices, 0, slots))
    let mutable carried = Vector256.Create -1
    let mutable slot = 0

    while slot < slots do
        let at = unativeint slot
        let running = runningSums (Vector256.LoadUnsafe(&change, at))
        let excess = Vector256.ConvertToSingle(running + carried)
        carried <- carried + Vector256.Shuffle(running, Vector256.Create 7)
        Vector256.StoreUnsafe(Vector256<int>.Zero, &change, at)
        // The tiny term keeps a fading drift from becoming subnormal, which is slow.
        let smooth =
            Vector256.LoadUnsafe(&trend, at) * (1f - Blend)
            + excess * Blend
            + Vector256.Create 1e-20f

        Vector256.StoreUnsafe(smooth, &trend, at)
        let old = Vector256.LoadUnsafe(&price, at)
        let next = old + (smooth + excess * Kick) * step
        Vector256.StoreUnsafe(Vector256.Max(next.AsInt32(), Vector256<int>.Zero).AsSingle(), &price, at)
        slot <- slot + 8
