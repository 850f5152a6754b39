namespace Gps.IO;

/// <summary>
/// How a table is to be read: its layout and a role for each column, or else the questions that are open. It starts with
/// the roles that the caller has given. Recognition fills in the rest, and neither reports nor reads anything.
/// </summary>
internal sealed class Reading
{
    private const int Absent = Header.Absent;

    private readonly ColumnRole?[] roles;
    private readonly bool[] isGiven;
    private readonly Dictionary<int, Finding> questions = [];

    public Reading(Table table, ColumnRole?[]? given = null)
    {
        (Table, roles) = (table, given ?? new ColumnRole?[table.Header.Count]);
        isGiven = Array.ConvertAll(roles, role => role is not null);
        Findings = table.TakeFindings();
    }

    public Table Table { get; }

    public Header Header => Table.Header;

    public ReadOptions Options => Table.Input.Options;

    /// <summary>How advice names the caller's options.</summary>
    public OptionNames Option => Table.Log.Option;

    public TableLayout Layout { get; set; }

    /// <summary>A matrix's machines, in line order.</summary>
    public List<MachineColumn> Machines { get; set; } = [];

    /// <summary>What all those machines' headings say that their numbers are, if not whole times.</summary>
    public Pace? Pace { get; set; }

    /// <summary>Whether times that do not say so themselves are for one piece of the job's quantity.</summary>
    public bool AreTimesPerPiece { get; set; }

    /// <summary>The column of ids, products or text that also serves as the family, since the changeovers name its values.</summary>
    public int StandInFamily { get; set; } = Absent;

    /// <summary>The unit of time that the headings give.</summary>
    public TimeSpan? Unit { get; set; }

    public List<Finding> Findings { get; }

    public bool HasQuestions => Findings.Exists(finding => finding.IsQuestion);

    /// <summary>The columns that have no role yet.</summary>
    public IEnumerable<int> Open => Header.Columns.Where(column => roles[column] is null);

    /// <summary>The column that says whose row this is: a job's, or else a product's.</summary>
    public int Key => Has(ColumnRole.Id) ? this[ColumnRole.Id] : this[ColumnRole.Product];

    /// <summary>The first column with a role, or <see cref="Header.Absent"/>.</summary>
    public int this[ColumnRole role]
    {
        get
        {
            var column = 0;
            while (column < roles.Length && roles[column] != role)
            {
                column++;
            }

            return column < roles.Length ? column : Absent;
        }
    }

    public IEnumerable<int> With(ColumnRole role) => Header.Columns.Where(column => roles[column] == role);

    public bool Has(ColumnRole role) => this[role] != Absent;

    public ColumnRole? RoleOf(int column) => roles[column];

    public bool IsGiven(int column) => column != Absent && isGiven[column];

    /// <summary>The question that has kept a column from getting a role, if there is one.</summary>
    public Finding? QuestionOn(int column) => questions.GetValueOrDefault(column);

    /// <summary>Gives a role to a column, if there is one.</summary>
    public int Assign(int column, ColumnRole role)
    {
        if (column != Absent)
        {
            roles[column] = role;
        }

        return column;
    }

    /// <summary>The column that has a role, or else the first open one that passes a test, which then gets it.</summary>
    public int Assign(ColumnRole role, Func<int, bool> test) =>
        Has(role) ? this[role] : Assign(Open.Where(test).FirstOrDefault(Absent), role);

    public void Warn(int column, string message) => Findings.Add(new(PlaceOf(column), message));

    /// <summary>Asks about a column, which no other judge then looks at, or about the whole table.</summary>
    public void Ask(int column, string message)
    {
        Findings.Add(Finding.Question(PlaceOf(column), message));
        if (column != Absent)
        {
            (roles[column], questions[column]) = (ColumnRole.Ignored, Findings[^1]);
            Recall(column);
        }
    }

    /// <summary>Leaves a column out of the planning, with a warning.</summary>
    public void Leave(int column, string? reason = null, string? advice = null, ColumnRole role = ColumnRole.Ignored)
    {
        roles[column] = role;
        Findings.Add(Finding.Omission(PlaceOf(column), Header.NameOf(column), reason, advice));
    }

    /// <summary>Takes back the warning that a column is left out.</summary>
    public void Recall(int column) => Findings.RemoveAll(finding => finding.LeftOut is not null && finding.Place == PlaceOf(column));

    public bool Has(Field field) => Find(field) != Absent;

    /// <summary>The column that has a field's role, or else is headed with one of its spellings.</summary>
    public int Find(Field field) => With(field.Role)
        .Concat(field.Spellings.SelectMany(spelling => Open.Where(column => Header.KeyOf(column) == spelling)))
        .FirstOrDefault(Absent);

    /// <summary>Gives a field its column. If it has none, a heading that looks like a misspelling of it is asked about.</summary>
    /// <param name="field">The field.</param>
    /// <param name="isRequired">Whether to ask if there is no such column.</param>
    /// <param name="otherwise">Ends a question about a column, or about none.</param>
    public int Take(Field field, bool isRequired = true, Func<int, string>? otherwise = null)
    {
        var (found, hasFlags) = (Find(field), !Table.Input.IsSchedule);
        if (found != Absent)
        {
            foreach (var twin in Open.Where(twin => roles[found] is null && twin > found && Header.KeyOf(twin) == Header.KeyOf(found)))
            {
                var advice = hasFlags ? $"; leave this one out with {Header.Flag(twin, ColumnRole.Ignored)}" : "";
                Ask(twin, $"there are two {Header.Noun}s named '{field.Name}'{advice}");
            }
        }
        else if (Open.FirstOrDefault(column => field.Resembles(Header.KeyOf(column)), Absent) is not Absent and var misspelt)
        {
            var remedy = hasFlags ? $"Say so with {Header.Flag(misspelt, field.Role)}" : "Rename it";
            Ask(misspelt, $"is {Header.NameOf(misspelt)} meant to be '{field.Name}'? {remedy}{otherwise?.Invoke(misspelt)}");
        }
        else if (isRequired)
        {
            var remedy = hasFlags ? $"; name it with {Header.Flag(Absent, field.Role)}" : "";
            Ask(Absent, $"the {Header.Noun} '{field.Name}' is missing{remedy}{otherwise?.Invoke(Absent)}");
        }

        return Assign(found, field.Role);
    }

    /// <summary>Asks about each given role that the table has no use for, or has twice.</summary>
    /// <param name="table">What the table has, in words.</param>
    /// <param name="single">The roles that one column may have.</param>
    /// <param name="several">Those that many may have.</param>
    public void Allow(string table, IEnumerable<ColumnRole> single, params ColumnRole[] several)
    {
        var left = single.ToHashSet();
        foreach (var column in Header.Columns)
        {
            if (isGiven[column] && roles[column] is { } role and not ColumnRole.Ignored && !several.Contains(role) && !left.Remove(role))
            {
                Ask(column, $"{Header.Flag(column, role)} does not apply: the table has {table}, and needs no such {Header.Noun}, or no second");
            }
        }
    }

    private Place PlaceOf(int column) => column == Absent ? Header.Place : Header.PlaceOf(column);
}
