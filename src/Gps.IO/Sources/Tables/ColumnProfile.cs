namespace Gps.IO;

/// <summary>What one column holds in a table's first rows.</summary>
internal sealed class ColumnProfile
{
    private readonly List<Row> rows;
    private readonly int column;
    private readonly int[] counts = new int[(int)CellType.Text + 1];
    private string[]? texts;

    public ColumnProfile(List<Row> rows, int column)
    {
        (this.rows, this.column) = (rows, column);
        Values = new double[rows.Count];
        for (var index = 0; index < rows.Count; index++)
        {
            var value = rows[index].ValueOf(column);
            Values[index] = value ?? double.NaN;
            counts[(int)(value is null ? rows[index].TypeOf(column) : CellType.Number)]++;
        }
    }

    /// <summary>Each row's number, or NaN.</summary>
    public double[] Values { get; }

    public string[] Texts => texts ??= [.. rows.Select(row => row[column].ToString())];

    public int Filled => rows.Count - Count(CellType.Blank);

    public bool IsEmpty => Filled == 0;

    public bool IsFull => Filled == rows.Count;

    /// <summary>Whether at least half of its filled cells are numbers.</summary>
    public bool IsNumeric => !IsEmpty && 2 * Count(CellType.Number) >= Filled;

    /// <summary>Whether at least half are numbers, or are meant to be, as "5 min" is.</summary>
    public bool IsFigures => !IsEmpty && 2 * (Count(CellType.Number) + Count(CellType.Faulty)) >= Filled;

    /// <summary>Whether it could name jobs or machines, and not time them.</summary>
    public bool IsLabels => !IsEmpty && !IsNumeric && !IsDates;

    /// <summary>Whether it has words, and nothing that could be a time.</summary>
    public bool IsText => Count(CellType.Number) == 0 && Count(CellType.Text) > Count(CellType.Faulty);

    public bool IsDates => 2 * Count(CellType.Date) > Filled;

    public bool IsWholeNumbers => rows.Count > 0 && Array.TrueForAll(Values, double.IsInteger);

    public bool IsUnique => IsFull && Texts.Distinct().Count() == rows.Count;

    public bool IsRising => HasSteps(1, double.MaxValue);

    /// <summary>Whether each row has the next whole number, upwards or downwards.</summary>
    public bool IsCounting => HasSteps(1, 1) || HasSteps(-1, -1);

    /// <summary>Whether at least half of the steps between its numbers go to the next whole number.</summary>
    public bool IsMostlyCounting =>
        Array.FindAll(Values, double.IsFinite) is { Length: > 1 } numbers
        && 2 * numbers.Skip(1).Where((number, before) => number == numbers[before] + 1).Count() >= numbers.Length - 1;

    /// <summary>Whether it has each number from 0 or 1 once, as row numbers have after sorting.</summary>
    public bool IsRowNumbers =>
        IsWholeNumbers && Array.TrueForAll(Values, value => value <= rows.Count) && AreRowNumbers(Values);

    /// <summary>The middle one of its numbers other than 0.</summary>
    public double Median
    {
        get
        {
            var numbers = Array.FindAll(Values, value => value > 0);
            Array.Sort(numbers);
            return numbers.Length == 0 ? 0 : numbers[numbers.Length / 2];
        }
    }

    public static bool AreRowNumbers(IReadOnlyCollection<double> values) =>
        values.Min() is (0 or 1) and var least
        && values.Order().Index().All(value => value.Item == least + value.Index);

    public int Count(CellType type) => counts[(int)type];

    private bool HasSteps(double least, double most)
    {
        for (var index = 1; index < Values.Length; index++)
        {
            if (Values[index] - Values[index - 1] is var step && (step < least || step > most))
            {
                return false;
            }
        }

        return IsWholeNumbers;
    }
}
