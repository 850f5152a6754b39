namespace Gps.IO;

/// <summary>
/// Reports the options that a format has no use for. One that would ask for another instance is refused. One that may be
/// meant for a schedule, or changes nothing, gets a warning.
/// </summary>
internal static class IdleOptions
{
    public static void InWorkbook(Input input) => Warn(input, input.Options.Encoding, "--encoding", "a workbook");

    public static void InJson(Input input)
    {
        Choice.RequireOnly(input);
        input.Choices.RequireAllFound(null);
        Warn(input, input.Options.Rows, "--rows", "JSON");
        Warn(input, input.Options.DecimalSeparator, "--decimal", "JSON");
        WarnOfTwoWay(input, "JSON, where a job says \"reverse\": true");
        RefuseReverse(input);
        RefuseLines(input, "JSON");
    }

    public static void InFlowShop(Input input)
    {
        Warn(input, input.Options.DecimalSeparator, "--decimal", "a flow shop file");
        WarnOfTwoWay(input, "a flow shop file");
        RefuseReverse(input);
        RefuseLines(input, "a flow shop file");
    }

    public static void WarnOfTwoWay(Input input, string format) => Warn(input, input.Options.TwoWay ? true : null, "--two-way", format);

    /// <summary>For a file without a column of directions.</summary>
    public static void RefuseReverse(Input input)
    {
        if (input.Options.Reverse is not null)
        {
            throw input.Log.Fatal(default, "--reverse applies to a table's column of directions, and there is none; name one with --column HEADING=direction");
        }
    }

    private static void Warn(Input input, object? value, string flag, string format)
    {
        if (value is not null)
        {
            input.Log.Warn(default, $"{flag} does not apply to {format}, and is ignored for this file");
        }
    }

    private static void RefuseLines(Input input, string format)
    {
        if ((input.Options.HeaderLine ?? input.Options.LastLine) is not null)
        {
            var flag = input.Options.HeaderLine is null ? "--last-line" : "--header";
            throw input.Log.Fatal(default, $"{flag} applies to tables, and this is {format}");
        }
    }
}
