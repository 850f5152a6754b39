namespace Gps;

/// <summary>A stretch of a job's time that has one cause.</summary>
/// <param name="Cause">What the time goes to.</param>
/// <param name="From">When it begins.</param>
/// <param name="Until">When it ends.</param>
/// <param name="Machine">
/// The number of the machine that the job is on or waits for. Under <see cref="Flow.NoWait"/>, that may be a later one of its path.
/// </param>
/// <param name="OtherJobId">The job that it queues behind or follows, or that the machine changes over for if that is another.</param>
public readonly record struct Spell(SpellCause Cause, decimal From, decimal Until, int? Machine, string? OtherJobId);
