namespace Gps.Core

/// Re-times a `WorkingPlan` in which a later machine can hold up an earlier one. A change spreads in the order of the
/// old starts, in which nearly every operation comes after those that it waits for. Orders that contradict each other
/// push the same operations round and round, which is how they are found.
[<Sealed; AllowNullLiteral>]
type internal Ripple =

    /// `complete` hears of each new end of a job's last operation, with the old one, and returns what that adds
    /// to the cost. `forecast` guesses the same for any other operation.
    new:
        layout: Layout *
        rule: StartRule *
        operations: Operation[] *
        order: int[] *
        log: EndLog *
        forecast: (int -> int64 -> float) *
        complete: (int -> int64 -> float) ->
            Ripple

    /// Whether an operation starts as soon as the one before it on its machine allows.
    member IsPressed: index: int -> bool

    /// Takes note that the operations at these places, all of one machine, may have new predecessors.
    member Reordered: low: int * high: int -> unit

    /// Takes note that an operation has another machine, and so perhaps another start for the same end.
    member Reassigned: index: int -> unit

    /// Re-times what started before `stop`. Returns false if the orders seem to contradict each other, kept work would
    /// move, the log is full, or the weighted delay of the jobs so far has passed `hopeless`.
    member Spread: stop: int64 * hopeless: int64 -> bool

    /// Forgets the pending change.
    member Clear: unit -> unit

    member TakeSteps: unit -> int64
