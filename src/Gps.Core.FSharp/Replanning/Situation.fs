namespace Gps.Core

/// A report from the floor on one operation, in the instance's unit and on its clock. It is a fact, and is never
/// checked against standard times, changeovers, downtime or hours.
[<Sealed>]
type Booking internal (jobId: string, machine: int, start: decimal, finish: decimal option, remaining: decimal option) =
    /// The job's id.
    member _.JobId: string = jobId

    /// The machine's number.
    member _.Machine: int = machine

    /// When it really started.
    member _.Start: decimal = start

    /// When it really ended, unless it is still running.
    member _.End: decimal option = finish

    /// The work that a running operation has left, if that was said.
    member _.Remaining: decimal option = remaining

/// Makes bookings.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Booking =
    /// An operation that is done. So are its job's earlier ones, whether or not they are reported.
    let finished (jobId: string) (machine: int) (start: decimal) (finish: decimal) : Booking =
        Booking(jobId, machine, start, Some finish, None)

    /// An operation that is running. Unless its remaining work is given, that is its time less the open time that it
    /// has had, or 0.
    let running (jobId: string) (machine: int) (start: decimal) (remaining: decimal option) : Booking =
        Booking(jobId, machine, start, None, remaining)

/// How much of the old plan's order is kept.
[<RequireQualifiedAccess>]
type internal Steadiness =
    | Free
    | KeepOrder
    | Freeze of length: decimal

/// What replanning starts from: the time, the old plan, what has really happened, and how steady the plan must be. It is
/// immutable. Start from `Situation.at`.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type Situation =
    internal
        {
            Now: GivenTime
            /// Whether `Now` is in the instance's own unit, whatever the clock.
            IsCounted: bool
            /// The old plan, as the instance that is planned now counts.
            Old: (Instance -> Result<PlanRecord, Problem list>) option
            Progress: Booking[] option
            Steadiness: Steadiness
        }

/// Builds situations.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Situation =
    let internal atGiven (now: GivenTime) : Situation =
        {
            Situation.Now = now
            IsCounted = false
            Old = None
            Progress = None
            Steadiness = Steadiness.Free
        }

    /// Nothing has started, and nothing starts before this time, in the instance's unit.
    let at (now: decimal) : Situation =
        { atGiven (GivenTime.OfNumber now) with
            IsCounted = true
        }

    /// The same at a date that `Clock.timeOfDate` takes. It is rounded up to a whole tick.
    let atDate (now: System.DateTime) : Situation = atGiven (GivenTime.OfDate now)

    /// An old plan that already counts as the instance does.
    let internal withRecord (old: PlanRecord) (situation: Situation) : Situation =
        { situation with
            Old = Some(fun _ -> Ok old)
        }

    /// The plan that is under way, which may belong to another instance. Without progress, it is taken to have happened.
    let withPlan (old: Schedule) (situation: Situation) : Situation =
        { situation with
            Old = Some(fun instance -> OldPlan.align old.Instance instance (PlanRecord.ofSchedule old))
        }

    /// What has really happened. Nothing else has started, whatever the old plan says.
    let withProgress (bookings: Booking seq) (situation: Situation) : Situation =
        { situation with
            Progress = Some(Array.ofSeq bookings)
        }

    /// Every open operation of the old plan keeps its machine and its order there. It replaces a freeze.
    let keepingOrder (situation: Situation) : Situation =
        { situation with
            Steadiness = Steadiness.KeepOrder
        }

    /// What the old plan starts before so long after now keeps its machine and its order, and nothing goes before it.
    /// It replaces a kept order.
    let freezing (length: decimal) (situation: Situation) : Situation =
        { situation with
            Steadiness = Steadiness.Freeze length
        }
