namespace Gps.IO;

/// <summary>
/// Decides what becomes of a column of the jobs that has got no role. One that sounds like a rule is asked about. Any other
/// is left out of the planning, and is shown beside its job.
/// </summary>
internal static class SpareColumns
{
    /// <summary>Marks a heading as that of a text, whatever follows.</summary>
    public const string Prefix = "text:";

    private static readonly Doubt OfState = new(Response.Ask, "may say which jobs are finished or called off, but every row is planned, so remove those rows first");

    public static bool HasPrefix(string heading) => heading.StartsWith(Prefix, StringComparison.Ordinal);

    public static void LeaveAll(Reading reading)
    {
        foreach (var column in reading.Open.Where(column => !reading.Header.IsBlank(column) || !reading.Table[column].IsEmpty))
        {
            Leave(reading, column);
        }
    }

    public static void Leave(Reading reading, int column, string? reason = null, string? advice = null, bool isShown = true)
    {
        var cells = reading.Table[column];
        isShown &= !cells.IsEmpty && !reading.Header.IsBlank(column) && (reading.Layout != TableLayout.Operations || !OperationRoles.VariesWithinJob(reading.Table, reading.Key, column));
        if (!cells.IsEmpty && DoubtOf(reading, column) is { } doubt)
        {
            doubt.Ask(reading, column);
        }
        else if (isShown && reading.Layout == TableLayout.List && reason is null && (cells.IsText || reading.Header.MeaningOf(column) == Meaning.Note))
        {
            // A list of orders is expected to have customers and descriptions.
            reading.Assign(column, ColumnRole.Text);
        }
        else
        {
            var shown = isShown ? "it is only shown with its job" : null;
            reading.Leave(column, reason ?? shown, advice ?? (reason is null ? null : shown), isShown ? ColumnRole.Text : ColumnRole.Ignored);
        }
    }

    /// <summary>The doubt about a heading such as Status, Wait or Predecessor no.</summary>
    public static Doubt? OfHeading(string heading) =>
        Vocabulary.SoundsLikeLink(heading) ? new(Response.Ask, "sounds like the jobs that a job follows", ColumnRole.After)
        : Vocabulary.SoundsLikeRule(heading) ? new(Response.Ask, "sounds like a rule, which the plan would not obey")
        : Vocabulary.SoundsLikeState(heading) ? OfState
        : null;

    private static Doubt? DoubtOf(Reading reading, int column)
    {
        var (heading, cells, meaning) = (reading.Header[column], reading.Table[column], reading.Header.MeaningOf(column));
        var isOperations = reading.Layout == TableLayout.Operations;
        return meaning switch
        {
            _ when cells.IsDates && (meaning == Meaning.Release || Vocabulary.SoundsLikeRelease(heading)) => Doubt.OfRule(Meaning.Release, reading.Option),
            Meaning.Setup when cells.IsFigures && isOperations => new(
                Response.Ask, $"sounds like set-up times, which are added to each operation unless they depend on the job before ({reading.Option.Changeovers})", ColumnRole.Setup),
            _ when cells.IsFigures && (isOperations || reading.Layout == TableLayout.List) && Doubt.OfRule(meaning, reading.Option) is { } rule => rule,
            _ when OfHeading(heading) is { } rule => rule,
            _ when cells.IsText && cells.Texts.Any(Vocabulary.SaysEnded) => OfState,
            _ when cells.IsText && cells.Texts.All(text => text.Length == 0 || (text.Length > 2 && ClockWords.Days(text) is not null)) =>
                new(Response.Ask, "holds days of the week, which the plan would not obey"),
            _ when isOperations && cells.IsFigures && meaning < Meaning.Due && (Units.Of(heading) is not null || Vocabulary.Mentions(heading, Meaning.Time)) =>
                new(Response.Ask, "holds times, which the plan would not count", ColumnRole.LagAfter),
            _ when isOperations && cells.IsFigures && IsBetweenOperations(reading, column) is { } role => new(Response.Ask, "may hold the times between operations", role),
            _ => null,
        };
    }

    // A lag is missing from each job's last row, or from its first, and from no other.
    private static ColumnRole? IsBetweenOperations(Reading reading, int column)
    {
        var jobs = OperationRoles.FilledDown(reading.Table, reading.Key).Zip(reading.Table[column].Values).GroupBy(row => row.First, row => !double.IsNaN(row.Second)).ToList();
        return jobs.TrueForAll(isFilled => !isFilled.Last() && isFilled.SkipLast(1).All(row => row)) ? ColumnRole.LagAfter
            : jobs.TrueForAll(isFilled => !isFilled.First() && isFilled.Skip(1).All(row => row)) ? ColumnRole.Lag
            : null;
    }
}
