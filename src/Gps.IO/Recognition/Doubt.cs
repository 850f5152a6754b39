namespace Gps.IO;

/// <summary>What to do with a matrix's column that may be no machine.</summary>
internal enum Response
{
    /// <summary>Read it as a machine, with a warning.</summary>
    Warn,

    /// <summary>Leave it out, with a warning.</summary>
    Ignore,

    /// <summary>Refuse the file until a flag says what it is.</summary>
    Ask,
}

/// <summary>Why a column may be no machine, in words that follow "it", and the role that it may have instead.</summary>
internal sealed record Doubt(Response Response, string Reason, ColumnRole Role = ColumnRole.Ignored)
{
    /// <summary>The flags for a column that is no machine.</summary>
    public string AdviceFor(Header header, int column) =>
        $"leave it out with {header.Flag(column, ColumnRole.Ignored)}"
        + (Role == ColumnRole.Ignored ? "" : $", or use it with {header.Flag(column, Role)}");
}
