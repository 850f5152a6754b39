namespace Gps.IO;

/// <summary>The columns by which a table of orders or details is joined to another.</summary>
/// <param name="Own">The table's own column.</param>
/// <param name="Other">The other table's.</param>
/// <param name="IsByProduct">Whether they hold products, which orders may share, and not ids.</param>
internal sealed record Link(int Own, int Other, bool IsByProduct)
{
    /// <summary>Whether the other table is the orders, and not the one with the times.</summary>
    public bool IsToOrders { get; init; }

    /// <summary>What two cells have in common if they name the same thing. A spreadsheet drops a number's leading zeros.</summary>
    public static string KeyOf(ReadOnlySpan<char> cell) =>
        MachineNames.Loosen($"{CsvText.Decode(cell)}") is var key && key.Length > 1 && key.All(char.IsAsciiDigit) ? key.TrimStart('0').PadLeft(1, '0') : key;

    /// <summary>The column of a list that names the same things as a column of another table, or <see cref="Header.Absent"/>.</summary>
    /// <param name="list">The list.</param>
    /// <param name="other">The other table.</param>
    /// <param name="key">Its column.</param>
    /// <param name="isMeant">Whether the two are known to belong together, so that weaker signs will do.</param>
    public static int ColumnLike(Reading list, Table other, int key, bool isMeant)
    {
        if (key == Header.Absent)
        {
            return key;
        }

        var (header, wanted) = (list.Header, KeysIn(other, key));
        (bool IsPlausible, bool IsGiven, bool IsAlike, int Shared) Rank(int column)
        {
            var keys = KeysIn(list.Table, column);
            var (shared, isAlike) = (keys.Count(wanted.Contains), header.KeyOf(column) == other.Header.KeyOf(key) && !header.IsBlank(column));
            var isGiven = list.IsGiven(column) && list.RoleOf(column) is ColumnRole.Id or ColumnRole.Product;

            // Small numbers are shared by chance, and a column 'after' names jobs too.
            var isTelling = (!list.Table[column].IsNumeric && header.MeaningOf(column) < Meaning.Due) || header.MeaningOf(column) == Meaning.Job || isGiven;
            var isPlausible = (isGiven || !list.IsGiven(column))
                && (shared == 0 ? isAlike && isMeant : isAlike || (isTelling && (isMeant || 2 * shared >= Math.Min(keys.Count, wanted.Count))));
            return (isPlausible, isGiven, isAlike, shared);
        }

        return header.Columns.Select(column => (Column: column, Rank: Rank(column))).Where(entry => entry.Rank.IsPlausible)
            .OrderByDescending(entry => entry.Rank).Select(entry => entry.Column).FirstOrDefault(Header.Absent);
    }

    private static HashSet<string> KeysIn(Table table, int column) => [.. table[column].Texts.Where(text => text.Length > 0).Select(text => KeyOf(text))];
}
