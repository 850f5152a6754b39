using System.Text;

namespace Gps.IO;

/// <summary>
/// Settles what a file leaves open. Most files need none of it. Each setting's description begins with the tool's flag
/// for it.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>
    /// <c>--settings</c>: the path of saved settings, as <see cref="InstanceFile.WriteSettings"/> writes them. They replace a
    /// workbook's sheet Settings. What these options say goes before either.
    /// </summary>
    public string? Settings { get; init; }

    /// <summary>
    /// <c>--objective</c>: what the instance will be solved for. If that counts due dates, a table is refused unless they can be used.
    /// </summary>
    public Objective? Objective { get; init; }

    /// <summary><c>--routing</c>: the path of a table with the times of each product or order, for the orders in the file.</summary>
    public string? Routing { get; init; }

    /// <summary><c>--join</c>: the paths of tables with the orders, or with further columns by order or by product.</summary>
    public IReadOnlyList<string>? Join { get; init; }

    /// <summary><c>--sheet</c>: what sheets hold, or joined files, by name. Others are understood as usual.</summary>
    public IReadOnlyDictionary<string, TableRole>? Sheets { get; init; }

    /// <summary>
    /// <c>--instance</c>: which instance to read from a file that holds several, or which sheet of a workbook, by name
    /// or by number from 1.
    /// </summary>
    public string? Instance { get; init; }

    /// <summary>
    /// <c>--machines</c>: the machines' names in line order. A path table may then use them in place of numbers, and
    /// only these columns of a matrix are machines.
    /// </summary>
    public IReadOnlyList<string>? Machines { get; init; }

    /// <summary>
    /// <c>--encoding</c>: the encoding of text that has no byte-order mark. See <see cref="FindEncoding"/>.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>
    /// <c>--decimal</c>: the decimal separator in tables, '.' or ','. The other may then group thousands.
    /// </summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>
    /// <c>--precision</c>: the decimal places to which all times are rounded, of a second if they have a unit. Without it,
    /// only a file with computed times such as 3.33333333333333 is rounded, with a warning, and never JSON or what Gps wrote.
    /// </summary>
    public int? Precision { get; init; }

    /// <summary><c>--rows</c>: what the rows of a table, a bare grid or a flow shop matrix are.</summary>
    public MatrixRows? Rows { get; init; }

    /// <summary>
    /// <c>--column</c> and <c>--ignore</c>: the roles of a table's columns, or of its rows where jobs are in columns.
    /// A key is a heading, or a position such as "@3" or "@line7". It may begin with its table, as in "Downtime:Begin".
    /// Other columns are understood as usual.
    /// </summary>
    public IReadOnlyDictionary<string, ColumnRole>? Columns { get; init; }

    /// <summary><c>--header</c>: the line or sheet row of a table's header, from 1, or 0 if it has none.</summary>
    public int? HeaderLine { get; init; }

    /// <summary><c>--last-line</c>: the line or sheet row on which a table ends. Nothing below it is read.</summary>
    public int? LastLine { get; init; }

    /// <summary>
    /// <c>--start</c>: when the plan starts, as a <see cref="DateTime"/> or a <see cref="DateTimeOffset"/>. It replaces
    /// the file's own start.
    /// </summary>
    public TimeValue? Start { get; init; }

    /// <summary><c>--unit</c>: what a plain number stands for, such as a minute. The instance then counts in seconds.</summary>
    public TimeSpan? Unit { get; init; }

    /// <summary><c>--time-zone</c>: the zone of the line's clocks. It replaces the file's own. See <see cref="FindTimeZone"/>.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary><c>--dates</c>: the order of day and month, where a table does not show it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// <c>--stations</c>: the path of a table with the columns station and machine, and perhaps count, speed, holds,
    /// unattended and set up for. It goes with a table of jobs.
    /// </summary>
    public string? Stations { get; init; }

    /// <summary>
    /// <c>--real-time</c>: time counts as it passes, as it does anyway once a machine has hours of its own. Lags and
    /// lateness then run through the night.
    /// </summary>
    public bool RealTime { get; init; }

    /// <summary><c>--changeovers</c>: the path of a table with the columns machine, from, to and time, or of a matrix.</summary>
    public string? Changeovers { get; init; }

    /// <summary><c>--downtime</c>: the path of a table with the columns machine, from and until.</summary>
    public string? Downtime { get; init; }

    /// <summary><c>--working-hours</c>: the path of a table with the columns days, from and until, and perhaps machine and kind.</summary>
    public string? WorkingHours { get; init; }

    /// <summary><c>--holidays</c>: the path of a list of dates, each perhaps with a machine.</summary>
    public string? Holidays { get; init; }

    /// <summary>
    /// <c>--progress</c>: the path of a table with the columns id, machine, start, end and remaining. Like a sheet Progress,
    /// it is read by <see cref="InstanceFile.ReadSituation(string, TimeValue, string?, ReadOptions?)"/>, and refused where there is no time of replanning.
    /// </summary>
    public string? Progress { get; init; }

    /// <summary><c>--flow</c>: how jobs may move from one machine to the next. It replaces the file's own flow.</summary>
    public Flow? Flow { get; init; }

    /// <summary>
    /// <c>--two-way</c>: a job of a table runs in reverse if its first machine is beyond its last, or if its rows go
    /// back along the line. Otherwise that is an error.
    /// </summary>
    public bool TwoWay { get; init; }

    /// <summary>
    /// <c>--reverse</c>: what a table's column of directions says for a reverse job, such as "westbound". One other word
    /// may then stand for forward.
    /// </summary>
    public string? Reverse { get; init; }

    /// <summary>Is told how an instance's file was understood, once it has been read.</summary>
    public Action<ReadSummary>? OnRead { get; init; }

    /// <summary>Is told what was ignored or assumed, such as a column that Gps does not know.</summary>
    public Action<Problem>? OnWarning { get; init; }

    /// <summary>Lower limits on what is read. No file or setting can change them.</summary>
    public ReadLimits? Limits { get; init; }

    /// <summary>Whether messages advise lines of the sheet Settings, for people who send files and cannot set these options.</summary>
    public bool AdvisesSettings { get; init; }

    /// <summary>The roles that saved settings give to columns. It is null until settings have been read.</summary>
    internal IReadOnlyDictionary<string, ColumnRole>? SavedColumns { get; init; }

    internal OptionNames Names => new(AreFlags || AdvisesSettings, AdvisesSettings);

    /// <summary>Whether these came from the tool's flags, which messages then name in their place.</summary>
    internal bool AreFlags { get; init; }

    /// <summary>Whether the objective counts due dates, so that a column of them that cannot be used is an error.</summary>
    internal bool NeedsDueDates => Objective.GetValueOrDefault() switch
    {
        Gps.Objective.Makespan or Gps.Objective.TotalCompletion or Gps.Objective.TotalFlow => false,
        Gps.Objective.TotalTardiness or Gps.Objective.MaxTardiness or Gps.Objective.LateJobs => true,
    };

    /// <summary>Whether a schedule was made before the instance changed, so that its dates count and not its numbers.</summary>
    internal bool IsOldPlan { get; init; }

    /// <summary>Takes what only replanning allows, if the instance is read for that.</summary>
    internal OpenOrders? OpenOrders { get; init; }

    /// <summary>Ends the reading of a workbook, which has left the caller's stream by then.</summary>
    internal CancellationToken Cancellation { get; init; }

    /// <summary>The encoding with a name or code page such as utf-16, windows-1250, cp1250 or 1250, or null.</summary>
    public static Encoding? FindEncoding(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Encodings.Find(name);
    }

    /// <summary>The time zone with a name such as Europe/Berlin or W. Europe Standard Time, on any platform, or null.</summary>
    public static TimeZoneInfo? FindTimeZone(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return TimeZones.Find(name);
    }
}
