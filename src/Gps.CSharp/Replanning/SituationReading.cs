using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Gps;

/// <summary>A situation as the core takes it, with what only its files know: the flow, dates, and where a problem lies.</summary>
internal sealed class SituationReading
{
    private readonly IPlaced? progressFile;
    private readonly BookedDates dates;
    private readonly int[] places;

    public SituationReading(Instance instance, Situation situation)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(situation);

        // Working time cannot tell the order of overtime, so the core gets the bookings by their dates.
        var sorted = situation.Progress?.Index().OrderBy(booking => booking.Item.Start.IsDate ? booking.Item.Start.Amount : 0).ToArray();
        var progress = sorted?.Select(booking => booking.Item).ToArray();
        places = [.. sorted?.Select(booking => booking.Index) ?? []];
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
        new(from problem in problems
            let own = problem is { Field: "progress", JobIndex: { } index } ? problem with { JobIndex = places[index] } : problem
            select Old.Locate(progressFile?.Locate(own) ?? own));
}
