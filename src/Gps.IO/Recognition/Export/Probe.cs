namespace Gps.IO;

/// <summary>A trial look at a table whose role is open, which reports nothing and uses up none of the caller's names.</summary>
internal sealed class Probe(Export export, Source source)
{
    private static readonly ColumnRole[] OfPlanning = [ColumnRole.Release, ColumnRole.Due, ColumnRole.Weight, ColumnRole.Family, ColumnRole.After];

    private SheetContent? content;

    public Source Source => source;

    /// <summary>The role that the caller gives it.</summary>
    public TableRole? Given { get; init; }

    public SheetContent Content => content ??= SheetChoice.ContentOf(source.Rows(source.Input.Trial()), source.Input.Options);

    public Reading AsJobs => field ??= ExportReading.RecognizeTimes(Open(TableRole.Jobs), plant: null).Reading;

    public Reading AsList => field ??= OrderRoles.Recognize(Open(TableRole.Details), link: null, TableRole.Details);

    public bool HasTimes => Content >= SheetContent.List && (AsJobs.Layout is TableLayout.Operations or TableLayout.Paths || AsJobs.Machines.Count > 0);

    /// <summary>Whether other tables may well take their times from it.</summary>
    public bool IsRouting => Given is TableRole.Routing || Vocabulary.IsRoutingName(source.Name) || (Content >= SheetContent.List && AsJobs.Layout == TableLayout.Operations);

    /// <summary>Whether it says of jobs something that a plan must obey.</summary>
    public bool HasDetails => OfPlanning.Any(AsList.Has);

    /// <summary>Whether the caller has named it, as a file or with a role, so that it must be of use.</summary>
    public bool IsNamed => Given is not null || !source.IsSheet;

    public bool IsMatrixOfFamilies => RuleRoles.SideOfMatrix(AsList.Table) is not Header.Absent and var side && AsList.Table[side].IsLabels;

    public bool MayHoldRules => RuleKind.ByWordOf(source.Name) is not null || IsMatrixOfFamilies;

    /// <summary>Whether it is called Orders, Jobs or the like.</summary>
    public bool IsCalledOrders => Vocabulary.MeaningOf(source.IsSheet ? source.Name : Path.GetFileNameWithoutExtension(source.Name)) == Meaning.Job;

    public bool HasHeaderOf(Probe other) => AsList.Header.Columns.Select(AsList.Header.KeyOf).SequenceEqual(other.AsList.Header.Columns.Select(other.AsList.Header.KeyOf));

    /// <summary>Whether it could add to a table of times, rather than stand in its place.</summary>
    public bool MayJoin(Probe times)
    {
        if (Given is TableRole.Orders or TableRole.Details || !source.IsSheet)
        {
            return true;
        }

        // Beside a routing, numbers under unknown headings need not be times.
        var hasOwnTimes = HasTimes && (!times.IsRouting || IsRouting || AsJobs.Machines.Exists(machine => times.MayName(machine.Name)));
        bool OrdersProducts() => LinkTo(times) is { IsByProduct: true } link && (HasTimes || !IsUnique(AsList.Table, link.Own));
        return Content != SheetContent.Schedule && !hasOwnTimes
            && (HasDetails || AsList.Has(ColumnRole.Quantity) || (times.IsRouting && (IsCalledOrders || OrdersProducts())));
    }

    /// <summary>Whether it is plainly no rival of another table for the jobs' times, even if it adds nothing to the plan.</summary>
    public bool IsBeside(Probe other) => (HasTimes, other.HasTimes) switch
    {
        (true, _) => source.IsSheet ? MayJoin(other) && LinkTo(other) is not null : other.IsRouting && !IsRouting,
        (false, true) => !source.IsSheet || LinkTo(other) is not null,
        (false, false) => Link.ColumnLike(AsList, other.AsJobs.Table, other.AsJobs.Key, isMeant: false) != Header.Absent,
    };

    /// <summary>How it is joined to a table of times as that table's orders or details, if it can be.</summary>
    public Link? LinkTo(Probe times)
    {
        var (table, key) = (times.AsJobs.Table, times.AsJobs.Key);
        var isMeant = IsNamed || times.Given is TableRole.Routing || Vocabulary.IsRoutingName(times.Source.Name);
        if (Link.ColumnLike(AsList, table, key, isMeant) is not (not Header.Absent and var own))
        {
            return null;
        }

        if (AsList.IsGiven(own) || times.AsJobs.Has(ColumnRole.Product))
        {
            return new(own, key, IsByProduct: !AsList.IsGiven(own) || AsList.RoleOf(own) == ColumnRole.Product);
        }

        // Without ids or quantities of its own, a list of products only describes them.
        var (header, isUnique) = (AsList.Header, IsUnique(AsList.Table, own));
        var hasOwnIds = header.Columns.Any(column => column != own && (AsList.RoleOf(column) == ColumnRole.Id || OrderRoles.MayBeOrders(AsList.Table, column)));
        var isProduct = Vocabulary.IsProduct(header[own]) || Vocabulary.IsProduct(table.Header[key]);
        var isByProduct = isProduct ? hasOwnIds || !isUnique || AsList.Has(ColumnRole.Quantity)
            : header.MeaningOf(own) != Meaning.Job && (!isUnique || (own > 0 && OrderRoles.MayBeOrders(AsList.Table, 0)));
        return isByProduct || isUnique || isMeant ? new(own, key, isByProduct) : null;
    }

    /// <summary>How it is joined to the orders, by their ids or else their products, if it can be.</summary>
    public Link? LinkToOrders(Reading orders)
    {
        var products = orders.Header.Columns.Where(column => orders.RoleOf(column) == ColumnRole.Product || Vocabulary.IsProduct(orders.Header[column]));
        return products.Prepend(orders[ColumnRole.Id])
            .Select((key, index) => new Link(Link.ColumnLike(AsList, orders.Table, key, IsNamed), key, IsByProduct: index > 0) { IsToOrders = true })
            .FirstOrDefault(link => link.Own != Header.Absent && (IsNamed || IsUnique(AsList.Table, link.Own)));
    }

    public Reading AsOrders(Link link) => OrderRoles.Recognize(Open(TableRole.Orders), link, TableRole.Orders);

    public Reading AsRules(RuleKind kind) => RuleRoles.Recognize(Open(kind.Role), kind, new MachineNames(null));

    private static bool IsUnique(Table table, int column) =>
        table[column].Texts.Where(text => text.Length > 0).ToList() is var keys && keys.Distinct().Count() == keys.Count;

    private bool MayName(string machine) =>
        Series.Of(machine) is { IsOfMachines: true } || Vocabulary.MeaningOf(machine) == Meaning.Process
        || (AsJobs.Has(ColumnRole.MachineName) && AsJobs.Table[AsJobs[ColumnRole.MachineName]].Texts.Contains(machine, StringComparer.OrdinalIgnoreCase));

    private Reading Open(TableRole role)
    {
        var input = source.Input.Trial();
        input.Call([source.Name, Path.GetFileName(source.Name), JsonText.Word(Given ?? role)], null);
        return ExportReading.Open(export, source, input, role);
    }
}
