namespace Gps;

/// <summary>Lower bounds that need no search. Each says where it comes from, which is where the bottleneck is.</summary>
public static class Bounds
{
    /// <summary>Every such bound for the objective, the strongest first.</summary>
    /// <exception cref="InvalidInputException">The total completion time could outgrow 64-bit ticks.</exception>
    public static IReadOnlyList<Bound> All(Instance instance, Objective objective = Objective.Makespan)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var goal = objective.ToCore();
        var problems = Core.Solver.problems(Core.OptionsModule.withObjective(goal, Core.OptionsModule.defaults), instance.Inner);
        if (!problems.IsEmpty)
        {
            throw new InvalidInputException(problems.Select(Problem.From));
        }

        var bounds = Core.Bounds.all(goal, instance.Inner).OrderByDescending(bound => bound.Value);
        return [.. bounds.Select(bound => new Bound(instance.Inner, goal, bound))];
    }
}
