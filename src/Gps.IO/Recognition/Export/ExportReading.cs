namespace Gps.IO;

/// <summary>One table of an export, what it holds, and how it is read if it is.</summary>
internal sealed record TablePart(Source Source, TableRole Role, Reading? Reading = null)
{
    /// <summary>The reading of the table as it stood, if its jobs were in columns.</summary>
    public Reading? Unturned { get; init; }

    /// <summary>How it is joined, if it holds orders or details.</summary>
    public Link? Link { get; init; }
}

/// <summary>How a whole export is to be read: a role and a reading for each table, or else the questions that are open.</summary>
internal sealed class ExportReading
{
    private const int MostQuestions = 100;

    private readonly Export export;

    private ExportReading(Export export) => this.export = export;

    /// <summary>The table with the times first, then the orders, the details, the rules, and what is left out.</summary>
    public List<TablePart> Parts { get; } = [];

    /// <summary>What concerns no single table.</summary>
    public List<Finding> Findings { get; } = [];

    /// <summary>The table with the times. JSON and flow shop files have none.</summary>
    public TablePart? Jobs => Parts.Find(part => part.Role is TableRole.Jobs or TableRole.Routing);

    /// <summary>The orders, if there are any, and then the details.</summary>
    public List<TablePart> Joined => Parts.FindAll(part => part.Role is TableRole.Orders or TableRole.Details);

    public IEnumerable<Problem> Questions => AllFindings
        .SelectMany(table => table.Findings.Where(finding => finding.IsQuestion)
            .OrderBy(finding => (finding.Place.Line, finding.Place.Column))
            .Select(finding => table.Input.Log.Locate(finding.Place, new Problem(finding.Message) { Kind = ProblemKind.Ambiguous })))
        .Take(MostQuestions);

    private IEnumerable<(Input Input, List<Finding> Findings)> AllFindings =>
        Parts.Where(part => part.Reading is not null).Select(part => (part.Source.Input, part.Reading!.Findings)).Prepend((export.Input, Findings));

    /// <param name="export">The tables.</param>
    /// <param name="hasJobs">Whether the jobs are among them.</param>
    public static ExportReading Of(Export export, bool hasJobs = true)
    {
        var (reading, layout) = (new ExportReading(export), new TableRoles(export, hasJobs));
        reading.Findings.AddRange(layout.Findings);
        reading.Parts.AddRange(layout.Roles.Select(table => new TablePart(table.Key, table.Value) { Link = layout.Links.GetValueOrDefault(table.Key) }).OrderBy(part => (part.Role == TableRole.Ignored, part.Role)));
        if (!hasJobs || reading.Jobs is not null)
        {
            reading.Recognize();
        }

        return reading;
    }

    /// <summary>Passes on the warnings and fills the summary.</summary>
    /// <exception cref="InvalidInputException">Questions are open.</exception>
    public void Report()
    {
        foreach (var (input, findings) in AllFindings)
        {
            input.Report(findings.Where(finding => !finding.IsQuestion));
        }

        if (Questions.ToList() is [_, ..] questions)
        {
            throw new InvalidInputException(questions);
        }

        Parts.ForEach(export.Input.Summary.Add);
    }

