namespace Gps.IO;

/// <summary>
/// Recognises a long table, which has a row for each operation, and its job, machine, step and time. Jobs and machines both
/// repeat down their columns, and no pair of them does.
/// </summary>
internal sealed class OperationRoles
{
    private const int Absent = Header.Absent;

    // Every pair of columns is tried.
    private const int MostColumns = 20;

    // Without headings to go by, fewer rows than this may pair up by chance.
    private const int LeastRowsOfText = 4;
    private const int LeastRowsOfNumbers = 6;

    private static readonly ColumnRole[] OfLongTables =
        [ColumnRole.MachineName, ColumnRole.Step, ColumnRole.Setup, ColumnRole.To, ColumnRole.End, .. WorkRoles.Paces];

    private readonly Reading reading;
    private readonly Table table;
    private readonly Header header;
    private readonly int rows;
    private readonly bool isGiven;
    private readonly bool hasQuantity;
    private readonly List<int> free;
    private readonly Dictionary<int, string[]> keys = [];

    private OperationRoles(Reading reading, bool isQuantityJoined)
    {
        (this.reading, table, header, rows) = (reading, reading.Table, reading.Header, reading.Table.FirstRows.Count);
        (isGiven, hasQuantity) = (OfLongTables.Any(reading.Has), isQuantityJoined || WorkRoles.FindQuantity(reading) != Absent);
        free = [.. reading.Open.Take(10 * MostColumns).Where(column => !table[column].IsEmpty && !table[column].IsDates)];
    }

    // The columns that are said to hold times, by the caller or by their headings.
    private List<int> Timed => field ??= WorkRoles.All.SelectMany(reading.With).ToList() is [_, ..] given ? given
        : [.. free.Where(column => !table[column].IsText && (header.MeaningOf(column) == Meaning.Time || IsPace(column)))];

    /// <summary>Whether the table is long. If so, its columns get their roles, or are asked about.</summary>
    /// <param name="reading">The table.</param>
    /// <param name="line">The machines that the caller has listed.</param>
    /// <param name="hasQuantity">Whether a joined table has the jobs' quantities.</param>
    public static bool Recognize(Reading reading, MachineNames line, bool hasQuantity) => new OperationRoles(reading, hasQuantity).Recognize(line);

    /// <summary>Whether two rows of one job have different texts in a column.</summary>
    public static bool VariesWithinJob(Table table, int job, int column) =>
        FilledDown(table, job).Zip(table[column].Texts).Where(row => row.Second.Length > 0).Distinct().CountBy(row => row.First).Any(texts => texts.Value > 1);

    /// <summary>Each row's job, whose id may stand in only the first of its rows.</summary>
    public static IEnumerable<string> FilledDown(Table table, int column)
    {
        var key = "";
        return table[column].Texts.Select(text => key = text.Length > 0 ? text : key);
    }

    private bool Recognize(MachineNames line)
    {
        if (AreLegs())
        {
            return true;
        }

        var hasMachineNames = free.Exists(column => header.MeaningOf(column) == Meaning.Machine && table[column].IsLabels && Distinct(column) < rows);
        if (!isGiven && (free.Count < 2 || (free.Count > MostColumns && !hasMachineNames) || HasMachineColumns(line, hasMachineNames)))
        {
            return false;
        }

        // A type, a class or a lot in words may well be the job or the machine.
        free.RemoveAll(column =>
            header.MeaningOf(column) == Meaning.Note || Vocabulary.SoundsLikeRule(header[column]) || Vocabulary.IsLagAfter(header[column])
            || (Vocabulary.IsOtherData(header[column]) && !IsPace(column) && !(header.MeaningOf(column) is Meaning.Figure or Meaning.Quantity && table[column].IsText)));
        return ByHeadings() || IsOneMachine() || (isGiven ? Ask(Absent, Absent, Absent) : reading.Options.Rows is null && free.Count <= MostColumns && ByCells());
    }

    // Orders with a quantity and one pace, and nothing else that could be a machine.
    private bool IsOneMachine()
    {
        if (WorkRoles.Paces.Count(reading.Has) + free.Count(IsPace) != 1 || reading.Has(ColumnRole.MachineName)
            || free.Exists(column => table[column].IsNumeric && !IsPace(column) && header.MeaningOf(column) is Meaning.None or Meaning.Process)
            || IdColumn.Find(reading) is var id && (id == Absent || !table[id].IsUnique))
        {
            return false;
        }

        IdColumn.Assign(reading);
        WorkRoles.FindPaces(reading, hasQuantity);
        return true;
    }

