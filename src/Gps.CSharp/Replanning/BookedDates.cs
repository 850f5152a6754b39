namespace Gps;

/// <summary>The dates at which operations were reported. Working time cannot tell those that lie outside its hours.</summary>
internal sealed class BookedDates
{
    private readonly Dictionary<(string JobId, int Machine), (DateTimeOffset? Start, DateTimeOffset? End)> dates = [];

    /// <summary>Those of the bookings, and those that a plan has from earlier ones.</summary>
    public BookedDates(Core.Clock clock, IEnumerable<(Core.Booking InCore, Booking Given)> progress, IEnumerable<Operation> old)
    {
        if (clock.Start is null || clock.IsRealTime)
        {
            return;
        }

        DateTimeOffset? DateOf(TimeValue? time) =>
            time is { IsDate: true } date && Core.ClockModule.dateOf(date.ToCore(), clock) is { IsOk: true } found ? found.ResultValue.ToNullable() : null;

        foreach (var (inCore, given) in progress)
        {
            dates[(inCore.JobId, inCore.Machine)] = (DateOf(given.Start), DateOf(given.End));
        }

        foreach (var operation in old.Where(operation => operation.State is OperationState.Done or OperationState.Running))
        {
            dates[(operation.JobId, operation.Machine)] = (operation.StartsAt, operation.State == OperationState.Done ? operation.EndsAt : null);
        }
    }

    public (DateTimeOffset? Start, DateTimeOffset? End) Of(string jobId, int machine) => dates.GetValueOrDefault((jobId, machine));
}
