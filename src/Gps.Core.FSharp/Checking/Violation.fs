namespace Gps.Core

/// The rule that a schedule breaks.
[<RequireQualifiedAccess>]
type ViolationKind =
    /// Two jobs occupy one machine at once.
    | Overlap
    /// A job starts on a machine before it has ended on an earlier one.
    | Order
    /// A job starts before its release time.
    | Release
    /// An operation does not last as long as the instance says.
    | Duration
    /// An operation is not in the schedule.
    | Missing
    /// The schedule has an operation that the instance has not, or has one twice, as on two machines of a station.
    | Unexpected
    /// A job starts too soon after the one before it for the machine's changeover.
    | Changeover
    /// An operation overlaps its machine's downtime.
    | Downtime
    /// An operation that replanning keeps has moved, or another one starts before the time of replanning.
    | Kept
    /// A job starts on a machine before its lag has passed.
    | Lag
    /// An operation starts before its earliest time.
    | Earliest
    /// The machines do not follow one order of all jobs.
    | SameOrder
    /// A job waits between two operations under no-wait flow.
    | NoWait
    /// A job starts on a machine that another one still holds, for want of its next.
    | Blocking
    /// An operation starts while its machine is closed.
    | Closed
    /// A job starts before one that it follows is complete.
    | After

/// One broken rule. Times are in the input's unit.
[<Sealed>]
type Violation
    internal
    (
        labels: Labels,
        kind: ViolationKind,
        jobId: string,
        machine: int,
        time: decimal,
        otherJobId: string option,
        detail: Message
    ) =
    let rule =
        match kind with
        | ViolationKind.Overlap -> "overlap"
        | ViolationKind.Order -> "order"
        | ViolationKind.Release -> "release"
        | ViolationKind.Duration -> "duration"
        | ViolationKind.Missing -> "missing"
        | ViolationKind.Unexpected -> "unexpected"
        | ViolationKind.Changeover -> "changeover"
        | ViolationKind.Downtime -> "downtime"
        | ViolationKind.Kept -> "kept"
        | ViolationKind.Lag -> "lag"
        | ViolationKind.Earliest -> "earliest"
        | ViolationKind.SameOrder -> "same-order"
        | ViolationKind.NoWait -> "no-wait"
        | ViolationKind.Blocking -> "blocking"
        | ViolationKind.Closed -> "closed"
        | ViolationKind.After -> "after"

    /// The rule.
    member _.Kind: ViolationKind = kind

    /// The job that breaks it.
    member _.JobId: string = jobId

    /// The machine on which it does.
    member _.Machine: int = machine

    /// The operation's start, or for a missing one the time from which the job was ready for it.
    member _.Time: decimal = time

    /// The job that it overlaps, or follows too soon.
    member _.OtherJobId: string option = otherJobId

    member internal _.Detail: Message = detail

    /// The violation as a reason to refuse a list of operations.
    member internal _.ToProblem() : Problem =
        let message =
            labels.Say $"{rule} on machine {Term.Machine machine}, time {Term.Start time}: {detail}"

        Problem(None, Option.ofObj jobId, Field.Operations, Some machine, message)

    /// One line with the rule, job, machine and time, in the instance's own names and form of time.
    override _.ToString() : string =
        labels.Say $"{rule}: job {Term.Job jobId}, machine {Term.Machine machine}, time {Term.Start time}: {detail}"
