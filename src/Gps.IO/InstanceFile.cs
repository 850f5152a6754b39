using System.Text;

namespace Gps.IO;

/// <summary>
/// Reads instances from tables (CSV or .xlsx), JSON and flow shop files, and writes them as CSV or
/// JSON. A file's content tells its format. The computer's locale changes nothing.
/// </summary>
public static partial class InstanceFile
{
    private static readonly FileFormat[] Formats = [FileFormat.Csv, FileFormat.Json];

    /// <summary>The instance in a file.</summary>
    /// <exception cref="InvalidInputException">
    /// The file is missing, malformed or ambiguous, or its jobs are invalid.
    /// </exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        using var stream = Input.OpenFile(path);
        return Read(stream, path, options);
    }

    /// <summary>The instance in a stream, such as standard input. The stream is left open.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <exception cref="InvalidInputException">
    /// The content is malformed or ambiguous, or its jobs are invalid.
    /// </exception>
    public static Instance Read(Stream stream, string name, ReadOptions? options = null)
    {
        var input = new Input(stream, name, options);
        using var export = new Export(input);
        var read = Open(export);
        var reading = ExportReading.Of(export, hasJobs: read is null);
        reading.Report();
        var instance = read?.Invoke() ?? InstanceTable.Read(reading);
        input.Choices.RequireAllFound();
        (input.Summary.Options, input.Summary.Settings) = (input.Options, input.Summary.Settings ?? input.Options.Settings);
        input.Options.OnRead?.Invoke(input.Summary);
        return instance;
    }

    /// <summary>
    /// Saves how a file is read, as commented settings to be edited and then given as <see cref="ReadOptions.Settings"/>. They
    /// hold the options, what each sheet and column was taken for, and the questions that are open.
    /// </summary>
    /// <param name="path">The instance's file.</param>
    /// <param name="settingsPath">The file to write. It appears whole or not at all.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <returns>The questions that must be answered in the settings before the file can be read.</returns>
    /// <exception cref="InvalidInputException">The file is missing or damaged, or the settings cannot be written or would replace a table.</exception>
    public static IReadOnlyList<Problem> WriteSettings(string path, string settingsPath, ReadOptions? options = null)
    {
        using var stream = Input.OpenFile(path);
        var (text, questions) = DescribeReading(stream, path, options ?? new(), settingsPath);
        OutputFile.Write(settingsPath, file => file.Write(Encoding.UTF8.GetBytes(text)));
        return questions;
    }

    /// <summary>The text of the settings, which are meant for a path if they have one, and their open questions.</summary>
    internal static (string Text, List<Problem> Questions) DescribeReading(Stream stream, string name, ReadOptions options, string? settingsPath)
    {
        var input = new Input(stream, name, options with { AdvisesSettings = true });
        var tables = Setting.All.Where(setting => setting.IsFile).SelectMany(setting => setting.Show(input.Options)).Append(name);
        if (OutputFile.WouldReplace(settingsPath, tables))
        {
            throw new InvalidInputException([new Problem("the settings would overwrite a file that is read") { Kind = ProblemKind.InvalidOption, File = settingsPath }]);
        }

        using var export = new Export(input);
        var reading = ExportReading.Of(export, hasJobs: Open(export) is null);
        var folder = Path.GetDirectoryName(Path.GetFullPath(settingsPath ?? "settings"))!;
        return (SettingsWriter.Write(reading, input.Options, folder), [.. reading.Questions]);
    }

    /// <summary>
    /// Writes a .csv or .json file that reads back as the same instance. It appears whole or not at all.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The extension is another, the format cannot hold the instance's rules, or the file cannot be written.
    /// </exception>
    public static void Write(Instance instance, string path)
    {
        var format = OutputFile.FormatOf(path, Formats);
        CheckFits(instance, format, path);
        OutputFile.Write(path, stream => Write(instance, stream, format));
    }

    /// <summary>
    /// Writes an instance to a stream, which is left open. CSV is a path table if that can hold the instance, and
    /// otherwise a matrix.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The format is neither CSV nor JSON.</exception>
    /// <exception cref="InvalidInputException">The format cannot hold the instance's rules or kept work.</exception>
    public static void Write(Instance instance, Stream stream, FileFormat format)
    {
        Action<Instance, Utf8Output> write = format switch
        {
            FileFormat.Csv => InstanceCsvWriter.Write,
            FileFormat.Json => InstanceJsonWriter.Write,
            _ => throw new ArgumentOutOfRangeException(
                nameof(format),
                format,
                "An instance is written as CSV or JSON."),
        };
        CheckFits(instance, format, path: null);
        var output = new Utf8Output(stream);
        write(instance, output);
        output.Flush();
    }

    /// <summary>Refuses a path whose format cannot hold the instance.</summary>
    internal static void CheckFits(Instance instance, string path) => CheckFits(instance, OutputFile.FormatOf(path, Formats), path);

    private static void CheckFits(Instance instance, FileFormat format, string? path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (InstanceFormats.Obstacle(instance, format) is { } obstacle)
        {
            throw new InvalidInputException([new Problem(obstacle) { Kind = ProblemKind.NotCovered, File = path }]);
        }
    }

    /// <summary>Checks that an instance could be written to this path, and leaves nothing behind.</summary>
    /// <exception cref="InvalidInputException">
    /// The extension is not .csv or .json, or the file cannot be written.
    /// </exception>
    public static void CheckWritable(string path) => OutputFile.Check(path, Formats);

    /// <summary>Collects the tables. If the jobs are in none of them, it gives the reader of their format.</summary>
    internal static Func<Instance>? Open(Export export)
    {
        var (input, read) = (export.Input, default(Func<Instance>));
        if (input.IsWorkbook)
        {
            IdleOptions.InWorkbook(input);
            export.AddSheets();
        }
        else if (input.IsJson)
        {
            IdleOptions.InJson(input);
            (input.Summary.Layout, input.Computed.AreExact) = ("JSON", true);
            read = () => new InstanceJsonReader(input).Read();
        }
        else if (CsvLayout.Find(input) is var layout && layout is not { HasKnownHeader: true } && input.Options.HeaderLine is null && FlowShopHead.Matches(input))
        {
            IdleOptions.InFlowShop(input);
            read = () => FlowShopFile.Read(input);
        }
        else
        {
            Choice.RequireOnly(input);
            export.AddText(layout ?? throw input.Log.Fatal(default, InstanceTable.NoTable));
            InstanceTable.CheckSize(export);
        }

        export.AddFiles();
        return read;
    }
}
