namespace Gps.IO;

/// <summary>
/// Reads saved settings: the lines "name = value" of a text file, or the rows of a table with names beside or above their
/// values. The names are the tool's flags, and what the caller's options already say goes first.
/// </summary>
internal sealed class SettingsReader
{
    /// <summary>The value of what has still to be settled.</summary>
    public const string Unanswered = "?";

    private readonly List<(Setting Setting, string Value, Place Place)> lines = [];
    private readonly List<(string Name, Place Place)> strangers = [];

    public static bool IsSheetName(string name) => Field.KeyOf(name) is "settings" or "setting" or "gpssettings";

    /// <summary>The options with those of the file that they name, if they name one.</summary>
    public static ReadOptions ApplyFile(ReadOptions options)
    {
        if (options is not { Settings: { } path, SavedColumns: null })
        {
            return options;
        }

        var file = Input.OfFile(path, new ReadOptions { AreFlags = options.AreFlags, AdvisesSettings = options.AdvisesSettings, OnWarning = options.OnWarning, Limits = options.Limits });
        var reader = new SettingsReader();
        if (!file.IsWorkbook && !Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase) && file.HeadText.Contains('='))
        {
            using var text = file.OpenText();
            for (var line = 1; text.ReadLine() is { } words; line++)
            {
                reader.Add([words.Trim()], new Place(line));
            }
        }
        else
        {
            using var export = new Export(file);
            reader.AddRows(export.Open(file, "settings"));
        }

        return reader.Merge(options, file.Log, Path.GetDirectoryName(path) ?? "");
    }

    /// <summary>The options with those of a sheet, or null if it has none and so is somebody else's.</summary>
    public static ReadOptions? Apply(Source sheet, ReadOptions options)
    {
        var reader = new SettingsReader();
        reader.AddRows(sheet);
        return reader.lines.Count == 0 ? null : reader.Merge(options, sheet.Input.Log, folder: null);
    }

    private static Setting? Find(string name) =>
        Field.KeyOf(name).TrimEnd(':', '=') is var key ? Array.Find(Setting.All, setting => Field.KeyOf(setting.Name) == key) : null;

    private void AddRows(Source source)
    {
        var rows = source.Rows(source.Input).Where(row => row.Width > 0).Select(row => row.Copy()).ToList();
        if (rows is [var names, var values] && names.Filled().Count(column => Find($"{names[column]}") is not null) > 1)
        {
            foreach (var column in names.Filled())
            {
                Add([$"{names[column]}", $"{values[column]}"], values.PlaceOf(column));
            }

            return;
        }

        // A blank value stays blank, whatever remark stands beside it.
        rows.ForEach(row => Add([.. row.ToArray()[row.Filled().First()..row.Width]], row.Place));
    }

    private void Add(string[] cells, Place place)
    {
        if (cells[0] is "" or "```" or ['#', ..])
        {
            return;
        }

        // A heading may have a sign in it, but no role has.
        var words = cells[0].Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        var named = words is [var first, not ['=', ..]] && Find(first) is { } setting && (setting == Setting.Column || setting == Setting.Sheet) ? setting : null;
        var sign = named is null ? cells[0].IndexOf('=') : cells[0].LastIndexOf('=');
        if (sign > 0 && cells.Skip(1).FirstOrDefault("") is "" or ['#', ..])
        {
            cells = [cells[0][..sign].Trim(), cells[0][(sign + 1)..].Split(" # ")[0].Trim()];
        }

        var value = cells.ElementAtOrDefault(1) is ['"', .. var quoted, '"'] ? quoted : cells.ElementAtOrDefault(1) ?? "";
        if ((named ?? Find(cells[0])) is not { } found)
        {
            // Titles and a header stand above the first setting.
            if (lines.Count > 0 || (value.Length > 0 && !Vocabulary.Says(value, "value")))
            {
                strangers.Add((cells[0], place));
            }
        }
        else if (value is not ("" or Unanswered))
        {
            var isPair = found == Setting.Column || found == Setting.Sheet;
            lines.Add((found, named is not null ? $"{cells[0][words[0].Length..].Trim()}={value}" : isPair && !value.Contains('=') && cells.Length > 2 ? $"{value}={cells[2]}" : value, place));
        }
        else if (cells.Length == 1)
        {
            strangers.Add((cells[0], place));
        }
    }

    // Only a file may name other files. A workbook may be a stranger's upload.
    private ReadOptions Merge(ReadOptions given, ProblemLog log, string? folder)
    {
        var known = string.Join(", ", Setting.All.Select(setting => setting.Name));
        var otherwise = folder is null ? $"; or leave the sheet out with {log.Option.ColumnIs("Settings", ColumnRole.Ignored)}" : "";
        strangers.ForEach(line => log.Error(line.Place, $"{ProblemLog.Quote(line.Name)} is no setting with its value; the settings are {known}{otherwise}"));
        var (merged, seen) = (given with { Columns = null, Sheets = null }, new Dictionary<Setting, string>());
        foreach (var (setting, value, place) in lines.OrderBy(line => Array.IndexOf(Setting.All, line.Setting)))
        {
            if (setting.IsFile && folder is null)
            {
                log.Error(place, $"a sheet cannot name a file; give '{setting.Name}' a sheet of its own, or put the settings in a file");
            }
            else if (!setting.IsRepeated && !seen.TryAdd(setting, value) && seen[setting] != value)
            {
                log.Error(place, $"'{setting.Name}' is set twice");
            }
            else if (setting.Show(given).All(own => own is null))
            {
                try
                {
                    merged = setting.Apply(merged, setting.IsFile ? Path.Combine(folder!, value) : value, $"'{setting.Name}'");
                }
                catch (InvalidInputException refusal)
                {
                    log.Error(place, refusal.Message);
                }
            }
        }

        log.ThrowIfAny();
        var sheets = (merged.Sheets ?? new Dictionary<string, TableRole>())
            .Where(saved => given.Sheets?.Keys.Any(name => MachineNames.AreAlike(name, saved.Key)) is not true)
            .Concat(given.Sheets ?? new Dictionary<string, TableRole>());
        return merged with { Columns = given.Columns, SavedColumns = merged.Columns ?? new Dictionary<string, ColumnRole>(), Sheets = sheets.ToDictionary() };
    }
}
