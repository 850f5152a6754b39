using Gps.Interop;
using Gps.IO;

namespace Gps.Cli;

/// <summary>The values of a schedule exactly as a file gives it, from the ends noted while it streams past the verifier.</summary>
internal sealed class ObjectiveValues(Instance instance)
{
    private readonly Dictionary<string, decimal> ends = [];

    /// <summary>The objectives that say something about this instance.</summary>
    public IEnumerable<Objective> Applicable => Enum.GetValues<Objective>().Where(objective => objective switch
    {
        Objective.Makespan or Objective.TotalCompletion => true,
        Objective.TotalFlow => instance.Jobs.Any(job => job.Release != 0),
        Objective.TotalTardiness or Objective.MaxTardiness or Objective.LateJobs => instance.HasDueDates,
    });

    public int LateCount => instance.Jobs.Count(job => TardinessOf(job) > 0);

    public IEnumerable<Operation> Watch(IEnumerable<Operation> operations)
    {
        foreach (var operation in operations)
        {
            if (operation.End > operation.Start || (operation.IsKept && instance.Now is not null))
            {
                ends[operation.JobId] = Math.Max(operation.End, ends.GetValueOrDefault(operation.JobId, operation.End));
            }

            yield return operation;
        }

        // A job without work completes with the last of those that it follows.
        foreach (var job in instance.ToCore().Followers().Select(index => instance.Jobs[index]))
        {
            ends.TryAdd(job.Id, instance.ToCore().After(job.Index).Select(other => EndOf(instance.Jobs[other])).Append(job.Release).Max());
        }
    }

    /// <summary>Null if the value is too large to hold.</summary>
    public decimal? Of(Objective objective)
    {
        try
        {
            var value = objective switch
            {
                Objective.Makespan => Greatest(EndOf),
                Objective.TotalCompletion => WeightedSum(EndOf),
                Objective.TotalFlow => WeightedSum(job => EndOf(job) - job.Release),
                Objective.TotalTardiness => WeightedSum(TardinessOf),
                Objective.MaxTardiness => Greatest(TardinessOf),
                Objective.LateJobs => WeightedSum(job => Math.Sign(TardinessOf(job))),
            };

            // Dividing by one, to all its places, drops trailing zeros.
            return value / 1.0000000000000000000000000000m;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private decimal Greatest(Func<Job, decimal> costOf) => instance.Jobs.Select(costOf).DefaultIfEmpty().Max();

    private decimal WeightedSum(Func<Job, decimal> costOf) => instance.Jobs.Sum(job => job.Weight * costOf(job));

    private decimal EndOf(Job job) => ends.GetValueOrDefault(job.Id, job.Release);

    private decimal TardinessOf(Job job) => Math.Max(0, EndOf(job) - job.Due ?? 0);
}
