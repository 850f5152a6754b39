using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gps.IO;

/// <summary>Values as JSON.</summary>
internal static class JsonText
{
    /// <summary>A string with its letters left readable. For a page's script, use <see cref="QuoteForPage"/>.</summary>
    public static string Quote(string? text) =>
        text is null ? "null" : $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";

    /// <summary>A string that cannot end the HTML element around it.</summary>
    public static string QuoteForPage(string text) => $"\"{JavaScriptEncoder.Default.Encode(text)}\"";

    public static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Quote))}]";

    public static string ListForPage(IEnumerable<string> texts) => $"[{string.Join(",", texts.Select(QuoteForPage))}]";

    public static string OnOneLine(JsonNode json) => json.ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public static string Whole(long? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "null";

    public static string Number(decimal number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>JSON has no infinity, so that is null too.</summary>
    public static string Number(double? number) =>
        number is { } value && double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : "null";

    /// <summary>A member's name as the command line spells it, such as total-completion.</summary>
    public static string Word(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Object(IEnumerable<KeyValuePair<string, string>> texts) =>
        $"{{ {string.Join(", ", texts.Select(text => $"{Quote(text.Key)}: {Quote(text.Value)}"))} }}";
}
