using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Gps;

/// <summary>A situation as the core takes it, with what only its files know: the flow, dates, and where a problem lies.</summary>
internal sealed class SituationReading
{
    private readonly IPlaced? progressFile;
    private readonly BookedDates dates;

    public SituationReading(Instance instance, Situation situation)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(situation);
        var progress = situation.Progress?.ToArray();
        progressFile = situation.Progress as IPlaced;
        Old = new(instance, situation.OldPlan ?? [], progress is null ? situation.Now : default(TimeValue?));
        try
        {
            InCore = (situation with { Progress = progress }).ToCore(Instance.Inner, situation.OldPlan is null ? null : Old);
        }
        catch (InvalidInputException refusal)
        {
            throw Located(refusal.Problems);
        }

        dates = new(Instance.Inner.Clock, (InCore.Progress?.Value ?? []).Zip(progress ?? []), progress is null ? Old.Operations : []);
    }

    /// <summary>The old plan, which is empty if there is none.</summary>
    public OldPlan Old { get; }

    /// <inheritdoc cref="OldPlan.Instance"/>
    public Instance Instance => Old.Instance;

    public Core.Situation InCore { get; }

    public Instance WithDates(Core.Instance replanned) => new(replanned) { Booked = dates };

    public T OrThrow<T>(FSharpResult<T, FSharpList<Core.Problem>> result) =>
        result.IsOk ? result.ResultValue : throw Located(result.ErrorValue.Select(Problem.From));

    private InvalidInputException Located(IEnumerable<Problem> problems) =>
        new(problems.Select(problem => Old.Locate(progressFile?.Locate(problem) ?? problem)));
}
