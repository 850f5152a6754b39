using System.Collections.ObjectModel;

namespace Gps;

/// <summary>Leads from a file's operations, or from any one of them, to all else that the file carries.</summary>
internal interface IPlanSource
{
    /// <summary>The name of an operation's machine, if the line no longer has that.</summary>
    string? GoneMachine => null;

    /// <summary>The plan of these operations, which a caller may have copied or changed.</summary>
    FiledPlan Load(IEnumerable<Operation> operations);
}

/// <summary>Input from a file, which knows where in it a problem lies.</summary>
internal interface IPlaced
{
    /// <summary>The problem with its file and line, if it is one of this input.</summary>
    Problem Locate(Problem problem);
}

/// <summary>The operations of a plan's file, with all that it carries for the next plan.</summary>
internal abstract class FiledPlan(Operation[] operations) : ReadOnlyCollection<Operation>(operations), IPlaced
{
    /// <summary>The instance under the plan's flow, unless it states one itself.</summary>
    public abstract Instance InFlow(Instance instance);

    /// <summary>The operations in the order that a planner has given them, and their record as an instance counts.</summary>
    /// <param name="instance">The instance that is planned now.</param>
    /// <param name="happenedUntil">The time up to which the plan is taken to have happened, if it is.</param>
    public abstract (Operation[] Operations, Core.PlanRecord Record) AsOldPlan(Core.Instance instance, decimal? happenedUntil);

    public abstract Problem Locate(Problem problem);

    /// <summary>The plan of some operations, if they come from a file.</summary>
    public static FiledPlan? Of(IEnumerable<Operation> operations) => operations switch
    {
        FiledPlan plan => plan,
        IPlanSource file => file.Load(operations),
        Operation[] copied when Array.TrueForAll(copied, operation => operation.Source is null) =>
            Array.Find(copied, operation => operation.Origin is not null).Origin?.Load(copied),
        _ => null,
    };
}
