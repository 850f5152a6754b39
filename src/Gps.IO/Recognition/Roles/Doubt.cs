namespace Gps.IO;

/// <summary>Why a column cannot just be read, in words that follow "it", and the role that it may have.</summary>
internal sealed record Doubt(Response Response, string Reason, ColumnRole Role = ColumnRole.Ignored)
{
    /// <summary>Whether the column, if it is left out, still says something of its job.</summary>
    public bool IsShown { get; init; }

    /// <summary>The doubt about a column that would change the schedule, and so cannot just be left out.</summary>
    public static Doubt? OfRule(Meaning meaning, OptionNames option) => meaning switch
    {
        Meaning.Setup => new(Response.Ask, $"sounds like set-up or changeover times, which need a table of their own ({option.Changeovers})"),
        Meaning.Quantity => new(Response.Ask, "sounds like a quantity, which would multiply times that are for one piece", ColumnRole.Quantity),
        Meaning.Release => new(Response.Ask, "sounds like release times", ColumnRole.Release),
        Meaning.Priority => new(Response.Ask, "sounds like a priority (a weight is higher for a job that matters more)", ColumnRole.Weight),
        Meaning.Direction => new(Response.Ask, "sounds like the jobs' directions", ColumnRole.Direction),
        Meaning.Lag => new(
            Response.Ask, "sounds like lags (a job has one for all its steps, unless the table has a row for each operation)", ColumnRole.Lag),
        Meaning.Earliest => new(
            Response.Ask, "sounds like earliest times (a job has only its release, unless the table has a row for each operation)", ColumnRole.Release),
        Meaning.After => new(Response.Ask, "sounds like the jobs that a job follows", ColumnRole.After),
        _ => null,
    };

    /// <summary>The flags for a column that is no machine.</summary>
    public string AdviceFor(Header header, int column) =>
        $"leave it out with {header.Flag(column, ColumnRole.Ignored)}"
        + (Role == ColumnRole.Ignored ? "" : $", or use it with {header.Flag(column, Role)}");

    public void Ask(Reading reading, int column, bool mayBeMachine = false)
    {
        var header = reading.Header;
        var otherwise = mayBeMachine ? $"; if it is a machine, say {header.Flag(column, ColumnRole.Machine)}" : "";
        reading.Ask(column, $"{header.NameOf(column)} {Reason}; {AdviceFor(header, column)}{otherwise}");
    }
}
