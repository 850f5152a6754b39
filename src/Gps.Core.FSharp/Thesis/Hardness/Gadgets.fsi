namespace Gps.Core

/// The construction of Theorem 3.
module internal MakespanGadget =

    val create: source: ThreePartition -> Gadget

/// The construction of Theorem 4, with V and W counted from 1.
module internal CompletionGadget =

    val create: source: ThreePartition -> Gadget
