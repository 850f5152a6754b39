namespace Gps.IO;

/// <summary>Writes a row for each operation that takes time, job by job.</summary>
internal static class ScheduleCsvWriter
{
    public static void Write(Report report, Utf8Output output)
    {
        var (instance, times) = (report.Instance, PlanTimes.Exact(report.Schedule.Instance));
        var names = instance.HasMachineNames
            ? instance.MachineNames().Select(name => $",{CsvText.Encode(name)}").ToArray()
            : null;
        var stations = instance.StationNames()?.Select(name => $",{(name is null ? "" : CsvText.Encode(name))}").ToArray();
        var (hasDueDates, isBlocking) = (instance.HasDueDates, report.IsBlocking);
        output.Write($"id,machine,start,end{(names is null ? "" : ",machine_name")}");
        output.Write($"{(hasDueDates ? ",due,tardiness" : "")}{(isBlocking ? ",held_until" : "")}");
        output.Write($"{(stations is null ? "" : ",station")}{(instance.HasClosedHours ? ",paused" : "")}\n");
        for (var job = 0; job < instance.JobCount; job++)
        {
            var id = CsvText.Encode(instance.Id(job));
            var lateness = hasDueDates ? Lateness(report.Schedule.Jobs[job], times) : "";
            foreach (var (machine, start, end) in new JobOperations(report.Times, job))
            {
                if (times.Form == TimeForm.Number)
                {
                    output.Write($"{id},{machine},{instance.Show(start)},{instance.Show(end)}");
                }
                else
                {
                    output.Write($"{id},{machine},{times.WrittenStart(instance.ToTime(start))},{times.WrittenEnd(instance.ToTime(end))}");
                }

                var held = isBlocking ? $",{times.WrittenEnd(instance.ToTime(report.Times.HeldUntil(job, machine)))}" : "";
                var paused = instance.HasClosedHours ? $",{times.Duration(instance.ToTime(end - start - instance.Time(job, machine)))}" : "";
                output.Write($"{names?[machine - 1] ?? ""}{lateness}{held}{stations?[machine - 1] ?? ""}{paused}\n");
            }
        }
    }

    private static string Lateness(ScheduledJob job, PlanTimes times) => $",{times.WrittenDue(job.Job)},{times.Duration(job.Tardiness)}";
}
