namespace Gps.IO;

/// <summary>Where things lie in the SVG chart, in pixels.</summary>
internal sealed class SvgLayout
{
    public const double Width = 900;
    public const double Margin = 20;
    public const double FontSize = 11;
    public const double Right = Width - Margin - 40;
    public const double MostLabelWidth = 220;
    public const double MostStationWidth = 100;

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
        Stations = MachineGroup.AreIn(instance) ? [.. Spaced(MachineGroup.All(instance))] : [];
        Labels = Stations.Count > 0 && step > 1
            ? Stations
            : [.. Enumerable.Range(1, machines).Where(machine => machine % step == 0).Select(machine => MachineGroup.Single(instance, machine))];
        Bracketed = step > 1 ? [] : [.. Stations.Where(station => station.Count > 1)];
        BracketsAt = Margin + LineHeight + (Bracketed.Count > 0 ? Widest(Bracketed, MostStationWidth) + 14 : 0);
        Left = Math.Ceiling(BracketsAt + 18 + Widest(Labels, MostLabelWidth));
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

    /// <summary>As many stations as there is room to tell apart; none if every machine stands alone.</summary>
    public IReadOnlyList<MachineGroup> Stations { get; }

    /// <summary>What is named beside the rows: every machine, or else the stations, or as many machines as there is room for.</summary>
    public IReadOnlyList<MachineGroup> Labels { get; }

    /// <summary>The stations that are named left of their machines' names, at a bracket.</summary>
    public IReadOnlyList<MachineGroup> Bracketed { get; }

    public double BracketsAt { get; }

    public double X(long ticks) => Left + ((Right - Left) * (ticks - Axis.From) / Axis.Length);

    /// <summary>The top of a machine's row.</summary>
    public double Y(int machine) => Top + ((machine - 1) * RowHeight);

    /// <summary>The baseline of text in the middle of a machine's row.</summary>
    public double Baseline(int machine) => Y(machine) + (RowHeight / 2) + (FontSize * 0.35);

    public double Baseline(MachineGroup rows) => (Baseline(rows.First) + Baseline(rows.Last)) / 2;

    private static double Widest(IEnumerable<MachineGroup> labels, double most) =>
        Math.Min(most, labels.Select(label => Markup.Width(label.Name, FontSize)).DefaultIfEmpty().Max());

    private IEnumerable<MachineGroup> Spaced(IEnumerable<MachineGroup> stations)
    {
        var taken = double.NegativeInfinity;
        foreach (var station in stations)
        {
            if (Baseline(station) - taken >= FontSize)
            {
                taken = Baseline(station);
                yield return station;
            }
        }
    }
}
