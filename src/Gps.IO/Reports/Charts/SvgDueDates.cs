using static Gps.IO.SvgLayout;
using static Gps.IO.SvgPen;

namespace Gps.IO;

/// <summary>The lane of due dates above the SVG chart. Those that lie too close to tell apart share a pointer.</summary>
internal sealed class SvgDueDates(Scene scene, SvgLayout layout, Utf8Output output)
{
    private const double NameSize = 10;
    private const int MostInTitle = 10;

    public void Write()
    {
        var instance = scene.Report.Instance;
        double PlaceOf(ScheduledJob job) => Math.Clamp(layout.X(instance.Due(job.Job.Index).Value), layout.Left - PointerSize, Right + PointerSize);
        var pointers = scene.Report.Schedule.Jobs
            .Where(job => job.Job.Due is not null)
            .GroupBy(job => Math.Round(PlaceOf(job) / PointerSize))
            .Select(group => group.OrderByDescending(job => job.Tardiness).ToList())
            .Select(jobs => (X: PlaceOf(jobs[0]), Jobs: jobs))
            .OrderBy(pointer => pointer.X)
            .ToList();

        var baseline = layout.Top - 4;
        output.Write($"<text x=\"{layout.Left - 16}\" y=\"{baseline}\" text-anchor=\"end\">Due</text>\n");
        var taken = layout.Left - PointerSize;
        foreach (var (index, (x, jobs)) in pointers.Index())
        {
            var side = x < layout.Left - 1 ? -1 : x > Right + 1 ? 1 : 0;
            new SvgPen(output).Pointer(jobs[0].IsLate, x, layout.Top - 3, side, Describe(jobs));

            // A name stands right of its pointer or else left of it, and never reaches another.
            string? NameIn(double room) =>
                scene.NameWithin(room - (2 * PointerSize), NameSize, jobs[0].Job.Index, jobs.Count > 1 ? $" +{jobs.Count - 1}" : "");
            var right = NameIn((index + 1 < pointers.Count ? pointers[index + 1].X : Width - Margin) - x);
            if ((right ?? NameIn(x - taken)) is { } name)
            {
                output.Write(
                    $"<text x=\"{x + (right is null ? -6 : 6)}\" y=\"{baseline}\" font-size=\"{NameSize}\" "
                        + $"text-anchor=\"{(right is null ? "end" : "start")}\" fill=\"{(jobs[0].IsLate ? Red : Muted)}\">{Markup.Escape(name)}</text>\n");
            }

            taken = right is null ? x : x + Markup.Width(right, NameSize);
        }
    }

    private string Describe(List<ScheduledJob> jobs)
    {
        var lines = jobs.Take(MostInTitle).Select(job =>
            $"{job.Id}: due {Caption.Text(scene.Times.Due(job.Job))}"
                + (job.IsLate ? $", late by {Caption.Text(scene.Times.Duration(job.Tardiness))}" : ""));
        return string.Join('\n', jobs.Count > MostInTitle ? lines.Append($"and {Caption.Text(jobs.Count - MostInTitle)} more") : lines);
    }
}
