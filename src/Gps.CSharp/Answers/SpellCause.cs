namespace Gps;

/// <summary>What a job's time goes to.</summary>
public enum SpellCause
{
    /// <summary>It is worked on.</summary>
    Work,

    /// <summary>Its machine works on another job, is held by one, or stands ready for one that comes first.</summary>
    Queue,

    /// <summary>Its machine changes over, for it or for a job ahead of it.</summary>
    Changeover,

    /// <summary>Its machine is closed.</summary>
    Closed,

    /// <summary>Its machine is down, or stands still because the next operation would not end before the downtime.</summary>
    Downtime,

    /// <summary>A job that it follows is not complete.</summary>
    OtherJob,

    /// <summary>A lag between two of its operations passes.</summary>
    Lag,

    /// <summary>An operation's earliest time has not come.</summary>
    Earliest,

    /// <summary>The time of replanning has not come, and no work that the plan knows of is in the way.</summary>
    BeforeNow,

    /// <summary>Nothing is in the way: the plan, or what really happened, starts it later than it could.</summary>
    Idle,
}
