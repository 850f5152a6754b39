using System.Text.Json;

namespace Gps.IO;

/// <summary>Reads the lists, objects and written values that a JSON instance's rules are made of.</summary>
internal sealed class JsonValues(JsonTokens json, ProblemLog log)
{
    /// <summary>A number, or a time of day or a date as text. A day alone stands for its start, or for its end.</summary>
    public TimeValue? Moment(string what, string? jobId = null, bool isEnd = false)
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

    public DateOnly? Day(string what) =>
        Parsed(what, "a day such as 2026-12-25", text => WrittenTime.ParseCertainDate(text) is { Time: null } date ? date.Day : (DateOnly?)null);

    public bool IsTrue(string key, string? jobId = null)
    {
        var type = json.Type;
        if (type is not (JsonTokenType.True or JsonTokenType.False))
        {
            log.Error(json.Place with { JobId = jobId }, $"\"{key}\" must be true or false, not {ProblemLog.Quote(json.Text())}");
            json.Skip();
        }

        return type == JsonTokenType.True;
    }

    public bool ForEach(string what, Action read, string? jobId = null)
    {
        var isList = json.Expect(JsonTokenType.StartArray, what, jobId);
        while (isList && json.NextItem())
        {
            read();
        }

        return isList;
    }

    /// <summary>An object's keys, as they are spelt here. Every key of these objects is a rule, so an unknown one is refused.</summary>
    public IEnumerable<string> Keys(Func<string> what, params string[] known)
    {
        var seen = new HashSet<string>();
        while (json.NextValue(seen, null) is { } key)
        {
            if (Array.Find(known, name => name.Equals(key, StringComparison.OrdinalIgnoreCase)) is { } spelt)
            {
                yield return spelt;
            }
            else
            {
                log.Error(json.Place, $"{what()} has the key {ProblemLog.Quote(key)}; its keys are {string.Join(", ", known)}");
                json.Skip();
            }
        }
    }

    public T? Parsed<T>(string what, string expected, Func<string, T?> parse, string? jobId = null)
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
