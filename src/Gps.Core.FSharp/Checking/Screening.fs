module internal Gps.Core.Screening

open System
open System.Numerics

let private screened: LineRule list =
    [
        LineRule.TimePerMachine
        LineRule.ReleaseTimes
        LineRule.Weights
        LineRule.DueDates
    ]

let operationsBefore (instance: Instance) : int[] =
    let steps = Array.zeroCreate<int>(instance.MachineCount + 2)

    for job in 0 .. instance.JobCount - 1 do
        steps[instance.First job] <- steps[instance.First job] + 1
        steps[instance.Last job + 1] <- steps[instance.Last job + 1] - 1

    Array.scan (+) 0 (Array.tail (Array.scan (+) 0 steps))

let stretches (before: int[]) (room: int) (first: int, last: int) : (int * int) list =
    let from (low: int) =
        let mutable high = low

        while high < last && before[high + 2] - before[low] <= room do
            high <- high + 1

        if low > last then None else Some((low, high), high + 1)

    List.unfold from first

/// Whether jobs first..last each run their machines in order, from their release on.
let private keepOrder (schedule: Schedule) (first: int) (last: int) : bool =
    let instance, starts = schedule.Instance, schedule.Starts
    let mutable signs = 0L

    for job in first..last do
        let row, time = instance.Table.Rows[job], instance.MaxTime job
        let own = ReadOnlySpan(starts, instance.Offsets[job], instance.Span job)
        let mutable ready = instance.Release job

        for step in 0 .. own.Length - 1 do
            signs <- signs ||| own[step] ||| ready ||| (own[step] - ready)
            ready <- own[step] + (if isNull row then time else row[step])

    signs >= 0L

/// Deals keys into ranges by some of their bits, and leaves in `ends` where each range ends.
let private deal (keys: Span<int64>) (dealt: Span<int64>) (shift: int) (ends: Span<int>) : unit =
    let mask = ends.Length - 1
    let mutable sum = 0
    ends.Clear()

    for key in keys do
        let range = int (key >>> shift) &&& mask
        ends[range] <- ends[range] + 1

    for range in 0..mask do
        sum <- sum + ends[range]
        ends[range] <- sum - ends[range]

    for key in keys do
        let range = int (key >>> shift) &&& mask
        dealt[ends[range]] <- key
        ends[range] <- ends[range] + 1

/// Sorts by insertion, as keys that have been dealt are nearly in order. If they crowd together, it sorts them anew.
let private finishSorting (keys: Span<int64>) : unit =
    let mutable movesLeft = 8 * keys.Length
    let mutable next = 1

    while next < keys.Length && movesLeft > 0 do
        let key = keys[next]
        let mutable place = next

        while place > 0 && keys[place - 1] > key do
            keys[place] <- keys[place - 1]
            place <- place - 1

        keys[place] <- key
        movesLeft <- movesLeft - (next - place)
        next <- next + 1

    if next < keys.Length then
        MemoryExtensions.Sort keys

