namespace Gps.IO;

/// <summary>What the tables of orders and details say of one job.</summary>
internal sealed class Order(string id, string product)
{
    public string Id => id;

    public string Product => product;

    public decimal? Quantity { get; set; }

    public JobDetails Details { get; set; } = JobDetails.Default;

    /// <summary>Its row in each of those tables.</summary>
    public List<(DetailColumns Table, Place Place)> Rows { get; } = [];
}

/// <summary>Joins the orders and their details to the rows of the table with the times.</summary>
internal sealed class OrderBook
{
    // Each is compared with every product that is ordered.
    private const int MostSuspects = 100;

    private readonly Reading times;
    private readonly TablePart jobs;
    private readonly List<(TablePart Part, DetailColumns Columns)> lists;
    private readonly Dictionary<TablePart, Dictionary<string, Row>> details = [];
    private readonly Dictionary<string, Order> orders = [];

    public OrderBook(ExportReading export)
    {
        (jobs, times) = (export.Jobs!, export.Jobs!.Reading!);
        lists = export.Joined.ConvertAll(part => (part, new DetailColumns(part.Reading!, times.Unit)));
    }

    /// <summary>The rows of routings that no order uses.</summary>
    public List<Row> Unused { get; } = [];

    /// <summary>The rows with the times. Those of a routing come once for each of its orders, in the order of the orders.</summary>
    public IEnumerable<(Row Row, Order? Order)> Rows() =>
        lists.Count == 0 ? times.Table.Rows().Select(row => (row, default(Order)))
        : lists[0].Part.Role == TableRole.Orders ? RowsOfOrders()
        : RowsWithDetails();

    /// <summary>Reports what only all the rows together show, and tells the clock the times' form.</summary>
    public void Finish(LineClock clock)
    {
        var used = orders.Values.SelectMany(order => order.Rows).Select(row => (row.Table, row.Place.Line)).ToHashSet();
        foreach (var (part, columns) in lists)
        {
            var (reading, table) = (part.Reading!, part.Reading!.Table);
            var idle = reading.Has(ColumnRole.Id) ? details.GetValueOrDefault(part)?.Values.Where(row => !used.Contains((columns, row.Line))).ToList() : null;
            if (idle is [var first, ..])
            {
                table.Input.Ignore(first.Place, RowsNamed("row", idle.ConvertAll(row => $"{row[reading.Key]}")), "there is no such job");
            }

            table.Finish();
            columns.FinishBeside(clock);
            table.Log.ThrowIfAny();
        }
    }

    /// <summary>The cell in which a problem with a job lies, if that is in a joined table.</summary>
    public Place? PlaceOf(Problem problem) =>
        orders.GetValueOrDefault(problem.JobId ?? "")?.Rows
            .Select(row => row.Table.ColumnOf(problem) is >= 0 and var column ? row.Place with { Column = column + 1 } : default(Place?))
            .FirstOrDefault(place => place is not null);

    private static string RowsNamed(string noun, List<string> names) =>
        $"the {noun} of {ProblemLog.Quote(names[0])}{(names.Count > 1 ? $" and {ProblemLog.Count(names.Count - 1)} more" : "")}";

    // A total or a remark may stand below a list.
    private static IEnumerable<Row> Entries(Reading list, Predicate<Row> isKnown)
    {
        var (id, product) = (list[ColumnRole.Id], list[ColumnRole.Product]);
        foreach (var row in list.Table.Rows())
        {
            var isTotal = (row.IsBlank(product) || row.IsBlank(id)) && !row[row.Filled().First()].ContainsAnyInRange('0', '9') && Vocabulary.MeaningOf(row.Label()) == Meaning.Total;
            if ((isTotal || (row.FollowsGap && row.Filled().Count() == 1)) && !isKnown(row))
            {
                list.Table.Input.Ignore(row.Place, $"row {ProblemLog.Quote(row.Label())}", isTotal ? "a total" : "a note");
            }
            else
            {
                yield return row;
            }
        }
    }

    // The key of a long table may stand in only the first of its rows.
    private IEnumerable<(Row Row, string Name)> NamedRows()
    {
        var (name, key) = ("", times.Key);
        foreach (var row in times.Table.Rows())
        {
            var cell = CsvText.Decode(row[key]);
            yield return (row, name = cell.SequenceEqual(name) || (cell.IsWhiteSpace() && times.Layout == TableLayout.Operations) ? name : times.Table.NameIn(row, key, "the id or product"));
        }
    }

    private IEnumerable<(Row Row, Order? Order)> RowsWithDetails() =>
        NamedRows().Select(entry => (entry.Row, (Order?)(orders.GetValueOrDefault(entry.Name) ?? Complete(new Order(entry.Name, "")))));

