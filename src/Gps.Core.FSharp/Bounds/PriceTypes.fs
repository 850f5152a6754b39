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

/// All prices of a grid: each machine's slots and windows, and the cliques.
type internal SavedPrices =
    {
        Slots: float32[][]
        Windows: CutWindow[][]
        Cliques: Clique[]
    }

/// A grid, which is left after so many rounds or seconds, whichever come first.
type internal PriceLevel =
    {
        Slot: int64
        Rounds: int
        Seconds: float
    }

/// What is priced besides the slots. A window is cheap for a long queue, since it holds all operations at once; a
/// clique lists its own, and knows of changeovers.
[<RequireQualifiedAccess>]
type internal Cuts =
    | Neither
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
