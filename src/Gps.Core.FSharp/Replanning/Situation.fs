namespace Gps.Core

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

    /// The same for bare operations, as the instance counts. They do not tell the family of a job that is gone.
    let withOperations (old: TimedOperation seq) (situation: Situation) : Situation =
        withRecord (PlanRecord.ofOperations old) situation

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
