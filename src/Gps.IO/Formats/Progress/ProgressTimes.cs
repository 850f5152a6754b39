namespace Gps.IO;

/// <summary>Reads the times of a table of progress. They follow the instance's clock, and never change it.</summary>
internal sealed class ProgressTimes(RuleTable rules, Clock clock, TimeValue now)
{
    // A time with more places than a date has comes from a formula. It is rounded to these, or every tick would be as fine.
    private const int PlacesOfSecond = 3;
    private const int PlacesOfNumber = 6;

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly Table table = rules.Table;
    private readonly int start = rules.Reading[ColumnRole.Start];
    private readonly int end = rules.Reading[ColumnRole.End];
    private readonly int day = rules.Reading[ColumnRole.Date];
    private readonly int remaining = rules.Reading[ColumnRole.Remaining];
    private bool? hasTimesOfDay;

    public (TimeValue Start, TimeValue? End) Span(Row row, string jobId)
    {
        var from = Moment(row, start, "its start", jobId, null);
        return (from ?? default, row.IsVacant(end) ? null : Moment(row, end, "its end", jobId, WrittenTime.ParseHours($"{row[start]}")) ?? default(TimeValue));
    }

    public TimeValue? Remaining(Row row, string jobId) => row.IsVacant(remaining) ? null : Amount(row, remaining, "its remaining work", jobId, null);

    private TimeValue? Moment(Row row, int column, string what, string jobId, TimeSpan? earliest)
    {
        var hours = WrittenTime.ParseHours($"{row[column]}");
        if (DateCells.IsDate(row, column) || (hours is not null && !row.IsVacant(day)))
        {
            // Beside a day, an end that is earlier than its start is in the night after it.
            var date = table.Dates.Read(row, hours is null ? column : day, what, jobId);
            return date is not { } read ? null
                : clock.Start is null ? Refuse(row, column, jobId, $"{what} is a date, but the plan has no start; give it as in {table.Log.Option.SomeStart}")
                : hours is { } time ? (read with { Time = time < earliest ? time + Day : time }).ToValue()
                : read.ToValue(isEnd: column == end && !HasTimesOfDay());
        }

        if (clock.Start is not { } first)
        {
            return Amount(row, column, what, jobId, hours is { } time ? Midnight.OnItsDay(time.ToSeconds(), rules.Jobs.Clock.NextDayBefore) : null);
        }

        if (hours is null)
        {
            table.Dates.RefuseSerial(row, column, rules.Jobs.Clock.PlainUnit, hasDates: true, what, jobId);
            return Amount(row, column, what, jobId, null);
        }

        var today = Core.ClockModule.dateOf(now.ToCore(), clock.Inner) is { IsOk: true, ResultValue: { } given } ? given.Value : clock.EndAt(clock.TimeOf(now));
        return today.Date <= first.Date || (today.Date == first.Date + Day && hours >= Day)
            ? (TimeValue)(first.Date + hours.Value)
            : Refuse(row, column, jobId, $"{what}, {ProblemLog.Quote(row[column])}, may be on any day since the plan's start; give its date too");
    }

    // A duration, or a number in the unit of its heading or else in that of the jobs' times.
    private TimeValue? Amount(Row row, int column, string what, string jobId, decimal? seconds)
    {
        seconds ??= Numeral.TryParseDuration(row[column], out var length) ? length : null;
        var own = clock.Form == TimeForm.Number ? rules.Jobs.Clock.PlainUnit?.ToSeconds() : 1;
        var unit = seconds is not null ? 1 : (ClockWords.Unit(Units.Of(table.Header[column])) ?? rules.Jobs.Clock.PlainUnit)?.ToSeconds();
        var amount = seconds ?? table.Numbers.Number(row, column, what, jobId);
        if (amount != 0 && (unit is null) != (own is null))
        {
            return Refuse(row, column, jobId, unit is null
                ? $"{what} has no unit, but the jobs' times are durations; write it as h:mm:ss"
                : $"{what} has a unit of time, but the jobs' times have none; write it as a plain number, or say {table.Log.Option.SomeUnit}");
        }

        if (Math.Abs(amount) > long.MaxValue)
        {
            return Refuse(row, column, jobId, $"{what} is too large");
        }

        var time = unit == own || amount == 0 ? amount : amount * unit!.Value / own!.Value;
        var isComputed = decimal.Round(time, LineClock.TimeSpanPlaces) != time;
        return LineClock.Counted(isComputed ? decimal.Round(time, clock.Form == TimeForm.Number ? PlacesOfNumber : PlacesOfSecond) : time, clock);
    }

    // A day alone is a whole day's work, unless other cells show that it is only midnight.
    private bool HasTimesOfDay() => hasTimesOfDay ??= table.FirstRows.Exists(row => row[start].Contains(':') || row[end].Contains(':'));

    private TimeValue? Refuse(Row row, int column, string jobId, string message)
    {
        table.Log.Error(row.PlaceOf(column, jobId), message);
        return null;
    }
}
