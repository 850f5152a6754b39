namespace Gps.IO;

/// <summary>A kind of table that stands beside the jobs, as a further sheet or in a file of its own.</summary>
/// <param name="Role">The role by which a caller says that a sheet is of this kind, which also names its sheet and its flag.</param>
/// <param name="Example">A header that it may have.</param>
/// <param name="Fields">The columns that it may have.</param>
/// <param name="PathIn">The file that the caller has named for it.</param>
/// <param name="WithPath">Names that file.</param>
/// <param name="Recognize">Finds the columns that are not headed as their fields are, and asks for those that are missing.</param>
/// <param name="Read">Hands its rows to the builder, once the jobs are known. Stations are read before them.</param>
internal sealed record RuleKind(
    TableRole Role,
    string Example,
    Field[] Fields,
    Func<ReadOptions, string?> PathIn,
    Func<ReadOptions, string, ReadOptions> WithPath,
    Action<RuleRoles> Recognize,
    Action<RuleTable>? Read)
{
    public static readonly RuleKind Stations = new(
        TableRole.Stations, "station,machine,count", StationTable.Fields,
        options => options.Stations, (options, path) => options with { Stations = path }, judge => judge.Stations(), null)
    { SheetWords = ["stations", "machines", "resources", "workcenters", "workcentres", "centers", "centres"] };

    public static readonly RuleKind Changeovers = new(
        TableRole.Changeovers, "machine,from,to,time", ChangeoverTable.Fields,
        options => options.Changeovers, (options, path) => options with { Changeovers = path }, judge => judge.Changeovers(), ChangeoverTable.Read)
    { OtherSheetNames = ["changeover", "changeovertimes"], SheetWords = ["changeover", "changeovers", "setup", "setups", "rustzeiten", "rustmatrix"] };

    public static readonly RuleKind Downtime = new(
        TableRole.Downtime, "machine,from,until", CalendarTables.DowntimeFields,
        options => options.Downtime, (options, path) => options with { Downtime = path }, judge => judge.Downtime(), CalendarTables.ReadDowntime)
    { OtherSheetNames = ["downtimes"], SheetWords = ["downtime", "maintenance", "outages", "wartung"] };

    public static readonly RuleKind WorkingHours = new(
        TableRole.WorkingHours, "days,from,until", HoursTable.Fields,
        options => options.WorkingHours, (options, path) => options with { WorkingHours = path }, judge => judge.WorkingHours(), HoursTable.Read)
    { OtherSheetNames = ["workhours"], SheetWords = ["shifts", "shift", "calendar", "opening", "availability"] };

    public static readonly RuleKind Holidays = new(
        TableRole.Holidays, "date", CalendarTables.HolidayFields,
        options => options.Holidays, (options, path) => options with { Holidays = path }, judge => judge.Holidays(), CalendarTables.ReadHolidays)
    { OtherSheetNames = ["holiday"], SheetWords = ["holidays", "feiertage"] };

    public static readonly RuleKind Progress = new(
        TableRole.Progress, "id,machine,start,end,remaining", ProgressTable.Fields,
        options => options.Progress, (options, path) => options with { Progress = path }, judge => judge.Progress(), ProgressTable.Read)
    { SheetWords = ["progress", "actuals"] };

    public static readonly RuleKind[] All = [Stations, Changeovers, Downtime, WorkingHours, Holidays, Progress];

    public string Name => JsonText.Word(Role).Replace('-', ' ');

    public string Flag => $"--{JsonText.Word(Role)}";

    /// <summary>The member of <see cref="ReadOptions"/> that names its file.</summary>
    public string Member => $"{Role}";

    /// <summary>Further names of its sheet, as keys.</summary>
    private string[] OtherSheetNames { get; init; } = [];

    /// <summary>Words in the name of a sheet that is of this kind if its columns fit.</summary>
    private string[] SheetWords { get; init; } = [];

    public static RuleKind? Of(TableRole? role) => Array.Find(All, kind => kind.Role == role);

    public static RuleKind? OfSheet(string name) => Array.Find(All, kind => kind.OtherSheetNames.Append(Field.KeyOf(kind.Name)).Contains(Field.KeyOf(name)));

    public static RuleKind? ByWordOf(string name) =>
        All.LastOrDefault(kind => kind.SheetWords.Any(word => Vocabulary.Says(name.Replace("-", "", StringComparison.Ordinal), word)));
}
