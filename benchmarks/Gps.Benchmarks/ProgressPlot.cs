using System.Xml.Linq;

namespace Gps.Benchmarks;

/// <summary>Value and bound over time, one panel for each of a few instances, relative to the best bound.</summary>
internal static class ProgressPlot
{
    private const int Columns = 3, MostPanels = 6, PanelWidth = 290, PanelHeight = 210, Legend = 30;
    private const int Left = 52, Right = PanelWidth - 14, Top = 26, Bottom = PanelHeight - 40;
    private const double Earliest = 0.01, Lowest = -0.3, Highest = 0.6;
    private const string GpsColour = "#0b66c3", CpSatColour = "#d0600a";
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XElement Render(IReadOnlyList<Comparison> results)
    {
        var count = Math.Min(MostPanels, results.Count);
        var shown = Enumerable.Range(0, count).Select(panel => results[(2 * panel + 1) * results.Count / (2 * count)]).ToList();
        var latest = shown.SelectMany(result => result.Gps.Concat(result.CpSat)).Select(sample => sample.Seconds).Append(1).Max();
        var (width, height) = (Columns * PanelWidth, Legend + (count + Columns - 1) / Columns * PanelHeight);
        var plot = Element("svg", ("viewBox", $"0 0 {width} {height}"), ("font-family", "sans-serif"), ("font-size", 11));
        plot.Add(
            Element("rect", ("width", width), ("height", height), ("fill", "white")),
            Text(Left, 18, "Gps", "start", GpsColour),
            Text(Left + 35, 18, "CP-SAT", "start", CpSatColour),
            Text(Left + 100, 18, "Solid: value. Dashed: lower bound. Both relative to the best bound found.", "start"),
            shown.Select((result, index) => Panel(result, index, latest)));
        return plot;
    }

    private static XElement Panel(Comparison result, int index, double latest)
    {
        var best = Math.Max(1, result.Gps.Concat(result.CpSat).Max(sample => sample.Bound));
        double X(double seconds) => Math.Round(Left + (Right - Left) * Math.Log(Math.Max(seconds, Earliest) / Earliest) / Math.Log(latest / Earliest), 1);
        double Y(double excess) => Math.Round(Bottom - (Bottom - Top) * (excess - Lowest) / (Highest - Lowest), 1);

        XElement Steps(IEnumerable<Sample> samples, Func<Sample, long?> level, string colour, string dashes)
        {
            var points = samples.Where(sample => level(sample) is not null)
                .Select(sample => (X: X(sample.Seconds), Y: Y((double)level(sample)!.Value / best - 1)))
                .Where(point => point.Y is >= Top and <= Bottom)
                .GroupBy(point => point.X, (_, same) => same.Last());
            var path = string.Concat(points.Select((point, at) => at == 0 ? $"M{point.X} {point.Y}" : $"H{point.X}V{point.Y}"));
            return Element("path", ("d", path), ("fill", "none"), ("stroke", colour), ("stroke-width", 1.6), ("stroke-dasharray", dashes));
        }

        var panel = Element("g", ("transform", $"translate({index % Columns * PanelWidth} {Legend + index / Columns * PanelHeight})"));
        foreach (var excess in new[] { -0.2, 0, 0.2, 0.4, 0.6 })
        {
            panel.Add(Rule($"M{Left} {Y(excess)}H{Right}"), Text(Left - 5, Y(excess) + 4, $"{excess:+0%;-0%;0%}", "end"));
        }

        for (var seconds = Earliest; seconds <= latest; seconds *= 10)
        {
            panel.Add(Rule($"M{X(seconds)} {Top}V{Bottom}"), Text(X(seconds), Bottom + 14, $"{seconds:0.##}", "middle"));
        }

        var remark = result.CpSat is [.., { Value: var value }] ? value is null ? " (CP-SAT: no schedule)" : value > best * (1 + Highest) ? " (CP-SAT: off the scale)" : "" : "";
        panel.Add(Text(Left, Top - 8, result.Name + remark, "start"), Text((Left + Right) / 2.0, Bottom + 28, "seconds", "middle"));
        foreach (var (samples, colour) in new[] { (result.CpSat, CpSatColour), (result.Gps, GpsColour) })
        {
            panel.Add(Steps(samples, sample => sample.Value, colour, "none"), Steps(samples, sample => sample.Bound, colour, "4 3"));
        }

        return panel;
    }

    private static XElement Rule(string path) => Element("path", ("d", path), ("stroke", "#ddd"));

    private static XElement Text(double x, double y, string text, string anchor, string colour = "#222")
    {
        var element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor), ("fill", colour));
        element.Value = text;
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
