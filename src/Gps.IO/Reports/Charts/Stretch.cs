namespace Gps.IO;

/// <summary>Working time in which the line's clock runs evenly. It lasts until the next stretch.</summary>
/// <param name="From">Its start, in ticks.</param>
/// <param name="Opens">Its start on the clock.</param>
/// <param name="Cut">What parts it from the stretch before, if there is one.</param>
internal readonly record struct Stretch(long From, DateTimeOffset Opens, Mark? Cut)
{
    // A longer plan has too many nights to list, and its charts count hours from the start.
    private static readonly TimeSpan LongestPlan = TimeSpan.FromDays(20 * 365);

    // No zone's clocks change and change back so soon.
    private static readonly TimeSpan ShortestSeason = TimeSpan.FromDays(7);

    /// <summary>The stretches from the plan's start, or work before that, to the end of an axis; none if the charts show no dates.</summary>
    public static List<Stretch> All(Report report, TimeAxis axis)
    {
        var (instance, clock) = (report.Instance, report.Schedule.Instance.Clock);
        if (clock.Start is not { } start || clock.EndAt(instance.ToTime(axis.To)) - start > LongestPlan)
        {
            return [];
        }

        List<Stretch> stretches = [At(Math.Min(0, axis.From))];
        Bisect(stretches[0], At(axis.To - 1));
        return stretches;

        Stretch At(long ticks) => new(ticks, clock.StartAt(instance.ToTime(ticks)), null);

        void Bisect(Stretch early, Stretch late)
        {
            var work = instance.ToTime(late.From).ToTimeSpan() - instance.ToTime(early.From).ToTimeSpan();
            var pause = late.Opens - early.Opens - work;
            var isEven = pause == TimeSpan.Zero && early.Opens.Offset == late.Opens.Offset;
            if (late.From - early.From > 1 && (!isEven || work > ShortestSeason))
            {
                var middle = At(early.From + ((late.From - early.From) / 2));
                Bisect(early, middle);
                Bisect(middle, late);
            }
            else if (!isEven)
            {
                stretches.Add(late with { Cut = pause == TimeSpan.Zero ? Mark.ClockChange : pause.Days == 0 ? Mark.Night : Mark.Weekend });
            }
        }
    }
}
