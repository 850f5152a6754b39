using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads a JSON instance's clock, and the hours of its line and its machines.</summary>
internal sealed class JsonClock(JsonTokens json, JsonValues values, JsonVersion version, JobList jobs, ProblemLog log)
{
    public void Read(string key)
    {
        jobs.PlaceRule(key is "workinghours" or "stops" ? "working-hours" : key, null, json.Place);
        switch (key)
        {
            case "unit":
                jobs.Clock.DeclaredUnit = values.Parsed("the unit", ClockWords.Units, ClockWords.Unit) ?? TimeSpan.FromSeconds(1);
                break;
            case "start":
                jobs.Clock.Start = values.Parsed("the start", "a date such as 2026-03-02T07:30", WrittenTime.ParseCertainDate)?.ToValue();
                break;
            case "timezone":
                jobs.Clock.NameZone(json.Name("the time zone") ?? "UTC", json.Place);
                break;
            case "realtime":
                jobs.Clock.IsRealTime = values.IsTrue("realTime");
                break;
            default:
                ReadHours(key == "workinghours" ? "workingHours" : key).ForEach(rule => rule.Apply(jobs.Builder, null));
                break;
        }
    }

    /// <summary>The list under "workingHours", "stops" or "holidays".</summary>
    public List<HoursRule> ReadHours(string key)
    {
        var rules = new List<HoursRule>();
        values.ForEach($"\"{key}\"", () =>
        {
            var rule = key != "holidays" ? ReadShift(isStop: key == "stops") : values.Day("a holiday") is { } day ? HoursRule.Holiday(day) : null;
            rules.Add(rule ?? new HoursRule([], null, null));
        });
        if (key != "workingHours")
        {
            return rules;
        }

        jobs.OwnRules.Add(RuleKind.WorkingHours);
        return rules.Count > 0 ? rules : [HoursRule.Never];
    }

    private HoursRule? ReadShift(bool isStop)
    {
        var (place, what) = (json.Place, isStop ? "a stop" : "a shift");
        if (!json.Expect(JsonTokenType.StartObject, what))
        {
            return null;
        }

        var (days, date, from, until) = (default(DayOfWeek[]), default(DateOnly?), default(TimeOnly?), default(TimeOnly?));
        var whens = 0;
        foreach (var key in values.Keys(() => what, isStop ? ["days", "from", "until"] : ["days", "from", "until", "date"]))
        {
            if (key == "days")
            {
                (days, whens) = (ClockWords.Days(json.Name($"{what}'s days") ?? ""), whens + 1);
            }
            else if (key == "date")
            {
                version.Require(3, "a shift on one date");
                (date, whens) = (values.Day("a shift's date"), whens + 1);
            }
            else
            {
                var time = values.Parsed($"{what}'s \"{key}\"", "a time of day such as 06:00", ClockWords.TimeOfDay);
                (from, until) = key == "from" ? (time, until) : (from, time);
            }
        }

        if (whens == 1 && (days is not null || date is not null) && from is { } opens && until is { } closes)
        {
            return new HoursRule(days ?? [], date, (opens, closes), isStop);
        }

        var otherwise = isStop || version.Number < 3 ? "" : ", or has a \"date\" in place of \"days\"";
        log.Error(place, $"{what} looks like {{ \"days\": \"Mon-Fri\", \"from\": \"06:00\", \"until\": \"14:00\" }}{otherwise}");
        return null;
    }
}
