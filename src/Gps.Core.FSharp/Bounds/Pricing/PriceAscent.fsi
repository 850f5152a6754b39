namespace Gps.Core

/// Raises the pricing bound on one grid, by subgradient steps with momentum. It starts from the prices of a grid whose
/// slots are twice as long, if there is one.
[<Sealed>]
type internal PriceAscent =

    new: instance: Instance * grid: PriceGrid * cuts: Cuts * coarser: PriceAscent option -> PriceAscent

    /// The best bound since the start or the last `Restore`; 0 on a grid that only prepares prices.
    member Bound: int64

    member DearestMachine: int

    /// About how many numbers `Save` copies.
    member Size: int

    member Save: unit -> SavedPrices

    member StartFrom: fluid: FluidAscent -> unit

    /// Goes on from saved prices, bounding only the schedules that keep the limits.
    member Restore: saved: SavedPrices * limits: StartLimit list -> unit

    /// Evaluates the prices, then raises those of what is overbooked and lowers those of what is unused.
    /// The step is in mean weights.
    member Round: slice: Slice * step: float -> unit

    /// A latest start that splits the recent timings of the operation whose indecision matters most, if any is undecided.
    member Split: unit -> StartLimit option

    /// The schedule whose machines follow the order of the latest timings.
    member Rounded: unit -> Schedule
