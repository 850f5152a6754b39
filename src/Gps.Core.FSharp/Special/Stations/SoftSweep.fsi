namespace Gps.Core

/// Anneals a plan against its *soft makespan*: softness × log Σ exp(length / softness) over all its paths. Unlike the
/// makespan, that falls whenever any long path gets shorter. A path crosses a station in one run along one lane, so with
/// the sums of the paths that lead to each operation and on from it, a sweep through a station prices each move exactly
/// in constant time. Sweeps go down the line and forwards in time, then up the line and backwards, and each leaves
/// the sums that the next one needs.
[<Sealed>]
type internal SoftSweep =

    /// It changes the plan in place.
    new: line: StationLine * plan: StationPlan * rng: Rng -> SoftSweep

    /// Whether the next station to sweep is the first on the way down.
    member IsAtStart: bool

    /// The soft makespan of the paths that cross the last station swept, as the prices of its moves have left it.
    member Value: float

    /// Sets the softness, in ticks, or else the least that floats allow. The sweeps start again.
    member Soften: slice: Slice * wanted: float -> unit

    /// Sweeps the next station. The heat is the temperature as a share of the softness.
    member Sweep: slice: Slice * heat: float -> unit
