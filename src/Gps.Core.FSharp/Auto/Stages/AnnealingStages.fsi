/// One cooling of each of the searches that take any rules.
module internal Gps.Core.AnnealingStages

/// Whether annealing the machine orders pays. Reinsertion does better on the makespan of a plain line.
val suitsMachineOrders: kit: Toolkit -> bool

/// Anneals the machines' orders, from the best schedule.
val machineOrders: kit: Toolkit -> seconds: float -> Stage

/// Anneals the order in which whole jobs are inserted.
val insertionOrder: kit: Toolkit -> seconds: float -> Stage

/// Orders a few jobs or a window of time anew, again and again.
val reorder: kit: Toolkit -> seconds: float -> Stage

/// Whether the part has a kept order, in which only new work can move.
val keepsOrder: kit: Toolkit -> bool

/// Anneals the places of that work, for a time that follows how much of it there is.
val fitIn: kit: Toolkit -> seconds: float -> Stage
