namespace Gps.Core

/// The start of a plan whose jobs are released over time. Its makespan is a bottleneck's load plus the time that this
/// stands idle before a queue has formed, so a search need only look at the operations that can start by then.
[<Sealed>]
type internal Opening =

    /// It ends when so many jobs can have reached the bottleneck.
    static member Find: instance: Instance * jobs: int -> Opening option

    /// Those operations, and on each machine one long job in place of the later ones.
    member Instance: Instance

    /// A schedule of the whole that begins as one of the opening does, and goes on by furthest-to-go.
    member Complete: schedule: Schedule -> Schedule
