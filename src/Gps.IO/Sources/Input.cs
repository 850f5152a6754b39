using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>A stream whose beginning has been looked at, to tell its format and encoding before it is read.</summary>
internal sealed partial class Input
{
    private const int HeadLength = 1 << 16;

    // As many as a decimal holds.
    private const int MostPlaces = 28;

    private readonly Stream stream;
    private readonly ReadOnlyMemory<byte> head;
    private readonly long afterHead;
    private readonly Encoding? encoding;

    public Input(Stream stream, string name, ReadOptions? options, bool isSchedule = false)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        (this.stream, IsSchedule) = (stream, isSchedule);
        Log = new ProblemLog(name, options);
        Use(SettingsReader.ApplyFile(options ?? new ReadOptions()));
        SizeLimit.CheckBytes(stream.CanSeek ? stream.Length - stream.Position : 0, Log);
        var bytes = new byte[HeadLength];
        head = bytes.AsMemory(0, new RewoundStream(default, stream, Log).ReadAtLeast(bytes, HeadLength, false));
        afterHead = stream.CanSeek ? stream.Position : 0;
        IsAllInHead = head.Length < HeadLength;
        MayBeOwnInstance = !isSchedule && head.Span.StartsWith("id,"u8);
        var marked = Encodings.Marked(head.Span);
        head = head[(marked?.Preamble.Length ?? 0)..];
        encoding = marked ?? Options.Encoding ?? Encodings.UnmarkedUtf16(head.Span);
        HeadText = (encoding ?? Encoding.UTF8).GetString(head.Span);
        MayBeOwnSchedule =
            isSchedule
            && (head.Span.StartsWith("id,machine,start,end"u8) || head.Span.StartsWith("{\n  \"version\""u8));
        if (marked is not null && !isSchedule && marked.CodePage != (Options.Encoding ?? marked).CodePage)
        {
            Log.Warn(default, $"{Log.Option.Encoding} does not apply: the file's byte-order mark says {marked.WebName}");
        }

