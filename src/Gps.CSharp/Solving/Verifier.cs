namespace Gps;

/// <summary>Checks a schedule from anywhere against the rules alone. It shares no code with the algorithms.</summary>
public static class Verifier
{
    /// <summary>Every rule that the operations break; none if they are a feasible schedule of the instance.</summary>
    public static IReadOnlyList<Violation> Verify(Instance instance, IEnumerable<Operation> operations)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(operations);
        var violations = Core.Verifier.checkOperations(instance.Inner, operations.Select(operation => operation.ToCore()));
        return [.. violations.Select(violation => new Violation(violation))];
    }
}
