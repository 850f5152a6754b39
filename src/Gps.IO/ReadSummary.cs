namespace Gps.IO;

/// <summary>How a file was understood, for a person to check. The machines are in the instance itself.</summary>
public sealed class ReadSummary
{
    internal ReadSummary() { }

    /// <summary>The file's layout in words, such as "a row for each job".</summary>
    public string Layout { get; internal set; } = "";

    /// <summary>The sheet that was read, if the file is a workbook.</summary>
    public string? Sheet { get; internal set; }

    /// <summary>The columns that were used, other than the machines' own. One without a heading is "@1".</summary>
    public IReadOnlyList<(string Heading, ColumnRole Role)> Columns => ColumnList;

    /// <summary>The sheets and files that gave stations, changeovers, downtime, working hours or holidays.</summary>
    public IReadOnlyList<string> Rules => RuleList;

    /// <summary>Each column, row or section that was not used, in words and with the reason.</summary>
    public IReadOnlyList<string> Ignored => IgnoredList;

    internal List<(string Heading, ColumnRole Role)> ColumnList { get; } = [];

    internal List<string> RuleList { get; } = [];

    internal List<string> IgnoredList { get; } = [];
}
