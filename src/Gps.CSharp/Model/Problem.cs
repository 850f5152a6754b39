namespace Gps;

/// <summary>One reason why input is refused.</summary>
/// <param name="Message">What is wrong, without the place or the job's name.</param>
public sealed record Problem(string Message)
{
    /// <summary>What is wrong, without the place or the job's name. A control character in it is written as \u001b.</summary>
    public string Message { get; init => field = Core.Printable.text(value); } = Core.Printable.text(Message);

    /// <summary>What sort of problem it is, for a program to act on.</summary>
    public ProblemKind Kind { get; init; }

    /// <summary>The position of the job at fault in the input, from 0.</summary>
    public int? JobIndex { get; init; }

    /// <summary>The id of the job at fault.</summary>
    public string? JobId { get; init; }

    /// <summary>
    /// What is at fault: id, first, last, time, release, weight, due, family, reverse, lag, earliest, flow, machines,
    /// changeover, down, station, closed, unattended, after, set-up-for, jobs, start, unit, working-hours, keep, now, or an option's name.
    /// </summary>
    public string? Field { get; init; }

    /// <summary>The setting of the clock that would cure the problem, if one is missing: start, unit, time-zone or real-time.</summary>
    public string? Needs { get; init; }

    /// <summary>The machine at fault, from 1.</summary>
    public int? Machine { get; init; }

    /// <summary>The file that the input came from.</summary>
    public string? File { get; init; }

    /// <summary>The line or row of the file, from 1.</summary>
    public int? Line { get; init; }

    /// <summary>The column of the file, from 1.</summary>
    public int? Column { get; init; }

    /// <summary>The place, the job and what is wrong, on one line.</summary>
    public override string ToString()
    {
        var place = Join(", ", File, Line is null ? null : $"line {Line}", Column is null ? null : $"column {Column}");
        var job = !string.IsNullOrWhiteSpace(JobId) ? $"job '{JobId}'"
            : JobIndex is { } index ? $"job number {index + 1}"
            : null;
        return Core.Printable.text(Join(": ", place, job, Message));
    }

    internal static Problem From(Core.Problem problem) => new(problem.Message)
    {
        Kind = problem.IsUncovered ? ProblemKind.NotCovered : KindOf(problem.Field),
        JobIndex = problem.JobIndex.ToNullable(),
        JobId = problem.JobId?.Value,
        Field = problem.Field,
        Needs = problem.Needs?.Value,
        Machine = problem.Machine.ToNullable(),
    };

    internal static ProblemKind KindOf(string field) => field switch
    {
        "objective" or "algorithm" or "time-limit" or "iterations" or "gap" or "epsilon" or "threads" or "segments" or "warm-start"
            or "mode" or "deadline" or "count" or "now" or "freeze" => ProblemKind.InvalidOption,
        "operations" or "schedule" => ProblemKind.Infeasible,
        _ => ProblemKind.InvalidData,
    };

    private static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