    private bool HasMachineColumns(MachineNames line, bool hasMachineNames) =>
        reading.Has(ColumnRole.Machine)
        || Series.In(header, free).Keys.Any(column => !hasMachineNames || table[column].IsNumeric)
        || free.Count(column => header.MeaningOf(column) == Meaning.Process && table[column].IsNumeric) > 1
        || free.Exists(column => MatrixRoles.HasPrefix(header[column]) || line.Find(header[column]) is not null);

    // A timetable: each row is a train's run from one station to the next, or over a section, between two times.
    private bool AreLegs()
    {
        int Called(ColumnRole role, params string[] words) =>
            reading.Has(role) ? reading[role] : reading.Open.FirstOrDefault(column => words.Any(word => Vocabulary.Says(header[column], word)), Absent);

        if (header.Count > 10 * MostColumns)
        {
            return false;
        }

        int[] legs = [Called(ColumnRole.From, "from", "origin"), Called(ColumnRole.To, "to", "destination")];
        int[] times = [Called(ColumnRole.Start, "departure", "departs", "dep"), Called(ColumnRole.End, "arrival", "arrives", "arr")];
        var hasSections = reading.Has(ColumnRole.MachineName) && reading.Has(ColumnRole.End);
        if (times.Contains(Absent) || WorkRoles.All.Any(reading.Has) || (!hasSections && (legs.Concat(times).Distinct().Count() < 4 || legs.Any(column => column == Absent || !table[column].IsLabels))))
        {
            return false;
        }

        ColumnRole[] roles = [ColumnRole.Start, ColumnRole.End, ColumnRole.From, ColumnRole.To];
        foreach (var (column, role) in times.Concat(hasSections ? [] : legs).Zip(roles))
        {
            reading.Assign(column, role);
        }

        if (reading.Assign(ColumnRole.Id, column => header.MeaningOf(column) == Meaning.Job) == Absent && reading.Assign(ColumnRole.Id, column => column == 0) == Absent)
        {
            reading.Take(Field.Id);
        }

        return true;
    }

    private bool ByHeadings()
    {
        var named = Called(ColumnRole.MachineName, Meaning.Machine);
        var mentioned = free.FindAll(column => !Timed.Contains(column) && Vocabulary.Mentions(header[column], Meaning.Machine)
            && (table[column].IsLabels || Vocabulary.Mentions(header[column], Meaning.Index)));
        var machines = named.Count > 0 || mentioned.Count != 1 ? named : mentioned;
        var machine = machines.Concat(Called(ColumnRole.Step, Meaning.Step)).FirstOrDefault(Absent);
        if (machine == Absent)
        {
            return false;
        }

        // A matrix cannot have one order in two rows.
        var isSure = isGiven || (Timed.Count > 0 && header.MeaningOf(machine) == Meaning.Machine)
            || (rows > 1 && free.Exists(column => IsJob(column) && !Vocabulary.IsProduct(header[column]) && Distinct(column) == 1) && Series.In(header, free).Count == 0);
        if (JobBeside(machine, isSure) is not (not Absent and var job))
        {
            return false;
        }

        // A station beside its machines, say, unless they are a code and a name.
        var rivals = machines.Count > 0 ? machines : MachinesBesideStep(job, machine);
        if (rivals.Exists(rival => Keys(rival).Zip(Keys(rivals[0])).Distinct().Count() > Math.Min(Distinct(rival), Distinct(rivals[0]))))
        {
            var flags = rivals.Select(rival => header.Flag(rival, ColumnRole.MachineName));
            reading.Ask(Absent, $"the table has a row for each operation, and several columns may name its machine; say {string.Join(" or ", flags)}");
            return true;
        }

        return Complete(job, rivals[0], isSure || Timed.Count > 0 || table[job].IsLabels || header.MeaningOf(job) == Meaning.Job);
    }

    // Steps such as 10 or OP1 are the machines only if no other column can be.
    private List<int> MachinesBesideStep(int job, int step)
    {
        var others = free.FindAll(column => column != job && column != step && !Timed.Contains(column));
        var names = others.FindAll(column => table[column].IsLabels && VariesWithinJob(table, job, column) && (Distinct(column) < rows || IsMachine(column) || Distinct(job) == 1));
        var numbers = others.FindAll(column => table[column].IsNumeric && Pairs(job, column) && (Timed.Count > 0 || column != free[^1]));

        // If jobs count their steps from 1 however many they have, a step need not be the same machine for all.
        bool IsRival(int column) =>
            column != step && !Timed.Contains(column) && Timed.Count > 0 && table[column].IsWholeNumbers && Counts(job, step) && rows < Distinct(job) * Distinct(step) && Pairs(job, column);
        return names.FindAll(IsMachine) is [_, ..] likely ? likely
            : names.Count > 0 && IsNumbered(step) ? names
            : numbers.Count > 0 && table[step].IsNumeric ? [numbers[0]]
            : [step, .. reading.Open.Where(IsRival)];
    }

