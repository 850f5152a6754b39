namespace Gps.Core

/// `Prefixes` for free flow one way, where jobs may pass. A pick is the next operation of the last machine that has
/// work left, or, until its job gets there, of the machine before. So the jobs come in the order in which they leave the
/// line, and others run ahead of them only where they are picked to.
[<Sealed>]
type internal PassingPrefixes =
    interface IOrderNodes

    new: shop: Shop * cost: Cost -> PassingPrefixes

    static member Suits: shop: Shop -> bool
