using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads what version 2 of the JSON instance says of the line: its machines' rules and its clock.</summary>
internal sealed class JsonRules(JsonTokens json, JobList jobs, ProblemLog log)
{
    public static readonly string[] ClockKeys = ["unit", "start", "timezone", "workinghours", "holidays"];

    /// <summary>A number, or a time of day or a date as text. A day alone stands for its start, or for its end.</summary>
    public TimeValue? ReadMoment(string what, string? jobId = null, bool isEnd = false)
    {
        if (json.Type != JsonTokenType.String)
        {
            return json.Number(what, jobId);
        }

        return Parsed<TimeValue>(
            what,
            "a number, a time such as 07:30:00 or a date such as 2026-03-02T07:30",
            text => WrittenTime.ParseHours(text) is { } hours ? TimeValue.TimeOfDay(hours) : WrittenTime.ParseCertainDate(text)?.ToValue(isEnd),
            jobId);
    }

    /// <summary>Reads a machine's object, and gives its name if it has one.</summary>
    public string? ReadMachine(int number)
    {
        string? name = null;
        string Called() => name is null ? $"machine {number}" : $"machine {ProblemLog.Quote(name)}";
        foreach (var key in Keys(Called, "name", "changeover", "down"))
        {
            jobs.PlaceRule(key, number, json.Place);
            jobs.OwnRules.UnionWith(key == "changeover" ? [RuleKind.Changeovers] : []);
            if (key == "name")
            {
                name = json.Name("a machine's name");
            }
            else if (key == "down")
            {
                ReadDowntime(number, Called());
            }
            else if (json.Type == JsonTokenType.StartObject)
            {
                ReadMatrix(number, Called());
            }
            else if (json.Number($"the changeover of {Called()}") is { } time)
            {
                jobs.Builder.SetChangeover(number, time);
            }
        }

        return name;
    }

    public void ReadClock(string key)
    {
        jobs.PlaceRule(key == "workinghours" ? "working-hours" : key, null, json.Place);
        switch (key)
        {
            case "unit":
                jobs.Clock.DeclaredUnit = Parsed("the unit", ClockWords.Units, ClockWords.Unit) ?? TimeSpan.FromSeconds(1);
                break;
            case "start":
                jobs.Clock.Start = Parsed("the start", "a date such as 2026-03-02T07:30", WrittenTime.ParseCertainDate)?.ToValue();
                break;
            case "timezone":
                jobs.Clock.NameZone(json.Name("the time zone") ?? "UTC", json.Place);
                break;
            case "workinghours":
                jobs.OwnRules.Add(RuleKind.WorkingHours);
                jobs.Builder.AddWorkingHours([], default, default);
                ForEach("\"workingHours\"", ReadShift);
                break;
            default:
                ForEach("\"holidays\"", ReadHoliday);
                break;
        }
    }

    private void ReadHoliday()
    {
        if (Parsed("a holiday", "a day such as 2026-12-25", text => WrittenTime.ParseCertainDate(text) is { Time: null } date ? date.Day : (DateOnly?)null) is { } day)
        {
            jobs.Builder.AddHoliday(day);
        }
    }

    private void ReadShift()
    {
        if (!json.Expect(JsonTokenType.StartObject, "a shift"))
        {
            return;
        }

        var place = json.Place;
        var (days, from, until) = (default(DayOfWeek[]), default(TimeOnly?), default(TimeOnly?));
        foreach (var key in Keys(() => "a shift", "days", "from", "until"))
        {
            if (key == "days")
            {
                days = ClockWords.Days(json.Name("a shift's days") ?? "");
            }
            else
            {
                var time = Parsed($"a shift's \"{key}\"", "a time of day such as 06:00", ClockWords.TimeOfDay);
                (from, until) = key == "from" ? (time, until) : (from, time);
            }
        }

        if (days is null || from is null || until is null)
        {
            log.Error(place, "a shift looks like { \"days\": \"Mon-Fri\", \"from\": \"06:00\", \"until\": \"14:00\" }");
        }

        jobs.Builder.AddWorkingHours(days ?? [DayOfWeek.Monday], from ?? default, until ?? default);
    }

    private void ReadDowntime(int machine, string called)
    {
        var what = $"the downtime of {called}";
        ForEach(what, () =>
        {
            var (place, ends) = (json.Place, new List<TimeValue?>());
            if (ForEach($"each interval in {what}", () => ends.Add(ReadMoment(what, isEnd: ends.Count == 1))) && ends.Count != 2)
            {
                log.Error(place, $"each interval in {what} has a start and an end, as in [60, 90]");
            }
            else if (ends is [{ } from, { } until])
            {
                jobs.Builder.AddDowntime(machine, from, until);
            }
        });
    }

    private void ReadMatrix(int machine, string called)
    {
        var (place, what) = (json.Place, $"the changeover matrix of {called}");
        var (families, rows) = (new List<string>(), new List<List<TimeValue>>());
        foreach (var key in Keys(() => what, "families", "times"))
        {
            ForEach($"\"{key}\" in {what}", key == "families" ? () => families.Add(json.Name("a family") ?? "?") : ReadRow);
        }

        if (families.Count + rows.Count == 0)
        {
            log.Error(place, $"{what} needs \"families\" and \"times\"");
        }

        jobs.Builder.SetChangeovers(machine, families, rows);

        void ReadRow()
        {
            rows.Add([]);
            ForEach($"each row in {what}", () => rows[^1].Add(json.Number("a changeover") ?? 0));
        }
    }

    private bool ForEach(string what, Action read)
    {
        var isList = json.Expect(JsonTokenType.StartArray, what);
        while (isList && json.NextItem())
        {
            read();
        }

        return isList;
    }

    // Every key of these objects is a rule, so an unknown one is refused.
    private IEnumerable<string> Keys(Func<string> what, params string[] known)
    {
        var seen = new HashSet<string>();
        while (json.NextValue(seen, null) is { } key)
        {
            if (known.Contains(key))
            {
                yield return key;
            }
            else
            {
                log.Error(json.Place, $"{what()} has the key {ProblemLog.Quote(key)}; its keys are {string.Join(", ", known)}");
                json.Skip();
            }
        }
    }

    private T? Parsed<T>(string what, string expected, Func<string, T?> parse, string? jobId = null)
        where T : struct
    {
        var (place, text) = (json.Place with { JobId = jobId }, json.Text());
        var value = json.Type == JsonTokenType.String ? parse(text) : null;
        json.Skip();
        if (value is null)
        {
            log.Error(place, $"{what}, {ProblemLog.Quote(text)}, is not {expected}");
        }

        return value;
    }
}
