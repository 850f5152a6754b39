namespace Gps.IO;

/// <summary>What is done about a doubt.</summary>
internal enum Response
{
    /// <summary>Read on, with a warning.</summary>
    Warn,

    /// <summary>Leave the part out, with a warning.</summary>
    Ignore,

    /// <summary>Refuse the file until a flag or a setting says what the part is.</summary>
    Ask,
}

/// <summary>What recognition has to say of a place in a file: a warning, or a question that must be answered first.</summary>
internal sealed record Finding(Place Place, string Message, bool IsQuestion = false)
{
    /// <summary>The part that is left out and why, for the summary.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Whether it is only listed in the summary, without a warning.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>The sheet whose role it asks for.</summary>
    public string? Sheet { get; init; }

    public static Finding Question(Place place, string message) => new(place, message, IsQuestion: true);

    public static Finding Omission(Place place, string part, string? reason = null, string? advice = null)
    {
        var why = reason is null ? "" : $" ({reason})";
        return new(place, $"{part} is ignored{why}{(advice is null ? "" : $"; {advice}")}") { LeftOut = part + why };
    }
}
