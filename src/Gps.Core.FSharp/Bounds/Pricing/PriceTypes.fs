namespace Gps.Core

/// An operation starts in this slot at the latest, or at the earliest.
[<Struct>]
type internal StartLimit =
    {
        Job: int
        Operation: int
        Slot: int
        IsLatest: bool
    }

/// A stretch of slots on one machine, and an operation that owns it. If the owner touches the window, no other
/// operation can cover all of it, and no two can in any case (Sousa and Wolsey, 1992). Slot prices alone let a quick
/// job slip through a slow one when each is split between two timings; these constraints forbid that.
[<Struct>]
type internal CutWindow =
    {
        Owner: int
        From: int
        Until: int
        /// In weight units × slots.
        Price: float32
    }

/// Some starts of one operation: the slots from `Earliest` to `Latest`.
[<Struct>]
type internal Starts =
    {
        Operation: int
        Earliest: int
        Latest: int
    }

/// Starts of operations on one machine, no two of which can both be taken, for overlap or for a changeover.
/// Its price is in weight units × slots.
type internal Clique = { Members: Starts[]; Price: float32 }

/// A slow job on machines `First` to `Last`, and others that cross them all. One that enters after `Opens` and leaves
/// by `Closes` must go ahead of the slow job, stay behind it, or pass it, which makes it wait for the passer's time.
/// So their work, plus its own length there, fits between min(its start, `Opens`) and max(its end, `Closes`).
/// Slot prices alone let them pass for nothing, through a slow job that is split between several timings.
type internal Passage =
    {
        Slow: int
        First: int
        Last: int
        Opens: int
        Closes: int
        Passers: int[]
        /// One of them, or -1. Passing takes it two machines, so if it does pass, the slow job waits for its time twice.
        Doubled: int
        /// In weight units.
        Price: float32
    }

/// All prices of a grid: each machine's slots and windows, the cliques and the passages.
type internal SavedPrices =
    {
        Slots: float32[][]
        Windows: CutWindow[][]
        Cliques: Clique[]
        Passages: Passage[]
    }

/// A grid, which is left after so many rounds or seconds, whichever come first.
type internal PriceLevel =
    {
        Slot: int64
        Rounds: int
        Seconds: float
    }

/// What is priced besides the slots. A window is cheap for a long queue, since it holds all operations at once; a
/// clique lists its own, and knows of changeovers. Passages are the cheapest, and come with windows too.
[<RequireQualifiedAccess>]
type internal Cuts =
    | Neither
    | Passages
    | Windows
    | Cliques

/// Grids from coarse to fine, which price the time up to `Horizon`.
type internal PricePlan =
    {
        Horizon: int64
        Levels: PriceLevel[]
        Cuts: Cuts
    }

    member plan.HasCuts: bool = not plan.Cuts.IsNeither
