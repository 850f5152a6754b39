using System.Text;
using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>Writes a reading as settings to be edited, with each open question above the line that answers it.</summary>
internal static partial class SettingsWriter
{
    // What most plans need is offered even if it is not set.
    private static readonly Dictionary<string, string> Examples = new()
    {
        ["objective"] = "total-tardiness",
        ["flow"] = "same-order",
        ["start"] = "2026-03-02T06:00",
        ["unit"] = "minutes",
    };

    /// <param name="reading">What was recognised.</param>
    /// <param name="options">What the caller had said.</param>
    /// <param name="folder">The folder that paths are to start from.</param>
    public static string Write(ExportReading reading, ReadOptions options, string folder)
    {
        var text = new StringBuilder();
        void Line(string line = "") => text.Append(line.StartsWith('#') ? Wrapped(ProblemLog.Printable(line)) : ProblemLog.Printable(line)).Append('\n');
        void Questions(IEnumerable<Finding> findings) => findings.Where(finding => finding.IsQuestion).ToList().ForEach(finding => Line($"# Question: {finding.Message}"));

        Line("# How Gps reads an export. Give this file to --settings, or paste it into a sheet named Settings.");
        Line($"# Each line is a flag without its dashes, and a flag goes before it. Replace each {SettingsReader.Unanswered} with its answer.");
        options = options with { Rows = reading.Jobs?.Unturned is null ? options.Rows : MatrixRows.Machines };
        foreach (var setting in Setting.All)
        {
            var values = setting.Show(options).OfType<string>().Select(value => setting.IsFile ? Path.GetRelativePath(folder, value) : value).ToList();
            if (values.Count > 0 || Examples.ContainsKey(setting.Name))
            {
                Line();
                Line($"# {setting.Help}");
                values.Select(value => $"{setting.Name} = {value}").DefaultIfEmpty($"# {setting.Name} = {Examples.GetValueOrDefault(setting.Name)}").ToList().ForEach(Line);
            }
        }

        Line();
        Line($"# {Setting.Column.Help}");
        Line($"# {Setting.Sheet.Help}");
        Questions(reading.Findings.Where(finding => finding.Sheet is null));
        var (hasSheets, isJoined) = (reading.Parts.Count(part => part.Source.IsSheet) > 1, reading.Joined.Count > 0);
        foreach (var part in reading.Parts)
        {
            var (source, role, columns) = part;
            var asked = reading.Findings.FindAll(finding => finding.Sheet == source.Name);
            Line();
            Questions(asked);
            if (source.IsSheet ? hasSheets : source.Role is null && role is TableRole.Orders or TableRole.Details && source.Input.Options.Join?.Contains(source.Name) is true)
            {
                var isOpen = asked.Count > 0 || (reading.Jobs is null && role == TableRole.Ignored);
                Line($"sheet {(source.IsSheet ? source.Name : Path.GetFileName(source.Name))} = {(isOpen ? SettingsReader.Unanswered : JsonText.Word(role))}");
            }

            // A table goes by its role, since tomorrow's file may have another name.
            var table = role == TableRole.Jobs && !isJoined ? "" : role == TableRole.Details ? $"{Path.GetFileName(source.Name)}:" : $"{JsonText.Word(role)}:";
            foreach (var own in new[] { part.Unturned, columns }.OfType<Reading>())
            {
                Questions(own == columns ? own.Findings.Except(own.Header.Columns.Select(own.QuestionOn).OfType<Finding>()) : []);
                foreach (var column in own.Header.Columns.Where(column => own == columns ? IsWorthSaving(own, column) : own.IsGiven(column)))
                {
                    Questions(own.QuestionOn(column) is { } question ? [question] : []);
                    var answer = own.QuestionOn(column) is null && own.RoleOf(column) is { } known ? JsonText.Word(known) : SettingsReader.Unanswered;
                    Line($"column {table}{own.Header.AddressOf(column)} = {answer}");
                }
            }
        }

        return text.ToString();
    }

    private static string Wrapped(string comment) => LongLine().Replace(comment, "$1\n#   ");

    [GeneratedRegex(@"\G(?=.{111})(.{1,110}) ")]
    private static partial Regex LongLine();

    // The families of a matrix come and go, and machines that are only numbered would get names.
    private static bool IsWorthSaving(Reading reading, int column) => reading.RoleOf(column) switch
    {
        _ when reading.Header.IsTransposed && column == 0 => false,
        ColumnRole.Family => reading.Layout != TableLayout.Matrix || reading.Machines.Count > 0,
        ColumnRole.Machine => reading.Machines.Count == 0 || !MatrixRoles.AreNumbers(reading.Machines),
        _ => !reading.Header.IsBlank(column) || !reading.Table[column].IsEmpty,
    };
}
