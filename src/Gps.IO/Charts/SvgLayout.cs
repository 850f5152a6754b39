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

    public SvgLayout(Report report, double top)
    {
        var instance = report.Instance;
        machines = instance.MachineCount;
        Top = top;
        Horizon = Math.Max(1, Core.ScheduleModule.makespan(report.Times));
        RowHeight = Math.Min(26, 600.0 / Math.Max(1, machines));
        var step = RoundUp((long)Math.Ceiling(LineHeight / RowHeight));
        LabelledMachines = [.. Enumerable.Range(1, machines).Where(machine => machine % step == 0)];
        var widest = LabelledMachines
            .Select(machine => Markup.Width(instance.MachineName(machine), FontSize))
            .DefaultIfEmpty()
            .Max();
        Left = Math.Ceiling(Margin + LineHeight + 18 + Math.Min(widest, MostLabelWidth));

        var tickWidth = Math.Max(70, Markup.Width(Markup.Number(instance.ToTime(Horizon)), FontSize) + 30);
        var tick = RoundUp((long)Math.Ceiling(Horizon * tickWidth / (Right - Left)));
        TimeMarks = [.. Enumerable.Range(0, (int)(Horizon / tick) + 1).Select(index => index * tick)];
    }

    public double Left { get; }

    public double Top { get; }

    public double Bottom => Y(Math.Max(2, machines) + 1);

    public double Height => Math.Ceiling(Bottom + 52);

    public double RowHeight { get; }

    /// <summary>The time at the right edge, in ticks.</summary>
    public long Horizon { get; }

    /// <summary>As many machines as there is room to name.</summary>
    public IReadOnlyList<int> LabelledMachines { get; }

    /// <summary>Round times for the axis, in ticks.</summary>
    public IReadOnlyList<long> TimeMarks { get; }

    public double X(long ticks) => Left + ((Right - Left) * ticks / Horizon);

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
