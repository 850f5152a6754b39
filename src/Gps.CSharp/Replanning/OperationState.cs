namespace Gps;

/// <summary>What replanning has settled about an operation. Later releases may add to it.</summary>
public enum OperationState
{
    /// <summary>Nothing: it was planned freely.</summary>
    Open,

    /// <summary>It keeps its times: the old plan is taken to have started it, or under <see cref="Flow.NoWait"/> its job is under way.</summary>
    Kept,

    /// <summary>It has been reported as done, and has its real start and end.</summary>
    Done,

    /// <summary>It has been reported as running, and has its real start.</summary>
    Running,

    /// <summary>It keeps its machine and its order, as <see cref="Situation.KeepOrder"/> asks.</summary>
    InOrder,

    /// <summary>It keeps its machine and its order, and nothing goes before it, as <see cref="Situation.Freeze"/> asks.</summary>
    Frozen,
}