        if (!IsWorkbook)
        {
            RequireText();
        }
    }

    public ReadOptions Options { get; private set; }

    public ProblemLog Log { get; private set; }

    public ColumnChoices Choices { get; private set; }

    public ComputedTimes Computed { get; private set; }

    /// <summary>The tables of rules that go with the instance.</summary>
    public RuleSources Rules { get; private set; } = new();

    /// <summary>The names by which a caller may say that a column is this table's.</summary>
    public string[] Aliases { get; private set; } = [];

    /// <summary>The one of them that advice uses, unless the table is the only one of the jobs.</summary>
    public string? Qualifier { get; private set; }

    /// <summary>Whether this is a table of rules, of which nothing may go unused.</summary>
    public bool HoldsRules { get; set; }

    public ReadSummary Summary { get; private set; } = new();

    public bool IsSchedule { get; }

    public bool IsAllInHead { get; }

    /// <summary>Whether this begins as Gps begins an instance in CSV.</summary>
    public bool MayBeOwnInstance { get; }

    /// <summary>The beginning as text. Letters outside ASCII may be wrong.</summary>
    public string HeadText { get; }

    public bool IsWorkbook => head.Span.StartsWith("PK\u0003\u0004"u8);

    public bool IsJson => JsonStart().IsMatch(HeadText);

    /// <summary>
    /// Whether this begins as Gps begins a schedule. The options were then meant for its instance, and yield to what
    /// Gps writes: UTF-8 and decimal points.
    /// </summary>
    public bool MayBeOwnSchedule { get; }

    /// <summary>The length in bytes of an input that can be opened more than once, or else null.</summary>
    public long? RereadableLength => stream.CanSeek ? stream.Length : null;

    [GeneratedRegex(@"\A(?>\s|(//|```)[^\n]*|/\*.*?\*/)*(\{|\[\s*[{\]])", RegexOptions.Singleline)]
    private static partial Regex JsonStart();

    public static FileStream OpenFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            // Excel keeps an open file open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var (message, kind) = error switch
            {
                _ when Directory.Exists(path) => ("this is a folder, not a file", ProblemKind.FileAccess),
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => ("there is no such file", ProblemKind.FileNotFound),
                _ => ($"the file cannot be read: {error.Message}", ProblemKind.FileAccess),
            };
            throw new ProblemLog(path, null).Fatal(default, message, kind);
        }
    }

    /// <summary>A small file, which may be read many times.</summary>
    public static Input OfFile(string path, ReadOptions options)
    {
        using var stream = OpenFile(path);
        var bytes = new MemoryStream();
        new RewoundStream(default, stream, new ProblemLog(path, options)).CopyTo(bytes);
        bytes.Position = 0;
        return new Input(bytes, path, options);
    }

    /// <summary>Takes other options, before any table is read.</summary>
    [MemberNotNull(nameof(Options), nameof(Choices), nameof(Computed))]
    public void Use(ReadOptions options)
    {
        (Options, Choices, Computed) = (options, new ColumnChoices(IsSchedule ? null : options, Log), new ComputedTimes(options.Precision));
        if (options.Precision is < 0 or > MostPlaces)
        {
            throw Log.BadOption(default, $"{Log.Option.Precision} must be a number of decimal places from 0 to {MostPlaces}");
        }

        if (options.DecimalSeparator is not (null or '.' or ','))
        {
            throw Log.BadOption(default, "the decimal separator must be '.' or ','");
        }
    }

    public void Call(string[] aliases, string? qualifier) => (Aliases, Qualifier) = (aliases, qualifier);

    /// <summary>Warns that a part of the file is not read, and records that in the summary.</summary>
    public void Ignore(Place place, string part, string? reason = null) => Report([Finding.Omission(place, part, reason)]);

    public void Report(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings)
        {
            if (finding.IsQuestion)
            {
                Log.Error(finding.Place, new Problem(finding.Message) { Kind = ProblemKind.Ambiguous });
            }
            else if (!finding.IsQuiet)
            {
                Log.Warn(finding.Place, finding.Message);
            }

            if (finding.LeftOut is { } part && Summary.LeftOut.Add(part))
            {
                Summary.IgnoredList.Add(part);
            }
        }
    }

    /// <summary>A further table of the same file, with problems of its own.</summary>
    public Input Part(string name)
    {
        var part = (Input)MemberwiseClone();
        part.Log = new ProblemLog($"{Log.File}, {name}", Options);
        return part;
    }

    /// <summary>A further file of the same instance.</summary>
    public Input Sibling(string path)
    {
        var file = OfFile(path, Options);
        (file.Choices, file.Computed, file.Rules, file.Summary) = (Choices, Computed, Rules, Summary);
        return file;
    }

    /// <summary>The same table for a trial reading, which warns nobody and leaves no trace.</summary>
    public Input Trial()
    {
        var trial = (Input)MemberwiseClone();
        (trial.Log, trial.Rules, trial.Summary) = (new ProblemLog(Log.File, Options with { OnWarning = null }), new(), new());
        trial.Use(Options);
        return trial;
    }

    /// <summary>The bytes after any byte-order mark.</summary>
    public Stream OpenBytes()
    {
        if (stream.CanSeek)
        {
            stream.Position = afterHead;
        }

        return new RewoundStream(head, stream, Log);
    }

    public TextReader OpenText() => new DecodingReader(OpenBytes(), encoding, triesUtf8: MayBeOwnSchedule, Log);

    public Stream OpenUtf8() =>
        encoding is null or UTF8Encoding || MayBeOwnSchedule
            ? OpenBytes()
            : Encoding.CreateTranscodingStream(OpenBytes(), Encodings.Strict(encoding), Encoding.UTF8);

    private void RequireText()
    {
        var fault = head.Span switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an old or password-protected workbook; save it as .xlsx or CSV",
            [0x1F, 0x8B, ..] => "the file is compressed with gzip; unpack it first",
            _ when head.Length < HeadLength / 2 && string.IsNullOrWhiteSpace(HeadText) => "the file is empty",
            _ => null,
        };
        if (fault is not null)
        {
            throw Log.Fatal(default, fault);
        }
    }
}
