namespace Gps.Core

/// Whole jobs, booked one at a time into the machines' free time under any rules. No job delays one before it, so
/// any order gives a feasible schedule, though not every schedule has an order.
[<Sealed>]
type internal GapFiller =

    /// Starts with the kept work, the rest of the jobs that have some, and any bridges. The shop is of a `Remainder`.
    /// Each machine remembers at least `memory` gaps, which bounds the work of booking a job.
    new: shop: Shop * memory: int -> GapFiller

    /// Starts with some whole jobs of a feasible schedule, which must be feasible without the others.
    static member Around: shop: Shop * chosen: int[] * starts: int64[] * isFixed: (int -> bool) -> GapFiller

    /// A whole feasible schedule of a shop without choices, from which jobs can be lifted.
    static member OfStarts: shop: Shop * starts: int64[] -> GapFiller

    /// Another at its start, which shares the completion times of the booked jobs with this one.
    member Twin: unit -> GapFiller

    /// Whether a job is for the caller to book: it has work, and is not there from the start.
    member IsMovable: job: int -> bool

    /// Books a job as early as it fits, or under same-order flow after all others, and returns its completion.
    /// The jobs that it follows must have been booked. Gaps shorter than `useful` are forgotten.
    /// In a large shop, a no-wait job that has failed to fit between very many stops passes up those that follow.
    member Book: job: int * useful: int64 -> int64

    /// Takes a job out of a placement from `OfStarts`, unless its neighbours need it in place of a long changeover.
    member TryLift: job: int -> bool

    /// Takes another's free time, but not its starts.
    member CopyFrom: other: GapFiller -> unit

    /// The starts of the booked jobs' operations.
    member Starts: int64[]

    /// Their choices.
    member Chosen: int[]

    /// When a job completes, or one that is not booked at the earliest.
    member Completion: job: int -> int64

    /// The schedule, once all jobs are booked.
    member Schedule: unit -> Schedule

    member TakeSteps: unit -> int64