/// The operations of a stretch of machines, each as one key: its start, and below that its time.
[<Sealed>]
type private Keys(schedule: Schedule, before: int[], room: int) =
    /// A machine is dealt into ranges of about 2^10 keys, which fit the fastest cache, and those into up to 2^13.
    static let rangeBits, mostBits = 10, 13

    /// The jobs whose starts are fetched from memory together.
    static let chunk = 256

    let instance, starts = schedule.Instance, schedule.Starts
    let table, offsets = instance.Table, instance.Offsets
    let timeBits = 1 + BitOperations.Log2(uint64 (Array.fold max 0L table.Times))
    let keys = GC.AllocateUninitializedArray<int64> room
    let spare = GC.AllocateUninitializedArray<int64> instance.JobCount
    let filled = Array.zeroCreate<int>(instance.MachineCount + 1)
    let present = Array.zeroCreate<int>(min chunk instance.JobCount)

    let bitsFor (count: int) =
        min mostBits (BitOperations.Log2(uint32 count) + 2)

    let outer, inner =
        Array.zeroCreate<int>(1 <<< bitsFor (instance.JobCount >>> rangeBits)),
        Array.zeroCreate<int>(1 <<< bitsFor instance.JobCount)

    /// Every bit that is set in a start so far.
    let mutable startBits = 0L

    /// Lists the jobs from one on that are on a stretch. Asking for the first and last start of all of them, with no
    /// branch in between, lets the processor wait for their memory at once.
    let fetch (from: int) (low: int) (high: int) =
        let mutable count = 0
        let mutable bits = 0L

        for job in from .. Math.Min(from + chunk, instance.JobCount) - 1 do
            present[count] <- job
            count <- count + 1 + (((high - table.Firsts[job]) ||| (table.Lasts[job] - low)) >>> 31)

        for job in ReadOnlySpan(present, 0, count) do
            let first, last = table.Firsts[job], table.Lasts[job]
            let origin = offsets[job] - first
            bits <- bits ||| starts[origin + Branchless.max32 low first]
            bits <- bits ||| starts[origin + Branchless.min32 high last]

        startBits <- startBits ||| bits
        count

    let pack (count: int) (low: int) (high: int) =
        let keys, starts, filled, timeBits = keys, starts, filled, timeBits
        let mutable bits = 0L

        for job in ReadOnlySpan(present, 0, count) do
            let first, row, common = table.Firsts[job], table.Rows[job], table.Times[job]
            let origin = offsets[job] - first

            for machine in Branchless.max32 low first .. Branchless.min32 high table.Lasts[job] do
                let start, slot = starts[origin + machine], filled[machine]
                let time = if isNull row then common else row[machine - first]
                bits <- bits ||| start
                keys[slot] <- (start <<< timeBits) ||| time
                filled[machine] <- slot + Branchless.isNonZero time

        startBits <- startBits ||| bits

    let sort (row: Span<int64>) =
        let keyBits = timeBits + 1 + BitOperations.Log2(uint64 startBits)
        let outerBits = min keyBits (bitsFor (row.Length >>> rangeBits))
        let mutable from = 0
        deal row (Span spare) (keyBits - outerBits) (Span(outer, 0, 1 <<< outerBits))

        for stop in Span(outer, 0, 1 <<< outerBits) do
            let bits = min (keyBits - outerBits) (bitsFor (stop - from))
            let range = row.Slice(from, stop - from)
            deal (Span(spare, from, range.Length)) range (keyBits - outerBits - bits) (Span(inner, 0, 1 <<< bits))
            finishSorting range
            from <- stop

    /// It would also notice keys that are out of order.
    let areApart (row: Span<int64>) =
        let mutable free = 0L
        let mutable signs = 0L

        for key in row do
            signs <- signs ||| ((key >>> timeBits) - free)
            free <- (key >>> timeBits) + (key &&& ((1L <<< timeBits) - 1L))

        signs >= 0L

    member _.AreApart(low: int, high: int) : bool =
        for machine in low..high do
            filled[machine] <- before[machine] - before[low]

        for from in 0..chunk .. instance.JobCount - 1 do
            pack (fetch from low high) low high

        let mutable apart = uint64 startBits >>> (63 - timeBits) = 0UL

        for machine in low..high do
            let origin = before[machine] - before[low]
            let row = Span(keys, origin, filled[machine] - origin)

            if apart then
                sort row
                apart <- areApart row

        apart

let passes (share: int) (shares: int) (schedule: Schedule) : bool =
    let instance = schedule.Instance

    let part (whole: int) (share: int) =
        int (int64 whole * int64 share / int64 shares)

    let machinesPass () =
        let before = operationsBefore instance

        let edge share =
            max 1 (Array.findIndex (fun count -> count >= part instance.OperationCount share) before)

        let room = min instance.OperationCount (4 * instance.JobCount)
        let keys = Keys(schedule, before, room)
        List.forall keys.AreApart (stretches before room (edge share, edge (share + 1) - 1))

    List.isEmpty (List.except screened instance.Rules)
    && keepOrder schedule (part instance.JobCount share) (part instance.JobCount (share + 1) - 1)
    && machinesPass ()
