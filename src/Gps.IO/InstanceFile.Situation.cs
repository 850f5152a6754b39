namespace Gps.IO;

public static partial class InstanceFile
{
    /// <summary>
    /// Reads what <see cref="Replanner.Replan(Instance, Situation, SolveOptions?, IProgress{SolveProgress}?, CancellationToken)"/>
    /// needs: today's open orders, the progress on a sheet of theirs or in <see cref="ReadOptions.Progress"/>, and the old plan.
    /// A job may follow one that the file no longer has. The instance takes the old plan's flow unless it is given one, and
    /// a start that is only the first release moves back to now.
    /// </summary>
    /// <param name="path">The instance's file.</param>
    /// <param name="now">The time of replanning.</param>
    /// <param name="oldPlan">The file of the plan that is under way, if there is one.</param>
    /// <param name="options">Settles what the files leave open.</param>
    /// <exception cref="InvalidInputException">A file is missing, malformed or ambiguous, or its jobs are invalid.</exception>
    public static (Instance Instance, Situation Situation) ReadSituation(string path, TimeValue now, string? oldPlan = null, ReadOptions? options = null)
    {
        using var stream = Input.OpenFile(path);
        using var old = oldPlan is null ? null : Input.OpenFile(oldPlan);
        return ReadSituation(stream, path, now, old, oldPlan!, options);
    }

    /// <summary>The same from streams, which are left open.</summary>
    /// <param name="stream">The bytes of the instance's file.</param>
    /// <param name="name">What messages call that stream.</param>
    /// <param name="now">The time of replanning.</param>
    /// <param name="oldPlan">The bytes of the plan that is under way, if there is one.</param>
    /// <param name="options">Settles what the files leave open.</param>
    /// <exception cref="InvalidInputException">The content is malformed or ambiguous, or its jobs are invalid.</exception>
    public static (Instance Instance, Situation Situation) ReadSituation(Stream stream, string name, TimeValue now, Stream? oldPlan = null, ReadOptions? options = null) =>
        ReadSituation(stream, name, now, oldPlan, "the old plan", options);

    private static (Instance, Situation) ReadSituation(Stream stream, string name, TimeValue now, Stream? oldPlan, string oldName, ReadOptions? options)
    {
        var orders = OpenOrders.Read(stream, name, options);
        using var old = oldPlan is null ? null : new SavedPlan(new Input(oldPlan, oldName, orders.Options with { IsOldPlan = true }, isSchedule: true), orders.Instance);
        var situation = orders.SituationAt(now, old);
        return (orders.Instance, situation);
    }
}
