using System.Text.Json;

namespace Gps.IO;

/// <summary>
/// Reads the operations of a JSON result, a job at a time. What the result says about itself is passed over.
/// </summary>
internal sealed class ScheduleJsonReader(Input input, MachineNames line, JobIds ids, ScheduleDates dates, Flow flow)
{
    private readonly JsonTokens json = new(input);
    private readonly ProblemLog log = input.Log;

    // A job's id may come after its operations.
    private readonly List<Operation> operations = [];

    // For each machine that the result names, the instance's machine of that name. One that joins a station renumbers the line.
    private readonly List<int?> namesakes = [];

    private bool goesByDates = input.Options.IsOldPlan;

    public IEnumerable<Operation> Read()
    {
        var (hasJobs, isRealTime) = (false, false);
        var isObject = json.Next() == JsonTokenType.StartObject;
        while (isObject && json.NextKey())
        {
            var (isVersion, isJobs, isStart) = (json.IsKey("version"), json.IsKey("jobs"), json.IsKey("start"));
            var (isFlow, isRealTimeKey, isMachines) = (json.IsKey("flow"), json.IsKey("realTime"), json.IsKey("machines"));
            json.Next();
            hasJobs |= isJobs;
            isRealTime |= isRealTimeKey && json.Type == JsonTokenType.True;
            if (isVersion)
            {
                json.RequireVersion(ScheduleJsonWriter.Version);
            }
            else if (isStart && Date() is { } start)
            {
                goesByDates |= !dates.IsStart(start);
            }
            else if (isFlow && json.Type == JsonTokenType.String)
            {
                WarnOfOtherFlow(json.Text());
            }
            else if (isMachines && json.Type == JsonTokenType.StartArray)
            {
                ReadMachineNames();
            }
            else if (!isJobs)
            {
                json.Skip();
            }
            else if (json.Expect(JsonTokenType.StartArray, "\"jobs\""))
            {
                goesByDates |= isRealTime != dates.AreRealTime;
                while (json.NextItem())
                {
                    var id = ids.Match(ReadJob());
                    foreach (var operation in operations)
                    {
                        yield return operation with
                        {
                            JobId = id,
                        };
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
        log.ThrowIfAny();
    }

    // A table's flow is in a flag, which is easily forgotten the second time.
    private void WarnOfOtherFlow(string planned)
    {
        if (input.Options.Flow is null && planned != JsonText.Word(flow))
        {
            log.Warn(
                json.Place,
                $"the schedule was made for the flow {ProblemLog.Quote(planned)}, but the instance's is '{JsonText.Word(flow)}'; "
                    + $"{log.Option.Flow} changes that");
        }
    }

    private void ReadMachineNames()
    {
        while (json.NextItem())
        {
            namesakes.Add(json.Type == JsonTokenType.String ? line.Find(json.Text()) : null);
            json.Skip();
        }
    }

    private string ReadJob()
    {
        operations.Clear();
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
                    ReadOperation(id);
                }
            }
        }

        if (id is null || !hasOperations)
        {
            log.Error(place with { JobId = id }, "a job of a schedule needs \"id\" and \"operations\"");
        }

        return id ?? "";
    }

    private void ReadOperation(string? id)
    {
        if (!json.Expect(JsonTokenType.StartObject, "an operation", id))
        {
            return;
        }

        var (machine, start, end) = (default(int?), default(decimal?), default(decimal?));
        (decimal Time, DateTimeOffset? At)? startsAt = null, endsAt = null;
        while (json.NextKey())
        {
            var key =
                json.IsKey("machine") ? Field.Machine
                : json.IsKey("start") ? Field.Start
                : json.IsKey("end") ? Field.End
                : null;
            var isStartsAt = key is null && dates.AreUsed && json.IsKey("startsAt");
            var isEndsAt = key is null && dates.AreUsed && json.IsKey("endsAt");
            json.Next();
            if (key == Field.Machine)
            {
                machine = ReadMachine(id) ?? 0;
            }
            else if (key == Field.Start)
            {
                start = ReadTime("its start", id);
            }
            else if (key == Field.End)
            {
                end = ReadTime("its end", id);
            }
            else if ((isStartsAt || isEndsAt) && Date() is { } date)
            {
                (isStartsAt ? ref startsAt : ref endsAt) = dates.Read(date, json.Place with { JobId = id });
            }
            else
            {
                json.Skip();
            }
        }

        (start, end) = (Choose(start, startsAt?.Time), Choose(end, endsAt?.Time));
        if (machine is null || start is null || end is null)
        {
            log.Error(json.Place with { JobId = id }, "an operation needs \"machine\", \"start\" and \"end\"");
            return;
        }

        operations.Add(new Operation("", machine.Value, start.Value, end.Value)
        {
            StartsAt = start == startsAt?.Time ? startsAt?.At : null,
            EndsAt = end == endsAt?.Time ? endsAt?.At : null,
        });
    }

    private decimal ReadTime(string what, string? id) =>
        Date() is { } date ? dates.TimeOf(date, json.Place with { JobId = id }) : json.Number(what, id) ?? 0;

    private WrittenDate? Date() => json.Type == JsonTokenType.String ? WrittenTime.ParseCertainDate(json.Text()) : null;

    // The numbers count from the result's own start, in working time or real time, and the instance may differ in both.
    private decimal? Choose(decimal? number, decimal? dated)
    {
        if (number is not { } counted || dated is null || decimal.Round(counted, 7) == dated)
        {
            return number ?? dated;
        }

        if (!goesByDates)
        {
            log.Warn(json.Place, "\"startsAt\" or \"endsAt\" is not the time of \"start\" or \"end\" under these working hours; the numbers count");
        }

        return goesByDates ? dated : number;
    }

    private int? ReadMachine(string? id)
    {
        if (json.Type != JsonTokenType.String)
        {
            var number = json.Whole("its machine", id);
            return number >= 1 && number <= namesakes.Count ? namesakes[number.Value - 1] ?? number : number;
        }

        var machine = line.FindInSchedule(json.Text());
        if (machine is null)
        {
            log.Error(json.Place with { JobId = id }, $"the instance has no machine {ProblemLog.Quote(json.Text())}");
        }

        return machine;
    }
}
