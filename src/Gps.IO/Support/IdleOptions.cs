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
        input.Choices.RequireAllFound(null);
        Warn(input, input.Options.Rows, input.Log.Option.Rows, "JSON");
        Warn(input, input.Options.DecimalSeparator, input.Log.Option.Decimal, "JSON");
        WarnOfTwoWay(input, "JSON, where a job says \"reverse\": true");
        RefuseReverse(input);
        RefuseLines(input, "JSON");
        RefuseStations(input, "JSON, where a machine names its \"station\"");
    }

    public static void InFlowShop(Input input)
    {
        Warn(input, input.Options.DecimalSeparator, input.Log.Option.Decimal, "a flow shop file");
        WarnOfTwoWay(input, "a flow shop file");
        RefuseReverse(input);
        RefuseLines(input, "a flow shop file");
        RefuseStations(input, "a flow shop file");
    }

    public static void WarnOfTwoWay(Input input, string format) => Warn(input, input.Options.TwoWay ? true : null, input.Log.Option.TwoWay, format);

    /// <summary>For a file without a column of directions.</summary>
    public static void RefuseReverse(Input input)
    {
        if (input.Options.Reverse is not null)
        {
            throw input.Log.Fatal(
                default,
                $"{input.Log.Option.Reverse} applies to a table's column of directions, and there is none; "
                    + $"name one with {input.Log.Option.SomeColumnIs(ColumnRole.Direction)}");
        }
    }

    private static void Warn(Input input, object? value, string option, string format)
    {
        if (value is not null)
        {
            input.Log.Warn(default, $"{option} does not apply to {format}, and is ignored for this file");
        }
    }

    private static void RefuseStations(Input input, string format)
    {
        if (input.Options.Stations is not null)
        {
            throw input.Log.Fatal(default, $"{input.Log.Option.Stations} applies to tables, and this is {format}");
        }
    }

    private static void RefuseLines(Input input, string format)
    {
        if ((input.Options.HeaderLine ?? input.Options.LastLine) is not null)
        {
            var option = input.Options.HeaderLine is null ? input.Log.Option.LastLine : input.Log.Option.Header;
            throw input.Log.Fatal(default, $"{option} applies to tables, and this is {format}");
        }
    }
}
