using System.CommandLine;
using Gps.IO;

namespace Gps.Cli;

/// <summary>An instance, the situation in which it is replanned if it is, and the rows of a summary that say what was read.</summary>
internal sealed record Replan(Instance Instance, Situation? Situation, IEnumerable<string[]> WhatWasRead)
{
    /// <summary>The instance with all that the situation keeps.</summary>
    public Instance Kept => Situation is null ? Instance : Replanner.Keep(Instance, Situation);
}

/// <summary>A plan, the instance to check it against, and what of that was taken from the plan itself.</summary>
internal sealed record PlanToCheck(Instance Instance, IEnumerable<Operation> Operations, SavedPlan File)
{
    public bool HasOwnFlow { get; init; }

    public bool HasOwnPast { get; init; }
}

/// <summary>The options that say what is under way: the time, the old plan, and how steady the new one must be.</summary>
internal sealed class KeepFlags
{
    private readonly Option<string> keep = new("--keep")
    {
        HelpName = "PLAN",
        Description = "The plan that is under way. Without progress, it is taken to have happened until --now.",
    };

    private readonly Option<string> now = new("--now")
    {
        HelpName = "TIME",
        Description = "The time of replanning, in the form that the input uses. What has not started starts then or later.",
    };

    private readonly Option<bool> keepOrder = new("--keep-order") { Description = "Reorder nothing of the old plan. New jobs go in where they do best." };

    private readonly Option<string> freeze = new("--freeze")
    {
        HelpName = "DURATION",
        Description = "What the old plan starts within this time of now, as in 8:00:00, keeps its machine and its order, and nothing goes before it.",
    };

    public KeepFlags(Command command)
    {
        Array.ForEach<Option>([keep, now, keepOrder, freeze], command.Add);
        command.Validators.Add(result =>
        {
            bool Has(Option option) => result.GetResult(option) is { Implicit: false };
            var fault = Has(keep) && !Has(now) ? "--keep and --now go together: the old plan, and the time up to which it is kept"
                : Has(keepOrder) && Has(freeze) ? "--keep-order keeps the whole order and --freeze a part of it; give one of them"
                : !Has(keep) && (Has(keepOrder) || Has(freeze)) ? $"{(Has(freeze) ? freeze.Name : keepOrder.Name)} needs the old plan, with --keep and --now"
                : null;
            if (fault is not null)
            {
                result.AddError(fault);
            }
        });
    }

    /// <summary>Reads the instance, and the old plan and the progress if there is a time of replanning.</summary>
    public Replan Read(InstanceInput input, ParseResult arguments, Terminal terminal)
    {
        if (arguments.GetValue(now) is null)
        {
            return new(input.Read(arguments, terminal, out var whatWasRead), null, whatWasRead);
        }

        var orders = input.ReadOpenOrders(arguments, terminal);
        var flow = orders.Instance.Flow;
        var situation = SituationOf(orders, input, arguments, terminal);
        var source = orders.Instance.Flow == flow ? "" : $", as in {arguments.GetValue(keep)}";
        return new(orders.Instance, situation, WhatWasRead.Rows(orders.Summary, orders.Instance).Select(row => row is ["flow", var name] ? ["flow", name + source] : row));
    }

    /// <summary>Reads the instance and a plan of it. A revised plan brings its own past, unless the flags give another.</summary>
    public T Check<T>(InstanceInput input, string path, ParseResult arguments, Terminal terminal, Func<PlanToCheck, T> check)
    {
        var orders = input.ReadOpenOrders(arguments, terminal);
        var (flow, time) = (orders.Instance.Flow, TimeOf(orders, input, arguments));
        return input.OpenPlan(path, orders.Instance, arguments, terminal, isOldPlan: false, plan =>
        {
            var hasOwnPast = arguments.GetValue(keep) is null && (time is null || plan.IsRevisedAt(time.Value, orders.Instance));
            var (instance, operations) = hasOwnPast ? orders.WithPastOf(plan) : WithPastOfFlags(plan);
            var isBelieved = hasOwnPast && instance.Now is not null && plan.Head.Now.IsGiven && orders.Progress is not { IsEmpty: false };
            return check(new(instance, operations, plan) { HasOwnFlow = instance.Flow != flow, HasOwnPast = isBelieved });
        });

        (Instance, IEnumerable<Operation>) WithPastOfFlags(SavedPlan plan)
        {
            orders.TakeFlowOf(plan);
            var situation = SituationOf(orders, input, arguments, terminal);
            return (Replanner.Keep(orders.Instance, situation), plan.OperationsIn(orders.Instance));
        }
    }

    private TimeValue? TimeOf(OpenOrders orders, InstanceInput input, ParseResult arguments)
    {
        if (arguments.GetValue(now) is not { } text)
        {
            return null;
        }

        // A date stays one, since the progress goes by its day.
        TimeValue? date = input.ParseDate(now.Name, text) is { Time: not null } written ? written.ToValue() : null;
        orders.StartBy(date ?? default);
        var time = input.ParseTime(now.Name, text, orders.Instance);
        return date ?? time;
    }

    private Situation SituationOf(OpenOrders orders, InstanceInput input, ParseResult arguments, Terminal terminal)
    {
        var time = TimeOf(orders, input, arguments)!.Value;
        var situation = arguments.GetValue(keep) is { } path
            ? input.OpenPlan(path, orders.Instance, arguments, terminal, isOldPlan: true, old => orders.SituationAt(time, old))
            : orders.SituationAt(time, null);
        return situation with
        {
            KeepOrder = arguments.GetValue(keepOrder),
            Freeze = arguments.GetValue(freeze) is { } length ? input.ParseLength(freeze.Name, length, orders.Instance) : default(TimeValue?),
        };
    }
}
