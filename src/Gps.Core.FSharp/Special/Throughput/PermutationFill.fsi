namespace Gps.Core

/// Fills one deadline with jobs in one order for all machines, which suits flow shops better than separate orders.
/// A step takes a few jobs out and puts jobs in where they lengthen the schedule least, found from heads and tails.
/// A machine that a job skips counts as an empty operation, so the true schedule ends no later.
[<Sealed>]
type internal PermutationFill =

    new: rng: Rng * goal: Milestone * relaxation: Relaxation * instance: Instance -> PermutationFill

    /// Whether most jobs use most machines, and the tables are of a size to keep.
    static member Suits: candidates: int[] * instance: Instance -> bool

    member Count: int

    member Schedule: PartialSchedule

    /// Keeps the change if more jobs are in, or as many and annealing accepts the makespan.
    member Step: unit -> unit
