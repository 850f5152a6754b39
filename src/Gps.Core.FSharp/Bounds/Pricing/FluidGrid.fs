namespace Gps.Core

open System
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

[<Sealed>]
type internal FluidGrid(instance: Instance, slot: int64, slots: int, waits: int[]) =
    let stride = slots + 16

    let rows () =
        Array.init (instance.MachineCount + 1) (fun _ -> Array.zeroCreate<float32>(2 * stride))

    let prices, work = rows (), rows ()
    let rises = Array.zeroCreate<bool>(instance.MachineCount + 1)
    let longest = Seq.max (Seq.init instance.JobCount instance.Span)

    // Row k + 1 holds the least price of a job's operations up to the k-th, for each wait. Row 0 stays 0.
    let table = Array.zeroCreate<float32>(stride * (longest + 1))

    // The slot in which each of a job's operations starts if it never waits, and its ticks in that slot.
    let places, openings =
        Array.zeroCreate<int> longest, Array.zeroCreate<int64> longest

    let mutable cells = 0L

    let addPrices (previous: int) (next: int) (machine: int) (first: int) (ticks: float32) (width: int) =
        // The spans check the bounds once, for all the unchecked loads below.
        let before = &MemoryMarshal.GetReference(Span(table, previous, width + 7))
        let after = &MemoryMarshal.GetReference(Span(table, next, width + 7))
        let price = &MemoryMarshal.GetReference(Span(prices[machine], first, width + 7))
        let factor = Vector256.Create ticks
        let mutable wait = 0

        while wait < width do
            let at = unativeint wait

            let sum =
                Vector256.LoadUnsafe(&before, at) + factor * Vector256.LoadUnsafe(&price, at)

            Vector256.StoreUnsafe(sum, &after, at)
            wait <- wait + 8

        cells <- cells + int64 width + 64L

    /// No cost is negative, so their bits order as they do.
    let keepLeast (row: int) (width: int) =
        let bits =
            &MemoryMarshal.GetReference(MemoryMarshal.Cast<float32, int>(Span(table, row, width + 7)))

        let mutable least = Vector256.Create Int32.MaxValue
        let mutable wait = 0

        while wait < width do
            let running = PriceRow.runningLeast (Vector256.LoadUnsafe(&bits, unativeint wait))
            Vector256.StoreUnsafe(Vector256.Min(running, least), &bits, unativeint wait)
            least <- Vector256.Min(least, Vector256.Shuffle(running, Vector256.Create 7))
            wait <- wait + 8

        cells <- cells + 2L * int64 width

    /// Fills `places` and `openings`, and returns about what the job's last cheapest wait now costs in prices.
    let lay (job: int) (offset: int64) =
        let mutable head = instance.Release job + offset
        let mutable price = 0.0

        for step in 0 .. instance.Span job - 1 do
            let machine = instance.First job + step
            let time, place = instance.Time(job, machine), head / slot
            places[step] <- int (Math.Min(place, int64 slots))
            openings[step] <- Math.Min(time, (place + 1L) * slot - head)

            price <-
                price
                + float time * float (prices[machine][Math.Min(places[step] + waits[job], slots)])

            head <- head + time

        price

    /// Fills the table, and returns the first step at which going early can pay.
    let fill (job: int) (width: int) =
        let mutable firstRising = Int32.MaxValue

        for step in 0 .. instance.Span job - 1 do
            let machine, row = instance.First job + step, (step + 1) * stride
            let mutable left = instance.Time(job, machine) - openings[step]
            let mutable place = places[step] + 1
            addPrices (row - stride) row machine places[step] (float32 openings[step]) width

            while left > 0L && place < slots do
                addPrices row row machine place (float32 (Math.Min(left, slot))) width
                left <- left - slot
                place <- place + 1

            // Under falling prices an operation is best off as late as the next one allows.
            if rises[machine] || firstRising < step then
                firstRising <- Math.Min(firstRising, step)
                keepLeast row width

        firstRising

    /// Adds the work of the cheapest timing to the slots.
    let book (job: int) (firstRising: int) =
        let mutable wait = waits[job]

        for step in instance.Span job - 1 .. -1 .. 0 do
            if step >= firstRising then
                let row =
                    MemoryMarshal.Cast<float32, int>(Span(table, (step + 1) * stride, wait + 1))

                wait <- 1 + MemoryExtensions.LastIndexOfAnyExcept(row, row[wait])

            let machine = instance.First job + step
            let mutable left = instance.Time(job, machine)
            let mutable ticks = openings[step]
            let mutable place = places[step] + wait

            while left > 0L && place < slots do
                work[machine][place] <- work[machine][place] + float32 ticks
                left <- left - ticks
                ticks <- Math.Min(left, slot)
                place <- place + 1

    member _.Slot: int64 = slot
    member _.Slots: int = slots
    member _.Prices: float32[][] = prices
    member _.Work: float32[][] = work

    member _.TakeCells() : int64 =
        let taken = cells
        cells <- 0L
        taken

    member _.Open() : unit =
        for machine in 1 .. instance.MachineCount do
            let row = prices[machine]
            rises[machine] <- false
            Array.Clear work[machine]

            for place in 1 .. slots - 1 do
                if row[place] > row[place - 1] then
                    rises[machine] <- true

    member _.Cheapest(job: int, offset: int64) : float =
        let waiting, span = float (instance.Weight job) * float slot, instance.Span job
        let known = lay job offset + waiting * float waits[job]
        let priced = slots - places[0]

        // `known` is only an estimate, but a longer wait that is left out costs at least its time.
        let longestWait =
            if waiting > 0.0 then
                int (Math.Min(float priced, known / waiting + 2.0))
            else
                priced

        let firstRising = fill job (longestWait + 1)

        let mutable least = infinity

        for wait in 0..longestWait do
            let total = float table[span * stride + wait] + waiting * float wait

            if total < least then
                least <- total
                waits[job] <- wait

        book job firstRising
        cells <- cells + int64 (12 * longestWait + 100 * span)

        if longestWait < priced then
            least <- Math.Min(least, waiting * float (longestWait + 1))

        // A cell is a sum of products that are not negative, so each term adds a relative error of at most 2^-24.
        let terms =
            2L * int64 span + Math.Min(instance.Length job / slot, int64 span * int64 slots)

        least * Math.Max(0.0, 1.0 - 1e-7 * float (terms + 3L))
