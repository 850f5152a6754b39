namespace Gps.IO;

/// <summary>
/// How busy bands of machines are in slices of time: a picture whose size does not grow with the schedule.
/// </summary>
internal static class BusyGrid
{
    /// <summary>For each band and slice, the share of the machines' time that the spans take, from 0 to 1.</summary>
    public static double[][] Of(
        IEnumerable<(int Machine, long Start, long End)> spans, int machines, TimeAxis axis, int machinesPerBand, int slices)
    {
        var bands = (machines + machinesPerBand - 1) / machinesPerBand;

        // Each slice first holds its difference from the one before, so that a long operation costs no more than a
        // short.
        var grid = Enumerable.Range(0, bands).Select(_ => new double[slices + 2]).ToArray();
        var scale = (double)slices / axis.Length;
        foreach (var (machine, start, end) in spans)
        {
            var steps = grid[(machine - 1) / machinesPerBand];
            AddStep(steps, (start - axis.From) * scale, 1);
            AddStep(steps, (end - axis.From) * scale, -1);
        }

        return
        [
            .. grid.Select(
                (steps, band) => Shares(steps, slices, Math.Min(machinesPerBand, machines - (band * machinesPerBand)))),
        ];
    }

    private static void AddStep(double[] steps, double position, int height)
    {
        var slice = (int)position;
        steps[slice] += height * (slice + 1 - position);
        steps[slice + 1] += height * (position - slice);
    }

    private static double[] Shares(double[] steps, int slices, int machines)
    {
        var busy = 0.0;
        return [.. steps.Take(slices).Select(step => Math.Clamp((busy += step) / machines, 0, 1))];
    }
}
