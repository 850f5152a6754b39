using System.Runtime.CompilerServices;

namespace Gps;

/// <summary>
/// What the core does not know of an instance's times. It is kept beside the core's instance for as long as that lives,
/// so that it survives a trip through the core.
/// </summary>
/// <param name="Clock">What the numbers mean.</param>
/// <param name="DueDates">The due dates that were given as dates, by job id. Working time cannot tell a Saturday from a Sunday.</param>
internal sealed record InputTimes(Clock Clock, IReadOnlyDictionary<string, DateTimeOffset> DueDates)
{
    private static readonly InputTimes Plain = new(Clock.Plain, new Dictionary<string, DateTimeOffset>());
    private static readonly ConditionalWeakTable<Core.Instance, InputTimes> Known = [];

    /// <summary>The clock, if it has dates.</summary>
    public Clock? Calendar => Clock.Start is null ? null : Clock;

    public static InputTimes Of(Core.Instance instance) => Known.TryGetValue(instance, out var times) ? times : Plain;

    /// <summary>The facade of a core instance that has these times.</summary>
    public Instance Attach(Core.Instance instance)
    {
        Known.AddOrUpdate(instance, this);
        return new Instance(instance);
    }
}
