namespace Gps.IO;

/// <summary>Recognises a list of orders, or of further details, which takes its times from another table.</summary>
internal static class OrderRoles
{
    private static readonly ColumnRole[] OfOneTable =
        [ColumnRole.Quantity, ColumnRole.Release, ColumnRole.Weight, ColumnRole.Due, ColumnRole.Family, ColumnRole.After, ColumnRole.Direction];

    /// <param name="reading">The list, with the roles that are given.</param>
    /// <param name="link">How it is joined, once that is known.</param>
    /// <param name="role">Whether it holds orders or details.</param>
    public static Reading Recognize(Reading reading, Link? link, TableRole role)
    {
        var (table, header) = (reading.Table, reading.Header);
        reading.Layout = TableLayout.List;
        if (link is not null)
        {
            reading.Assign(link.Own, link.IsByProduct ? ColumnRole.Product : ColumnRole.Id);
        }

        if (role == TableRole.Orders && !reading.Has(ColumnRole.Id))
        {
            reading.Assign(ColumnRole.Id, column => MayBeOrders(table, column) && header.MeaningOf(column) == Meaning.Job);

            // Order numbers that repeat are still the ids, and are reported as duplicates.
            reading.Assign(ColumnRole.Id, column => header.MeaningOf(column) == Meaning.Job && !Vocabulary.IsProduct(header[column]) && !table[column].IsEmpty);
            reading.Assign(ColumnRole.Id, column => MayBeOrders(table, column));
        }

        reading.Assign(WorkRoles.FindQuantity(reading), ColumnRole.Quantity);
        DetailRoles.Recognize(reading, hasStations: false, []);
        reading.Allow($"a row for each {(reading.Has(ColumnRole.Id) ? "order" : "product")}", DetailRoles.OfJob, ColumnRole.Text);
        SpareColumns.LeaveAll(reading);
        return reading;
    }

    /// <summary>Whether a column could name the orders.</summary>
    public static bool MayBeOrders(Table table, int column)
    {
        var (header, cells) = (table.Header, table[column]);
        var keys = cells.Texts.Where(text => text.Length > 0).ToList();
        return keys.Count > 0 && keys.Distinct().Count() == keys.Count && !Vocabulary.IsProduct(header[column])
            && (header.MeaningOf(column) is Meaning.Job or Meaning.Index || (column == 0 && header.MeaningOf(column) == Meaning.None && !cells.IsDates));
    }

    /// <summary>Where no job has a family, finds the column whose every value the changeovers name, such as that of the products.</summary>
    public static void FindStandInFamily(List<Reading> tables, Reading changeovers)
    {
        if (!changeovers.Has(ColumnRole.From) || tables.Exists(table => table.Has(ColumnRole.Family) || table.Has(ColumnRole.OperationFamily)))
        {
            return;
        }

        var named = changeovers.With(ColumnRole.From).Concat(changeovers.With(ColumnRole.To)).SelectMany(column => changeovers.Table[column].Texts).Select(MachineNames.Loosen).ToHashSet();
        var fitting = tables.SelectMany(table => table.Header.Columns
            .Where(column => table.RoleOf(column) is ColumnRole.Id or ColumnRole.Product or ColumnRole.Text && !table.Table[column].IsEmpty
                && table.Table[column].Texts.All(text => text.Length == 0 || named.Contains(MachineNames.Loosen(text))))
            .Select(column => (Table: table, Column: column)));
        if (fitting.FirstOrDefault() is ({ } owner, var family))
        {
            owner.StandInFamily = family;
            owner.Recall(family);
        }
    }

    /// <summary>Asks what only all the jobs' tables together show: a detail that two of them give, or due dates that none does.</summary>
    public static void Check(Reading times, IReadOnlyList<Reading> others)
    {
        List<Reading> tables = [.. others, times];
        foreach (var role in OfOneTable)
        {
            var givers = tables.Select(table => (Table: table, Column: table.Has(role) || role != ColumnRole.Family ? table[role] : table[ColumnRole.OperationFamily]))
                .Where(giver => giver.Column != Header.Absent).ToList();
            if (givers is [var first, var (table, column), ..])
            {
                table.Ask(
                    column,
                    $"two tables give the jobs' {JsonText.Word(role)}; leave out one with {table.Header.Flag(column, ColumnRole.Ignored)} or {first.Table.Header.Flag(first.Column, ColumnRole.Ignored)}");
            }
        }

        // A table is not joined for the sake of one number that is then only shown.
        foreach (var list in others.Where(list => list.Header.Count == 2))
        {
            foreach (var column in list.With(ColumnRole.Text).Where(column => !list.IsGiven(column) && list.Table[column].IsNumeric))
            {
                list.Ask(column, $"say what {list.Header.NameOf(column)} holds, as in {list.Header.Flag(column, ColumnRole.Weight)} or {list.Header.Flag(column, ColumnRole.Text)}");
            }
        }

        if (times.Has(ColumnRole.Product) && (others.Count == 0 || times.Has(ColumnRole.Id)))
        {
            var product = times[ColumnRole.Product];
            times.Ask(
                product,
                $"{times.Header.Flag(product, ColumnRole.Product)} joins a routing to its orders, but there are none with that column; add them with {times.Option.Join}");
        }

        if (times.Options.NeedsDueDates && times.Table.FirstRows.Count > 0 && !tables.Exists(table => table.Has(ColumnRole.Due) || table.HasQuestions))
        {
            var dated = tables.SelectMany(table => table.With(ColumnRole.Text).Where(column => table.Table[column].IsDates).Select(column => table.Header.Flag(column, ColumnRole.Due)));
            times.Ask(
                Header.Absent,
                $"the objective counts due dates, but no column has them; name one with {string.Join(" or ", dated.DefaultIfEmpty(tables[0].Header.Flag(Header.Absent, ColumnRole.Due)))}");
        }
    }
}
