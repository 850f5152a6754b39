namespace Gps.Core

/// The working copy of a schedule for local search, under any rules: one order per machine, kept timed as early as
/// possible. A change re-times only the operations that it reaches, and can be undone. Moves allocate nothing.
/// The cost is the sum of the jobs' `Charges`. Without a guide, the objective and the rules must be those of
/// `Covers.plainPlans`, which are timed faster. The shop is of a `Remainder`.
///
/// On a one-way line with free flow any orders are feasible, links aside, and a change spreads machine by machine in
/// one sweep; a link may start another. After each station it works out where the shifts would take the unfinished
/// jobs, and gives the move up if that costs too much. On any other line orders can deadlock, and `Ripple` spreads the
/// change.
[<Sealed>]
type internal WorkingPlan =

    new: shop: Shop * objective: Objective * guide: Guide -> WorkingPlan

    member Layout: Layout

    /// The places that no change may take an operation from, or null if the instance has no ranks.
    member Ranks: KeptPlaces

    /// An operation, to read.
    member Item: operation: int -> inref<Operation> with get

    /// When an operation's job is ready for it.
    member Ready: index: int -> int64

    /// Whether an operation could start earlier but for its machine.
    member Waits: index: int -> bool

    /// The operation at a place, or 0 at either end of a machine's order.
    member At: place: int -> int

    /// Fills the target with the operations from a place on.
    member CopyOrder: place: int * target: System.Span<int> -> unit

    /// The place of the first operation on a machine that ends after a time, or else the place after its last.
    member PlaceAt: machine: int * time: int64 -> int

    /// The ends that the pending change has overwritten.
    member Log: EndLog

    member Cost: int64

    /// What the pending change adds to the cost, once it is settled.
    member Delta: int64

    /// The work done since the last call.
    member TakeSteps: unit -> int64

    /// What it adds to the guide.
    member Lean: float

    /// Whether it keeps `AddedChangeovers`, which slows moves a little.
    member CountsChangeovers: bool with get, set

    /// How many changeovers the pending change adds.
    member AddedChangeovers: int

    member FollowsChangeover: index: int -> bool

    /// The value under the objective.
    member Value: int64

    /// From now on, a change is hopeless by its cost and its guide together, going by where its shifts would take the
    /// unfinished jobs. That gives up most bad changes within a station or two, and a few good ones.
    member Foresee: unit -> unit

    /// From now on, a greatest cost or a count is charged by `Overruns` alone, so the plan is a schedule only while its cost is 0. The
    /// shop must run forward, and the plan must have a guide.
    member ClipEnds: unit -> unit

    /// Under a count with clipped ends: whether a job may be late for nothing. Loading excuses those that are late.
    member IsExcused: job: int -> bool

    /// Changes that, as part of the pending change.
    member Switch: job: int -> unit

    /// Sets what each job may cost for nothing. It stays 0 for a sum.
    member Allow: time: int64 -> unit

    member Load: schedule: Schedule -> unit

    /// Remembers the schedule as it is now, in no more time than the changes since the last call took.
    member Save: unit -> unit

    member Saved: unit -> Schedule

    /// Moves an operation to another place on its machine.
    /// Under same-order flow, the moves of one change must leave one order of all jobs.
    member Move: operation: int * target: int -> unit

    /// Moves an operation to another machine of its station, before the one at a place there. Not under same-order flow.
    member Transfer: operation: int * choice: int * target: int -> unit

    /// Two operations on different machines of a station change places, each with its choice for the other's machine.
    member Exchange: one: int * choice: int * other: int * otherChoice: int -> unit

    /// Re-times what comes before an operation, so that a move can go on from true times. Where orders can contradict
    /// each other, those are only likely. Returns false as `SettleAll` does.
    member SettleFor: operation: int * hopeless: int64 -> bool

    /// Re-times everything that the pending change reaches. Returns false, leaving only `Undo` to call, if the orders
    /// are not feasible, the change has outgrown its room, or its cost so far, counting the delay of unfinished jobs
    /// as final, has passed `hopeless`.
    member SettleAll: hopeless: int64 -> bool

    /// Keeps a settled change.
    member Commit: unit -> unit

    member Undo: unit -> unit
