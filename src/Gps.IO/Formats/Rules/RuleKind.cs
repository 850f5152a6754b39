namespace Gps.IO;

/// <summary>A kind of table that stands beside the jobs, as a further sheet or in a file of its own.</summary>
/// <param name="Name">What it is called, and its sheet too.</param>
/// <param name="Example">A header that it may have.</param>
/// <param name="Fields">The columns that it may have.</param>
/// <param name="PathIn">The file that the caller has named for it.</param>
/// <param name="Read">Hands its rows to the builder, once the jobs are known. Stations are read before them.</param>
/// <param name="OtherSheetNames">Further names of its sheet, as keys.</param>
internal sealed record RuleKind(
    string Name, string Example, Field[] Fields, Func<ReadOptions, string?> PathIn, Action<RuleTable>? Read, params string[] OtherSheetNames)
{
    public static readonly RuleKind Stations = new("stations", "station,machine,count", StationTable.Fields, options => options.Stations, null);

    public static readonly RuleKind Changeovers = new(
        "changeovers", "machine,from,to,time", ChangeoverTable.Fields, options => options.Changeovers, ChangeoverTable.Read, "changeover", "changeovertimes");

    public static readonly RuleKind Downtime = new(
        "downtime", "machine,from,until", CalendarTables.DowntimeFields, options => options.Downtime, CalendarTables.ReadDowntime, "downtimes");

    public static readonly RuleKind WorkingHours = new(
        "working hours", "days,from,until", HoursTable.Fields, options => options.WorkingHours, HoursTable.Read, "workhours");

    public static readonly RuleKind Holidays = new(
        "holidays", "date", CalendarTables.HolidayFields, options => options.Holidays, CalendarTables.ReadHolidays, "holiday");

    public static readonly RuleKind[] All = [Stations, Changeovers, Downtime, WorkingHours, Holidays];

    public string Flag => $"--{Name.Replace(' ', '-')}";

    /// <summary>The member of <see cref="ReadOptions"/> that names its file.</summary>
    public string Member => string.Concat(Name.Split(' ').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    public static RuleKind? OfSheet(string name) =>
        Array.Find(All, kind => kind.OtherSheetNames.Append(Field.KeyOf(kind.Name)).Contains(Field.KeyOf(name)));
}
