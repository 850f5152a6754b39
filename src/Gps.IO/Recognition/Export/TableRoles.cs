namespace Gps.IO;

/// <summary>
/// Recognises what each sheet and file of an export holds: by what the caller says, by its name, and by the ids that it shares
/// with the others. A sheet that may hold a rule is never just left out.
/// </summary>
internal sealed class TableRoles
{
    private readonly Input input;
    private readonly OptionNames option;
    private readonly List<Probe> open = [];

    public TableRoles(Export export, bool hasJobs)
    {
        (input, option) = (export.Input, export.Input.Log.Option);
        var sheets = export.Sources.FindAll(source => source.IsSheet);
        var picked = sheets.Count > 0 && input.Options.Instance is { } wanted ? sheets[Choice.Pick(sheets.ConvertAll(sheet => sheet.Name), wanted, "sheet", input.Log)]
            : sheets is [var only] ? only
            : null;
        var given = GivenRoles(export.Sources);

        // A file that an option names replaces the sheet.
        foreach (var source in export.Sources.Where(source => !source.IsSheet || source.Name != export.SettingsSheet).OrderBy(source => source.IsSheet))
        {
            Place(export, source, given.GetValueOrDefault(source, source.Role), isPicked: source == picked);
        }

        if (hasJobs && FindTimes(open.Find(probe => probe.Source == picked)) is { } times)
        {
            Join(times, open.Find(probe => probe.Source == picked));
            open.ForEach(probe => LeaveOut(probe, times));
        }
        else
        {
            open.ForEach(probe => Roles[probe.Source] = TableRole.Ignored);
        }
    }

    public Dictionary<Source, TableRole> Roles { get; } = [];

    public Dictionary<Source, Link> Links { get; } = [];

    public List<Finding> Findings { get; } = [];

    private Dictionary<Source, TableRole?> GivenRoles(List<Source> sources)
    {
        var given = new Dictionary<Source, TableRole?>();
        foreach (var (name, role) in input.Options.Sheets ?? new Dictionary<string, TableRole>())
        {
            if (sources.Find(source => MachineNames.AreAlike(source.Name, name) || (!source.IsSheet && Path.GetFileName(source.Name) == name)) is { } source)
            {
                given[source] = role;
            }
            else if (role != TableRole.Ignored || input.Options.SavedColumns is null)
            {
                Ask($"{option.Sheet} names {ProblemLog.Quote(name)}, but there is no such sheet; there are {Choice.List(sources.ConvertAll(source => source.Name))}");
            }
        }

        return given;
    }

    // Settles the tables of rules, and those that the caller leaves out.
    private void Place(Export export, Source source, TableRole? given, bool isPicked)
    {
        var kind = RuleKind.Of(given) ?? (given is null && source.IsSheet && !isPicked ? RuleKind.OfSheet(source.Name) : null);
        var probe = new Probe(export, source) { Given = given };
        var holder = Roles.Keys.FirstOrDefault(other => Roles[other] == kind?.Role);

        // A name may be that of a sheet and of one of its columns.
        var isIgnored = source.IsSheet && !isPicked && input.Choices.Ignores(source.Name) && (kind is not null || probe.AsJobs.Header.ColumnsCalled(source.Name).Count == 0);
        if (isIgnored || (given == TableRole.Ignored && !isPicked))
        {
            Ignore(source, "as asked");
        }
        else if (kind is null)
        {
            open.Add(probe);
        }
        else if (holder is null)
        {
            Roles[source] = kind.Role;
        }
        else if (!holder.IsSheet && source.IsSheet)
        {
            Ignore(source, $"{option.TableOf(kind)} replaces it");
        }
        else
        {
            Ask($"{holder.Label} and {source.Label} both hold {kind.Name}; leave one out with {option.Ignore}", source);
        }
    }

