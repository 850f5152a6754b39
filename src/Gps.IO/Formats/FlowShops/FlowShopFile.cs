using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>
/// Reads the flow shop files of Taillard, OR-Library and Vallada, Ruiz and Framinan, and the hybrid ones of
/// Fernandez-Viagas and Framinan. Each instance is its numbers of jobs and machines and then its rows;
/// text lies between instances, and may name the next.
/// </summary>
internal sealed partial class FlowShopFile(Input input)
{
    private readonly List<FlowShopMatrix> matrices = [];
    private FlowShopMatrix? open;
    private string? name;
    private bool hasTaillardHeading;

    [GeneratedRegex(@"\A\s*instance\s+(?<name>\S+)\s*\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameLine();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    /// <summary>The wanted instance of a file that <see cref="FlowShopHead"/> has recognised.</summary>
    public static Instance Read(Input input) => new FlowShopFile(input).Read();

    // Inside an instance, a row with a few bad words is still a row. Outside, prose may hold numbers.
    private bool IsData(string text)
    {
        var (numbers, others) = (0, 0);
        foreach (var word in Word().EnumerateMatches(text))
        {
            var isNumber = Numeral.TryParse(text.AsSpan(word.Index, word.Length), out _);
            (numbers, others) = isNumber ? (numbers + 1, others) : (numbers, others + 1);
        }

        return numbers > others && (others == 0 || open is not null);
    }

    private Instance Read()
    {
        using var reader = input.OpenText();
        for (var line = 1; reader.ReadLine() is { } text; line++)
        {
            if (IsData(text))
            {
                ReadData(text, line);
            }
            else if (!string.IsNullOrWhiteSpace(text))
            {
                ReadText(text, line);
            }
        }

        input.Log.ThrowIfAny();
        var names = matrices.ConvertAll(matrix => matrix.Name);
        return matrices[Choice.Pick(names, input.Options.Instance, "instance", input.Log)].ToInstance();
    }

    private void ReadText(string text, int line)
    {
        // Text between the size and the first row, such as "processing times :", ends nothing.
        open = open is { HasRows: true } && !open.Sections.Take(text, line) ? null : open;
        hasTaillardHeading |= text.Contains(FlowShopHead.TaillardHeading, StringComparison.OrdinalIgnoreCase);
        name = NameLine().Match(text) is { Success: true } match ? match.Groups["name"].Value : name;
    }

    private void ReadData(string text, int line)
    {
        var numbers = new List<decimal>();
        foreach (var word in Word().EnumerateMatches(text))
        {
            var digits = text.AsSpan(word.Index, word.Length);
            if (!Numeral.TryParse(digits, out var numeral) || numeral.Mark == ',')
            {
                input.Log.Error(new Place(line, word.Index + 1), $"{ProblemLog.Quote(digits)} {Numeral.Fault(digits)}");
            }

            numbers.Add(input.Computed.Note(numeral.Value, new Place(line, word.Index + 1), input.Log));
        }

        if (open is null)
        {
            matrices.Add(open = new FlowShopMatrix(input, name, line, hasTaillardHeading));
            (name, hasTaillardHeading) = (null, false);
        }

        open.Add([.. numbers], line);
    }
}
