namespace Gps.Core

/// Prices for each tick of machine time, constant over slots that may hold many operations. Unlike `PriceGrid` it keeps
/// the operations' times exact, and only makes jobs wait by whole slots. The cost is the total completion time.
[<Sealed>]
type internal FluidGrid =

    /// `waits` has a guess of each job's cheapest wait, at most `slots`, and receives the ones that are found.
    new: instance: Instance * slot: int64 * slots: int * waits: int[] -> FluidGrid

    member Slot: int64

    member Slots: int

    /// By machine and slot, in weight units. None may be negative, and those from `Slots` on stay 0.
    member Prices: float32[][]

    /// The ticks that the timings since `Open` have put into each machine's slots.
    member Work: float32[][]

    member TakeCells: unit -> int64

    /// Takes in changed prices, and empties the slots.
    member Open: unit -> unit

    /// Books a job's cheapest timing, of those that start `offset` ticks after its release and wait by whole slots.
    /// Returns its prices plus its weight for each tick of those slots, rounded down.
    member Cheapest: job: int * offset: int64 -> float
