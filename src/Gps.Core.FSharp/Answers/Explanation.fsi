namespace Gps.Core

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

    /// The first few of `Behind`, and how many it has in all.
    member internal LongestBehind: most: int -> struct ((int * int64)[] * int)

    /// The work that `LongestBehind` takes: the operations that it queues behind.
    member internal OperationsAhead: int64

    /// The machines at which time goes to a cause, each with its ticks, the longest first.
    member internal Places: cause: SpellCause -> (int * int64)[]

    /// The job that it follows and waits for, if any.
    member internal Awaited: int option

/// Says why a job finishes when it does.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Explanation =
    /// A function that explains any job of a schedule. Keep it for several jobs: it goes through each machine's work
    /// once, so that a job's totals do not take longer for a longer queue.
    /// Of causes that hold at once, closed hours count first, then downtime, then what the machine is busy with.
    val ofSchedule: schedule: Schedule -> (int -> Explanation)
