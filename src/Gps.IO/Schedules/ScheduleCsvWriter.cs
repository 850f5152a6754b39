namespace Gps.IO;

/// <summary>Writes a row for each operation that takes time, job by job.</summary>
internal static class ScheduleCsvWriter
{
    public static void Write(Report report, Utf8Output output)
    {
        var instance = report.Instance;
        var names = instance.HasMachineNames
            ? instance.MachineNames().Select(name => $",{CsvText.Encode(name)}").ToArray()
            : null;
        output.Write(names is null ? "id,machine,start,end\n" : "id,machine,start,end,machine_name\n");
        for (var job = 0; job < instance.JobCount; job++)
        {
            var id = CsvText.Encode(instance.Id(job));
            foreach (var (machine, start, end) in new JobOperations(report.Times, job))
            {
                output.Write(
                    $"{id},{machine},{instance.Show(start)},{instance.Show(end)}{names?[machine - 1] ?? ""}\n");
            }
        }
    }
}
