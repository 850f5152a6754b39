using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gps.IO;

namespace Gps.Cli;

internal sealed class ExplainCommand : ToolCommand
{
    // Each takes about eight lines. The workbook, the page and JSON have the rest.
    private const int MostExplained = 10;

    // Each late job may queue behind all others, so whole lists could grow with the square of the plan's size.
    private const int MostBehind = 20;

    private readonly Option<string[]> jobs = new("--job")
    {
        HelpName = "ID",
        Description = "Explain this job, late or not, and list its time step by step. May be given several times.",
    };

    private readonly Option<bool> json = Flags.Json();
    private readonly PlanInput input;

    public ExplainCommand()
        : base("explain", "Say why jobs are late: where their time goes from release to finish.")
    {
        Add(jobs);
        Add(json);
        input = new PlanInput(this);
    }

    public override int Rank => 2;

    public override IReadOnlyList<string> Examples =>
    [
        "gps explain orders.xlsx plan.xlsx",
        "gps explain orders.xlsx plan.xlsx --job A17",
    ];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var schedule = input.Read(arguments, terminal);
        var (report, times) = (new ExplanationReport(schedule), PlanTimes.Of(schedule.Instance));
        var named = (arguments.GetValue(jobs) ?? []).Select(id => Find(schedule, id)).ToList();
        if (named.Count == 0 && !schedule.Instance.HasDueDates)
        {
            throw Flags.Refusal($"no job has a due date, so none is late; name one with {jobs.Name}");
        }

        if (arguments.GetValue(json))
        {
            var all = named.Count > 0
                ? named.Select(job => ToJson(schedule.Explain(job.Id), times, int.MaxValue, withSpells: true))
                : report.OfLateJobs().Select(late => ToJson(late.Why, times, late.IsInReach ? MostBehind : null, withSpells: false));
            terminal.PrintJson(new JsonObject { ["version"] = 1, ["jobs"] = new JsonArray([.. all]) });
            return ExitCode.Done;
        }

        var chosen = named.Count > 0 ? named : [.. report.LateJobs];
        if (named.Count == 0)
        {
            var rest = chosen.Count > MostExplained ? $"; the {MostExplained} most late follow, and {jobs.Name} or --json gives the others" : "";
            terminal.Output.WriteLine($"{Caption.OnTime(schedule)} on time{rest}");
        }

        foreach (var (index, job) in chosen.Take(Math.Max(named.Count, MostExplained)).Index())
        {
            if (index > 0 || named.Count == 0)
            {
                terminal.Output.WriteLine();
            }

            var why = schedule.Explain(job.Id);
            PrintParts(terminal, why, report, times);
            if (named.Count > 0 && why.Spells.Count > 0)
            {
                terminal.Output.WriteLine();
                terminal.PrintTable(report.Steps(why));
            }
        }

        return ExitCode.Done;
    }

    private static ScheduledJob Find(Schedule schedule, string id) =>
        schedule.Jobs.FirstOrDefault(job => job.Id == id)
        ?? (schedule.Jobs.Where(job => MachineNames.AreAlike(job.Id, id)).ToList() is [var alike]
            ? alike
            : throw Flags.Refusal($"--job: the instance has no job {ProblemLog.Quote(id)}"));

    private static void PrintParts(Terminal terminal, Explanation why, ExplanationReport report, PlanTimes times)
    {
        var job = why.Job;
        var standing = job.Job.Due is null ? "has no due date"
            : job.IsLate ? $"is late by {times.Duration(job.Tardiness)}{Caption.Aside(times.Measure)}"
            : "is on time";
        var due = job.Job.Due is null ? "" : $", due {times.Due(job.Job)}";
        terminal.Output.WriteLine(ProblemLog.Printable($"{job.Id} {standing}"));
        terminal.Output.WriteLine($"{(why.From < job.Job.Release ? "started" : "released")} {times.Start(why.From)}{due}, finishes {times.End(job.End)}");
        var parts =
            from cause in Enum.GetValues<SpellCause>()
            let time = why.TimeOf(cause)
            where time > 0
            orderby time descending
            select new[] { "", ExplanationReport.NameOf(cause).ToLowerInvariant(), $"{times.Duration(time)}", report.Details(why, cause) };
        var measure = times.Measure is { } name ? $"of {name}: the hours in which the line is closed do not count" : "";
        terminal.PrintTable([.. parts, ["", "in all", $"{times.Duration(why.TotalTime)}", measure]], isRightAligned: column => column == 2);
    }

    private static JsonObject ToJson(Explanation why, PlanTimes times, int? mostBehind, bool withSpells)
    {
        JsonObject OfSpell(Spell spell) => new(
        [
            new("cause", Show.Name(spell.Cause)),
            .. times.Json("from", spell.From, times.WrittenStart(spell.From)),
            .. times.Json("until", spell.Until, times.WrittenEnd(spell.Until)),
            new("machine", spell.Machine),
            new("otherJob", spell.OtherJobId),
        ]);

        static JsonObject OfOther((string JobId, decimal Time) other) => new() { ["job"] = other.JobId, ["time"] = other.Time };

        KeyValuePair<string, JsonNode?> Part(SpellCause cause) => new(JsonNamingPolicy.CamelCase.ConvertName($"{cause}"), why.TimeOf(cause));

        var result = new JsonObject(
        [
            new("id", why.Job.Id),
            .. times.Json("from", why.From, times.WrittenStart(why.From)),
            .. times.Json("completion", why.Job.End, times.WrittenEnd(why.Job.End)),
            new("tardiness", why.Job.Tardiness),
            new("parts", new JsonObject(Enum.GetValues<SpellCause>().Select(Part))),
            new("behind", mostBehind is { } most ? new JsonArray([.. why.LongestBehind(most).Longest.Select(OfOther)]) : null),
        ]);
        if (withSpells)
        {
            result["spells"] = new JsonArray([.. why.Spells.Select(OfSpell)]);
        }

        return result;
    }
}
