namespace Gps.Core

/// What a job's time goes to.
type SpellCause =
    /// It is worked on.
    | Work = 0
    /// Its machine works on another job, is held by one, or stands ready for one that comes first.
    | Queue = 1
    /// Its machine changes over, for it or for a job ahead of it.
    | Changeover = 2
    /// Its machine is closed.
    | Closed = 3
    /// Its machine is down, or stands still because the next operation would not end before the downtime.
    | Downtime = 4
    /// A job that it follows is not complete.
    | OtherJob = 5
    /// A lag between two of its operations passes.
    | Lag = 6
    /// An operation's earliest time has not come.
    | Earliest = 7
    /// The time of replanning has not come, and no work that the plan knows of is in the way.
    | BeforeNow = 8
    /// Nothing is in the way: the plan, or what really happened, starts it later than it could.
    | Idle = 9

/// A stretch of a job's time, in ticks, that has one cause.
[<Struct>]
type Spell =
    {
        /// What the time goes to.
        Cause: SpellCause
        /// When it begins.
        From: int64
        /// When it ends.
        Until: int64
        /// The machine that the job is on or waits for. Under no-wait flow, that may be a later one of its path.
        Machine: int option
        /// The job that it queues behind or follows, or that the machine changes over for if that is another.
        Other: int option
    }

/// Where a job's time goes from its release to its finish. It is immutable.
[<Sealed>]
type Explanation =
    /// The job.
    member Job: int

    /// Its release, or its first start if it really started sooner.
    member From: int64

    /// Its finish.
    member Until: int64

    /// The time between the two, in order and without gaps or overlaps.
    member Spells: Spell list

    /// The ticks that go to a cause. Over all causes, they add up to `Until - From`.
    member Total: cause: SpellCause -> int64

    /// The jobs that it queues behind, each with its ticks, the longest first.
    member Behind: (int * int64) list

/// Says why a job finishes when it does.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Explanation =
    /// A function that explains any job of a schedule. Keep it for several jobs: it sorts each machine's work once.
    /// Of causes that hold at once, closed hours count first, then downtime, then what the machine is busy with.
    val ofSchedule: schedule: Schedule -> (int -> Explanation)
