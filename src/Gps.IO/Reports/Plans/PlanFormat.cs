using System.Globalization;

namespace Gps.IO;

/// <summary>How plain numbers are shown to people: with all their digits, and alike in every locale.</summary>
internal sealed class PlanFormat
{
    private const string Fraction = ".############################";

    private readonly string pattern;

    private PlanFormat(string pattern) => this.pattern = pattern;

    /// <summary>For the terminal, from which numbers are copied into commands.</summary>
    public static PlanFormat Plain { get; } = new($"0{Fraction}");

    /// <summary>With commas between thousands.</summary>
    public static PlanFormat Grouped { get; } = new($"#,0{Fraction}");

    public string Number(decimal number) => number.ToString(pattern, CultureInfo.InvariantCulture);

    public string Show(PlanValue value) => value.Text ?? Number(value.Number);

    /// <summary>The table's rows as texts.</summary>
    public IEnumerable<string[]> Rows(PlanTable table) => table.Rows.Select(row => Array.ConvertAll(row, Show));
}
