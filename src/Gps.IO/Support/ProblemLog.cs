using System.Globalization;

namespace Gps.IO;

/// <summary>Where in a file something stands. Lines and columns count from 1, and 0 is unknown.</summary>
internal readonly record struct Place(int Line, int Column = 0, string? JobId = null)
{
    /// <summary>The file, if it is not that of the log.</summary>
    public string? File { get; init; }
}

/// <summary>
/// Collects a file's problems, so that several are reported at once, and passes on each warning once.
/// </summary>
internal sealed class ProblemLog(string file, ReadOptions? options)
{
    private const int MostProblems = 100;
    private const int MostQuoted = 60;

    private readonly List<Problem> problems = [];
    private readonly HashSet<string> warned = [];

    public string File { get; set; } = file;

    /// <summary>How messages name the caller's options.</summary>
    public OptionNames Option { get; } = options?.Names ?? new(areFlags: false);

    public ReadLimits Limits { get; } = options?.Limits ?? ReadLimits.Highest;

    /// <summary>A user's text as a message shows it: quoted, short, and with control characters made visible.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > MostQuoted ? $"{text[..MostQuoted]}..." : text.ToString();
        return $"'{Printable(shown)}'";
    }

    /// <summary>Text with its control characters made visible.</summary>
    public static string Printable(string text) => Core.Printable.text(text);

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public void Error(Place place, string message) => Error(place, new Problem(message));

    public void Error(Place place, Problem problem)
    {
        problems.Add(Locate(place, problem));
        if (problems.Count == MostProblems)
        {
            throw Fatal(default, $"reading stopped after {MostProblems} problems");
        }
    }

    /// <summary>The exception for a problem past which nothing can be read, with the problems before it.</summary>
    public InvalidInputException Fatal(Place place, string message, ProblemKind kind = ProblemKind.InvalidData) =>
        new(InFileOrder().Append(Locate(place, new Problem(message) { Kind = kind })));

    /// <summary>The same for an option that is out of range, or does not fit the file.</summary>
    public InvalidInputException BadOption(Place place, string message) => Fatal(place, message, ProblemKind.InvalidOption);

    /// <summary>Ends the reading if a count is past its limit: "there are more than 5 jobs".</summary>
    public void RequireAtMost(long limit, long count, Place place, string things, string subject = "there are")
    {
        if (count > limit)
        {
            throw Fatal(place, $"{subject} more than {Count(limit)} {things}, which is the limit", ProblemKind.TooLarge);
        }
    }

    public void Warn(Place place, string message)
    {
        if (warned.Add(message))
        {
            options?.OnWarning?.Invoke(Locate(place, new Problem(message)));
        }
    }

    /// <summary>Where a name is typed again and again, a slip would split its job, machine or station in two.</summary>
    public void WarnOfNearTwins(Place place, IEnumerable<string> names, string what)
    {
        var seen = new Dictionary<string, string>();
        foreach (var name in names)
        {
            var key = string.Concat(PlainText.Fold(name).Where(letter => !char.IsWhiteSpace(letter))).Trim('.', ',', ';', ':', '*');
            if (!seen.TryAdd(key, name))
            {
                Warn(place, $"{Quote(seen[key])} and {Quote(name)} are read as two {what}");
                return;
            }
        }
    }

    public void ThrowIfAny()
    {
        if (problems.Count > 0)
        {
            throw new InvalidInputException(InFileOrder());
        }
    }

    private IEnumerable<Problem> InFileOrder() =>
        problems.OrderBy(problem => problem.Line).ThenBy(problem => problem.Column);

    public Problem Locate(Place place, Problem problem) =>
        problem with
        {
            File = place.File ?? File,
            Line = place.Line > 0 ? place.Line : null,
            Column = place.Column > 0 ? place.Column : null,
            JobId = problem.JobId ?? place.JobId,
        };
}
