namespace Gps.Core

/// Nodes that append a few jobs under the shop's own rules, for any objective. They remember the prefixes that they
/// have seen, so they serve only one tree.
[<Sealed>]
type internal Prefixes =
    interface IOrderNodes

    /// A tour strengthens the bounds of a makespan.
    new: shop: Shop * cost: Cost * tour: WeightedTour option -> Prefixes

    /// Whether some order of the jobs gives the shop's best schedule, and their sets fit in a word.
    static member Suits: shop: Shop -> bool
