namespace Gps.IO;

/// <summary>Where things lie in the SVG chart, in pixels.</summary>
internal sealed class SvgLayout
{
    public const double Width = 900;
    public const double Margin = 20;
    public const double FontSize = 11;
    public const double Right = Width - Margin - 40;
    public const double MostLabelWidth = 220;

    private const double LineHeight = 14;

    private readonly int machines;

    /// <summary>A chart with marks has a line about them above it, and their legend below.</summary>
    public SvgLayout(Report report, bool hasMarks)
    {
        var instance = report.Instance;
        machines = instance.MachineCount;
        Top = hasMarks ? 84 : 64;
        Axis = TimeAxis.Of(report.Times);
        RowHeight = Math.Min(26, 600.0 / Math.Max(1, machines));
        var step = RoundUp((long)Math.Ceiling(LineHeight / RowHeight));
        LabelledMachines = [.. Enumerable.Range(1, machines).Where(machine => machine % step == 0)];
        var widest = LabelledMachines
            .Select(machine => Markup.Width(instance.MachineName(machine), FontSize))
            .DefaultIfEmpty()
            .Max();
        Left = Math.Ceiling(Margin + LineHeight + 18 + Math.Min(widest, MostLabelWidth));

        Height = Math.Ceiling(LegendTop + (hasMarks ? 28 : 4));

        var tickWidth = Math.Max(70, Markup.Width(PlanFormat.Grouped.Number(instance.ToTime(Axis.To)), FontSize) + 30);
        var tick = RoundUp((long)Math.Ceiling(Axis.Length * tickWidth / (Right - Left)));
        var (first, last) = ((Axis.From + tick - 1) / tick, Axis.To / tick);
        TimeMarks = [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * tick)];
    }

    public double Left { get; }

    public double Top { get; }

    public double Bottom => Y(Math.Max(2, machines) + 1);

    public double LegendTop => Bottom + 48;

    public double Height { get; }

    public double RowHeight { get; }

    /// <summary>The space between a bar and the edges of its row.</summary>
    public double Inset => Math.Min(3, RowHeight / 8);

    public TimeAxis Axis { get; }

    /// <summary>As many machines as there is room to name.</summary>
    public IReadOnlyList<int> LabelledMachines { get; }

    /// <summary>Round times for the axis, in ticks.</summary>
    public IReadOnlyList<long> TimeMarks { get; }

    public double X(long ticks) => Left + ((Right - Left) * (ticks - Axis.From) / Axis.Length);

    /// <summary>The top of a machine's row.</summary>
    public double Y(int machine) => Top + ((machine - 1) * RowHeight);

    /// <summary>The baseline of text in the middle of a machine's row.</summary>
    public double Baseline(int machine) => Y(machine) + (RowHeight / 2) + (FontSize * 0.35);

    // To 1, 2 or 5 times a power of ten.
    private static long RoundUp(long least)
    {
        var power = 1L;
        while (5 * power < least)
        {
            power *= 10;
        }

        return least <= power ? power
            : least <= 2 * power ? 2 * power
            : 5 * power;
    }
}
