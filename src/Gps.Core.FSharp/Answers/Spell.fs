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

[<RequireQualifiedAccess>]
module internal Spells =
    let on (cause: SpellCause) (machine: int) (other: int option) (from: int64) (until: int64) : Spell =
        {
            Cause = cause
            From = from
            Until = until
            Machine = Some machine
            Other = other
        }

    /// Causes that take turns from one time to another, each lasting until its own time at most.
    let inTurn
        (machine: int)
        (from: int64)
        (until: int64)
        (turns: (SpellCause * int option * int64) list)
        : Spell list =
        turns
        |> List.mapFold
            (fun time (cause, other, last) ->
                let next = max time (min last until)
                on cause machine other time next, next)
            from
        |> fst
        |> List.filter (fun turn -> turn.From < turn.Until)

    let earlierBy (ticks: int64) (spell: Spell) : Spell =
        { spell with
            From = spell.From - ticks
            Until = spell.Until - ticks
        }

    /// With one spell for neighbours that say the same.
    let joined (spells: Spell seq) : Spell[] =
        let result = ResizeArray<Spell>()

        for next in spells do
            let last = if result.Count = 0 then next else result[result.Count - 1]

            if
                last.Until = next.From
                && last.Cause = next.Cause
                && last.Machine = next.Machine
                && last.Other = next.Other
            then
                result[result.Count - 1] <- { last with Until = next.Until }
            else
                result.Add next

        result.ToArray()
