namespace Gps.IO;

/// <summary>The columns of a long table, which has a row for each operation. The step may be absent.</summary>
internal sealed record OperationColumns(int Job, int Machine, int Step, int Time)
{
    private const int Absent = Header.Absent;

    // A long table is narrow, and every pair of its columns is tried.
    private const int MostColumns = 20;

    // Without headings to go by, fewer rows than this may pair up by chance.
    private const int LeastRowsOfText = 4;
    private const int LeastRowsOfNumbers = 6;

    /// <summary>
    /// The columns, if the table is long: jobs and machines both repeat down two columns, and no pair of them does.
    /// </summary>
    public static OperationColumns? Find(Table table, MachineNames line)
    {
        var header = table.Header;
        var isGiven = header.Given(ColumnRole.MachineName).Any() || header.Given(ColumnRole.Step).Any();
        var free = header
            .Unclaimed.Take(MostColumns + 1)
            .Where(column => !table[column].IsEmpty && !table[column].IsDates)
            .ToList();
        if (!isGiven && (free.Count is < 2 or > MostColumns || HasMachineColumns(table, free, line)))
        {
            return null;
        }

        free.RemoveAll(column => Vocabulary.IsOtherData(header[column]) || header.MeaningOf(column) == Meaning.Note);
        var search = new Search(table, free);
        var found =
            search.ByHeadings(isGiven) ?? (table.Input.Options.Rows is null && !isGiven ? search.ByCells() : null);
        return found ?? (isGiven ? throw search.Ask() : null);
    }

    private static bool HasMachineColumns(Table table, List<int> free, MachineNames line) =>
        table.Header.Given(ColumnRole.Machine).Any()
        || Series.In(table.Header, free).Count > 0
        || free.Count(column => table.Header.MeaningOf(column) == Meaning.Process && table[column].IsNumeric) > 1
        || free.Exists(column =>
            MatrixHeader.HasPrefix(table.Header[column]) || line.Find(table.Header[column]) is not null);

    private sealed class Search(Table table, List<int> free)
    {
        private readonly Header header = table.Header;
        private readonly int rows = table.FirstRows.Count;

        public OperationColumns? ByHeadings(bool isGiven)
        {
            var machines = Called(ColumnRole.MachineName, Meaning.Machine)
                .Concat(Called(ColumnRole.Step, Meaning.Step))
                .ToList();
            var machine = machines.Count == 0 ? Absent : machines[0];
            if (machine == Absent)
            {
                return null;
            }

            // Of "step" and "operation", the one with names is the machine, and so is any column of names beside a step.
            var timed = Called(ColumnRole.Time, Meaning.Time).FindAll(column => !table[column].IsText);
            var job = JobBeside(
                machine,
                isSure: isGiven || (timed.Count > 0 && header.MeaningOf(machine) == Meaning.Machine),
                timed);
            if (job == Absent)
            {
                return null;
            }

            if (!Called(ColumnRole.MachineName, Meaning.Machine).Contains(machine) && table[machine].IsNumeric)
            {
                var others = free.FindAll(column =>
                    column != job && column != machine && !timed.Contains(column) && Pairs(job, column));
                machine = others
                    .Where(column => table[column].IsLabels || timed.Count > 0 || column != free[^1])
                    .FirstOrDefault(machine);
            }

            return Complete(
                job,
                machine,
                timed,
                isSure: isGiven || timed.Count > 0 || table[job].IsLabels || header.MeaningOf(job) == Meaning.Job);
        }

        public OperationColumns? ByCells()
        {
            var timed = Called(ColumnRole.Time, Meaning.Time);
            var time = timed.Count > 0 ? timed[0] : free.FindLast(column => table[column].IsNumeric);
            var keys = free.Concat(header.Given(ColumnRole.Id))
                .Where(column => column != time && header.MeaningOf(column) != Meaning.Process)
                .Order()
                .ToList();
            var pairs = keys.SelectMany(one =>
                keys.Where(other => other > one && Pairs(one, other) && IsBeyondChance(one, other))
                    .Select(other => (one, other)));
            foreach (
                var (one, other) in pairs.OrderByDescending(pair =>
                    new[] { pair.one, pair.other }.Count(column => table[column].IsLabels)))
            {
                var (job, machine) = IsJob(other) || (IsMachine(one) && !IsJob(one)) ? (other, one) : (one, other);
                if (!table[machine].IsLabels && Counts(job, machine))
                {
                    machine = keys.Where(column => column != job && column != machine && Pairs(job, column))
                        .FirstOrDefault(machine);
                }

                if (Complete(job, machine, timed, isSure: false) is { } found)
                {
                    var hasRowLabels = free.Exists(column => table[column].IsUnique && table[column].IsLabels);
                    var isClear =
                        IsJob(job)
                        || IsMachine(machine)
                        || found.Step != Absent
                        || (
                            IsGrouped(job)
                            && table[machine].IsLabels
                            && Distinct(job) > Distinct(machine)
                            && !hasRowLabels);
                    return isClear ? found : throw Ask(found);
                }
            }

            return null;
        }