    private Probe? FindTimes(Probe? picked)
    {
        var given = open.FindAll(probe => probe.Given is TableRole.Jobs or TableRole.Routing);
        if (picked is not null && open.Count > 1)
        {
            // The orders may be picked as well as their times.
            var routings = open.FindAll(probe => probe != picked && probe.IsRouting && probe.HasTimes && picked.MayJoin(probe) && picked.LinkTo(probe) is not null);
            return given.Find(probe => !probe.Source.IsSheet) ?? (routings is [var routing] ? routing : picked);
        }

        if (given.Count > 0 || open.Count == 1)
        {
            return OnlyOf(given.Find(probe => !probe.Source.IsSheet) is { } file ? [file] : given.Count > 0 ? given : open);
        }

        var isPlan = open.Exists(probe => probe.Content == SheetContent.Schedule && probe.Source.Name == PlanTables.WorkListsTitle);
        var pool = open.FindAll(probe => probe.Given is null && probe.Content >= SheetContent.List && !(isPlan && IsOfPlan(probe.Source)));
        pool = Prefer(pool, probe => !probe.MayHoldRules);
        var tables = pool;
        pool = Prefer(pool, probe => !tables.Exists(other => other != probe && probe.IsBeside(other)));
        pool = Prefer(pool, probe => probe.Content == SheetContent.Jobs);
        if (isPlan && !pool.Exists(probe => probe.Content == SheetContent.Jobs))
        {
            Ask($"this is a schedule, not an instance; if a sheet does hold jobs to plan, name it with {option.Instance}");
            return null;
        }

        return OnlyOf(pool);
    }

    private static bool IsOfPlan(Source source) => source.Name is PlanTables.JobsTitle or RecordJson.SheetTitle || PlanTables.AnswerTitles.Contains(source.Name);

    private static List<Probe> Prefer(List<Probe> pool, Predicate<Probe> test) => pool.Count > 1 && pool.FindAll(test) is [_, ..] better ? better : pool;

    private Probe? OnlyOf(List<Probe> pool)
    {
        if (pool is [var only])
        {
            return only;
        }

        Ask(pool.Count == 0 ? "no sheet has a table of jobs: a header such as Job,Saw,Drill, and numbers below it"
            : pool.TrueForAll(probe => probe.Source.IsSheet)
                ? $"{pool.Count} sheets could hold the jobs: {Choice.List(pool.ConvertAll(probe => probe.Source.Name))}; pick one with {option.Instance}, "
                    + $"or say what each is, as in {option.SheetIs(pool[^1].Source.Name, TableRole.Details)}"
            : $"{string.Join(" and ", pool.Select(probe => probe.Source.Label))} could each hold the times; name the one that does with {option.Routing}");
        return null;
    }

    private void Join(Probe times, Probe? picked)
    {
        open.Remove(times);
        var lists = open.FindAll(probe =>
            probe.Given is not (TableRole.Jobs or TableRole.Routing) && (probe == picked || ((probe.IsNamed || !probe.MayHoldRules) && probe.MayJoin(times))));
        var orders = FindOrders(lists, times, picked);
        var asOrders = orders?.AsOrders(orders.LinkTo(times)!);
        Roles[times.Source] = orders is null ? TableRole.Jobs : TableRole.Routing;
        foreach (var probe in lists)
        {
            // Another month's orders add nothing to these.
            if (probe != orders && orders is not null && !probe.IsNamed && probe.HasHeaderOf(orders))
            {
                continue;
            }

            var link = probe == orders || asOrders is null ? probe.LinkTo(times) : probe.LinkToOrders(asOrders);
            if (link is not null && (orders is not null || !link.IsByProduct))
            {
                (Roles[probe.Source], Links[probe.Source]) = (probe == orders ? TableRole.Orders : TableRole.Details, link);
            }
            else if (probe.IsNamed || (probe.HasDetails && !probe.HasTimes))
            {
                var otherwise = probe.Source.IsSheet ? $", or leave the sheet out with {option.ColumnIs(probe.Source.Name, ColumnRole.Ignored)}" : "";
                Ask(
                    $"{probe.Source.Label} cannot be joined to {times.Source.Label}: they share no column of ids or products; "
                        + $"name one in each, as in {option.SomeColumnIs(ColumnRole.Product)}{otherwise}",
                    probe.Source);
            }
        }

        open.RemoveAll(probe => Roles.ContainsKey(probe.Source));
    }

