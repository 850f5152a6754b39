namespace Gps.Core

/// How large a reduction's instance is, known without building it.
type ReductionSize =
    {
        /// The number of jobs.
        Jobs: bigint
        /// The number of machines.
        Machines: bigint
        /// The sum of the jobs' spans.
        Operations: bigint
        /// The sum of the jobs' lengths.
        Work: bigint
    }

/// What the proofs of Theorems 3 and 4 have in common. Jobs that never wait leave t gaps on the last machine that all
/// jobs use, and the other jobs fill those exactly if and only if there is a partition.
[<NoEquality; NoComparison>]
type internal Gadget =
    {
        Size: ReductionSize
        Threshold: bigint
        /// The machine with the gaps.
        Machine: bigint
        /// The jobs, the numbers' own first and in their order. Asked for only if the size fits.
        Jobs: (unit -> Job seq)
        /// The order of the jobs on that machine, for these triples of positions.
        Order: (int list list -> int seq)
    }
