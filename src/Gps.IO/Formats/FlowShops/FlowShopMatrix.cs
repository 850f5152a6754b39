namespace Gps.IO;

/// <summary>
/// The numbers of one instance in a flow shop file. The shape of its rows tells whether they are jobs or machines,
/// never the mere count of numbers, which a transposed matrix shares.
/// </summary>
internal sealed class FlowShopMatrix(Input input, string? name, int sizeLine, bool hasTaillardHeading)
{
    private readonly List<(int Line, decimal[] Numbers)> rows = [];
    private readonly Place place = new(sizeLine);
    private int? jobCount;
    private int? machineCount;
    private long numberCount;
    private int? overflowLine;
    private bool hasThirdSize;
    private bool fitsFlexibleShop = true;

    public string? Name => name;

    public FlowShopSections Sections { get; } = new(input);

    public bool HasRows => rows.Count > 0;

    private int Jobs => jobCount ?? throw BadSize();

    private int Machines => machineCount ?? throw BadSize();

    // A row of each station's number of machines stands above a row of times for each. No other layout has that shape,
    // but for an FJSPLIB file by chance.
    private bool IsHybrid =>
        rows.Count == Machines + 1
        && rows[0].Numbers.Length == Machines
        && Array.TrueForAll(rows[0].Numbers, count => count >= 1 && decimal.IsInteger(count))
        && rows.Skip(1).All(row => row.Numbers.Length == Jobs)
        && !(fitsFlexibleShop && rows.Count == Jobs);

    private IReadOnlyList<string> StationNames =>
        input.Options.Machines is { Count: > 0 } given ? given : [.. Enumerable.Range(1, Machines).Select(station => $"S{station}")];

    /// <summary>Takes the next line of numbers: the size, on one line or two, and then the rows.</summary>
    public void Add(decimal[] numbers, int line)
    {
        if (machineCount is null)
        {
            ReadSize(numbers);
            return;
        }

        if (Sections.IsOpen)
        {
            Sections.Add(numbers, line);
            return;
        }

        rows.Add((line, numbers));
        numberCount += numbers.Length;
        fitsFlexibleShop = fitsFlexibleShop && rows.Count <= Jobs && FlexibleJobShop.Fits(numbers, Machines);
        overflowLine ??= numberCount > 2L * Jobs * Machines && !fitsFlexibleShop ? line : null;
    }

    public Instance ToInstance()
    {
        var stations = IsHybrid ? TakeStations() : null;
        if (stations is null && !(fitsFlexibleShop && rows.Count == Jobs) && !TakeUnlabelled() && overflowLine is { } line)
        {
            throw input.Log.Fatal(new Place(line), $"there are more numbers than {Jobs} jobs on {Machines} machines have, as line {sizeLine} gives the size");
        }

        var hasPairs = HasShape(Jobs, 2 * Machines);
        var isFlexibleShop =
            stations is null && fitsFlexibleShop && HasRows && (hasThirdSize || !(HasShape(Jobs, Machines) || HasShape(Machines, Jobs)));
        if ((isFlexibleShop || hasPairs) && input.Options.Rows == MatrixRows.Machines)
        {
            throw input.Log.BadOption(place, $"{input.Log.Option.MachineRows} does not fit: each row lists a job's machines and times");
        }

        if (isFlexibleShop)
        {
            return rows.Count == Jobs
                ? FlexibleJobShop.Read(rows, Machines, input)
                : throw input.Log.Fatal(
                    place,
                    $"this FJSPLIB file must have {Jobs} rows of jobs, but has {rows.Count}");
        }

        var numbers = hasPairs ? TimesOfPairs() : [.. rows.SelectMany(row => row.Numbers)];
        var rowsAreJobs = stations is null && (hasPairs || Orientation(numbers) == MatrixRows.Jobs);
        input.Summary.Layout = stations is null
            ? $"a flow shop with a row for each {(rowsAreJobs ? "job" : "machine")}"
            : "a hybrid flow shop with a row for each station";
        var details = Sections.Read(Jobs);
        var jobs = new JobList(input) { Stations = stations };
        var hasSetups = Sections.AddSetups(jobs, Jobs, Machines);
        var times = new decimal[Machines];
        for (var job = 0; job < Jobs; job++)
        {
            for (var machine = 0; machine < times.Length; machine++)
            {
                times[machine] = numbers[rowsAreJobs ? (job * Machines) + machine : (machine * Jobs) + job];
            }

            var start = rowsAreJobs && rows.Count == Jobs ? rows[job].Line : sizeLine;
            var id = FlowShopSections.IdOf(job);
            var (path, own) = (new JobPath(1, times), details(job) with { Family = hasSetups ? id : null });
            if (stations is null)
            {
                jobs.Add(new Place(start), id, path, own);
            }
            else
            {
                jobs.HoldOnStations(new Place(start), id, path, own);
            }
        }

        return jobs.Build(stations is null ? input.Options.Machines : StationNames, Machines);
    }