    private void Recognize()
    {
        // The jobs' tables take the caller's roles first; the others get those that are left.
        var (input, isJoined) = (export.Input, Joined.Count > 0);
        foreach (var (index, (source, role, _)) in Parts.Index().ToList())
        {
            string[] names = [source.Name, Path.GetFileName(source.Name), JsonText.Word(role), .. role == TableRole.Routing ? ["jobs"] : Array.Empty<string>()];
            if (role == TableRole.Ignored)
            {
                input.Choices.Excuse(source.Name, RuleKind.OfSheet(source.Name)?.Name);
                continue;
            }

            source.Input.Call(names, role == TableRole.Jobs && !isJoined ? null : source.IsSheet || role == TableRole.Details ? names[1] : names[2]);
            Parts[index] = Parts[index] with { Reading = Open(export, source, source.Input, role) };
        }

        var plant = input.Rules.Take(Parts.Find(part => part.Role == TableRole.Stations));
        if (Jobs is { } jobs)
        {
            RecognizeJobs(jobs, plant);
        }

        var machines = new MachineNames([.. (plant?.Names ?? []).Concat(MachinesIn(Jobs?.Reading)).Distinct()]);
        foreach (var part in Parts.Where(part => RuleKind.Of(part.Role) is { } kind && kind != RuleKind.Stations))
        {
            input.Rules.Add(part, machines);
        }

        if (Jobs is not null && Parts.Find(part => part.Role == TableRole.Changeovers)?.Reading is { } changeovers)
        {
            OrderRoles.FindStandInFamily([.. Joined.Append(Jobs).Select(part => part.Reading!)], changeovers);
        }

        // Names of rows find nothing in a table that has not been turned yet.
        if (Jobs?.Reading is { } main && !(main.HasQuestions && main.Open.Count() > 1) && input.Choices.Unfound([main.Header, .. Joined.Select(part => part.Reading!.Header)]) is { } unfound)
        {
            main.Findings.Add(unfound);
        }
    }

    private void RecognizeJobs(TablePart jobs, Plant? plant)
    {
        var others = Joined.ConvertAll(part => part.Reading!);
        foreach (var part in Joined.Where(part => part.Link is { IsByProduct: true, IsToOrders: true }))
        {
            others[0].Assign(part.Link!.Other, ColumnRole.Product);
        }

        Joined.ForEach(part => OrderRoles.Recognize(part.Reading!, part.Link, part.Role));
        var product = Joined is [{ Role: TableRole.Orders } orders, ..] && orders.Link!.IsByProduct ? orders.Link!.Other : Header.Absent;
        var (reading, unturned) = RecognizeTimes(jobs.Reading!, plant, product, others);
        Parts[Parts.IndexOf(jobs)] = jobs with { Reading = reading, Unturned = unturned };
        OrderRoles.Check(reading, others);
        if (plant is null && reading is { Layout: TableLayout.Operations, HasQuestions: false })
        {
            export.Input.Rules.Plant = MachineChoices.PlantOf(reading);
        }
    }

    /// <summary>A table with the roles that the caller gives to its columns, and no others yet.</summary>
    public static Reading Open(Export export, Source source, Input input, TableRole role)
    {
        var hasTimes = role is TableRole.Jobs or TableRole.Routing;
        input.HoldsRules = RuleKind.Of(role) is not null;
        var sample = export.Keep(hasTimes ? TableFrame.Open(source.Rows(input), input.Options) : Sample.OfFilled(source.Rows(input)));
        var table = hasTimes ? TableFrame.Cut(sample, source.Separator, input) : ListFrame.Cut(sample, source.Separator, input, RuleKind.Of(role));
        return new Reading(table, input.Choices.For(table, role));
    }

    /// <summary>Recognises the table with the times, which is turned first if its jobs are in columns.</summary>
    public static (Reading Reading, Reading? Unturned) RecognizeTimes(Reading given, Plant? plant, int product = Header.Absent, params IReadOnlyList<Reading> others)
    {
        given.Assign(given.Options.Rows == MatrixRows.Machines ? Header.Absent : product, ColumnRole.Product);
        if (JobRoles.Recognize(given, plant, others) is not { Layout: TableLayout.Turned } || Transposition.Of(given) is not { } table)
        {
            return (given, null);
        }

        var turned = new Reading(table, table.Input.Choices.For(table, TableRole.Jobs));
        turned.Findings.InsertRange(0, given.Findings);
        turned.Assign(product == Header.Absent ? product : 0, ColumnRole.Product);
        return (JobRoles.Recognize(turned, plant, others), given);
    }

    private static IEnumerable<string> MachinesIn(Reading? jobs) =>
        jobs is null ? []
        : jobs.Has(ColumnRole.MachineName) ? jobs.Table[jobs[ColumnRole.MachineName]].Texts
        : jobs.Machines.Select(machine => machine.Name).Concat(jobs.Options.Machines ?? []);
}