    private IEnumerable<(Row Row, Order? Order)> RowsOfOrders()
    {
        var last = (Name: "", Key: "");
        var routes = NamedRows().Select(entry => (Row: entry.Row.Copy(), entry.Name)).ToLookup(entry => ReferenceEquals(entry.Name, last.Name) ? last.Key : (last = (entry.Name, Link.KeyOf(entry.Name))).Key);
        var ((part, columns), used) = (lists[0], new HashSet<string>());
        var (list, log) = (part.Reading!, part.Source.Input.Log);
        var (id, product) = (list[ColumnRole.Id], list[ColumnRole.Product]);
        var key = times.Has(ColumnRole.Id) ? id : product;
        var (repeats, limit, cells) = (new Dictionary<string, int>(), new SizeLimit(log), 0L);
        var widths = routes.ToDictionary(route => route.Key, route => route.Sum(step => (long)step.Row.Width));

        // The routings are spelt out only once all orders are known to be within the limits.
        var routed = new List<(Order Order, string Route)>();
        foreach (var row in Entries(list, row => routes.Contains(Link.KeyOf(row[key]))))
        {
            // Without ids, the orders are named after their products.
            var name = list.Table.NameIn(row, list.Key, "the order's id");
            var count = repeats[name] = repeats.GetValueOrDefault(name) + 1;
            var (order, route) = (new Order(id == Header.Absent && count > 1 ? $"{name} ({count})" : name, $"{row[product]}"), Link.KeyOf(row[key]));
            var fault = row.IsBlank(list.Key) || row.IsBlank(key) ? $"its {(row.IsBlank(key) && key == product ? "product" : "id")} is empty"
                : orders.ContainsKey(order.Id) ? $"its id is a duplicate of an earlier order's; if an order may have several rows, each a job, say {list.Header.Flag(list.Key, ColumnRole.Text)}"
                : list.Has(ColumnRole.Quantity) && row.IsVacant(list[ColumnRole.Quantity]) ? "it has no quantity"
                : !routes.Contains(route) ? $"{jobs.Source.Label} has no times for {ProblemLog.Quote(row[key])}"
                : null;
            if (fault is not null)
            {
                log.Error(row.PlaceOf(orders.ContainsKey(order.Id) ? list.Key : key, name.Length > 0 ? name : null), fault);
                continue;
            }

            Add(order, columns, row, log);
            Complete(order);
            used.Add(route);
            routed.Add((order, route));
            limit.Add(1, routes[route].Count(), row.Place);
            log.RequireAtMost(log.Limits.Cells, cells += widths[route], row.Place, "cells", "the orders' routings together have");
        }

        foreach (var (order, route) in routed)
        {
            foreach (var step in routes[route])
            {
                yield return (step.Row, order);
            }
        }

        log.ThrowIfAny();
        var unused = routes.Where(route => !used.Contains(route.Key)).ToList();
        LeaveOut(unused, part);

        // A slip in one row would take an operation from its routing.
        foreach (var (row, name) in unused.Where(route => route.Count() == 1).Select(route => route.First()).Take(MostSuspects))
        {
            var typed = Link.KeyOf(name);
            if (used.FirstOrDefault(known => Field.AreOneSlipApart(typed, known) || (typed.StartsWith(known, StringComparison.Ordinal) && !char.IsAsciiDigit(typed[known.Length]))) is { } meant)
            {
                times.Table.Log.Warn(row.Place, $"no order has {ProblemLog.Quote(name)}, but some have {ProblemLog.Quote(routes[meant].First().Name)}; if that is meant, spell them alike");
            }
        }
    }

    // A routing of products has more than is ordered, but an order's operations may have lost their order by a slip.
    private void LeaveOut(List<IGrouping<string, (Row Row, string Name)>> routes, TablePart ordersPart)
    {
        if (routes.Count == 0)
        {
            return;
        }

        Unused.AddRange(routes.SelectMany(route => route.Select(step => step.Row)));
        var (place, names, source) = (routes[0].First().Row.Place, routes.ConvertAll(route => route.First().Name), ordersPart.Source);
        var name = source.IsSheet ? source.Name : Path.GetFileName(source.Name);
        if (!times.Has(ColumnRole.Id) || times.Options.Sheets?.Keys.Any(sheet => MachineNames.AreAlike(sheet, name)) is true)
        {
            times.Table.Input.Report([Finding.Omission(place, RowsNamed("routing", names), "not ordered") with { IsQuiet = !times.Has(ColumnRole.Id) }]);
            return;
        }

        times.Table.Log.Error(
            place with { JobId = names[0] },
            $"it is not in {source.Label}; to plan only what is, say {times.Option.SheetIs(name, TableRole.Orders)}; to plan all, say {times.Option.SheetIs(name, TableRole.Details)}");
    }

    private Order Complete(Order order)
    {
        foreach (var (part, columns) in lists.Where(list => list.Part.Role == TableRole.Details))
        {
            var rows = details.GetValueOrDefault(part) ?? (details[part] = Index(part.Reading!));
            if (rows.TryGetValue(Link.KeyOf(part.Reading!.Has(ColumnRole.Id) ? order.Id : order.Product), out var row))
            {
                Add(order, columns, row, part.Source.Input.Log);
            }
        }

        return orders[order.Id] = order;
    }

    private static Dictionary<string, Row> Index(Reading list)
    {
        var rows = new Dictionary<string, Row>();
        foreach (var row in Entries(list, _ => false))
        {
            if (row.IsBlank(list.Key) || !rows.TryAdd(Link.KeyOf(row[list.Key]), row.Copy()))
            {
                list.Table.Log.Error(row.PlaceOf(list.Key), row.IsBlank(list.Key) ? "the row does not say whose it is" : $"{ProblemLog.Quote(row[list.Key])} has a second row");
            }
        }

        return rows;
    }

    private static void Add(Order order, DetailColumns columns, Row row, ProblemLog log)
    {
        order.Details = columns.WithAttributes(row, columns.Read(row, order.Id, order.Details));
        order.Quantity = columns.ReadQuantity(row, order.Id) ?? order.Quantity;
        order.Rows.Add((columns, row.Place with { File = log.File }));
    }
}
