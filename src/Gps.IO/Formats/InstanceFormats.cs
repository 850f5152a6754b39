using Gps.Interop;

namespace Gps.IO;

/// <summary>Says which formats can hold an instance's rules.</summary>
internal static class InstanceFormats
{
    public static bool HasMachineRules(this Core.Instance instance) =>
        Enumerable.Range(1, instance.MachineCount).Any(machine => !instance.Machine(machine).IsPlain);

    public static bool HasFamilies(this Core.Instance instance) =>
        Enumerable.Range(0, instance.JobCount).Any(job => instance.Family(job) is not null);

    /// <summary>Whether its jobs do anything but run left to right, each operation as soon as its machine allows.</summary>
    public static bool HasMovementRules(this Instance instance) =>
        instance.Flow != Flow.Free || instance.ToCore() is { HasReverseJobs: true } or { HasLags: true } or { HasEarliestTimes: true };

    /// <summary>The names of its rules that came with version 3 of the JSON instance.</summary>
    public static IEnumerable<string> PlantRules(Core.Instance instance)
    {
        var (machines, hours) = (instance.Labels.Machines, instance.Clock.Hours);
        (string Name, bool IsUsed)[] rules =
        [
            ("stations", machines.Any(machine => machine.Station is not null)),
            ("machines' own hours", machines.Any(machine => machine.HasOwnHours)),
            ("unattended machines", machines.Any(machine => machine.IsUnattended)),
            ("set-ups at the start", machines.Any(machine => machine.SetUpFor is not null)),
            ("weekly stops", !hours.Stops.IsEmpty),
            ("shifts on single dates", !hours.Dates.IsEmpty),
            ("real time", instance.Clock.IsRealTime),
            ("jobs that follow others", instance.HasLinks),
            ("families by machine", instance.Table.Families.Any(row => row.Length > 1)),
        ];
        return rules.Where(rule => rule.IsUsed).Select(rule => rule.Name);
    }

    /// <summary>What would be lost if the instance were written in this format, and what to do.</summary>
    public static string? Obstacle(Instance instance, FileFormat format)
    {
        if (format != FileFormat.Csv)
        {
            return instance.Clock.TimeZone is { } zone && TimeZones.Find(zone.Id) is null
                ? $"a file holds only the name of a time zone, and {TimeZones.WhyNotFound(zone.Id)}"
                : null;
        }

        var inner = instance.ToCore();
        var machines = Core.InstanceModule.machines(inner);
        (string Name, bool IsUsed)[] rules =
        [
            ($"{JsonText.Word(instance.Flow)} flow", instance.Flow != Flow.Free),
            ("reverse jobs", inner.HasReverseJobs),
            ("lags", inner.HasLags),
            ("earliest times", inner.HasEarliestTimes),
            ("changeovers", machines.Any(machine => !machine.Changeovers.IsEmpty)),
            ("downtime", machines.Any(machine => !machine.Downtime.IsEmpty)),
            ("kept work", instance.Now is not null),
            ("start date", instance.Clock.Start is not null),
            ("working hours", instance.Clock.Shifts.Count + instance.Clock.Holidays.Count > 0),
        ];
        var lost = string.Join(" or ", rules.Where(rule => rule.IsUsed).Select(rule => rule.Name).Concat(PlantRules(inner)));
        return lost.Length > 0 ? $"a CSV file cannot hold the instance's {lost}; write a .json file" : null;
    }
}
