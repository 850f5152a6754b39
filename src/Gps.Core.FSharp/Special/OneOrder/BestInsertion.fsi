namespace Gps.Core

/// Finds where jobs of an order are best moved to for the makespan, by Taillard's heads and tails in O(nm), also under
/// blocking and changeovers. Each vector lane takes another job out.
type internal IBestInsertion =

    /// The jobs in a batch. Batch b has those from b times this on.
    abstract Batch: int

    /// For each job of a batch that is among the first `count` of `order`: its best place there, and the makespan
    /// then. `places` has each job's place, and a batch to spare. Returns the steps taken.
    abstract Find: order: int[] * count: int * places: int[] * batch: int * targets: int[] * values: int[] -> int64

module internal BestInsertion =
    /// Uses 16-bit lanes, and so twice as many, where the times allow.
    val create: matrix: FlowMatrix -> IBestInsertion
