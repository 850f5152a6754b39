namespace Gps.Core

/// A scheduling instance that has a schedule within a threshold exactly when an instance of 3-Partition has a solution.
[<Sealed>]
type Reduction =

    internal new: source: ThreePartition * objective: Objective * gadget: Gadget * instance: Instance -> Reduction

    member internal Gadget: Gadget

    /// The instance of 3-Partition.
    member Source: ThreePartition

    /// Makespan for Theorem 3, total completion time for Theorem 4.
    member Objective: Objective

    /// The scheduling instance. Job k stands for the number at position k, and jobs have the thesis's names.
    member Instance: Instance

    /// D, the value that a schedule must not exceed.
    member Threshold: int64

/// The reductions from 3-Partition of Theorem 3 (makespan) and Theorem 4 (total completion time).
[<RequireQualifiedAccess; CompilationRepresentation(enum<CompilationRepresentationFlags>(4))>]
module Reduction =

    /// How large the instance would be. Nothing is built. Raises ArgumentException for any other objective.
    val size: objective: Objective -> source: ThreePartition -> ReductionSize

    /// The instance and its threshold, or each of the `Limits` that it would pass.
    val create: objective: Objective -> source: ThreePartition -> Result<Reduction, Problem list>

    /// A schedule within the threshold, from triples of positions that solve the source; or why they do not.
    val scheduleOf: triples: (int * int * int) seq -> reduction: Reduction -> Result<Schedule, Problem list>

    /// The triples of positions that a feasible schedule within the threshold puts into the gaps; or why the schedule
    /// is not one.
    val partitionOf: schedule: Schedule -> reduction: Reduction -> Result<(int * int * int) list, Problem list>