    // Beside a whole matrix of times there may be a square of set-up times for each machine, or a row with a number for each job.
    private bool TakeUnlabelled()
    {
        bool AreTimes(IEnumerable<(int Line, decimal[] Numbers)> part) =>
            part.Select(row => row.Numbers.Length).ToList() is var widths
            && new[] { (Jobs, Machines), (Jobs, 2 * Machines), (Machines, Jobs) }.Any(shape => widths.Count == shape.Item1 && widths.TrueForAll(width => width == shape.Item2));

        var top = rows.Count - (long)Jobs * Machines is > 0 and var count && Jobs > 1 ? (int)count : 0;
        if (AreTimes(rows.Take(top)) && rows.Skip(top).Index().All(row => row.Item.Numbers.Length == Jobs && row.Item.Numbers[row.Index % Jobs] == rows[top].Numbers[0]))
        {
            Sections.TakeSetups(rows[top..]);
            rows.RemoveRange(top, rows.Count - top);
            return true;
        }

        var extras = new[] { 0, rows.Count - 1 }.Distinct().Where(index => index >= 0 && rows.Count > 1 && rows[index].Numbers.Length == Jobs && AreTimes(rows.Where((_, other) => other != index))).ToList();
        if (extras.Count == 0 || (input.Options.Rows is not null && numberCount == (long)Jobs * Machines))
        {
            return false;
        }

        var mean = rows.Average(row => row.Numbers.Average(number => (double)number));
        rows.RemoveAt(extras[Sections.TakeRow(extras.ConvertAll(index => rows[index]), mean)]);
        return true;
    }

    private StationLine TakeStations()
    {
        var (line, counts) = (new Place(rows[0].Line), rows[0].Numbers);
        if (input.Options.Rows == MatrixRows.Jobs)
        {
            throw input.Log.BadOption(line, $"{input.Log.Option.JobRows} does not fit: this row gives each station's machines, and each further row is a station");
        }

        // Such a row could as well number the columns, or be a job too many.
        if (Jobs == Machines && input.Options.Rows is null)
        {
            throw input.Log.Fatal(
                line, $"there is a row too many for a square matrix; if this one gives each station's number of machines, say {input.Log.Option.MachineRows}");
        }

        if (StationNames.Count != Machines)
        {
            throw input.Log.BadOption(default, $"{input.Log.Option.Machines} has {StationNames.Count} names, but the file has {Machines} stations");
        }

        SizeLimit.CheckCounted(counts.Where(count => count > 1).Sum(count => (long)Math.Min(count, int.MaxValue)), line, input.Log);
        rows.RemoveAt(0);
        return new([.. StationNames.Zip(counts, (station, count) => LineMachine.Equal(station, (int)count))]);
    }

    private void ReadSize(decimal[] numbers)
    {
        if (
            numbers.Length > (jobCount is null ? FlowShopHead.MostOnSizeLine : 1)
            || numbers.Take(2).Any(number => number < 1 || !decimal.IsInteger(number)))
        {
            throw BadSize();
        }

        // FJSPLIB follows the size with the mean number of machines that an operation may choose from.
        hasThirdSize = numbers.Length == 3;
        foreach (var size in numbers.Take(2).Select(number => (int)Math.Min(number, int.MaxValue)))
        {
            machineCount = jobCount is null ? null : size;
            jobCount ??= size;
        }

        SizeLimit.CheckMachines(machineCount ?? 0, place, input.Log);
        new SizeLimit(input.Log).Add(Jobs, (long)Jobs * (machineCount ?? 0), place);
    }

