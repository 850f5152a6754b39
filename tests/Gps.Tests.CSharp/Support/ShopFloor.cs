using System.Text.Json;

namespace Gps.Tests.CSharp;

/// <summary>An order of the simulated plant, with its minutes at each station.</summary>
internal sealed record PlantOrder(string Id, string Family, int[] Minutes, DateTime Release, DateTime Due, string? After);

/// <summary>An operation as it is planned, or as it really runs.</summary>
internal sealed record Work(string JobId, string Machine, DateTime Start, DateTime End)
{
    public static List<Work> In(JsonElement result) =>
    [
        .. from job in result.GetProperty("jobs").EnumerateArray()
           from operation in job.GetProperty("operations").EnumerateArray()
           select new Work(
               job.GetProperty("id").GetString()!,
               operation.GetProperty("machineName").GetString()!,
               operation.GetProperty("startsAt").GetDateTime(),
               operation.GetProperty("endsAt").GetDateTime()),
    ];
}

/// <summary>Works through plans at its own pace. It knows nothing of working hours, and so does overtime.</summary>
internal sealed class ShopFloor(Random random)
{
    /// <summary>What has started, with an end that may still lie ahead.</summary>
    public List<Work> Started { get; } = [];

    /// <summary>Runs a plan until a time: to the minute, or with delays and overruns, and perhaps passing over work that is not ready.</summary>
    public void Run(List<Work> plan, IReadOnlyList<PlantOrder> orders, DateTime from, DateTime until, bool isExact, bool mayPass)
    {
        DateTime EndOf(Work work) => Started.Find(own => (own.JobId, own.Machine) == (work.JobId, work.Machine))?.End ?? DateTime.MaxValue;

        // Whatever was running is now expected to end as the plan says.
        foreach (var (index, work) in Started.Index().Where(work => work.Item.End > from).ToList())
        {
            var planned = plan.Find(own => (own.JobId, own.Machine) == (work.JobId, work.Machine))?.End ?? from;
            Started[index] = work with { End = (planned > from ? planned : from).AddMinutes(isExact ? 0 : random.Next(30)) };
        }

        var open = plan.Where(work => EndOf(work) == DateTime.MaxValue).OrderBy(work => work.Start).ToList();
        foreach (var work in open)
        {
            var after = orders.First(order => order.Id == work.JobId).After;
            var passes = mayPass && random.Next(2) == 0;
            var awaited = plan.Where(other => other.Start < work.Start && (other.JobId == work.JobId || other.JobId == after || (other.Machine == work.Machine && !passes)));
            var busy = Started.Where(other => other.Machine == work.Machine).Select(other => other.End);
            var start = isExact ? work.Start : awaited.Select(EndOf).Concat(busy).Append(work.Start.AddMinutes(random.Next(-10, 20))).Append(from).Max();
            if (start < until)
            {
                var overrun = isExact ? 0 : random.Next(6) == 0 ? random.Next(1200) : random.Next(-10, 15);
                Started.Add(work with { Start = start, End = start + (work.End - work.Start) + TimeSpan.FromMinutes(overrun) });
            }
        }
    }
}
