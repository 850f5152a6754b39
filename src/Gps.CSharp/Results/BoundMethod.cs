namespace Gps;

/// <summary>The argument behind a lower bound. Later releases may add to it.</summary>
public enum BoundMethod
{
    /// <summary>No schedule has a negative value.</summary>
    Trivial,

    /// <summary>One machine's total work.</summary>
    Congestion,

    /// <summary>One job's release plus its total time.</summary>
    Dilation,

    /// <summary>The jobs that cross a stretch of machines, with one of them crossing it machine by machine.</summary>
    Corridor,

    /// <summary>One machine, with preemption, counting the time that jobs need before and after it.</summary>
    OneMachine,

    /// <summary>Every job's release plus its total time, weighted.</summary>
    JobLengths,

    /// <summary>Each job's weight is split over its machines, which are then bounded one by one.</summary>
    WeightSplitting,

    /// <summary>Machine time is priced, and each job takes its cheapest timing.</summary>
    Pricing,

    /// <summary>A search has ruled out every better schedule.</summary>
    Search,

    /// <summary>The instance is of a kind for which the algorithm is proved optimal.</summary>
    SpecialCase,

    /// <summary>The sum of the bounds of independent parts.</summary>
    Parts,
}