    // The orders decide which jobs there are. Any other list only adds to them.
    private Probe? FindOrders(List<Probe> lists, Probe times, Probe? picked)
    {
        bool IsChosen(Probe probe) => probe == picked || probe.Given is not null || probe.Source.Input == input;
        bool MayBeOrders(Probe probe) => probe.Given != TableRole.Details && probe.LinkTo(times) is { } link
            && (link.IsByProduct || probe.Given is not null || probe.AsList.Has(ColumnRole.Quantity) || (times.IsRouting && (probe.IsCalledOrders || IsChosen(probe))));

        var pool = Prefer(Prefer(lists.FindAll(MayBeOrders), IsChosen), probe => probe.IsCalledOrders && !Vocabulary.IsProduct(probe.Source.Name));
        if (pool.Count > 1 && pool[0].LinkTo(times)!.IsByProduct)
        {
            Ask($"{string.Join(" and ", pool.Select(probe => probe.Source.Label))} could each hold the orders; pick one with {option.Instance}");
        }

        return pool.FirstOrDefault();
    }

    private void LeaveOut(Probe probe, Probe times)
    {
        var (source, table) = (probe.Source, probe.AsList.Table);
        var (named, isTwin) = (RuleKind.ByWordOf(source.Name), probe.HasHeaderOf(times));

        // Beside the jobs of "Shift 1", those of "Shift 2" are no rule.
        var isTable = probe.Given is null && probe.Content != SheetContent.Schedule && table.FirstRows.Count > 0 && !IsOfPlan(source)
            && !(isTwin && named == RuleKind.ByWordOf(times.Source.Name) && Vocabulary.MeaningOf(source.Name) == Vocabulary.MeaningOf(times.Source.Name));
        var hasFigures = isTable && table.FirstRows.Exists(row => row.HasNumber() || row.Count(CellType.Date) + row.Count(CellType.Faulty) > 0);
        var rules = hasFigures && named is not null ? probe.AsRules(named) : null;

        // A list of machines is no more than that, unless it says how many or how fast they are.
        var isList = named == RuleKind.Stations && rules is not null && rules.Header.Columns.All(column =>
            rules.RoleOf(column) is ColumnRole.Machine or ColumnRole.Text or ColumnRole.Ignored
            && !Vocabulary.SoundsLikeRule(rules.Header[column]) && Pace.Of(rules.Header[column]) is null && rules.Header.MeaningOf(column) != Meaning.Quantity);
        if (rules is { HasQuestions: false } && !isList && !Roles.ContainsValue(named!.Role))
        {
            Roles[source] = named.Role;
            return;
        }

        var kind = !hasFigures || isList ? null : named ?? KindByShape(probe);
        var isOfDetails = hasFigures && Vocabulary.MeaningOf(source.Name.TrimEnd('s')) is >= Meaning.Due and <= Meaning.Quantity && probe.LinkTo(times) is not null;
        var ignore = option.ColumnIs(source.Name, ColumnRole.Ignored);
        if (kind is not null)
        {
            Ask($"{source.Label} may hold {kind.Name}; read it with {option.SheetIs(source.Name, kind.Role)}, or leave it out with {ignore}", source);
        }
        else if (isOfDetails || (isTable && SpareColumns.OfHeading(source.Name) is not null))
        {
            Ask($"{source.Label} sounds like a rule, which the plan would not obey; say what it is with {option.Sheet}, or leave it out with {ignore}", source);
        }
        else
        {
            Roles[source] = TableRole.Ignored;
            Findings.Add(Finding.Omission(default, source.Label) with { IsQuiet = !hasFigures || table.FirstRows.Count < 2 });
        }
    }

    private static RuleKind? KindByShape(Probe probe) =>
        probe.IsMatrixOfFamilies ? RuleKind.Changeovers
        : new[] { RuleKind.WorkingHours, RuleKind.Downtime, RuleKind.Changeovers }
            .FirstOrDefault(kind => probe.AsRules(kind) is { HasQuestions: false } reading && reading.Has(ColumnRole.From) && reading.Layout == TableLayout.List);

    private void Ignore(Source source, string reason)
    {
        Roles[source] = TableRole.Ignored;
        Findings.Add(Finding.Omission(default, source.Label, reason) with { IsQuiet = true });
    }

    private void Ask(string message, Source? about = null)
    {
        Findings.Add(Finding.Question(default, message) with { Sheet = about?.Name });
        if (about is not null)
        {
            Roles[about] = TableRole.Ignored;
        }
    }
}
