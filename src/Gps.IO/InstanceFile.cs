using Gps.Interop;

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
        var instance = Read(input);
        input.Choices.RequireAllFound(null);
        input.Options.OnRead?.Invoke(input.Summary);
        return instance;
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
    /// <exception cref="InvalidInputException">The format cannot hold the instance's rules, or its kept work.</exception>
    public static void Write(Instance instance, Stream stream, FileFormat format)
    {
        Action<Instance, Utf8Output> write = format switch
        {
            FileFormat.Csv => (whole, text) => InstanceCsvWriter.Write(whole.ToCore(), text),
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
            throw new InvalidInputException([new Problem(obstacle) { File = path }]);
        }
    }

    /// <summary>Checks that an instance could be written to this path, and leaves nothing behind.</summary>
    /// <exception cref="InvalidInputException">
    /// The extension is not .csv or .json, or the file cannot be written.
    /// </exception>
    public static void CheckWritable(string path) => OutputFile.Check(path, Formats);

    private static Instance Read(Input input)
    {
        if (input.IsWorkbook)
        {
            IdleOptions.InWorkbook(input);
            using var workbook = new Workbook(input);
            return InstanceTable.Read(SheetChoice.InstanceRows(workbook, input), null, input);
        }

        if (input.IsJson)
        {
            IdleOptions.InJson(input);
            input.Summary.Layout = "JSON";
            input.Computed.AreExact = true;
            return new InstanceJsonReader(input).Read();
        }

        var layout = CsvLayout.Find(input);
        if (layout is not { HasKnownHeader: true } && input.Options.HeaderLine is null && FlowShopHead.Matches(input))
        {
            IdleOptions.InFlowShop(input);
            return FlowShopFile.Read(input);
        }

        Choice.RequireOnly(input);
        return InstanceTable.Read(input, layout ?? throw input.Log.Fatal(default, InstanceTable.NoTable));
    }
}
