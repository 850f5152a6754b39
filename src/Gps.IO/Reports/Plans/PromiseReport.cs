using System.Text.Json.Nodes;
using static Gps.IO.PlanValueKind;

namespace Gps.IO;

/// <summary>When a new order can be promised: in two lines, as a table of those who pay for the earlier finish, and as JSON.</summary>
internal sealed class PromiseReport(Promise promise)
{
    public const string Title = "Delayed";

    private readonly Instance instance = promise.Earliest.Schedule.Instance;
    private readonly PlanTimes times = PlanTimes.Of(promise.Earliest.Schedule.Instance);

    public int DelayedCount => promise.Earliest.Delayed.Count;

    /// <param name="chosen">The offer whose plan is shown beside these lines, if any.</param>
    public IEnumerable<(string Name, PlanValue Value)> Facts(Offer? chosen = null)
    {
        var (safe, first) = (promise.WithoutDelay, promise.Earliest);
        string Mark(Offer offer) => offer == chosen ? ". This is the plan shown" : "";
        yield return ("Without delay", $"{Finishes(safe)}{Mark(safe)}");
        yield return ("Earliest", $"{Finishes(first)}{Mark(first)}");
        if (first.Delayed.Count > 0)
        {
            var late = first.NewlyLate.Count == 0 ? "no job becomes late" : $"newly late: {PlanFacts.Some(first.NewlyLate, finish => finish.Job.Id)}";
            yield return ("That delays", $"{Caption.Counted(first.Delayed.Count, "job")}; {late}");
        }
    }

    /// <summary>A row for each job that the earliest finish delays: the newly late, then the other late ones, then the rest.</summary>
    public PlanTable Delays()
    {
        var table = PlanTable.Of<FinishChange>(
            Title,
            promise.Earliest.Delayed.OrderBy(finish => (!finish.Job.IsLate, finish.WasLate, -finish.Shift)),
            new("Job", Text, finish => finish.Job.Id),
            new("Change", Text, finish => !finish.Job.IsLate ? "" : finish.WasLate ? "late anyway" : "newly late"),
            new("Old finish", Number, finish => times.End(finish.OldEnd)),
            new("New finish", Number, finish => times.End(finish.Job.End)),
            instance.HasDueDates ? new("Due", Number, finish => times.Due(finish.Job.Job), IsDetail: true) : null,
            instance.HasDueDates ? new("Late by", Number, finish => times.Lateness(finish.Job.Tardiness)) { Measure = times.Measure } : null);
        return table with { Note = "The jobs that finish later if the new order gets its earliest finish." };
    }

    public JsonObject ToJson()
    {
        JsonObject OfJob(ScheduledJob job) =>
            new([new("job", job.Id), .. times.Json("completion", job.End, times.WrittenEnd(job.End)), new("tardiness", job.Tardiness)]);

        JsonObject OfOffer(Offer offer) => new()
        {
            ["proved"] = offer.IsProved,
            ["jobs"] = new JsonArray([.. offer.Jobs.Select(OfJob)]),
            ["delayed"] = new JsonArray([.. offer.Delayed.Select(finish => ChangeReport.ToJson(finish, times))]),
        };

        return new() { ["withoutDelay"] = OfOffer(promise.WithoutDelay), ["earliest"] = OfOffer(promise.Earliest) };
    }

    private string Finishes(Offer offer)
    {
        string Describe(ScheduledJob job) =>
            $"{job.Id} finishes {times.End(job.End)}"
            + (job.IsLate ? $", late by {times.Duration(job.Tardiness)}{Caption.Aside(times.Measure)}" : job.Job.Due is null ? "" : ", on time");
        return $"{PlanFacts.Some(offer.Jobs, Describe)}; {(offer.IsProved ? "none sooner is possible" : "the soonest found")}";
    }
}
