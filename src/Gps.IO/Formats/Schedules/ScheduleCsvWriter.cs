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
        output.Write($"{(stations is null ? "" : ",station")}{(instance.HasClosedHours ? ",paused" : "")}");
        var carried = new CarriedColumns(report);
        output.Write($"{carried.Headings}\n");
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
                    var (from, until) = times.Written(instance.Id(job), machine, instance.ToTime(start), instance.ToTime(end));
                    output.Write($"{id},{machine},{from},{until}");
                }

                var held = isBlocking ? $",{times.WrittenEnd(instance.ToTime(report.Times.HeldUntil(job, machine)))}" : "";
                var paused = instance.HasClosedHours ? $",{times.Duration(instance.ToTime(report.Times.Paused(job, machine)))}" : "";
                output.Write($"{names?[machine - 1] ?? ""}{lateness}{held}{stations?[machine - 1] ?? ""}{paused}{carried.Cells(job, machine)}\n");
            }
        }
    }

    private static string Lateness(ScheduledJob job, PlanTimes times) => $",{times.WrittenDue(job.Job)},{times.Duration(job.Tardiness)}";
}
