using Gps.Interop;
using static Gps.IO.PlanValueKind;

namespace Gps.IO;

/// <summary>A schedule as a planner reads it. A column that is added here appears in every output.</summary>
internal static class PlanTables
{
    public const string JobsTitle = "Jobs";
    public const string WorkListsTitle = "Work lists";

    // More would shrink a printed work list until it cannot be read. The table of jobs has the others.
    private const int MostListAttributes = 4;

    // Every job gets a cell for each, so names that differ by job would cost the square of the jobs.
    private const int MostAttributes = 250;

    /// <summary>The titles of the tables that answer questions about a plan, and that nothing reads back.</summary>
    public static readonly string[] AnswerTitles =
        [PromiseReport.Title, ExplanationReport.Title, ChangeReport.FinishesTitle, ChangeReport.MovesTitle, LoadReport.Title];

    /// <summary>A row for each job, in the order in which they start. Columns that would say nothing are left out.</summary>
    public static PlanTable Jobs(Schedule schedule)
    {
        var instance = schedule.Instance;
        var (times, hasDueDates) = (PlanTimes.Of(instance), instance.HasDueDates);
        var hasReleases = instance.Jobs.Any(job => job.Release != 0);
        var hasWeights = instance.Jobs.Any(job => job.Weight != 1);
        var inner = instance.ToCore();
        var hasPaths = inner.HasReverseJobs || instance.Jobs.Any(job => !CrossesLine(inner, job));

        // Four dates side by side are wider than a terminal.
        var isCrowded = hasDueDates && times.Form == TimeForm.DateAndTime;
        PlanColumn<ScheduledJob>?[] columns =
        [
            new("Job", Text, job => job.Id),
            inner.HasReverseJobs ? new("Direction", Text, job => job.Job.IsReverse ? "reverse" : "forward") : null,
            inner.ShowsFamilies() ? new("Family", Text, job => job.Job.Family ?? FamiliesOf(inner, job), IsDetail: true) : null,
            inner.HasLinks ? new("After", Text, job => PlanFacts.Some([.. inner.After(job.Job.Index).Select(inner.Id)]), IsDetail: true) : null,
            hasReleases ? new("Release", Number, job => times.Start(job.Job.Release), isCrowded) : null,
            new("Start", Number, job => job.Job.TotalTime > 0 ? times.Start(job.Start) : times.End(job.End)),
            new("Finish", Number, job => times.End(job.End)),
            hasDueDates ? new("Due", Number, job => times.Due(job.Job)) : null,
            hasDueDates ? new("Late by", Number, job => times.Lateness(job.Tardiness)) { Measure = times.Measure } : null,
            new("Work", Number, job => times.Duration(job.WorkTime), IsDetail: true),
            inner.HasClosedHours ? new("Paused", Number, job => times.DurationIfAny(job.Operations.Sum(step => step.PausedTime)), IsDetail: true) : null,
            inner.HasLags ? new("Lags", Number, job => times.Duration(job.Operations.Sum(step => job.Job.LagOn(step.Machine))), IsDetail: true) : null,
            new("Waits", Number, job => times.Duration(job.WaitingTime), isCrowded) { Measure = times.Measure },
            hasWeights ? new("Weight", Number, job => job.Job.Weight, IsDetail: true) : null,
            hasPaths ? StationColumn("From", instance, job => job.IsReverse ? job.Last : job.First) : null,
            hasPaths ? StationColumn("To", instance, job => job.IsReverse ? job.First : job.Last) : null,
        ];
        var table = PlanTable.Of(
            JobsTitle, schedule.Jobs.OrderBy(job => (job.Start, job.End)), WithAttributes(columns, instance.AttributeNames.Take(MostAttributes), job => job.Job));
        return instance.AttributeNames.Count <= MostAttributes ? table
            : table with { Note = $"Of the jobs' own columns, these are the first {MostAttributes}. A plan in JSON has them all." };
    }

    /// <summary>
    /// A row for each operation that takes time, machine by machine in running order. The headings Machine, Job, Start
    /// and End are those of a schedule table, so that it reads back as one. A file that is read back also has
    /// hidden columns.
    /// </summary>
    public static PlanTable WorkLists(Schedule schedule, bool isReadBack = false)
    {
        var (instance, times) = (schedule.Instance, PlanTimes.Exact(schedule.Instance));
        var inner = instance.ToCore();
        PlanValue OpenTime(Step step, decimal from, decimal until) =>
            times.Duration(inner.ToTime(inner.OpenTime(step.Machine.Number, inner.ToTicks(from), inner.ToTicks(until))));
        var hasChangeovers = inner.ShowsFamilies() && schedule.Machines.Any(machine => machine.Changeovers.Count > 0);
        PlanColumn<Step>?[] columns =
        [
            new("Machine", Number, step => step.Machine.Number),
            instance.HasMachineNames ? new("Machine name", Text, step => step.Machine.Name) : null,
            inner.StationNames() is { } stations ? new("Station", Text, step => stations[step.Machine.Number - 1] ?? "") : null,
            new("Turn", Number, step => step.Turn),
            new("Job", Text, step => step.Operation.JobId),
            new("Start", Number, step => times.Start(step.Operation)),
            new("End", Number, step => times.End(step.Operation)),
            new("Takes", Number, step => times.Duration(step.Operation.End - step.Operation.Start - step.Operation.PausedTime)),
            inner.HasClosedHours ? new("Paused", Number, step => times.DurationIfAny(step.Operation.PausedTime)) : null,
            instance.Flow == Flow.Blocking ? new("Held until", Number, step => HeldUntil(step.Operation, times)) : null,
            hasChangeovers ? new("Change before", Text, step => step.Change is { } change ? $"{change.From} → {change.To}" : "") : null,
            hasChangeovers ? new("Changeover", Number, step => step.Change is { } change ? OpenTime(step, change.Start, change.End) : PlanValue.Blank) : null,
            new("Idle before", Number, step => OpenTime(step, step.Ready, step.Operation.Start)),
            instance.Now is not null ? new("Kept", Text, step => step.Operation.IsKept ? "yes" : "") : null,
            instance.Now is not null ? new("State", Text, step => step.Operation.State == OperationState.Open ? "" : JsonText.Word(step.Operation.State)) : null,
            instance.Now is not null && schedule.Operations.Any(IsRunning)
                ? new("Remaining", Number, step => IsRunning(step.Operation) ? times.Duration(RecordJson.RemainingOf(inner, step.Operation)) : PlanValue.Blank)
                : null,
            isReadBack && RecordJson.NeedsFamilies(inner)
                ? new("Family", Text, step => inner.FamilyOn(instance.Job(step.Operation.JobId).Index, step.Machine.Number)?.Value ?? "") { IsHidden = true }
                : null,
            isReadBack ? new("Planned as", Text, step => $"{new PlannedPlace(step.Machine.Number, step.Turn, step.Operation.JobId)}") { IsHidden = true } : null,
        ];
        var steps = schedule.Machines.SelectMany(machine => Steps(machine, hasChangeovers ? machine.Changeovers : []));
        var shown = WithAttributes(columns, instance.AttributeNames.Take(MostListAttributes), step => instance.Job(step.Operation.JobId));
        return PlanTable.Of(WorkListsTitle, steps, shown) with { PagedBy = 0 };
    }

