namespace Gps.IO;

public static partial class ScheduleFile
{
    /// <summary>
    /// The verified schedule in a plan's file. Its instance has the plan's own time of replanning and progress, and the plan's
    /// flow unless the given instance states one.
    /// </summary>
    /// <param name="path">The plan, as JSON, CSV or .xlsx.</param>
    /// <param name="instance">The machines and jobs that it was made for.</param>
    /// <param name="options">Its encoding, decimal separator and warning handler apply.</param>
    /// <exception cref="InvalidInputException">The file is missing, malformed or ambiguous, or the plan is not feasible.</exception>
    public static Schedule ReadSchedule(string path, Instance instance, ReadOptions? options = null)
    {
        using var stream = Input.OpenFile(path);
        return ReadSchedule(stream, path, instance, options);
    }

    /// <summary>The same from a stream, which is left open.</summary>
    /// <param name="stream">The bytes of a plan's file.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="instance">The machines and jobs that it was made for.</param>
    /// <param name="options">Its encoding, decimal separator and warning handler apply.</param>
    /// <exception cref="InvalidInputException">The content is malformed or ambiguous, or the plan is not feasible.</exception>
    public static Schedule ReadSchedule(Stream stream, string name, Instance instance, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        using var plan = new SavedPlan(new Input(stream, name, options, isSchedule: true), instance);
        var (own, operations) = plan.WithOwnPast(instance);
        return plan.Verified(own, operations);
    }

    /// <summary>
    /// The same with the instance in a file, which for a revised plan is read as <see cref="InstanceFile.ReadSituation(string, TimeValue, string?, ReadOptions?)"/>
    /// reads it. The plan must then agree with any progress that it has.
    /// </summary>
    /// <param name="path">The plan, as JSON, CSV or .xlsx.</param>
    /// <param name="instancePath">The file of the machines and jobs that it was made for.</param>
    /// <param name="options">Settles what the files leave open.</param>
    /// <exception cref="InvalidInputException">A file is missing, malformed or ambiguous, or the plan is not feasible.</exception>
    public static Schedule ReadSchedule(string path, string instancePath, ReadOptions? options = null)
    {
        using var file = Input.OpenFile(instancePath);
        using var stream = Input.OpenFile(path);
        var orders = OpenOrders.Read(file, instancePath, options);
        using var plan = new SavedPlan(new Input(stream, path, orders.Options, isSchedule: true), orders.Instance);
        var (own, operations) = orders.WithPastOf(plan);
        return plan.Verified(own, operations);
    }
}