    private bool ByCells()
    {
        var time = Timed.Count > 0 ? Timed[0] : free.FindLast(column => table[column].IsNumeric);
        var columns = free.Append(reading.Key)
            .Where(column => column != Absent && column != time && !Timed.Contains(column) && header.MeaningOf(column) != Meaning.Process)
            .Order()
            .ToList();
        var pairs = columns.SelectMany(one => columns
            .Where(other => other > one && ((Pairs(one, other) && IsBeyondChance(one, other)) || IsOneJob(one, other)))
            .Select(other => (one, other)));
        foreach (var (one, other) in pairs.OrderByDescending(pair => new[] { pair.one, pair.other }.Count(column => table[column].IsLabels)))
        {
            var (job, machine) = IsJob(other) || (IsMachine(one) && !IsJob(one)) ? (other, one) : (one, other);
            if (!table[machine].IsLabels && Counts(job, machine))
            {
                machine = columns.Where(column => column != job && column != machine && Pairs(job, column)).FirstOrDefault(machine);
            }

            var step = StepOf(job, machine);
            if (TimesOf(job, machine, step) is var times && times.Count != 1 && !times.Exists(IsPace) && !IsOneJob(job, machine))
            {
                continue;
            }

            var hasRowLabels = free.Exists(column => table[column].IsUnique && table[column].IsLabels);
            var isClear = IsJob(job) || IsMachine(machine) || step != Absent
                || (IsGrouped(job) && table[machine].IsLabels && Distinct(job) > Distinct(machine) && !hasRowLabels);

            // There are usually more jobs than machines.
            return isClear ? Complete(job, machine, isSure: true)
                : Distinct(job) >= Distinct(machine) ? Ask(job, machine, times[0], maySwap: true)
                : Ask(machine, job, times[0], maySwap: true);
        }

        return false;
    }

    // A column that repeats goes before an id of the row itself.
    private int JobBeside(int machine, bool isSure)
    {
        var columns = free.FindAll(column =>
            column != machine && !Timed.Contains(column) && header.MeaningOf(column) is not (Meaning.Machine or Meaning.Step or Meaning.Process));

        // A "routing order" that counts 1, 2, 3 within each article is the step.
        columns = columns.FindAll(column => !table[column].IsNumeric || IsGrouped(column) || !columns.Exists(other =>
            other != column && IsGrouped(other) && AreDistinct(other, machine) && Counts(other, column)));
        var named = columns.FindAll(column => IsJob(column) || Field.Id.Matches(header.KeyOf(column)));
        var repeating = columns.FindAll(column => Distinct(column) < rows && (Distinct(machine) < rows || isSure));
        IEnumerable<int> best =
        [
            .. new[] { reading.Key }.Where(column => column != Absent && (isSure || Distinct(column) < rows)),
            .. named.Intersect(repeating).OrderByDescending(column => AreDistinct(column, machine)).ThenBy(column => Vocabulary.IsProduct(header[column])),
            .. repeating.Where(column => Pairs(column, machine) && (table[column].IsLabels || IsGrouped(column) || Timed.Count > 0)),
            .. named.Concat(columns.Where(column => table[column].IsLabels || columns.Count == 1)).Where(_ => isSure),
        ];
        return best.FirstOrDefault(Absent);
    }

    private bool Complete(int job, int machine, bool isSure)
    {
        var step = StepOf(job, machine);
        var times = TimesOf(job, machine, step);
        var hasPace = WorkRoles.Paces.Any(reading.Has) || times.Exists(IsPace);
        if (!hasPace && !reading.Has(ColumnRole.Time) && times.Count != 1)
        {
            var isLong = times.Count > 0 ? isSure : header.MeaningOf(machine) == Meaning.Machine && IsJob(job) && Distinct(job) < rows;
            return isLong && Ask(job, machine, times.FirstOrDefault(Absent));
        }

        reading.Assign(job == reading.Key ? Absent : job, ColumnRole.Id);
        reading.Assign(step, ColumnRole.Step);
        reading.Assign(machine, ColumnRole.MachineName);
        WorkRoles.FindPaces(reading, hasQuantity);
        reading.Assign(hasPace || reading.Has(ColumnRole.Time) ? Absent : times[0], ColumnRole.Time);
        return true;
    }

    private List<int> Numbers(int job, int machine) =>
        free.FindAll(column => column != job && column != machine && table[column].IsNumeric && !Timed.Contains(column));

    private int StepOf(int job, int machine)
    {
        var rest = Numbers(job, machine);
        return Called(ColumnRole.Step, Meaning.Step).Where(column => column != machine && (IsNumbered(column) || reading.IsGiven(column)))
            .Concat(rest.Where(column =>
                (Timed.Count > 0 || rest.Count > 1) && header.MeaningOf(column) != Meaning.Machine && !DetailRoles.IsPause(header.KeyOf(column))
                && Units.Of(header[column]) is null && Counts(job, column)))
            .FirstOrDefault(Absent);
    }