    private InvalidInputException BadSize() =>
        input.Log.Fatal(
            place,
            "a flow shop starts with its numbers of jobs and machines, and a table with a header such as id,first,"
                + $"last,time; this line is neither. For a bare grid of times, say {input.Log.Option.NoHeader}");

    private bool HasShape(int count, int width) =>
        rows.Count == count && rows.TrueForAll(row => row.Numbers.Length == width);

    private decimal[] TimesOfPairs()
    {
        var origin = rows[0].Numbers[0] == 1 ? 1 : 0;
        foreach (var (index, row) in rows.Index())
        {
            if (Enumerable.Range(0, Machines).Any(step => row.Numbers[2 * step] != origin + step))
            {
                input.Log.Error(
                    new Place(row.Line, 0, $"j{index + 1}"),
                    $"its pairs of machine and time do not visit machines {origin} to {origin + Machines - 1} in order,"
                        + " so this is no flow shop");
            }
        }

        return [.. rows.SelectMany(row => row.Numbers.Where((_, index) => index % 2 == 1))];
    }

    private MatrixRows Orientation(decimal[] numbers)
    {
        var given = input.Options.Rows;
        var (fitsJobs, fitsMachines) = (HasShape(Jobs, Machines), HasShape(Machines, Jobs));
        if (fitsJobs && fitsMachines)
        {
            return given ?? OrientationOfSquare(numbers);
        }

        if (!fitsJobs && !fitsMachines)
        {
            return given is not null && numbers.Length == Jobs * Machines
                ? given.Value
                : throw BadShape(numbers.Length);
        }

        var shown = fitsJobs ? MatrixRows.Jobs : MatrixRows.Machines;
        if (given is not null && given != shown)
        {
            throw input.Log.BadOption(
                place,
                $"{input.Log.Option.Rows} does not fit: there are {Jobs} jobs, {Machines} machines and {rows.Count} rows; "
                    + $"if this line is no size, but a row of times, add {input.Log.Option.NoHeader}");
        }

        if (given is null && !hasTaillardHeading && Machines > Jobs)
        {
            CheckSizeOrder(numbers, shown);
        }

        return shown;
    }

    // With the two sizes swapped, a file has the shape of its own transpose. Few instances have more machines than
    // jobs.
    private void CheckSizeOrder(decimal[] numbers, MatrixRows shown)
    {
        var reading = $"the size is read as {Jobs} jobs on {Machines} machines";
        if (TaillardGenerator.RowsOf(numbers, rows.Count) is { } drawn && drawn != shown)
        {
            throw input.Log.Fatal(
                place,
                $"{reading}, but the times are Taillard's for {Machines} jobs on {Jobs} machines; "
                    + "put the number of jobs first");
        }

        input.Log.Warn(place, $"{reading}; the number of jobs comes first");
    }

    private MatrixRows OrientationOfSquare(decimal[] numbers)
    {
        var isSymmetric = numbers
            .Index()
            .All(cell => cell.Item == numbers[(cell.Index % Jobs * Jobs) + (cell.Index / Jobs)]);
        return TaillardGenerator.RowsOf(numbers, Jobs)
            ?? (
                isSymmetric || hasTaillardHeading
                    ? MatrixRows.Machines
                    : throw input.Log.Fatal(
                        place,
                        "the matrix is square, so its rows may be machines or, transposed, jobs; "
                            + $"say which with {input.Log.Option.MachineRows} or {input.Log.Option.JobRows}"));
    }

    private InvalidInputException BadShape(int count)
    {
        var usual = rows.CountBy(row => row.Numbers.Length)
            .OrderByDescending(width => width.Value)
            .FirstOrDefault()
            .Key;
        var odd = rows.Find(row => row.Numbers.Length != usual);
        var found = odd.Numbers is null
            ? $"there are {rows.Count} rows of {usual}"
            : $"this row has {odd.Numbers.Length} numbers and others have {usual}";
        var advice =
            count == Jobs * Machines
                ? $"; if the rows are only wrapped, say what they are with {input.Log.Option.MachineRows} or {input.Log.Option.JobRows}"
                : "";
        return input.Log.Fatal(
            odd.Numbers is null ? place : new Place(odd.Line),
            $"{Jobs} jobs on {Machines} machines need {Machines} rows of {Jobs} times, or {Jobs} rows of {Machines} "
                + $"times or pairs, but {found}{advice}");
    }
}
