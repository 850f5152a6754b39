namespace Gps.IO;

/// <summary>Enumerates, in ticks and without allocating, the operations of a job that take time, in running order.</summary>
internal struct JobOperations(Core.Schedule schedule, int job)
{
    private readonly Core.Instance instance = schedule.Assigned;
    private readonly bool isReverse = schedule.Instance.IsReverse(job);
    private readonly bool hasOtherEnds = schedule.Instance.HasClosedHours || schedule.Instance.Now is not null;
    private int step = -1;

    public (int Machine, long Start, long End) Current { get; private set; }

    public readonly JobOperations GetEnumerator() => this;

    public bool MoveNext()
    {
        while (++step < instance.Span(job))
        {
            var machine = isReverse ? instance.Last(job) - step : instance.First(job) + step;
            if (instance.Time(job, machine) is > 0 and var time)
            {
                var start = schedule.Start(job, machine);
                Current = (machine, start, hasOtherEnds ? schedule.End(job, machine) : start + time);
                return true;
            }
        }

        return false;
    }
}
