namespace Gps.IO;

/// <summary>Holds the tables of rules that go with an instance until its jobs are known, and then reads each.</summary>
internal sealed class RuleSources
{
    private readonly List<(RuleKind Kind, TablePart Part)> tables = [];
    private StationTable? stations;

    /// <summary>The machines in their stations, if a table of stations or the jobs' own choices give any.</summary>
    public Plant? Plant { get; set; }

    /// <summary>Recognises the table of stations and reads it at once, since its names tell the jobs' machines from other columns.</summary>
    public Plant? Take(TablePart? part)
    {
        if (part?.Reading is { } reading)
        {
            stations = RuleRoles.Recognize(reading, RuleKind.Stations, new MachineNames(null)).HasQuestions ? null : new StationTable(reading);
            Plant = stations?.Plant ?? new Plant([]);
        }

        return Plant;
    }

    public void Add(TablePart part, MachineNames machines)
    {
        var kind = RuleKind.Of(part.Role)!;
        RuleRoles.Recognize(part.Reading!, kind, machines);
        tables.Add((kind, part));
    }

    /// <summary>Hands every table to the jobs' builder.</summary>
    public void Read(JobList jobs, ProblemLog log, MachineNames line, int machineCount)
    {
        stations?.Apply(jobs);
        foreach (var (kind, part) in tables)
        {
            if (jobs.OwnRules.Contains(kind))
            {
                throw log.BadOption(default, $"the file has {kind.Name} of its own, so {log.Option.TableOf(kind)} does not apply");
            }

            kind.Read!(new RuleTable(part.Reading!, jobs, line, machineCount));
            part.Reading!.Table.Finish();
            part.Source.Input.Log.ThrowIfAny();
        }
    }
}
