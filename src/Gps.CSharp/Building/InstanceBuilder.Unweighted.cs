namespace Gps;

// F# does not read the default of an optional decimal, and passes 0. So each call without a weight has an overload of its own.
public sealed partial class InstanceBuilder
{
    /// <inheritdoc cref="AddJob(string, MachineId, MachineId, TimeValue, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, MachineId last, TimeValue time) => AddJob(id, first, last, time, default, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, MachineId, TimeValue, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, MachineId last, TimeValue time, TimeValue release) => AddJob(id, first, last, time, release, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<decimal> times) => AddJob(id, first, times, default, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<decimal> times, TimeValue release) => AddJob(id, first, times, release, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<long> times) => AddJob(id, first, times, default, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<long> times, TimeValue release) => AddJob(id, first, times, release, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<int> times) => AddJob(id, first, times, default, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<int> times, TimeValue release) => AddJob(id, first, times, release, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<TimeSpan> times) => AddJob(id, first, times, default, 1);

    /// <inheritdoc cref="AddJob(string, MachineId, IEnumerable{decimal}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, MachineId first, IEnumerable<TimeSpan> times, TimeValue release) => AddJob(id, first, times, release, 1);

    /// <inheritdoc cref="AddJob(string, IEnumerable{ValueTuple{MachineId, TimeValue}}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, IEnumerable<(MachineId Machine, TimeValue Time)> times) => AddJob(id, times, default, 1);

    /// <inheritdoc cref="AddJob(string, IEnumerable{ValueTuple{MachineId, TimeValue}}, TimeValue, decimal)"/>
    public InstanceBuilder AddJob(string id, IEnumerable<(MachineId Machine, TimeValue Time)> times, TimeValue release) => AddJob(id, times, release, 1);
}