    /// <summary>How many rows the work lists of any schedule of the instance have.</summary>
    public static long WorkListRows(Core.Instance instance)
    {
        if (instance.HasChoices)
        {
            return Enumerable.Range(0, instance.JobCount).Sum(job => instance.Visits(job).LongLength);
        }

        var rows = 0L;
        for (var job = 0; job < instance.JobCount; job++)
        {
            for (var machine = instance.First(job); machine <= instance.Last(job); machine++)
            {
                rows += instance.Time(job, machine) > 0 ? 1 : 0;
            }
        }

        return rows;
    }

    public static PlanColumn<T> MachineColumn<T>(string heading, Instance instance, Func<T, int> numberOf) => instance.HasMachineNames
        ? new(heading, Text, item => instance.MachineName(numberOf(item)), IsDetail: true)
        : new(heading, Number, item => numberOf(item), IsDetail: true);

    // They follow the job's id. A name such as Machine is qualified, or the plan would no longer read back.
    private static IEnumerable<PlanColumn<T>?> WithAttributes<T>(PlanColumn<T>?[] columns, IEnumerable<string> names, Func<T, Job> jobOf)
    {
        bool IsTaken(string key) =>
            Field.All.Any(field => field.Matches(key)) || columns.Any(column => column is not null && Field.KeyOf(column.Heading) == key);
        var place = Array.FindIndex(columns, column => column?.Heading == "Job") + 1;

        // A row's cells are read in turn, and a job makes its dictionary anew each time.
        (int Job, IReadOnlyDictionary<string, string>? Texts) last = (-1, null);
        IReadOnlyDictionary<string, string> TextsOf(Job job) => (last = last.Job == job.Index ? last : (job.Index, job.Attributes)).Texts!;
        var attributes = names.Select(name => new PlanColumn<T>(
            IsTaken(Field.KeyOf(name)) ? $"Job's {name}" : name, Text, item => TextsOf(jobOf(item)).GetValueOrDefault(name, ""), IsDetail: true));
        return [.. columns[..place], .. attributes, .. columns[place..]];
    }

    private static PlanColumn<ScheduledJob> StationColumn(string heading, Instance instance, Func<Job, int> numberOf) =>
        MachineGroup.AreIn(instance.ToCore())
            ? new(heading, Text, job => MachineGroup.Around(instance.ToCore(), numberOf(job.Job)).Name, IsDetail: true)
            : MachineColumn<ScheduledJob>(heading, instance, job => numberOf(job.Job));

    private static bool CrossesLine(Core.Instance instance, Job job) =>
        MachineGroup.AreIn(instance)
            ? instance.StationOf(job.First).Item1 == 1 && instance.StationOf(job.Last).Item2 == instance.MachineCount
            : job.First == 1 && job.Last == instance.MachineCount;

    private static string FamiliesOf(Core.Instance instance, ScheduledJob job) =>
        PlanFacts.Some([.. job.Operations.Select(step => instance.FamilyOn(job.Job.Index, step.Machine)?.Value).OfType<string>().Distinct()]);

    private static bool IsRunning(Operation operation) => operation.State == OperationState.Running;

    private static PlanValue HeldUntil(Operation operation, PlanTimes times) =>
        operation.HeldUntil > operation.End ? times.End(operation.HeldUntil) : PlanValue.Blank;

    private static IEnumerable<Step> Steps(ScheduledMachine machine, IReadOnlyList<Changeover> changeovers)
    {
        var (turn, free, changes) = (0, machine.Start, 0);
        foreach (var operation in machine.Operations)
        {
            Changeover? change = changes < changeovers.Count && changeovers[changes].End <= operation.Start ? changeovers[changes++] : null;
            yield return new(machine, ++turn, operation, change, change?.End ?? free);
            free = operation.HeldUntil;
        }
    }

    /// <summary>An operation, for which its machine is idle from <paramref name="Ready"/> on.</summary>
    private readonly record struct Step(ScheduledMachine Machine, int Turn, Operation Operation, Changeover? Change, decimal Ready);
}
