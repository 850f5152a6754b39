using System.Collections;

namespace Gps.IO;

/// <summary>A plan's file, which is read as its operations are enumerated, or whole once it serves as an old plan.</summary>
/// <param name="open">Opens the file, with what must be closed after it.</param>
/// <param name="instance">The instance that is scheduled.</param>
internal sealed class UnreadPlan(Func<(Input Input, IDisposable? File)> open, Instance instance) : IEnumerable<Operation>, IPlanSource
{
    private HeldPlan? held;

    public FiledPlan Load(IEnumerable<Operation> operations)
    {
        if (held is null)
        {
            var (input, file) = open();
            using var closing = file;
            input.Use(input.Options with { IsOldPlan = true });
            using var plan = new SavedPlan(input, instance);
            held = plan.Load(instance);
        }

        return held;
    }

    public IEnumerator<Operation> GetEnumerator() => held?.GetEnumerator() ?? Enumerate();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerator<Operation> Enumerate()
    {
        var (input, file) = open();
        using var closing = file;
        using var plan = new SavedPlan(input, instance);
        plan.WarnOfOtherFlow(instance);
        foreach (var operation in plan.OperationsIn(instance))
        {
            yield return operation;
        }
    }
}
