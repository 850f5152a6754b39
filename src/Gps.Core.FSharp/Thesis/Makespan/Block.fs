namespace Gps.Core

/// A stretch of the line cut into segments, with the jobs that lie within it and cross a cut. Cuts lie between
/// machines, and the first machine of each segment is its terminal.
type Block =
    {
        /// The terminals, in line order. The first is the block's first machine.
        Terminals: int list
        /// The block's last machine.
        Last: int
        /// The jobs. In a block of one machine, they are those that use it alone.
        Jobs: int list
    }

/// The three parts of a job's way through a block.
[<RequireQualifiedAccess>]
type BlockStage =
    /// To the end of its first segment.
    | Head
    /// Through the segments between its first and its last.
    | Middle
    /// From the terminal of its last segment.
    | Tail

/// One stage of a block's jobs, as an instance of its own.
[<NoEquality; NoComparison>]
type StagePart =
    {
        /// The jobs that have this stage, cut down to it. Machine 1 is the block's first.
        Instance: Instance
        /// The number, in the whole instance, of each job.
        Jobs: int list
        /// What to add to a machine's number to get its number in the whole instance.
        Offset: int
        /// The block's terminals, in the part's own numbers.
        Terminals: int list
    }
