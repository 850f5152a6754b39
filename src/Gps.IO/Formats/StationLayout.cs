namespace Gps.IO;

/// <summary>Joins a table of stations to the machines and stations that a table of jobs names, whose order is the line's.</summary>
internal static class StationLayout
{
    /// <param name="plant">The table of stations, which may have more than the jobs use, or less.</param>
    /// <param name="names">What the jobs' table names, in line order.</param>
    /// <param name="areRepeated">Whether the names are typed in row after row, so that one may be a slip for another in use.</param>
    /// <param name="table">The jobs' table.</param>
    public static StationLine Of(Plant plant, IReadOnlyList<string> names, bool areRepeated, Table table)
    {
        var (log, place) = (table.Log, table.Header.Place);
        var listed = names.Select(name => plant.Find(name)).ToList();
        var entries = listed.Zip(names, (machines, name) => machines ?? LineMachine.Equal(name, 1)).ToList();
        var (stages, used) = (new List<string>(), new HashSet<LineMachine>());
        foreach (var (name, entry) in names.Zip(entries))
        {
            var stage = entry[0].Stage;
            if (!entry.All(used.Add))
            {
                log.Error(place, $"{ProblemLog.Quote(name)} has times twice: give them for the station {ProblemLog.Quote(stage)}, or for each of its machines");
            }
            else if (stages.LastOrDefault() != stage)
            {
                stages.Add(stage);
            }
        }

        foreach (var split in stages.CountBy(stage => stage).Where(stage => stage.Value > 1))
        {
            log.Error(place, $"the machines of the station {ProblemLog.Quote(split.Key)} must be neighbours; for another order, use {log.Option.Machines}");
        }

        var unlisted = names.Where((_, index) => listed[index] is null).ToList();
        var idle = plant.Machines.Where(machine => !used.Contains(machine)).SelectMany(machine => new[] { machine.Stage, machine.Group });
        CheckUnlisted(unlisted, areRepeated ? plant.Names : [.. idle.Except(stages)], table);
        log.ThrowIfAny();

        // A station without work keeps its place behind the one before it in its table.
        var (busy, next) = (stages.Index().ToDictionary(stage => stage.Item, stage => stage.Index), -1);
        var ranks = plant.Stages.ToDictionary(stage => stage, stage => next = busy.GetValueOrDefault(stage, next));
        var machines = plant.Machines.Union(entries.SelectMany(entry => entry)).ToList();
        SizeLimit.CheckMachines(machines.Count, place, log);
        return new StationLine(entries, machines.OrderBy(machine => ranks.TryGetValue(machine.Stage, out var rank) ? rank : busy[machine.Stage]));
    }

    // A misspelt name, in either table, would silently leave a station with one machine.
    private static void CheckUnlisted(List<string> unlisted, IReadOnlyList<string> suspects, Table table)
    {
        var lookalikes = new Lookalikes(suspects);
        foreach (var name in unlisted)
        {
            if (lookalikes.Of(name) is { } meant)
            {
                throw table.Log.Fatal(
                    table.Header.Place,
                    $"{ProblemLog.Quote(name)} is not among the stations, but {ProblemLog.Quote(meant)} is; spell them alike, or list both there");
            }
        }

        if (unlisted.Count > 0 && suspects.Count > 0)
        {
            table.Log.Warn(table.Header.Place, $"the table of stations lacks {Choice.List([.. unlisted])}, so each is read as a single machine");
        }
    }
}
