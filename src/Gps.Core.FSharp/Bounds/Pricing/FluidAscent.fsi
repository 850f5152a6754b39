namespace Gps.Core

/// The pricing bound of total completion time, with prices that change smoothly over time. Where queues are long that
/// loses little against a price for each tick, and a round takes a hundredth of the time.
///
/// A job moves when the price's slope changes, and a slope is wrong as far as the machine is behind with its work. So
/// the ascent changes the slopes, each in proportion to its size, and needs about as few rounds on any line.
[<Sealed>]
type internal FluidAscent =

    /// The first prices are guessed from a schedule, and reach as far as it does.
    new: start: Schedule * rng: Rng -> FluidAscent

    /// Whether a schedule's jobs wait long enough for smooth prices to suit, and the grid fits in memory.
    static member Suits: start: Schedule -> bool

    /// Times every job and corrects the prices, by a step that shrinks as `progress` goes from 0 to 1.
    member Round: slice: Slice * progress: float -> unit

    /// A job's mean completion time in the latest rounds.
    member Completion: job: int -> float

    /// The price of a machine's tick at a time, in weight units.
    member PriceAt: machine: int * time: float -> float32

    /// The slot of the rounds.
    member Slot: int64

    /// The finest slot that is worth a `Bound`, whose work grows at most with the square of the fineness.
    member FinestSlot: int64

    /// The bound that the prices give, less about a fine slot for each job; 0 if the slice's budget runs out.
    member Bound: slice: Slice * fine: int64 -> LowerBound
