namespace Gps.IO;

/// <summary>
/// Names the options in messages, alone or with a value, as the reader's caller writes them: the tool's flags, saved
/// settings, or the members of <see cref="ReadOptions"/>.
/// </summary>
internal sealed class OptionNames(bool areFlags, bool areSettings = false)
{
    private const string InSettings = "' in the settings";

    public string Settings => areSettings ? "the file of settings" : Name("--settings", nameof(ReadOptions.Settings));

    public string Sheet => Name("--sheet", nameof(ReadOptions.Sheets));

    public string Routing => Name("--routing", nameof(ReadOptions.Routing));

    public string Join => Name("--join", nameof(ReadOptions.Join));

    public string Instance => Name("--instance", nameof(ReadOptions.Instance));

    public string Machines => Name("--machines", nameof(ReadOptions.Machines));

    public string Encoding => Name("--encoding", nameof(ReadOptions.Encoding));

    public string Decimal => Name("--decimal", nameof(ReadOptions.DecimalSeparator));

    public string Precision => Name("--precision", nameof(ReadOptions.Precision));

    public string Rows => Name("--rows", nameof(ReadOptions.Rows));

    public string Column => Name("--column", nameof(ReadOptions.Columns));

    public string Ignore => areFlags ? Name("--ignore", "") : $"{Member(ColumnRole.Ignored)} in {Column}";

    public string Header => Name("--header", nameof(ReadOptions.HeaderLine));

    public string LastLine => Name("--last-line", nameof(ReadOptions.LastLine));

    public string Start => Name("--start", nameof(ReadOptions.Start));

    public string Unit => Name("--unit", nameof(ReadOptions.Unit));

    public string TimeZone => Name("--time-zone", nameof(ReadOptions.TimeZone));

    public string Changeovers => TableOf(RuleKind.Changeovers);

    public string Stations => TableOf(RuleKind.Stations);

    public string RealTime => areSettings ? With(Name("--real-time", ""), "yes", "") : Name("--real-time", $"{nameof(ReadOptions.RealTime)} = true");

    public string Flow => Name("--flow", nameof(ReadOptions.Flow));

    public string Now => areFlags ? "replan with --now" : $"read it with {nameof(InstanceFile)}.{nameof(InstanceFile.ReadSituation)}";

    public string TwoWay => areSettings ? With(Name("--two-way", ""), "yes", "") : Name("--two-way", nameof(ReadOptions.TwoWay));

    public string Reverse => Name("--reverse", nameof(ReadOptions.Reverse));

    public string JobRows => With(Rows, MatrixRows.Jobs);

    public string MachineRows => With(Rows, MatrixRows.Machines);

    public string NoHeader => With(Header, "none", "0");

    public string SomeEncoding => With(Encoding, "windows-1250", "ReadOptions.FindEncoding(\"windows-1250\")");

    public string SomeStart => With(Start, "2026-03-02T06:00", "new DateTime(2026, 3, 2, 6, 0, 0)");

    public string SomeUnit => areFlags ? $"{Unit} and one of {ClockWords.Units}" : $"{Unit} = TimeSpan.FromMinutes(1), or whatever it is";

    public string UnitIsSeconds => With(Unit, "seconds", "TimeSpan.FromSeconds(1)");

    public string TableOf(RuleKind kind) => Name(kind.Flag, kind.Member);

    /// <summary>Several options that are given together.</summary>
    public string All(params IEnumerable<string> options) => string.Join(areFlags && !areSettings ? " " : ", ", options);

    // PowerShell takes a bare comma for the start of a list.
    public string DecimalIs(char mark) => With(Decimal, $"\"{mark}\"", $"'{mark}'");

    public string HeaderAt(int line) => With(Header, $"{line}", $"{line}");

    public string LastLineAt(int line) => With(LastLine, $"{line}", $"{line}");

    public string DatesAre(DateOrder order) => With(Name("--dates", nameof(ReadOptions.DateOrder)), order);

    public string FlowIs(Flow flow) => With(Flow, flow);

    /// <summary>Gives a role to the column of this heading or position, which holds no quotation mark or backslash.</summary>
    public string ColumnIs(string name, ColumnRole role) =>
        role == ColumnRole.Ignored && areFlags && !areSettings ? $"{Ignore} {Quoted(name, name)}" : Pair(Column, name, role);

    public string SheetIs(string name, TableRole role) => Pair(Sheet, name, role);

    public string SomeColumnIs(ColumnRole role) => ColumnIs("HEADING", role);

    private static string Member<T>(T value)
        where T : struct, Enum => $"{typeof(T).Name}.{value}";

    private string Name(string flag, string member) => areSettings ? $"'{flag[2..]}{InSettings}" : areFlags ? flag : $"{nameof(ReadOptions)}.{member}";

    // PowerShell gives a bare @ a meaning of its own.
    private static string Quoted(string name, string value) => name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? value : $"\"{value}\"";

    private string Pair<T>(string option, string name, T role)
        where T : struct, Enum =>
        areSettings ? $"{option[..^InSettings.Length]} {name} = {JsonText.Word(role)}{InSettings}"
        : areFlags ? $"{option} {Quoted(name, $"{name}={JsonText.Word(role)}")}"
        : $"{option}[\"{name}\"] = {Member(role)}";

    private string With(string option, string word, string code) => areSettings ? $"{option[..^InSettings.Length]} = {word}{InSettings}" : areFlags ? $"{option} {word}" : $"{option} = {code}";

    private string With<T>(string option, T value)
        where T : struct, Enum => With(option, JsonText.Word(value), Member(value));
}
