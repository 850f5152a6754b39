using static Gps.IO.SvgLayout;

namespace Gps.IO;

/// <summary>Paints more spans than can be told apart as the share of each slice's open time that they take.</summary>
internal sealed class SvgShading(int machines, SharedSpans closed, SvgLayout layout, Utf8Output output)
{
    public const int MostRows = 200;

    private const int Shades = 5;
    private const double Rounding = 1e-6;

    // In pixels. Narrower closed hours, such as the nights of a year, would only grey the whole chart.
    private const double LeastClosedWidth = 1.5;

    private double[][]? closedShares;

    private int PerBand => (machines + MostRows - 1) / MostRows;

    /// <summary>The closed hours that are wide enough to see, with one box for neighbours that share them.</summary>
    public void WriteClosed(bool isShaded)
    {
        output.Write($"<path class=\"closed\" fill=\"{SvgPen.Grey}\" d=\"");
        var leastWidth = isShaded ? LeastClosedWidth : SvgChart.LeastBarWidth;
        for (var (first, past) = (0, 0); first < machines; first = past)
        {
            while (past < machines && closed.Places[past] == closed.Places[first])
            {
                past = Math.Min(machines, past + PerBand);
            }

            foreach (var (start, end) in closed.Lists[closed.Places[first]].Where(span => layout.X(span.End) - layout.X(span.Start) >= leastWidth))
            {
                output.Write($"M{layout.X(start)} {layout.Y(first + 1)}H{layout.X(end)}V{layout.Y(past + 1)}H{layout.X(start)}z");
            }
        }

        output.Write("\"/>\n");
    }

    public void WriteWork(Report report) =>
        Write("work", Layer.Work(report.Times, Enumerable.Range(0, report.Instance.JobCount)), ("#2f6fbd", 0, 1), opacity: 0.7);

    // Shaded rows have no room between them, so what lies above a bar moves into the row.
    public void Write(Layer layer)
    {
        var (fill, top, bottom) = SvgPen.StyleOf(layer.Mark);
        Write(JsonText.Word(layer.Mark), layer.Spans, (fill, Math.Max(0, top), bottom - Math.Min(0, top)), opacity: 1);
    }

    private void Write(string name, IEnumerable<(int, long, long)> spans, (string Fill, double Top, double Bottom) style, double opacity)
    {
        var perBand = PerBand;
        var slices = (int)(Right - layout.Left) / 2;
        var sliceWidth = (Right - layout.Left) / slices;
        var gap = layout.RowHeight >= 4 ? 1 : 0;
        var grid = BusyGrid.Of(spans, machines, layout.Axis, perBand, slices);
        if (!closed.IsEmpty)
        {
            closedShares ??= BusyGrid.Of(closed.Spans, machines, layout.Axis, perBand, slices);
            grid = [.. grid.Zip(closedShares, (taken, shut) => taken.Zip(shut, OfOpenTime).ToArray())];
        }

        for (var shade = 1; shade <= Shades; shade++)
        {
            output.Write(
                $"<path class=\"{name}\" fill=\"{style.Fill}\" fill-opacity=\"{opacity * shade / Shades}\" shape-rendering=\"crispEdges\" d=\"");
            foreach (var (band, shares) in grid.Index())
            {
                var top = layout.Y((band * perBand) + 1);
                var height = Math.Min(layout.Bottom, layout.Y(((band + 1) * perBand) + 1)) - gap - top;
                foreach (var (from, to) in Runs(shares, shade))
                {
                    var (left, right) = (layout.Left + (from * sliceWidth), layout.Left + (to * sliceWidth));
                    output.Write($"M{left} {top + (style.Top * height)}H{right}V{top + (style.Bottom * height)}H{left}z");
                }
            }

            output.Write("\"/>\n");
        }
    }

    // An unattended machine works for longer than it is open.
    private static double OfOpenTime(double taken, double shut) => taken < Rounding ? 0 : taken / Math.Max(taken, 1 - shut);

    private static IEnumerable<(int From, int To)> Runs(double[] shares, int shade)
    {
        // Any work at all gets the lightest shade; the margin absorbs the rounding in the grid's sums.
        bool Has(int slice) => slice < shares.Length && (int)Math.Ceiling((shares[slice] * Shades) - Rounding) == shade;
        for (var (from, slice) = (0, 0); slice <= shares.Length; slice++)
        {
            if (!Has(slice))
            {
                if (from < slice)
                {
                    yield return (from, slice);
                }

                from = slice + 1;
            }
        }
    }
}
