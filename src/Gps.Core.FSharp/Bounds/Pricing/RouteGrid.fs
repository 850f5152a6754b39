namespace Gps.Core

open System

[<Struct>]
type internal SlotCost = { Grace: int; Slope: int; Most: int }

[<Sealed>]
type internal RouteGrid(routes: Routes, scale: SlotScale, tolls: Tolls[][]) =
    let shop, legs = routes.Windows.Shop, routes.Legs
    let offsets, jobCount = shop.Offsets, shop.Instance.JobCount

    let runs =
        legs
        |> Array.map (Array.map (fun leg -> SlotRuns(shop.RulesOn routes.Lanes[leg.Lane].Machine, leg)))

    // A job has a row for being ready, and then one for each operation. The row of an operation is its number plus
    // its job's plus 1. It covers the slots from `firsts` to its job's limit less `tails`, and slot 0 is at `bases`.
    let rows () =
        Array.zeroCreate<int>(shop.Count + jobCount)

    let firsts, tails, bases = rows (), rows (), rows ()
    let limits = Array.zeroCreate<int> jobCount

    // Each job's least total, with those that it follows, and the same if it ends at its limit or later.
    let totals, escapes = Array.zeroCreate<int> jobCount, Array.zeroCreate<int> jobCount

    /// The slot by which each job needs those that it follows.
    let needed = Array.zeroCreate<int> jobCount

    let ends = Array.zeroCreate<int> jobCount

    /// For each tree, a guess of its least total: no job is timed past where its cost alone is more.
    let guesses = Array.zeroCreate<int> routes.Trees.Length

    let mutable table: int[] = [||]
    let mutable filled = 0
    let mutable cells = 0L

    do
        for job in Array.concat routes.Trees do
            let least (slotsOf: Leg -> int) (operation: int) =
                legs[operation] |> Seq.map slotsOf |> Seq.min

            let step = least (fun leg -> scale.Length leg.Lag + scale.Length leg.Time)
            firsts[offsets[job] + job] <- least (fun leg -> scale.At leg.Earliest) offsets[job]

            for operation in offsets[job] .. offsets[job + 1] - 1 do
                let own = least (fun leg -> scale.At leg.Earliest + scale.Length leg.Time) operation
                firsts[operation + job + 1] <- min scale.Slots (max own (firsts[operation + job] + step operation))

            for operation in offsets[job + 1] - 1 .. -1 .. offsets[job] do
                tails[operation + job] <- min scale.Slots (tails[operation + job + 1] + step operation)

    let costAt (cost: SlotCost) (slot: int) =
        int (Math.Clamp(int64 cost.Slope * int64 (slot - cost.Grace), 0L, int64 cost.Most))

    let sum (one: int) (other: int) =
        int (Math.Min(int64 one + int64 other, int64 RouteRow.Infinite))

    let stopOf (job: int) (row: int) = limits[job] - tails[row]

    /// Makes room for a row that is all one value, and returns its width.
    let openRow (job: int) (row: int) (value: int) =
        let width = Math.Max(0, stopOf job row - firsts[row])

        if filled + width + 8 > table.Length then
            Array.Resize(&table, 2 * (filled + width + 8))

        Span(table, filled, width).Fill value
        bases[row] <- filled - firsts[row]
        filled <- filled + width + 8
        cells <- cells + int64 width + 200L
        width

    /// The least total of a job that is complete by a slot.
    let completedBy (job: int) (slot: int) =
        let row = offsets[job + 1] + job

        if slot >= limits[job] then totals[job]
        elif slot < firsts[row] then RouteRow.Infinite
        else table[bases[row] + slot]

    let tollAt (operation: int) (index: int) (start: int) =
        match tolls[operation][index] with
        | null -> struct (0, scale.Slots)
        | own -> own.At start

    let extend (sums: int[][]) (job: int) (operation: int) =
        let before, row = operation + job, operation + job + 1
        let stop = stopOf job row

        for index in 0 .. legs[operation].Length - 1 do
            let leg = legs[operation][index]
            let lag = scale.Length leg.Lag

            for run in runs[operation].[index].Before(scale, stop) do
                let until = Math.Min(run.Until + 1, stop - run.Length)
                let mutable from = Math.Max(run.From, firsts[before] + lag)

                while from < until do
                    let struct (toll, next) = tollAt operation index from
                    let ending, width = from + run.Length, Math.Min(until, next) - from

                    RouteRow.offer
                        table
                        (bases[before] + from - lag)
                        (bases[row] + ending)
                        sums[leg.Row]
                        from
                        ending
                        toll
                        width

                    cells <- cells + int64 (width / 2 + 30)
                    from <- next

    /// Fills a job's rows, once those of the jobs that it follows are filled.
    let time (sums: int[][]) (cost: SlotCost) (job: int) =
        let ready, last = offsets[job] + job, offsets[job + 1] + job
        let width = openRow job ready 0
        escapes[job] <- costAt cost limits[job]

        for other in shop.Awaited job do
            if routes.Follower other = job then
                escapes[job] <- sum escapes[job] totals[other]
                cells <- cells + 4L * int64 width

                for slot in firsts[ready] .. firsts[ready] + width - 1 do
                    table[bases[ready] + slot] <- sum table[bases[ready] + slot] (completedBy other slot)

        for operation in offsets[job] .. offsets[job + 1] - 1 do
            let row = operation + job + 1
            let width = openRow job row RouteRow.Infinite
            let costly = Math.Max(firsts[row], cost.Grace + 1)
            extend sums job operation

            if row = last && costly < limits[job] then
                RouteRow.addRamp
                    table
                    (bases[row] + costly)
                    (limits[job] - costly)
                    (costAt cost costly)
                    cost.Slope
                    cost.Most

            RouteRow.keepLeast table (bases[row] + firsts[row]) width

        totals[job] <- Math.Min(escapes[job], completedBy job (limits[job] - 1))

    let hasEscaped (job: int) =
        totals[job] < completedBy job (limits[job] - 1)

    /// Times a tree, and returns whether its guess was high enough.
    let timeTree (sums: int[][]) (costs: SlotCost[]) (tree: int[]) (guess: int) =
        let mutable isEnough = true
        filled <- 0

        for place in tree.Length - 1 .. -1 .. 0 do
            let job = tree[place]
            let cost, follower = costs[job], routes.Follower job

            let reach =
                if cost.Slope = 0 then
                    0
                else
                    cost.Grace + 1 + Math.Min(guess, cost.Most - 1) / cost.Slope

            let isFlat = follower >= 0 && (cost.Slope = 0 || cost.Most <= guess)
            limits[job] <- Math.Min(scale.Slots, (if isFlat then Math.Max(reach, limits[follower]) else reach))

        for job in tree do
            time sums costs[job] job

        let root = tree[tree.Length - 1]

        for job in tree do
            if
                (hasEscaped job || totals[root] > guess)
                && costAt costs[job] limits[job] < costAt costs[job] scale.Slots
            then
                isEnough <- false

        isEnough

    /// Books the cheapest way to end an operation by a slot, and returns the slot by which its job must be ready.
    let book (sums: int[][]) (changes: int[][]) (job: int) (operation: int) (by: int) =
        let before, row = operation + job, operation + job + 1
        let entries = ReadOnlySpan(table, bases[row] + firsts[row], by - firsts[row] + 1)
        let ending = firsts[row] + entries.IndexOf entries[entries.Length - 1]
        let mutable least = Int32.MaxValue
        let mutable chosen = 0
        let mutable start = ending

        for index in 0 .. legs[operation].Length - 1 do
            let leg = legs[operation][index]

            for run in runs[operation].[index].Before(scale, 0) do
                let from = ending - run.Length
                let ready = from - scale.Length leg.Lag

                if run.From <= from && from <= run.Until && ready >= firsts[before] then
                    let struct (toll, _) = tollAt operation index from

                    let total =
                        table[bases[before] + ready]
                        + (sums[leg.Row][from] - sums[leg.Row][ending])
                        + toll

                    if total < least then
                        least <- total
                        chosen <- index
                        start <- from

        let leg = legs[operation][chosen]
        ends[job] <- Math.Max(ends[job], ending)
        changes[leg.Row][start] <- changes[leg.Row][start] + 1
        changes[leg.Row][ending] <- changes[leg.Row][ending] - 1

        if not (isNull (tolls[operation][chosen])) then
            tolls[operation].[chosen].Book start

        start - scale.Length leg.Lag

    let bookTree (sums: int[][]) (changes: int[][]) (tree: int[]) =
        for place in tree.Length - 1 .. -1 .. 0 do
            let job = tree[place]

            let mutable by =
                if place = tree.Length - 1 then
                    scale.Slots
                else
                    needed[routes.Follower job]

            if (by >= limits[job] && hasEscaped job) || completedBy job by = RouteRow.Infinite then
                by <- scale.Slots
                ends[job] <- scale.Slots
            else
                ends[job] <- 0
                by <- Math.Min(by, limits[job] - 1)

                for operation in offsets[job + 1] - 1 .. -1 .. offsets[job] do
                    by <- book sums changes job operation by

            needed[job] <- by

    member _.End(job: int) : int = ends[job]

    member _.Evaluate(slice: Slice, sums: int[][], costs: SlotCost[], changes: int[][]) : int64 option =
        let mutable total = 0L
        let mutable next = 0

        while next < guesses.Length && (next % 16 < 15 || not slice.Budget.IsSpent) do
            let tree = routes.Trees[next]
            let root = tree[tree.Length - 1]

            while not (timeTree sums costs tree guesses[next])
                  && guesses[next] < RouteRow.Infinite do
                let found = completedBy root (limits[root] - 1)
                let doubled = sum (sum guesses[next] guesses[next]) (1 + totals[root])

                guesses[next] <-
                    if found > guesses[next] then
                        Math.Min(found, doubled)
                    else
                        doubled

            bookTree sums changes tree
            guesses[next] <- sum totals[root] (totals[root] / 16)
            total <- total + int64 totals[root]
            next <- next + 1

        slice.Spend(cells / 11L)
        cells <- 0L
        if next = guesses.Length then Some total else None
