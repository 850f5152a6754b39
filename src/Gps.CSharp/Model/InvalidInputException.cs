namespace Gps;

/// <summary>
/// The one exception for input that Gps refuses: invalid jobs, a malformed file, an option out of range, an
/// infeasible warm start, or an instance that the chosen algorithm cannot take.
/// </summary>
public sealed class InvalidInputException : Exception
{
    private const int MostInMessage = 20;

    /// <summary>Reports these problems.</summary>
    public InvalidInputException(IEnumerable<Problem> problems)
    {
        ArgumentNullException.ThrowIfNull(problems);
        Problems = [.. problems];
    }

    internal InvalidInputException(string field, string message)
        : this([new Problem(message) { Kind = Problem.KindOf(field), Field = field }])
    {
    }

    /// <summary>Every problem that was found, each with its job if it has one.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>The first twenty problems, one on each line, and how many more there are.</summary>
    public override string Message
    {
        get
        {
            var lines = Problems.Take(MostInMessage).Select(problem => problem.ToString());
            var more = Problems.Count - MostInMessage;
            return string.Join(Environment.NewLine, more > 0 ? lines.Append($"and {more} more") : lines);
        }
    }
}
