namespace Gps.Core

/// Finds the cliques that recent timings overuse. Slot prices know nothing of changeovers, and let operations that are
/// split between timings slip through each other; cliques forbid both.
[<Sealed>]
type internal CliqueFinder =
    new: instance: Instance * grid: PriceGrid -> CliqueFinder

    /// Up to one clique for each operation. `recent[operation]` holds its starts in the same number of timings.
    member Separate: budget: Budget * recent: int[][] -> Clique[]

    /// A clique of a grid whose slots are twice as long, cut down to what holds on this one.
    member Refine: clique: Clique -> Clique
