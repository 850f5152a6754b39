namespace Gps.Core

/// Dispatches the jobs at one end of an order, forwards from its start or backwards from its end. Each station takes them
/// as they arrive, each on the lane that ends it first.
[<Sealed>]
type internal FirstCome =

    new: line: StationLine -> FirstCome

    /// Dispatches so many jobs, and writes the time that each station's lanes lose: by waiting, or by being slower than
    /// another. Returns the steps that it took.
    member Losses: order: int[] * count: int * isBackward: bool * losses: float[] -> int64

    /// Dispatches half of the jobs from each end, and joins the halves.
    member Plan: order: int[] -> StationPlan
