/// Schedules whole jobs one at a time.
[<RequireQualifiedAccess>]
module Gps.Core.Insertion

/// Places the jobs in this order, each operation in the earliest idle gap that holds it. No job delays one placed
/// before it. The time is near-linear in the operations while machines have few gaps, and quadratic at worst.
/// Under same-order flow this is the order of all machines.
val inOrder: order: int seq -> instance: Instance -> Schedule

/// Places the jobs by rising mean time × span^exponent / weight.
val bySize: exponent: float -> instance: Instance -> Schedule

/// The order that `bySize` uses.
val internal sizeOrder: exponent: float -> instance: Instance -> int[]

/// `inOrder` in near-linear time, for an order that roughly follows the clock: old gaps are forgotten.
val internal hastily: order: int[] -> instance: Instance -> Schedule

/// `inOrder`, but no job goes into a gap that an earlier one has left.
val internal appending: order: int[] -> instance: Instance -> Schedule
