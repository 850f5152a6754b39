namespace Gps.Core

open System.Numerics

/// For each operation of a core and each corridor: the longest chain that ends with it, or going backward begins with it.
///
/// A chain of operations, each after the last on its job or its machine, traces a staircase through the schedule.
/// If it stays within a corridor, every job that crosses the corridor must cross the staircase, and spends at least its
/// size there. So the makespan is at least the corridor's work plus the chain's length. Three things adjust that length:
///
/// - A crossing job that the chain steps onto is counted less its size, which the work holds already.
/// - A crossing job that the chain's job overtakes must cross the staircase once more, so its size is added.
/// - A chain from the corridor's end starts with the time for which no crossing job can have been there.
[<Sealed>]
type internal CoreChains =

    /// `doorways` has, for each corridor, the jobs outside the core at the end where the chains start.
    new: lanes: CoreLanes * orders: CoreOrders * isForward: bool * doorways: Doorway[] -> CoreChains

    /// By cell and group.
    member Longest: Vector<int>[]

    /// The longest chain if the cell's job goes ahead of another on its machine, in the chains' direction.
    member AheadOf: cell: int * other: int * group: int -> Vector<int>

    /// Brings a machine up to date with its orders and with the machine before it. True if anything has changed.
    member Update: machine: int -> bool
