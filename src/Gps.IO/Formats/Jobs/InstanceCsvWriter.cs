using Gps.Interop;

namespace Gps.IO;

/// <summary>Writes an instance as a path table, or as a matrix where only that holds all of it.</summary>
internal static class InstanceCsvWriter
{
    public static void Write(Instance whole, Utf8Output output)
    {
        var (instance, texts) = (whole.ToCore(), whole.AttributeNames);
        var jobs = Enumerable.Range(0, instance.JobCount);
        var hasWeights = jobs.Any(job => !instance.HasDefaultWeight(job));
        var (hasDueDates, hasFamilies) = (instance.HasDueDates, instance.HasFamilies());
        var isPath =
            instance.IsIdentical
            && !instance.HasMachineNames
            && instance.MachineCount == jobs.Select(instance.Last).DefaultIfEmpty().Max();

        output.Write(isPath ? "id,first,last,time" : "id");
        output.Write($"{(instance.HasReleases ? ",release" : "")}{(hasWeights ? ",weight" : "")}");
        output.Write($"{(hasDueDates ? ",due" : "")}{(hasFamilies ? ",family" : "")}");
        for (var machine = 1; !isPath && machine <= instance.MachineCount; machine++)
        {
            var name = instance.MachineName(machine);
            var heading = instance.HasMachineNames && OwnFile.NeedsPrefix(name) ? MatrixRoles.Prefix + name : name;
            output.Write($",{CsvText.Encode(heading)}");
        }

        output.Write($"{string.Concat(texts.Select(name => $",{CsvText.Encode(SpareColumns.Prefix + name)}"))}\n");
        foreach (var job in jobs)
        {
            output.Write(CsvText.Encode(instance.Id(job)));
            if (isPath)
            {
                output.Write($",{instance.First(job)},{instance.Last(job)},{instance.Show(instance.MaxTime(job))}");
            }

            if (instance.HasReleases)
            {
                output.Write($",{instance.Show(instance.Release(job))}");
            }

            if (hasWeights)
            {
                output.Write($",{instance.ShowWeight(job)}");
            }

            if (hasDueDates)
            {
                output.Write($",{(instance.Due(job) is { } due ? JsonText.Number(instance.ToTime(due.Value)) : "")}");
            }

            if (hasFamilies)
            {
                output.Write($",{CsvText.EncodeInQuotes(instance.Family(job)?.Value ?? "")}");
            }

            if (!isPath)
            {
                WriteTimes(instance, job, output);
            }

            if (texts.Count > 0 && whole.Jobs[job].Attributes is var own)
            {
                output.Write(string.Concat(texts.Select(name => $",{CsvText.EncodeInQuotes(own.GetValueOrDefault(name, ""))}")));
            }

            output.Write("\n");
        }
    }

    // A 0 on the path and a blank off it keep the path's ends.
    private static void WriteTimes(Core.Instance instance, int job, Utf8Output output)
    {
        for (var machine = 1; machine <= instance.MachineCount; machine++)
        {
            output.Write(",");
            if (machine >= instance.First(job) && machine <= instance.Last(job))
            {
                output.Write(instance.Show(instance.Time(job, machine)));
            }
        }
    }
}
