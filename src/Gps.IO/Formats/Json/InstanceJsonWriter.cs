using Gps.Interop;

namespace Gps.IO;

/// <summary>Writes the JSON instance format, with a job on each line, in the first version that holds the instance.</summary>
internal static class InstanceJsonWriter
{
    public static void Write(Instance given, Utf8Output output)
    {
        var instance = Core.Past.without(given.ToCore());
        var whole = instance.ToFacade();
        var hasMachineRules = instance.HasMachineRules();
        var version = InstanceFormats.PlantRules(instance).Any() || whole.AttributeNames.Count > 0 || given.Now is not null
            || new JsonChangeoversWriter(instance).NeedsLists ? 3
            : hasMachineRules || instance.HasDueDates || instance.HasFamilies() || whole.HasMovementRules() || whole.Clock.Start is not null ? 2
            : 1;
        var isPlain = version == 1;
        var rules = new JsonRulesWriter(whole);
        var machines = hasMachineRules ? rules.Machines(instance)
            : instance.HasMachineNames ? JsonText.List(instance.MachineNames())
            : JsonText.Whole(instance.MachineCount);
        output.Write($"{{\n  \"version\": {version},\n");
        if (whole.Flow != Flow.Free)
        {
            output.Write($"  \"flow\": \"{JsonText.Word(whole.Flow)}\",\n");
        }

        foreach (var line in isPlain ? [] : rules.ClockLines())
        {
            output.Write($"  {line},\n");
        }

        output.Write($"  \"machines\": {machines},\n  \"jobs\": [");
        for (var job = 0; job < instance.JobCount; job++)
        {
            output.Write(
                $"{(job == 0 ? "" : ",")}\n    {{ \"id\": {JsonText.Quote(instance.Id(job))}, \"first\": "
                    + $"{instance.First(job)}");
            if (instance.HasOneTime(job))
            {
                output.Write($", \"last\": {instance.Last(job)}, \"time\": {instance.Show(instance.MaxTime(job))}");
            }
            else
            {
                for (var machine = instance.First(job); machine <= instance.Last(job); machine++)
                {
                    output.Write(machine == instance.First(job) ? ", \"times\": [" : ", ");
                    output.Write(instance.Show(instance.Time(job, machine)));
                }

                output.Write("]");
            }

            foreach (var key in isPlain ? [] : rules.MovementKeys(whole.Jobs[job]))
            {
                output.Write($", {key}");
            }

            if (instance.Release(job) > 0)
            {
                output.Write(", \"release\": ");
                if (isPlain)
                {
                    output.Write(instance.Show(instance.Release(job)));
                }
                else
                {
                    output.Write(rules.Moment(whole.Jobs[job].Release));
                }
            }

            if (!instance.HasDefaultWeight(job))
            {
                output.Write($", \"weight\": {instance.ShowWeight(job)}");
            }

            if (!isPlain && whole.Jobs[job] is { Due: { } due })
            {
                output.Write($", \"due\": {rules.Due(whole.Jobs[job], due)}");
            }

            if (instance.Family(job) is { } family)
            {
                output.Write($", \"family\": {JsonText.Quote(family.Value)}");
            }

            foreach (var key in version < 3 ? [] : JsonRulesWriter.PlantKeys(whole.Jobs[job]))
            {
                output.Write($", {key}");
            }

            output.Write(" }");
        }

        output.Write("\n  ]");
        if (given.Now is not null)
        {
            WriteKept(given, output);
        }

        output.Write("\n}\n");
    }

    // Any plan of a replanned instance carries all that it keeps.
    private static void WriteKept(Instance replanned, Utf8Output output)
    {
        var operations = Core.Keeping.describe(replanned.Inner).Entries.Select(entry => new Operation(entry.Timed.JobId, entry.Timed.Machine, entry.Timed.Start, entry.Timed.End));
        output.Write($",\n  \"{InstanceJsonReader.KeptKey}\": ");
        ScheduleJsonWriter.Write(Report.Of(Schedule.FromOperations(replanned, operations)), output);
    }
}
