namespace Gps.Core

/// Prices on the machines' time slots, and each job's cheapest timing under them. A slot is `slot` ticks long, and the
/// first `slots` are priced. Rounding a schedule's starts and times down to slots keeps it feasible, so for any prices
/// the jobs' least costs, less all the prices, bound the optimum. Prices are whole numbers, so the bound is exact.
/// The cost is any sum. Changeovers are left out, which only lowers the bound. The flow is free.
[<Sealed>]
type internal PriceGrid =

    new: instance: Instance * cost: Cost * slot: int64 * slots: int * isBound: bool -> PriceGrid

    member Slot: int64

    member Slots: int

    /// False if times are rounded to the nearest slot, which gives better prices for a finer grid, but no bound.
    member IsBound: bool

    /// The sum of a machine's prices, in the grid's own units.
    member Revenue: machine: int -> int64

    /// Adds to each machine's row the differences of the number of jobs that the cheapest timings put in each slot.
    member CountUse: changes: int[][] -> unit

    /// Each machine's windows. The caller changes them and their prices between evaluations.
    member Cuts: WindowCuts[]

    /// The caller changes these too.
    member Cliques: CliquePrices with get, set

    member Passages: PassagePrices with get, set

    /// Each operation's time, in slots.
    member Times: int[]

    /// The slot in which an operation starts in its job's cheapest timing.
    member Start: operation: int -> int

    member Time: operation: int -> int

    member TakeCells: unit -> int64

    /// Allows only the timings that keep all these limits, in place of any earlier ones. Some timing must keep them.
    member Restrict: limits: StartLimit list -> unit

    /// Whether an operation can start in a priced slot.
    member IsPriced: operation: int -> bool

    /// Sets all prices, given for each machine and slot in weight units.
    member SetPrices: prices: float32[][] -> unit

    /// Times every job, and returns the bound in ticks, or None if the budget ran out first.
    member Evaluate: budget: Budget -> int64 option
