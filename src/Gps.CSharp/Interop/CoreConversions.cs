using System.Runtime.CompilerServices;

namespace Gps.Interop;

/// <summary>Moves between the types of <c>Gps</c> and those of the F# library <c>Gps.Core</c>. Nothing is copied.</summary>
public static class CoreConversions
{
    /// <summary>The core's instance, which counts in ticks.</summary>
    public static Core.Instance ToCore(this Instance instance) => NotNull(instance).Inner;

    /// <summary>The core's schedule, which counts in ticks.</summary>
    public static Core.Schedule ToCore(this Schedule schedule) => NotNull(schedule).Inner;

    /// <summary>The core's solution, which counts in ticks.</summary>
    public static Core.Solution ToCore(this Solution solution) => NotNull(solution).Inner;

    /// <summary>A core instance as C# sees it.</summary>
    public static Instance ToFacade(this Core.Instance instance) => new(NotNull(instance));

    /// <summary>A core schedule as C# sees it, once it has passed the verifier.</summary>
    /// <exception cref="InvalidInputException">The schedule is not feasible.</exception>
    public static Schedule ToFacade(this Core.Schedule schedule) =>
        Schedule.Verified(NotNull(schedule).Instance.ToFacade(), schedule);

    /// <summary>A core solution as C# sees it.</summary>
    public static Solution ToFacade(this Core.Solution solution) =>
        new(NotNull(solution).Schedule.Instance.ToFacade(), solution);

    /// <summary>The core's objective, as the oracle of <c>Gps.FsCheck</c> takes it.</summary>
    /// <exception cref="InvalidInputException">The number is no objective's.</exception>
    public static Core.Objective ToCore(this Objective objective) => !Enum.IsDefined(objective)
        ? throw new InvalidInputException("objective", $"there is no objective number {(int)objective}")
        : objective switch
        {
            Objective.Makespan => Core.Objective.Makespan,
            Objective.TotalCompletion => Core.Objective.TotalCompletion,
            Objective.TotalFlow => Core.Objective.TotalFlow,
            Objective.TotalTardiness => Core.Objective.TotalTardiness,
            Objective.MaxTardiness => Core.Objective.MaxTardiness,
            Objective.LateJobs => Core.Objective.LateJobs,
        };

    /// <summary>A core objective as C# sees it.</summary>
    public static Objective ToFacade(this Core.Objective objective) =>
        Core.ObjectiveModule.pick(
            Objective.Makespan,
            Objective.TotalCompletion,
            Objective.TotalFlow,
            Objective.TotalTardiness,
            Objective.MaxTardiness,
            Objective.LateJobs,
            NotNull(objective));

    private static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value ?? throw new ArgumentNullException(name);
}
