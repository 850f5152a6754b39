namespace Gps.Core

/// Where all machines keep one order of the jobs, that order is a tour from the empty line through all jobs and back.
/// Each machine gives its arcs lengths, by which no tour is longer than its makespan: when the first job leaves the
/// machine, the least time until each next one does, and the last one's tail.
[<Sealed>]
type internal MachineTours =

    /// No job may be able to pass another.
    new: shop: Shop -> MachineTours

    /// The length on each machine, counting from 0, of the arc between two jobs. The number of jobs stands for the
    /// empty line.
    member Measure: before: int * after: int * lengths: int64[] -> unit
