using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Gps;

/// <summary>Turns the core's options, results and unions into what C# expects.</summary>
internal static class CoreValues
{
    public static T? ToNullable<T>(this FSharpOption<T>? option)
        where T : struct => option?.Value;

    public static FSharpOption<T>? ToOption<T>(this T? value)
        where T : struct => value is { } some ? FSharpOption<T>.Some(some) : null;

    public static FSharpOption<T>? ToOption<T>(this T? value)
        where T : class => value is null ? null : FSharpOption<T>.Some(value);

    /// <summary>The instance's clock, if it has dates.</summary>
    public static Core.Clock? Calendar(this Core.Instance instance) => instance.Clock.Start is null ? null : instance.Clock;

    /// <summary>The pairs in their own order.</summary>
    public static IReadOnlyDictionary<string, T> ToReadOnlyDictionary<T>(this FSharpList<Tuple<string, T>> pairs) =>
        new OrderedDictionary<string, T>(pairs.Select(pair => KeyValuePair.Create(pair.Item1, pair.Item2))).AsReadOnly<string, T>();

    public static T OrThrow<T>(this FSharpResult<T, FSharpList<Core.Problem>> result) =>
        result.IsOk ? result.ResultValue : throw new InvalidInputException(result.ErrorValue.Select(Problem.From));

    public static Core.Flow ToCore(this Flow flow) => !Enum.IsDefined(flow)
        ? throw new InvalidInputException("flow", $"there is no flow number {(int)flow}")
        : flow switch
        {
            Flow.Free => Core.Flow.Free,
            Flow.SameOrder => Core.Flow.SameOrder,
            Flow.NoWait => Core.Flow.NoWait,
            Flow.Blocking => Core.Flow.Blocking,
        };

    public static Flow ToFacade(this Core.Flow flow) => Core.FlowModule.pick(Flow.Free, Flow.SameOrder, Flow.NoWait, Flow.Blocking, flow);
}
