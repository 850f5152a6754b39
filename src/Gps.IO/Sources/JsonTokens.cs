using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace Gps.IO;

/// <summary>A cursor over the tokens of a JSON stream of any length, which knows its line and column.</summary>
internal sealed class JsonTokens(Input input)
{
    private const int MostTokenLength = 1 << 26;

    private readonly Stream stream = input.OpenUtf8();
    private readonly List<Token> tokens = [];
    private JsonReaderState state = new(
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
    private byte[] buffer = new byte[1 << 16];
    private int filled;
    private int consumed;
    private bool hasEnded;
    private int next;
    private Token token;

    // Lines are counted only as far as someone asks: up to `counted` in the buffer.
    private int counted;
    private int line = 1;
    private long column = 1;

    public JsonTokenType Type => token.Type;

    /// <summary>The current token's bytes, without quotes and with any escapes still in them.</summary>
    public ReadOnlySpan<byte> Raw =>
        Type is JsonTokenType.String or JsonTokenType.PropertyName
            ? buffer.AsSpan(token.Start + 1, token.Length)
            : buffer.AsSpan(token.Start, token.Length);

    public Place Place
    {
        get
        {
            CountLines(token.Start);
            return new Place(line, (int)Math.Min(column, int.MaxValue));
        }
    }

    /// <summary>Moves to the next token. After the last, the type is None.</summary>
    public JsonTokenType Next()
    {
        while (next == tokens.Count && !hasEnded)
        {
            Refill();
        }

        token = next < tokens.Count ? tokens[next++] : new Token(JsonTokenType.None, consumed, 0, false);
        return Type;
    }

    /// <summary>Moves to an object's next key, unless the object ends.</summary>
    public bool NextKey() => Next() == JsonTokenType.PropertyName;

    /// <summary>
    /// Moves to the next value of an object and gives its key in lower case. A null counts as no value.
    /// </summary>
    public string? NextValue(HashSet<string> seen, string? jobId)
    {
        while (NextKey())
        {
            var key = Text().ToLowerInvariant();
            if (Next() == JsonTokenType.Null)
            {
                continue;
            }

            if (!seen.Add(key))
            {
                input.Log.Error(Place with { JobId = jobId }, $"the key {ProblemLog.Quote(key)} appears twice");
            }

            return key;
        }

        return null;
    }

    /// <summary>Moves to an array's next item, unless the array ends.</summary>
    public bool NextItem() => Next() != JsonTokenType.EndArray;

    /// <summary>Moves to the last token of the current value.</summary>
    public void Skip()
    {
        for (var depth = Nesting(Type); depth > 0;)
        {
            depth += Nesting(Next());
        }
    }

    /// <summary>The current object or list as JSON text. It moves to its last token.</summary>
    public string Capture()
    {
        var (text, depth, needsComma) = (new StringBuilder(), 0, false);
        do
        {
            var isText = Type is JsonTokenType.String or JsonTokenType.PropertyName;
            text.Append(needsComma && Nesting(Type) >= 0 ? "," : "")
                .Append(isText ? JsonText.Quote(Text()) : Text())
                .Append(Type == JsonTokenType.PropertyName ? ":" : "");
            (depth, needsComma) = (depth + Nesting(Type), Nesting(Type) <= 0 && Type != JsonTokenType.PropertyName);
        }
        while (depth > 0 && Next() != JsonTokenType.None);
        return text.ToString();
    }

    /// <summary>Whether the current key is this one, in any letter case.</summary>
    public bool IsKey(string key) =>
        token.IsEscaped ? key.Equals(Text(), StringComparison.OrdinalIgnoreCase) : Ascii.EqualsIgnoreCase(Raw, key);

    /// <summary>The current string or key, or any other token as it is written.</summary>
    public string Text()
    {
        if (Type is not (JsonTokenType.String or JsonTokenType.PropertyName))
        {
            return Encoding.UTF8.GetString(Raw);
        }

        try
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(token.Start, token.Length + 2));
            reader.Read();
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw input.Log.Fatal(
                Place,
                $"the text is not valid UTF-8; save the file as UTF-8, or name its code page with {input.Log.Option.Encoding}");
        }
    }

    /// <summary>
    /// Whether the current value starts an object or array as expected. Otherwise it is reported and skipped.
    /// </summary>
    public bool Expect(JsonTokenType type, string what, string? jobId = null)
    {
        if (Type != type)
        {
            Refuse(
                $"{what} must be {(type == JsonTokenType.StartArray ? "a list in [ ]" : "an object in { }")}",
                jobId);
            return false;
        }

        return true;
    }

    /// <summary>The current value as an exact number. Anything else is reported and skipped.</summary>
    public decimal? Number(string what, string? jobId = null)
    {
        if (Type == JsonTokenType.Number
            && Utf8Parser.TryParse(Raw, out long whole, out var used)
            && used == token.Length)
        {
            return whole;
        }

        if (Type == JsonTokenType.Number && TryParseFraction(out var value))
        {
            return value;
        }

        var text = Text();
        var fault = Type == JsonTokenType.String ? "is text, not a number" : Numeral.Fault(text);
        Refuse($"{what}, {ProblemLog.Quote(text)}, {fault}", jobId);
        return null;
    }

    /// <summary>The current value as an int. Anything else is reported and skipped.</summary>
    public int? Whole(string what, string? jobId = null)
    {
        var number = Number(what, jobId);
        var whole = number is { } value ? new Numeral(value).ToInt() : null;
        if (number is not null && whole is null)
        {
            Refuse($"{what}, {Text()}, is not a whole number up to {ProblemLog.Count(Core.Limits.maxMachines)}", jobId);
        }

        return whole;
    }

    /// <summary>The current string, or a number as it is written. Anything else is reported and skipped.</summary>
    public string? Name(string what)
    {
        if (Type is JsonTokenType.String or JsonTokenType.Number)
        {
            return Text();
        }

        Refuse($"{what} must be text", null);
        return null;
    }

    /// <summary>The file's version, the current value, unless it is past the latest known.</summary>
    public int RequireVersion(int latest)
    {
        var version = Number("the version") ?? latest;
        return version >= 1 && version <= latest && decimal.IsInteger(version)
            ? (int)version
            : throw input.Log.Fatal(
                Place,
                $"the file's version is '{Text()}', but this release of Gps reads version {string.Join(" or ", Enumerable.Range(1, latest))}");
    }

    private static int Nesting(JsonTokenType type) =>
        type switch
        {
            JsonTokenType.StartObject or JsonTokenType.StartArray => 1,
            JsonTokenType.EndObject or JsonTokenType.EndArray => -1,
            _ => 0,
        };

    private bool TryParseFraction(out decimal value)
    {
        // A decimal holds 28 digits, so it cannot round a shorter number that has no exponent.
        var isPlain = token.Length <= 28 && !Raw.ContainsAny((byte)'e', (byte)'E');
        return isPlain ? Utf8Parser.TryParse(Raw, out value, out _) : Numeral.TryParseExact(Text(), out value);
    }

    private void Refuse(string message, string? jobId)
    {
        input.Log.Error(Place with { JobId = jobId }, message);
        Skip();
    }

    private void CountLines(int end)
    {
        var passed = buffer.AsSpan(counted, end - counted);
        var lastBreak = passed.LastIndexOf((byte)'\n');
        line += passed.Count((byte)'\n');
        column = lastBreak < 0 ? column + passed.Length : passed.Length - lastBreak;
        counted = end;
    }

    private void Refill()
    {
        CountLines(consumed);
        buffer.AsSpan(consumed, filled - consumed).CopyTo(buffer);
        (filled, counted, next) = (filled - consumed, 0, 0);
        if (filled == buffer.Length)
        {
            var length =
                filled < MostTokenLength ? 2 * filled : throw input.Log.Fatal(new Place(line), "a value never ends");
            Array.Resize(ref buffer, length);
        }

        try
        {
            filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            hasEnded = filled < buffer.Length;
            Tokenise();
        }
        catch (DecoderFallbackException)
        {
            throw input.Log.Fatal(default, "the text is not valid in its encoding; save the file as UTF-8");
        }
        catch (JsonException error)
        {
            var place = new Place(
                (int)(error.LineNumber ?? 0) + 1,
                (int)Math.Min((error.BytePositionInLine ?? 0) + 1, int.MaxValue));
            throw input.Log.Fatal(place, $"this is not valid JSON: {error.Message.Split(" LineNumber:")[0]}");
        }
    }

    private void Tokenise()
    {
        tokens.Clear();
        var reader = new Utf8JsonReader(buffer.AsSpan(0, filled), hasEnded, state);
        while (reader.Read())
        {
            tokens.Add(
                new Token(reader.TokenType, (int)reader.TokenStartIndex, reader.ValueSpan.Length, reader.ValueIsEscaped));
        }

        (state, consumed) = (reader.CurrentState, (int)reader.BytesConsumed);
    }

    private readonly record struct Token(JsonTokenType Type, int Start, int Length, bool IsEscaped);
}