    private List<int> TimesOf(int job, int machine, int step)
    {
        var (rest, named) = (Numbers(job, machine), free.FindAll(column => !table[column].IsText && (header.MeaningOf(column) == Meaning.Time || IsPace(column))));
        return named.Count > 0 ? named
            : reading.Has(ColumnRole.Time) ? [reading[ColumnRole.Time]]
            : rest.FindAll(column =>
                column != step && header.MeaningOf(column) is not (Meaning.Job or Meaning.Index or Meaning.Machine or Meaning.Step)
                && !(table[column].IsCounting && rest.Count > 1));
    }

    private bool Ask(int job, int machine, int time, bool maySwap = false)
    {
        var roles = reading.Option.All(header.Flag(job, ColumnRole.Id), header.Flag(machine, ColumnRole.MachineName), header.Flag(time, ColumnRole.Time));
        var swap = maySwap ? $" (check that {header.LabelOf(job)} has the jobs and {header.LabelOf(machine)} the machines, not the other way round)" : "";
        var otherwise = job == Absent || reading.Has(ColumnRole.MachineName) ? "" : $"; if each row is a job, say {reading.Option.JobRows}";
        reading.Ask(Absent, $"the table seems to have a row for each operation, but its job, machine and time are unclear; name them, as in {roles}{swap}{otherwise}");
        return true;
    }

    private List<int> Called(ColumnRole role, Meaning meaning) =>
        reading.Has(role) ? [reading[role]] : free.FindAll(column => header.MeaningOf(column) == meaning && !IsPace(column));

    private bool IsPace(int column) => Pace.Of(header[column]) is { } pace && (pace.IsSure || hasQuantity);

    private bool IsNumbered(int column) =>
        table[column].IsNumeric || table[column].Texts.Select(Series.Of).All(step => step is { IsLetter: false } && step.Stem == Series.Of(table[column].Texts[0])!.Stem);

    private bool IsJob(int column) =>
        header.MeaningOf(column) == Meaning.Job || (header.MeaningOf(column) == Meaning.Quantity && table[column].IsText) || column == reading.Key
        || Series.Of(table[column].Texts[0]) is { IsOfJobs: true };

    private bool IsMachine(int column) =>
        Vocabulary.Mentions(header[column], Meaning.Machine)
        || table[column].Texts.Take(MostColumns).Any(name => Series.Of(name) is { IsOfMachines: true } || Vocabulary.MeaningOf(name) == Meaning.Process);

    // One order, with a row for each of its machines.
    private bool IsOneJob(int job, int machine) =>
        rows > 1 && Distinct(job) == 1 && IsJob(job) && table[machine].IsLabels && table[machine].IsUnique && IsMachine(machine) && free.Exists(column => table[column].IsNumeric);

    private string[] Keys(int column) => keys.GetValueOrDefault(column) ?? (keys[column] = [.. FilledDown(table, column)]);

    private int Distinct(int column) => Keys(column).Distinct().Count();

    private bool AreDistinct(int one, int other) => Keys(one).Zip(Keys(other)).Distinct().Count() == rows;

    // Each value of one column meets at least half of the other's, once.
    private bool Pairs(int one, int other) =>
        Distinct(one) < rows && Distinct(other) < rows && Distinct(other) > 1 && AreDistinct(one, other)
        && (2 * rows >= Distinct(one) * Distinct(other) || (IsGrouped(one) && table[other].IsLabels && rows >= 2 * Distinct(one)));

    private bool IsGrouped(int column) => Keys(column).Zip(Keys(column).Skip(1)).Count(pair => pair.First != pair.Second) < Distinct(column);

    private bool IsBeyondChance(int one, int other) =>
        2 * rows >= 3 * Math.Max(Distinct(one), Distinct(other))
        && (table[one].IsLabels || table[other].IsLabels || IsJob(one)
            ? rows >= LeastRowsOfText
            : rows >= LeastRowsOfNumbers && Distinct(one) > 1 && (IsGrouped(one) || IsGrouped(other)));

    // Whether a column numbers each job's rows from the same start in equal steps, as 1, 2, 3 and 10, 20 do.
    private bool Counts(int job, int column)
    {
        var routes = Keys(job).Zip(table[column].Values).GroupBy(row => row.First, row => row.Second).Select(steps => steps.Order().ToList()).ToList();
        return table[column].IsWholeNumbers
            && routes.MaxBy(route => route.Count) is [var first, var second, ..]
            && second > first
            && (first == 0 || second == 2 * first)
            && routes.TrueForAll(route => route.Index().All(step => step.Item == first + (step.Index * (second - first))));
    }
}
