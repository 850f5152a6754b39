using Gps.Interop;

namespace Gps.IO;

/// <summary>What is written or drawn: a schedule, and the run that made it if there was one.</summary>
internal sealed record Report(Schedule Schedule, Solution? Solution)
{
    /// <summary>The schedule in ticks.</summary>
    public Core.Schedule Times { get; } = Schedule.ToCore();

    public Core.Instance Instance => Times.Instance;

    public static Report Of(Schedule schedule) => new(schedule, null);

    public static Report Of(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return new(solution.Schedule, solution);
    }
}
