namespace Gps.IO;

/// <summary>Recognises the parts of a time that is computed: set-up + fixed time + quantity × time per piece, or quantity / rate.</summary>
internal static class WorkRoles
{
    /// <summary>The roles of the parts that grow with the quantity.</summary>
    public static readonly ColumnRole[] Paces = [ColumnRole.PerPiece, ColumnRole.Rate, ColumnRole.PerHour];

    public static readonly ColumnRole[] All = [ColumnRole.Setup, ColumnRole.Time, .. Paces];

    /// <summary>The column that sounds like the jobs' quantities, if one alone does.</summary>
    public static int FindQuantity(Reading reading) =>
        reading.Has(ColumnRole.Quantity) ? reading[ColumnRole.Quantity]
        : reading.Open.Where(column => reading.Header.MeaningOf(column) == Meaning.Quantity && (reading.Table[column].IsFigures || reading.Table.FirstRows.Count == 0) && Pace.Of(reading.Header[column]) is null)
            .ToList() is [var only] ? only
        : Header.Absent;

    /// <summary>Gives a long table's times per piece and rates their roles. Some headings mean that only beside a quantity.</summary>
    public static void FindPaces(Reading reading, bool hasQuantity)
    {
        foreach (var column in reading.Open.Where(column => !reading.Table[column].IsText && !reading.Table[column].IsDates))
        {
            if (Pace.Of(reading.Header[column]) is { } pace && (pace.IsSure || hasQuantity) && !reading.Has(pace.Role))
            {
                reading.Assign(column, pace.Role);
            }
        }
    }

    /// <summary>Finds the other parts of a long table's times, once its paces are known.</summary>
    public static void Recognize(Reading reading, IReadOnlyList<Reading> others)
    {
        var (header, hasPace) = (reading.Header, Paces.Any(reading.Has));
        if (!others.Any(other => other.Has(ColumnRole.Quantity)))
        {
            reading.Assign(FindQuantity(reading), ColumnRole.Quantity);
        }

        if (hasPace || others.Append(reading).Any(table => table.IsGiven(table[ColumnRole.Quantity])))
        {
            reading.Assign(ColumnRole.Setup, column => header.MeaningOf(column) == Meaning.Setup && reading.Table[column].IsFigures);
        }

        if (!hasPace)
        {
            return;
        }

        reading.Assign(ColumnRole.Time, column => Vocabulary.Says(header[column], "fixed"));
        foreach (var column in reading.Open.Where(column => header.MeaningOf(column) == Meaning.Time && reading.Table[column].IsFigures))
        {
            reading.Ask(
                column,
                $"{header.NameOf(column)} stands beside a time per piece or a rate; to add it to each operation, say {header.Flag(column, ColumnRole.Time)}; "
                    + $"if it is their result, say {header.Flag(column, ColumnRole.Ignored)}");
        }
    }

    /// <summary>Makes sure that a quantity multiplies something, and that a time per piece has its quantity.</summary>
    public static void SettleQuantity(Reading reading, IReadOnlyList<Reading> others)
    {
        var owner = others.Append(reading).FirstOrDefault(table => table.Has(ColumnRole.Quantity));
        var pace = Paces.Select(role => reading[role]).FirstOrDefault(column => column != Header.Absent, reading.Pace is null ? Header.Absent : reading[ColumnRole.Machine]);
        if (owner is null)
        {
            AskForQuantity(reading, pace, others);
            return;
        }

        var quantity = owner[ColumnRole.Quantity];
        reading.AreTimesPerPiece = pace == Header.Absent && owner.IsGiven(quantity);
        if (pace == Header.Absent && !reading.AreTimesPerPiece)
        {
            owner.Ask(
                quantity,
                $"{owner.Header.NameOf(quantity)} sounds like a quantity; if each time is for one piece and is to be multiplied, say "
                    + $"{owner.Header.Flag(quantity, ColumnRole.Quantity)}; if it is for the whole job, say {owner.Header.Flag(quantity, ColumnRole.Text)}");
        }
    }

    private static void AskForQuantity(Reading reading, int pace, IReadOnlyList<Reading> others)
    {
        var orders = others.Count > 0 ? others[0] : reading;
        if (pace != Header.Absent)
        {
            var otherwise = reading.RoleOf(pace) == ColumnRole.PerPiece ? $"; if each job is one piece, say {reading.Header.Flag(pace, ColumnRole.Time)}" : "";
            reading.Ask(
                pace,
                $"{reading.Header.NameOf(pace)} needs the jobs' quantities; name them with {orders.Header.Flag(Header.Absent, ColumnRole.Quantity)}"
                    + $"{(others.Count > 0 ? "" : $", or add the orders with {reading.Option.Join}")}{otherwise}");
        }
        else if (others.Count > 0 && !reading.Has(ColumnRole.Id))
        {
            // Orders of one product nearly always differ in size, whatever the heading.
            foreach (var column in orders.With(ColumnRole.Text).Where(column => !orders.IsGiven(column) && orders.Table[column].IsNumeric && orders.Header.MeaningOf(column) == Meaning.None))
            {
                orders.Ask(
                    column,
                    $"{orders.Header.NameOf(column)} may be a quantity that multiplies the routing's times; if so, say "
                        + $"{orders.Header.Flag(column, ColumnRole.Quantity)}, and if not, {orders.Header.Flag(column, ColumnRole.Text)}");
            }
        }
    }
}
