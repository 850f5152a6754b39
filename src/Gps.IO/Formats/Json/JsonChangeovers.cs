using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads the changeovers of a JSON instance's machines.</summary>
internal sealed class JsonChangeovers(JsonTokens json, JsonValues values, JsonVersion version, JobList jobs, ProblemLog log)
{
    // Each lookup goes through them all. Gps writes one each for all machines, a station, its equal machines and the machine.
    private const int MostTables = 10;

    private readonly Dictionary<string, ChangeDraft> named = [];

    /// <summary>Reads the current value, and returns what gives it to a machine.</summary>
    public Action<int> Read(string called)
    {
        var (place, isList, any, drafts) = (json.Place, json.Type == JsonTokenType.StartArray, default(decimal?), new List<ChangeDraft>());
        if (isList)
        {
            version.Require(3, "a list of changeovers");
            values.ForEach($"the changeover of {called}", ReadPart);
        }
        else
        {
            ReadPart();
        }

        log.RequireAtMost(MostTables, drafts.Count, place, "tables of changeovers", $"{called} has");
        if (drafts.Count > 1 && drafts.Exists(draft => draft.IsMatrix))
        {
            log.Error(place, $"{called} has a changeover matrix and other changeovers too; give one or the other");
        }

        return machine =>
        {
            drafts.ForEach(draft => jobs.Builder.AddChangeovers(machine, draft));
            if (any is { } time)
            {
                jobs.Builder.SetChangeover(machine, time);
            }
        };

        void ReadPart()
        {
            if (json.Type == JsonTokenType.StartObject)
            {
                drafts.Add(ReadTable(called));
            }
            else if (!isList || json.Type != JsonTokenType.String)
            {
                any = json.Number($"the changeover of {called}");
            }
            else if (named.TryGetValue(json.Text(), out var draft))
            {
                drafts.Add(draft);
            }
            else
            {
                log.Error(json.Place, $"no changeovers before those of {called} have the name {ProblemLog.Quote(json.Text())}");
            }
        }
    }

    private ChangeDraft ReadTable(string called)
    {
        var (place, what, name) = (json.Place, $"the changeover matrix of {called}", default(string));
        var (families, rows, changes) = (new List<string>(), new List<TimeValue[]>(), default(ChangeDraft));
        foreach (var key in values.Keys(() => what, "families", "times", "changes", "name"))
        {
            version.Require(key is "families" or "times" ? 2 : 3, $"a changeover's key '{key}'");
            if (key == "name")
            {
                name = json.Name("the name of changeovers");
            }
            else
            {
                values.ForEach($"\"{key}\" in {what}", key switch { "families" => () => families.Add(Family()), "times" => ReadRow, _ => () => ReadChange(changes ??= new()) });
            }
        }

        if (families.Count + rows.Count == 0 == changes is null)
        {
            log.Error(place, $"{what} needs \"families\" and \"times\", or else \"changes\"");
        }

        var draft = changes ?? new ChangeDraft([.. families], [.. rows]);
        if (name is not null && !named.TryAdd(name, draft))
        {
            log.Error(place, $"two tables of changeovers have the name {ProblemLog.Quote(name)}");
        }

        return draft;

        void ReadRow()
        {
            var row = new List<TimeValue>();
            values.ForEach($"each row in {what}", () => row.Add(json.Number("a changeover") ?? 0));
            rows.Add([.. row]);
        }
    }

    private void ReadChange(ChangeDraft draft)
    {
        var (place, families, times) = (json.Place, new List<string>(2), new List<decimal>(1));
        if (values.ForEach("each change", ReadItem) && times.Count != 1)
        {
            log.Error(place, "each change has two families and a time, as in [\"oak\", \"white\", 30]");
        }
        else if (times is [var time])
        {
            draft.Set(families[0], families[1], time);
        }

        void ReadItem()
        {
            if (families.Count < 2)
            {
                families.Add(Family());
            }
            else
            {
                times.Add(json.Number("a changeover") ?? 0);
            }
        }
    }

    private string Family() => json.Name("a family") ?? "?";
}
