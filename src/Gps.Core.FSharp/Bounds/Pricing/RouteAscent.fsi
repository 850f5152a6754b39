namespace Gps.Core

/// Raises the bound of a `RouteGrid` by subgradient steps with momentum. For any prices, the jobs' least totals less the
/// price of all machine time bound a sum. For a greatest cost each job must instead keep to an allowance, and a result
/// above 0 shows that not all can. Prices are rounded to whole numbers, so both are exact.
[<Sealed>]
type internal RouteAscent =
    /// It starts from the prices of a coarser grid, if there is one.
    new: routes: Routes * cost: Cost * scale: SlotScale * coarser: RouteAscent option -> RouteAscent

    /// The first and last machine of the station whose time is dearest.
    member DearestStation: int * int

    /// When a job completes in the latest round.
    member Completion: job: int -> int64

    /// By lane.
    member Batches: Batches option[]

    member PriceAt: row: int * time: int64 -> float32

    /// Evaluates the prices, then raises those of what is overbooked and lowers those of what is unused. The step is
    /// in mean weights. It returns the value of the old prices, which is a bound if the scale gives one. For a greatest
    /// cost that is `allowance` + 1, or else 0.
    member Round: slice: Slice * step: float * allowance: int64 -> int64
