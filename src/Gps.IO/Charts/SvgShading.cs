using static Gps.IO.SvgLayout;

namespace Gps.IO;

/// <summary>Paints more spans than can be told apart as the share of each slice of time that they take.</summary>
internal sealed class SvgShading(int machines, SvgLayout layout, Utf8Output output)
{
    public const int MostRows = 200;

    private const int Shades = 5;

    public void WriteWork(Report report) => Write("work", Layer.Work(report), ("#2f6fbd", 0, 1), opacity: 0.7);

    public void Write(Layer layer) => Write(JsonText.Word(layer.Mark), layer.Spans, SvgPen.StyleOf(layer.Mark), opacity: 1);

    private void Write(string name, IEnumerable<(int, long, long)> spans, (string Fill, double Top, double Bottom) style, double opacity)
    {
        var perBand = (machines + MostRows - 1) / MostRows;
        var slices = (int)(Right - layout.Left) / 2;
        var sliceWidth = (Right - layout.Left) / slices;
        var gap = layout.RowHeight >= 4 ? 1 : 0;
        var grid = BusyGrid.Of(spans, machines, layout.Axis, perBand, slices);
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

    private static IEnumerable<(int From, int To)> Runs(double[] shares, int shade)
    {
        // Any work at all gets the lightest shade; the margin absorbs the rounding in the grid's sums.
        bool Has(int slice) => slice < shares.Length && (int)Math.Ceiling((shares[slice] * Shades) - 1e-6) == shade;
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
