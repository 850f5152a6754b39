namespace Gps.IO;

/// <summary>Where things lie in the SVG chart, in pixels.</summary>
internal sealed class SvgLayout
{
    public const double Width = 900;
    public const double Margin = 20;
    public const double FontSize = 11;
    public const double Right = Width - Margin - 40;
    public const double MostLabelWidth = 220;

    public const double LineHeight = 14;
    public const double DueLaneHeight = 18;

    private readonly int machines;

    public SvgLayout(Scene scene)
    {
        var instance = scene.Report.Instance;
        machines = instance.MachineCount;
        NotesBaseline = scene.Bottleneck is null ? 59 : 79;
        Top = NotesBaseline + 5 + (instance.HasDueDates ? DueLaneHeight : 0);
        Axis = scene.Axis;
        RowHeight = Math.Min(26, 600.0 / Math.Max(1, machines));
        var step = AxisLabels.RoundUp((long)Math.Ceiling(LineHeight / RowHeight));
        LabelledMachines = [.. Enumerable.Range(1, machines).Where(machine => machine % step == 0)];
        var widest = LabelledMachines
            .Select(machine => Markup.Width(instance.MachineName(machine), FontSize))
            .DefaultIfEmpty()
            .Max();
        Left = Math.Ceiling(Margin + LineHeight + 18 + Math.Min(widest, MostLabelWidth));
        TitleBaseline = Bottom + 37 + (scene.Form == TimeForm.DateAndTime ? LineHeight : 0);
    }

    public double Left { get; }

    public double Top { get; }

    public double Bottom => Y(Math.Max(2, machines) + 1);

    /// <summary>The baseline of the words above the rows.</summary>
    public double NotesBaseline { get; }

    /// <summary>The baseline of the time axis's title.</summary>
    public double TitleBaseline { get; }

    public double RowHeight { get; }

    /// <summary>The space between a bar and the edges of its row.</summary>
    public double Inset => Math.Min(3, RowHeight / 8);

    public TimeAxis Axis { get; }

    /// <summary>As many machines as there is room to name.</summary>
    public IReadOnlyList<int> LabelledMachines { get; }

    public double X(long ticks) => Left + ((Right - Left) * (ticks - Axis.From) / Axis.Length);

    /// <summary>The top of a machine's row.</summary>
    public double Y(int machine) => Top + ((machine - 1) * RowHeight);

    /// <summary>The baseline of text in the middle of a machine's row.</summary>
    public double Baseline(int machine) => Y(machine) + (RowHeight / 2) + (FontSize * 0.35);
}
