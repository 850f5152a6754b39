namespace Gps.Core

/// Whole-job insertion as in `Insertion.inOrder`, laid out to be repeated: 32-bit times, all machines' idle gaps in
/// one array that is cheap to copy, and eight gaps tested at once. Times are scaled down if they must be.
[<Sealed>]
type internal GapTable =

    new: instance: Instance -> GapTable

    /// Machines with nothing on them.
    member Empty: unit -> int[]

    /// Ticks to one unit of the table's times.
    member Divisor: int64

    /// Books a job into the gaps and returns its completion.
    member Book: gaps: int[] * job: int -> int
