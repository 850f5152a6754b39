namespace Gps.IO;

/// <summary>Writes the JSON instance format, with a job on each line.</summary>
internal static class InstanceJsonWriter
{
    public const int Version = 1;

    public static void Write(Core.Instance instance, Utf8Output output)
    {
        var machines = instance.HasMachineNames
            ? JsonText.List(instance.MachineNames())
            : JsonText.Whole(instance.MachineCount);
        output.Write($"{{\n  \"version\": {Version},\n  \"machines\": {machines},\n  \"jobs\": [");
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

            if (instance.Release(job) > 0)
            {
                output.Write($", \"release\": {instance.Show(instance.Release(job))}");
            }

            if (!instance.HasDefaultWeight(job))
            {
                output.Write($", \"weight\": {instance.ShowWeight(job)}");
            }

            output.Write(" }");
        }

        output.Write("\n  ]\n}\n");
    }
}
