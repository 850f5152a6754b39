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

/// All prices of a grid: each machine's slots, and its windows.
type internal SavedPrices =
    {
        Slots: float32[][]
        Windows: CutWindow[][]
    }

/// A grid, which is left after so many rounds or seconds, whichever come first.
type internal PriceLevel =
    {
        Slot: int64
        Rounds: int
        Seconds: float
    }

/// Grids from coarse to fine, which price the time up to `Horizon`.
type internal PricePlan =
    {
        Horizon: int64
        Levels: PriceLevel[]
        HasCuts: bool
    }
