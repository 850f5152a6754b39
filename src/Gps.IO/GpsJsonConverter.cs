using System.Text.Json;
using System.Text.Json.Serialization;

namespace Gps.IO;

/// <summary>
/// Lets <see cref="JsonSerializer"/> write and read an <see cref="Gps.Instance"/> in the JSON instance format, and a
/// <see cref="Schedule"/> or a <see cref="Solution"/> in the JSON result format. A <see cref="RevisedPlan"/> is written
/// only. Add it to <see cref="JsonSerializerOptions.Converters"/>; naming policies do not change these formats.
/// </summary>
/// <remarks>
/// A schedule is verified as it is read. A solution's bound is taken as it was saved, which its notes say, and its trace
/// is empty. Whatever Gps refuses becomes a <see cref="JsonException"/>.
/// </remarks>
public sealed class GpsJsonConverter : JsonConverterFactory
{
    private const string InstanceKey = "instance";
    private const string Source = "JSON";

    /// <summary>
    /// The instance that schedules and solutions are read against, so that they need not carry it. Without one, each is
    /// written with its own under the key "instance". A revised plan brings along what it keeps in either case.
    /// </summary>
    public Instance? Instance { get; init; }

    /// <summary>Lower limits on what is read. The serializer has parsed the text by then, so limit its size too.</summary>
    public ReadLimits? Limits { get; init; }

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => ConverterOf(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => ConverterOf(typeToConvert);

    private JsonConverter? ConverterOf(Type type) =>
        type == typeof(Instance) ? new Converter<Instance>(ReadInstance, WriteInstance)
        : type == typeof(Schedule) ? new Converter<Schedule>(ReadSchedule, (writer, value) => WriteResult(writer, Report.Of(value)))
        : type == typeof(Solution) ? new Converter<Solution>(ReadSolution, (writer, value) => WriteResult(writer, Report.Of(value)))
        : type == typeof(RevisedPlan) ? new Converter<RevisedPlan>(RefuseRevision, (writer, value) => WriteResult(writer, Report.Of(value)))
        : null;

    private Instance ReadInstance(JsonElement json) => InstanceFile.Read(Bytes(json), Source, new() { Limits = Limits });

    private Schedule ReadSchedule(JsonElement json)
    {
        var instance = Instance ?? (json.ValueKind == JsonValueKind.Object && json.TryGetProperty(InstanceKey, out var own)
            ? ReadInstance(own)
            : throw new JsonException($"The result has no \"{InstanceKey}\". Give it as {nameof(GpsJsonConverter)}.{nameof(Instance)}."));
        using var plan = new SavedPlan(new Input(Bytes(json), Source, new() { Limits = Limits }, isSchedule: true), instance);
        instance = plan.Head.Flow is null ? instance : plan.InFlow(instance);
        var operations = plan.Load(instance);
        if (operations.Now is not null)
        {
            instance = operations.Restore(instance, withOrder: true);
        }
        else if (instance.Now is null && SavedResult.ReleasedNow(json) is { } now)
        {
            instance = Replanner.Keep(instance, operations, LineClock.Counted(now, instance.Clock));
        }

        return plan.Verified(instance, operations);
    }

    private Solution ReadSolution(JsonElement json) => SavedResult.Read(json, ReadSchedule(json));

    private static RevisedPlan RefuseRevision(JsonElement json) =>
        throw new NotSupportedException($"A revised plan cannot be read back. Read it as a {nameof(Solution)} or a {nameof(Schedule)}.");

    private static void WriteInstance(Utf8JsonWriter writer, Instance instance)
    {
        using var json = Parse(file => InstanceFile.Write(instance, file, FileFormat.Json));
        json.WriteTo(writer);
    }

    private void WriteResult(Utf8JsonWriter writer, Report report)
    {
        using var json = Parse(file => ScheduleFile.Write(report, file, FileFormat.Json));
        writer.WriteStartObject();
        foreach (var member in json.RootElement.EnumerateObject())
        {
            member.WriteTo(writer);
        }

        if (Instance is null && InstanceFormats.Obstacle(report.Schedule.Instance, FileFormat.Json) is null)
        {
            writer.WritePropertyName(InstanceKey);
            WriteInstance(writer, new(Core.Past.without(report.Times.Instance)));
        }

        writer.WriteEndObject();
    }

    // Going through a document gives the text the caller's indentation and escaping.
    private static JsonDocument Parse(Action<Stream> write)
    {
        using var file = new MemoryStream();
        write(file);
        return JsonDocument.Parse(file.GetBuffer().AsMemory(0, (int)file.Length));
    }

    // The readers tell a format by its content, and would take anything but an object for a table.
    private static MemoryStream Bytes(JsonElement json) => json.ValueKind == JsonValueKind.Object
        ? new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json.GetRawText()))
        : throw new JsonException("An instance or a result is a JSON object.");

    private sealed class Converter<T>(Func<JsonElement, T> read, Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var json = JsonDocument.ParseValue(ref reader);
            try
            {
                return read(json.RootElement);
            }
            catch (InvalidInputException error)
            {
                throw new JsonException(error.Message, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            try
            {
                write(writer, value);
            }
            catch (InvalidInputException error)
            {
                throw new JsonException(error.Message, error);
            }
        }
    }
}
