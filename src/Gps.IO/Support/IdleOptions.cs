namespace Gps.IO;

/// <summary>
/// Reports the options that a format has no use for. One that would ask for another instance is refused. One that may be
/// meant for a schedule, or changes nothing, gets a warning.
/// </summary>
internal static class IdleOptions
{
    public static void InWorkbook(Input input) => Warn(input, input.Options.Encoding, input.Log.Option.Encoding, "a workbook");

    public static void InJson(Input input)
    {
        Choice.RequireOnly(input);
        Warn(input, input.Options.Rows, input.Log.Option.Rows, "JSON");
        Warn(input, input.Options.DecimalSeparator, input.Log.Option.Decimal, "JSON");
        WarnOfTwoWay(input, "JSON, where a job says \"reverse\": true");
        RefuseReverse(input);
        RefuseTableOptions(input, "JSON");
        RefuseStations(input, "JSON, where a machine names its \"station\"");
    }

    public static void InFlowShop(Input input)
    {
        Warn(input, input.Options.DecimalSeparator, input.Log.Option.Decimal, "a flow shop file");
        WarnOfTwoWay(input, "a flow shop file");
        RefuseReverse(input);
        RefuseTableOptions(input, "a flow shop file");
        RefuseStations(input, "a flow shop file");
    }

    public static Finding Idle(string option, string format) => new(default, $"{option} does not apply to {format}, and is ignored for this file");

    private static void WarnOfTwoWay(Input input, string format) => Warn(input, input.Options.TwoWay ? true : null, input.Log.Option.TwoWay, format);

    /// <summary>For a file without a column of directions.</summary>
    public static void RefuseReverse(Input input)
    {
        if (input.Options.Reverse is not null)
        {
            throw input.Log.BadOption(
                default,
                $"{input.Log.Option.Reverse} applies to a table's column of directions, and there is none; "
                    + $"name one with {input.Log.Option.SomeColumnIs(ColumnRole.Direction)}");
        }
    }

    private static void Warn(Input input, object? value, string option, string format)
    {
        if (value is not null)
        {
            input.Report([Idle(option, format)]);
        }
    }

    private static void RefuseStations(Input input, string format)
    {
        if (input.Options.Stations is not null)
        {
            throw input.Log.BadOption(default, $"{input.Log.Option.Stations} applies to tables, and this is {format}");
        }
    }

    private static void RefuseTableOptions(Input input, string format)
    {
        var (options, names) = (input.Options, input.Log.Option);
        var option = options.HeaderLine is not null ? names.Header : options.LastLine is not null ? names.LastLine
            : options.Routing is not null ? names.Routing : options.Join is [_, ..] ? names.Join : null;
        if (option is not null)
        {
            throw input.Log.BadOption(default, $"{option} applies to tables, and this is {format}");
        }
    }
}
