namespace Gps.Core

/// An instance of 3-Partition (Definition 2): 3t numbers that add up to tb, each strictly between b/4 and b/2.
[<Sealed>]
type ThreePartition =

    internal new: numbers: int64[] * target: int64 -> ThreePartition

    member internal Number: position: int -> int64

    /// The numbers and b.
    override ToString: unit -> string

    /// The numbers a_1 to a_3t. Triples name them by position, from 0.
    member Numbers: int64 list

    /// b, the sum of each triple.
    member Target: int64

    /// t, the number of triples.
    member TripleCount: int

/// Builds instances of 3-Partition and checks their solutions.
[<RequireQualifiedAccess; CompilationRepresentation(enum<CompilationRepresentationFlags>(4))>]
module ThreePartition =

    /// The instance whose b is the numbers' sum over t, or why there is none. The thesis leaves out that the sum is tb,
    /// and both reductions fail without it.
    val create: numbers: int64 seq -> Result<ThreePartition, Problem list>

    /// Why triples of positions do not solve the instance; nothing if they do.
    val check: triples: (int * int * int) list -> source: ThreePartition -> Problem list
