using System.Text.Json;

namespace Gps.IO;

/// <summary>
/// Reads the operations of a JSON result, a job at a time, and what it carries for the next plan. What it claims of its own
/// worth is passed over.
/// </summary>
internal sealed class ScheduleJsonReader(Input input, PlanHead head, JobIds ids, Clock clock)
{
    private readonly JsonTokens json = new(input);
    private readonly ProblemLog log = input.Log;
    private readonly bool usesDates = clock.Start is not null;

    // A job's id may come after its operations.
    private readonly List<PlanRow> rows = [];

    public IEnumerable<PlanRow> Read()
    {
        var hasJobs = false;
        var isObject = json.Next() == JsonTokenType.StartObject;
        while (isObject && json.NextKey())
        {
            var key = json.Text().ToLowerInvariant();
            json.Next();
            hasJobs |= key == "jobs";
            if (key != "jobs")
            {
                ReadHead(key);
            }
            else if (json.Expect(JsonTokenType.StartArray, "\"jobs\""))
            {
                while (json.NextItem())
                {
                    var id = ids.Match(ReadJob());
                    foreach (var row in rows)
                    {
                        row.JobId = id;
                        yield return row;
                    }
                }
            }
        }

        if (!hasJobs)
        {
            throw log.Fatal(default, "a result is an object with \"jobs\", each with its \"id\" and \"operations\"");
        }

        // Anything after the object is a syntax error, which shows only once it is read.
        json.Next();
    }

    private void ReadHead(string key)
    {
        var place = json.Place;
        switch (key, json.Type)
        {
            case ("version", _):
                json.RequireVersion(ScheduleJsonWriter.Version);
                break;
            case ("algorithm", JsonTokenType.String):
                head.IsOwn = true;
                break;
            case ("start", JsonTokenType.String):
                head.Start = Date();
                break;
            case ("realtime", JsonTokenType.True):
                head.IsRealTime = true;
                break;
            case ("flow", JsonTokenType.String) when PlanHead.Member<Flow>(json.Text()) is { } flow:
                head.Flow = (flow, place);
                break;
            case ("flow", JsonTokenType.String):
                log.Warn(place, $"the schedule was made for the flow {ProblemLog.Quote(json.Text())}, which this release of Gps does not have");
                break;
            case ("machines", JsonTokenType.StartArray):
                head.Names = ReadMachineNames();
                break;
            case (RecordJson.Key, JsonTokenType.StartObject):
                RecordJson.Read(json.Capture(), head, place, log);
                break;
            default:
                json.Skip();
                break;
        }
    }

    private List<string?> ReadMachineNames()
    {
        var names = new List<string?>();
        while (json.NextItem())
        {
            names.Add(json.Type == JsonTokenType.String ? json.Text() : null);
            json.Skip();
        }

        return names;
    }

    private string ReadJob()
    {
        rows.Clear();
        var place = json.Place;
        if (!json.Expect(JsonTokenType.StartObject, "a job"))
        {
            return "";
        }

        var (id, hasOperations) = (default(string), false);
        while (json.NextKey())
        {
            var (isId, isOperations) = (json.IsKey("id"), json.IsKey("operations"));
            json.Next();
            hasOperations |= isOperations;
            if (isId)
            {
                id = json.Name("a job's id") ?? "";
            }
            else if (!isOperations)
            {
                json.Skip();
            }
            else if (json.Expect(JsonTokenType.StartArray, "\"operations\"", id))
            {
                while (json.NextItem())
                {
                    ReadOperation(id, place);
                }
            }
        }

        if (id is null || !hasOperations)
        {
            log.Error(place with { JobId = id }, "a job of a schedule needs \"id\" and \"operations\"");
        }

        return id ?? "";
    }

    private void ReadOperation(string? id, Place place)
    {
        if (!json.Expect(JsonTokenType.StartObject, "an operation", id))
        {
            return;
        }

        var row = new PlanRow { Place = place };
        while (json.NextKey())
        {
            ReadMember(row, id);
        }

        if ((row.Number is not null || row.Name is not null) && row.Start.IsGiven && row.End.IsGiven)
        {
            rows.Add(row);
        }
        else
        {
            log.Error(json.Place with { JobId = id }, "an operation needs \"machine\", \"start\" and \"end\"");
        }
    }

    private void ReadMember(PlanRow row, string? id)
    {
        if (IsAt("machine"))
        {
            var isName = json.Type == JsonTokenType.String;
            row.Place = isName ? json.Place : row.Place;
            row.Number = isName ? null : json.Whole("its machine", id) ?? 0;
            row.Name = isName ? json.Text() : row.Name;
        }
        else if (IsAt("start"))
        {
            row.Start = WithTime(row.Start, "its start", id);
        }
        else if (IsAt("end"))
        {
            row.End = WithTime(row.End, "its end", id);
        }
        else
        {
            ReadDetail(row, id);
            json.Skip();
        }
    }

    private void ReadDetail(PlanRow row, string? id)
    {
        if (usesDates && IsAt("startsAt"))
        {
            row.Start = row.Start with { Date = row.Start.Date ?? PlacedDate(id) };
        }
        else if (usesDates && IsAt("endsAt"))
        {
            row.End = row.End with { Date = row.End.Date ?? PlacedDate(id) };
        }
        else if (IsAt("machineName"))
        {
            row.Name ??= Text();
        }
        else if (IsAt("family"))
        {
            (row.Family, head.HasFamilies) = (Text(), true);
        }
        else if (IsAt("state"))
        {
            row.State = PlanHead.Member<OperationState>(Text()) ?? default;
        }
        else if (IsAt("remaining"))
        {
            row.Remaining = json.Type == JsonTokenType.Number ? json.Number("its remaining work", id) ?? 0 : 0;
        }
        else
        {
            json.Next();
        }
    }

    // Moves on to the value if the current key is this one.
    private bool IsAt(string key) => json.IsKey(key) && json.Next() != JsonTokenType.None;

    private PlanMoment WithTime(PlanMoment moment, string what, string? id) =>
        PlacedDate(id) is { } date ? new(null, date) : moment with { Number = json.Number(what, id) ?? 0 };

    private string? Text() => json.Type == JsonTokenType.String ? json.Text() : null;

    private PlacedDate? PlacedDate(string? id) => Date() is { } date ? new(date, json.Place with { JobId = id }) : null;

    private WrittenDate? Date() => Text() is { } text ? WrittenTime.ParseCertainDate(text) : null;
}
