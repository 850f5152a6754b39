/// Weighted total completion time in a proportionate flow shop, solved exactly by the algorithm of Shakhlevich,
/// Hoogeveen and Pinedo (1998): take the jobs by rising time / weight, and insert each where it costs least.
[<RequireQualifiedAccess>]
module Gps.Core.Proportionate

/// Whether `weightedOrder` takes the instance: all jobs have one time and the same path, and none has a release time.
val applies: instance: Instance -> bool

/// An order of the jobs for which `Dispatch.inOrder` is optimal among all schedules, in O(n²) time.
/// Raises ArgumentException unless the algorithm `applies`, and OverflowException if values may not fit in 64 bits.
val weightedOrder: instance: Instance -> int[]

/// As `weightedOrder`, or None if the budget is spent first.
val internal weightedOrderWithin: budget: Budget -> instance: Instance -> int[] option
