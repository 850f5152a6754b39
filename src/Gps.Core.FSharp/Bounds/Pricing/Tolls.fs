namespace Gps.Core

open System

/// A lane's open time, cut into equal cells: the slot at which each begins, and each slot's cell.
[<NoEquality; NoComparison>]
type internal Cells = { Edges: int[]; OfSlot: int[] }

/// What one leg pays for starting in some windows of time. It can start in one only if its machine is set up for its
/// family at some time in it, and each such batch can hold the leg only once. Without this, a third of a machine could
/// stay set up for each of three families, and do each job in thirds. The windows are 2, 4, 8... cells long from the
/// leg's `first` cell on, and overlap by half. `length` is the least slots that the leg takes.
[<Sealed; AllowNullLiteral>]
type internal Tolls(cells: Cells, first: int, length: int, coarser: Tolls) =
    /// A cell is about one operation long. Longer windows, and later ones, add next to nothing.
    static let sizes, mostCells = 4, 32

    /// No cell is in more than two windows of each size, so its toll stays below `RouteRow.Dearest`.
    static let highest = float (RouteRow.Dearest / (2 * sizes + 1))

    // In weight units × ticks.
    let prices =
        if isNull coarser then
            Array.zeroCreate<float32>(2 * mostCells)
        else
            coarser.Prices

    let drifts = Array.zeroCreate<float32> prices.Length
    let charges = Array.zeroCreate<int>(mostCells + 1)

    /// No window that has a price ends after this cell.
    let mutable charged = 0

    let mutable booked = -1

    /// Calls `visit window low high needed stop` with the cells of each window that has a price or is booked. A batch serves it if it begins before the
    /// slot `stop`, and has the slot `needed` or a later one.
    member inline private _.Each([<InlineIfLambda>] visit: int -> int -> int -> int -> int -> unit) : unit =
        for size in 0 .. sizes - 1 do
            let offset = 2 * mostCells - (2 * mostCells >>> size)

            let used = booked >>> size

            for place in 0 .. (mostCells >>> size) - 1 do
                if prices[offset + place] > 0f || uint (used - place) < 2u then
                    let low, high = place <<< size, Math.Min(mostCells, (place + 2) <<< size)
                    let from, stop = cells.Edges[first + low], cells.Edges[first + high]

                    if from < stop then
                        visit (offset + place) low high (Math.Min(from + length, stop) - 1) stop

    static member MostCells: int = mostCells
    member _.Prices: float32[] = prices

    /// The toll for starting in a slot, and the next slot at which it may differ.
    member _.At(start: int) : struct (int * int) =
        let cell = cells.OfSlot[start] - first

        if cell < charged then
            struct (charges[cell], cells.Edges[first + cell + 1])
        else
            struct (0, Int32.MaxValue)

    member _.Book(start: int) : unit = booked <- cells.OfSlot[start] - first

    /// Fixes the tolls in whole numbers. A batch earns what this adds to `opened` at the slots before its end, less what
    /// it adds to `missed` at the slots up to its beginning.
    member this.Fix(units: float, opened: int64[], missed: int64[]) : unit =
        Array.Clear charges
        charged <- 0

        this.Each(fun window low high needed stop ->
            let charge = int (Math.Min(highest, float prices[window] * units))
            charges[low] <- charges[low] + charge
            charges[high] <- charges[high] - charge
            charged <- Math.Max(charged, high)
            opened[needed] <- opened[needed] + int64 charge
            missed[stop] <- missed[stop] + int64 charge)

        for cell in 1 .. charged - 1 do
            charges[cell] <- charges[cell] + charges[cell - 1]

    /// Raises the tolls of windows that the leg has used without a batch, and lowers those of unused batches.
    /// `begun` and `ended` count the batches that begin before each slot, and that end by it.
    member this.Ascend(step: float32, begun: int[], ended: int[]) : unit =
        this.Each(fun window low high needed stop ->
            let used = if low <= booked && booked < high then 1 else 0
            PriceRow.ascendCut drifts prices window (float32 (used - begun[stop] + ended[needed])) step)

        booked <- -1
