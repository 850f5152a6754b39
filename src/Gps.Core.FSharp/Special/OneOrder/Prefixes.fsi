namespace Gps.Core

/// Nodes that append a few jobs under the shop's own rules, for any objective. A prefix is dropped if an earlier one of
/// the same jobs cost no more, and left each machine as early and with the same family. So they serve only one tree.
[<Sealed>]
type internal Prefixes =
    interface IOrderNodes

    /// A tour strengthens the bounds of a makespan.
    new: shop: Shop * cost: Cost * tour: WeightedTour option -> Prefixes

    /// Whether some order of the jobs gives the shop's best schedule, and their sets fit in a word.
    static member Suits: shop: Shop -> bool
