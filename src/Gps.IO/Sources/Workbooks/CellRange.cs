using System.Globalization;

namespace Gps.IO;

/// <summary>A block of cells such as B2:C6. Lines count from 1 and columns from 0, as a <see cref="Row"/>'s do.</summary>
internal sealed record CellRange(int Top, int Left, int Bottom, int Right)
{
    public const int MostColumns = 16_384;

    public Place Place => new(Top, Left + 1);

    public static CellRange Parse(string reference)
    {
        var corners = reference.Replace("$", "", StringComparison.Ordinal).Split(':');
        var (lines, columns) = (Array.ConvertAll(corners, LineOf), Array.ConvertAll(corners, ColumnOf));
        return columns.Min() >= 0 && columns.Max() < MostColumns
            ? new(lines.Min(), columns.Min(), lines.Max(), columns.Max())
            : throw new InvalidDataException($"{ProblemLog.Quote(reference)} is no range of cells");
    }

    /// <summary>The column of a cell such as B2.</summary>
    public static int ColumnOf(string cell)
    {
        var column = 0;
        for (var index = 0; index < cell.Length && char.IsAsciiLetter(cell[index]); index++)
        {
            column = checked((column * 26) + char.ToUpperInvariant(cell[index]) - 'A' + 1);
        }

        return column - 1;
    }

    private static int LineOf(string cell) => int.Parse(string.Concat(cell.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture);
}
