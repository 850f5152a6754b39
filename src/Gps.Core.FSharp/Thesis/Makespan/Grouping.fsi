namespace Gps.Core

/// The recursive grouping of section 3.2.
[<RequireQualifiedAccess>]
module Grouping =

    /// The position of the segment that holds a machine.
    val internal segmentOf: terminals: int[] -> machine: int -> int

    /// The groups G_1, G_2, ... for h segments, each a list of blocks that share no machine, and last the jobs on one
    /// machine. Empty blocks and groups are left out. Raises ArgumentException if h < 2.
    val groups: segments: int -> instance: Instance -> Block list list

    /// Some jobs of an instance on identical machines, with other paths and without release times.
    val internal withPaths: machines: int -> paths: (int * int * int)[] -> instance: Instance -> Instance

    /// One stage of a block. A job within one segment is all head. Raises ArgumentException for unrelated machines or
    /// release times.
    val part: stage: BlockStage -> block: Block -> instance: Instance -> StagePart