        public InvalidInputException Ask(OperationColumns? guess = null)
        {
            string Flag(int? column, ColumnRole role) =>
                column >= 0 ? header.Flag(column.Value, role) : table.Log.Option.SomeColumnIs(role);

            var otherwise =
                guess is null || header.Given(ColumnRole.MachineName).Any()
                    ? ""
                    : $"; if each row is a job, say {table.Log.Option.JobRows}";
            var roles = table.Log.Option.All(
                Flag(guess?.Job, ColumnRole.Id), Flag(guess?.Machine, ColumnRole.MachineName), Flag(guess?.Time, ColumnRole.Time));
            return table.Log.Fatal(
                header.Place,
                "the table seems to have a row for each operation, but its job, machine and time are unclear; "
                    + $"name them, as in {roles}{otherwise}");
        }

        private List<int> Called(ColumnRole role, Meaning meaning) =>
            header.Given(role).ToList() is [_, ..] given
                ? given
                : free.FindAll(column => header.MeaningOf(column) == meaning);

        // A column that repeats goes before an id of the row itself.
        private int JobBeside(int machine, bool isSure, List<int> timed)
        {
            var columns = free.FindAll(column =>
                column != machine
                && !timed.Contains(column)
                && header.MeaningOf(column) is not (Meaning.Machine or Meaning.Step or Meaning.Process));
            var named = columns.FindAll(column => IsJob(column) || Field.Id.Matches(header.KeyOf(column)));
            var repeating = columns.FindAll(column => Distinct(column) < rows && (Distinct(machine) < rows || isSure));
            IEnumerable<int> best =
            [
                .. header.Given(ColumnRole.Id).Where(column => isSure || Distinct(column) < rows),
                .. named.Intersect(repeating).OrderByDescending(column => AreDistinct(column, machine)),
                .. repeating.Where(column =>
                    Pairs(column, machine) && (table[column].IsLabels || IsGrouped(column) || timed.Count > 0)),
                .. named
                    .Concat(columns.Where(column => table[column].IsLabels || columns.Count == 1))
                    .Where(_ => isSure),
            ];
            return best.FirstOrDefault(Absent);
        }

        private OperationColumns? Complete(int job, int machine, List<int> timed, bool isSure)
        {
            var rest = free.FindAll(column =>
                column != job && column != machine && table[column].IsNumeric && !timed.Contains(column));
            var step = Called(ColumnRole.Step, Meaning.Step)
                .Where(column => column != machine && table[column].IsNumeric)
                .Concat(
                    rest.Where(column =>
                        (timed.Count > 0 || rest.Count > 1)
                        && header.MeaningOf(column) != Meaning.Machine
                        && !MovementColumns.IsPause(header.KeyOf(column))
                        && Counts(job, column)))
                .FirstOrDefault(Absent);
            var times =
                timed.Count > 0
                    ? timed
                    : rest.FindAll(column =>
                        column != step
                        && header.MeaningOf(column)
                            is not (Meaning.Job or Meaning.Index or Meaning.Machine or Meaning.Step)
                        && !(table[column].IsCounting && rest.Count > 1));
            return times is [var time] ? new(job, machine, step, time)
                : isSure && times.Count > 0 ? throw Ask(new(job, machine, step, times[0]))
                : null;
        }

        private bool IsJob(int column) =>
            header.MeaningOf(column) == Meaning.Job
            || header.Given(ColumnRole.Id).Contains(column)
            || Series.Of(table[column].Texts[0]) is { IsOfJobs: true };

        private bool IsMachine(int column) =>
            table[column]
                .Texts.Take(MostColumns)
                .Any(name =>
                    Series.Of(name) is { IsOfMachines: true } || Vocabulary.MeaningOf(name) == Meaning.Process);

        // A job's id may stand in only the first of its rows.
        private IEnumerable<string> Keys(int column)
        {
            var key = "";
            return table[column].Texts.Select(text => key = text.Length > 0 ? text : key);
        }

        private int Distinct(int column) => Keys(column).Distinct().Count();

        private bool AreDistinct(int one, int other) => Keys(one).Zip(Keys(other)).Distinct().Count() == rows;

        // Each value of one column meets at least half of the other's, once.
        private bool Pairs(int one, int other) =>
            Distinct(one) < rows
            && Distinct(other) < rows
            && Distinct(other) > 1
            && AreDistinct(one, other)
            && (
                2 * rows >= Distinct(one) * Distinct(other)
                || (IsGrouped(one) && table[other].IsLabels && rows >= 2 * Distinct(one)));

        private bool IsGrouped(int column) =>
            Keys(column).Zip(Keys(column).Skip(1)).Count(pair => pair.First != pair.Second) < Distinct(column);

        private bool IsBeyondChance(int one, int other) =>
            2 * rows >= 3 * Math.Max(Distinct(one), Distinct(other))
            && (
                table[one].IsLabels || table[other].IsLabels || IsJob(one)
                    ? rows >= LeastRowsOfText
                    : rows >= LeastRowsOfNumbers && Distinct(one) > 1 && (IsGrouped(one) || IsGrouped(other)));

        // Whether a column numbers each job's rows from the same start in equal steps, as 1, 2, 3 and 10, 20 do.
        private bool Counts(int job, int column)
        {
            var routes = Keys(job)
                .Zip(table[column].Values)
                .GroupBy(row => row.First, row => row.Second)
                .Select(steps => steps.Order().ToList())
                .ToList();
            var longest = routes.MaxBy(route => route.Count)!;
            return table[column].IsWholeNumbers
                && longest is [var first, var second, ..]
                && second > first
                && (first == 0 || second == 2 * first)
                && routes.TrueForAll(route =>
                    route.Index().All(step => step.Item == first + (step.Index * (second - first))));
        }
    }
}
