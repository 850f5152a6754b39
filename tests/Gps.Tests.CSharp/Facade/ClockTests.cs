using System.Globalization;
using Gps.Interop;
using static System.DayOfWeek;

namespace Gps.Tests.CSharp;

public static class ClockTests
{
    private const decimal Hour = 3600;

    private static readonly TimeZoneInfo Berlin = IO.ReadOptions.FindTimeZone("Europe/Berlin")!;

    // 2 March 2026 is a Monday. Berlin's clocks go forward on 29 March, and back on 25 October.
    internal static DateTime At(string text) => DateTime.Parse($"2026-{text}", CultureInfo.InvariantCulture);

    internal static InstanceBuilder Weekdays(string start) => new InstanceBuilder("Saw", "Pack")
        .SetStart(At(start))
        .SetUnit(TimeSpan.FromHours(1))
        .AddWorkingHours([Monday, Tuesday, Wednesday, Thursday, Friday], new(6, 0), new(14, 0));

    private static InstanceBuilder Nights(string start) =>
        new InstanceBuilder(1).SetStart(At(start)).SetTimeZone(Berlin).AddWorkingHours([Saturday], new(22, 0), new(6, 0));

    private static string Refusal(Func<object> action) => Assert.Throws<InvalidInputException>(action).Message;

    public static void An_end_at_closing_time_is_the_close_and_a_start_is_the_next_opening()
    {
        var instance = Weekdays("03-06 06:00").AddHoliday(new(2026, 3, 9)).AddJob("a", "Saw", [8, 9]).Build();
        var job = Solver.Solve(instance).Verified().Schedule.Job("a");

        Assert.Equal(
            [At("03-06 06:00"), At("03-06 14:00"), At("03-10 06:00"), At("03-11 07:00")],
            job.Operations.SelectMany(operation => new[] { operation.StartsAt!.Value.DateTime, operation.EndsAt!.Value.DateTime }));
        Assert.Equal(("2026-03-11 07:00", "17:00:00"), (instance.Clock.FormatEnd(job.End), instance.Clock.FormatDuration(job.End)));
    }

    public static void A_due_date_outside_the_working_hours_or_before_the_start_keeps_lateness_right()
    {
        static ScheduledJob Planned(int hours, string due) =>
            Solver.Solve(Weekdays("03-06 06:00").AddJob("a", 1, 1, hours).WithDue(At(due)).Build()).Verified().Jobs[0];

        Assert.Equal(0, Planned(8, "03-07 12:00").Lateness);
        Assert.Equal(Hour, Planned(9, "03-08 12:00").Lateness);
        Assert.Equal(Hour, Planned(1, "03-05 20:00").Lateness);
        Assert.Equal(11 * Hour, Planned(1, "03-04 12:00").Lateness);
        Assert.Equal(At("03-07 12:00"), Planned(8, "03-07 12:00").Job.DueAt!.Value.DateTime);
    }

    public static void A_night_shift_is_shorter_in_spring_and_longer_in_autumn()
    {
        Assert.Equal(7 * Hour, Nights("03-28 00:00").Build().Clock.TimeOf(At("03-30 00:00")));
        var autumn = Nights("10-24 00:00").Build().Clock;

        Assert.Equal(9 * Hour, autumn.TimeOf(At("10-26 00:00")));
        Assert.Equal(["2026-10-25 02:30+02:00", "2026-10-25 02:30+01:00"], new[] { 4.5m, 5.5m }.Select(hours => autumn.FormatEnd(hours * Hour)));
        Assert.Equal(5.5m * Hour, autumn.Parse("2026-10-25 02:30+01:00"));
        Assert.Equal(5.5m * Hour, autumn.TimeOf(new DateTime(2026, 10, 25, 1, 30, 0, DateTimeKind.Utc)));
    }

    public static void Skipped_and_repeated_local_times_are_asked_about_except_as_the_edges_of_shifts()
    {
        var clock = Nights("03-28 00:00").Build().Clock;
        Assert.Contains($"does not exist in {Berlin.Id}", Refusal(() => clock.TimeOf(At("03-29 02:30"))));
        Assert.Contains("write 2026-10-25 02:30+02:00 or 2026-10-25 02:30+01:00", Refusal(() => clock.TimeOf(At("10-25 02:30"))));

        static Clock Early(string start) =>
            new InstanceBuilder().SetStart(At(start)).SetTimeZone(Berlin).AddWorkingHours([Sunday], new(2, 30), new(4, 0)).Build().Clock;

        Assert.Equal("2026-03-29 03:00", Early("03-28 00:00").FormatStart(0));
        Assert.Equal(2.5m * Hour, Early("10-24 00:00").TimeOf(At("10-26 00:00")));
    }

    public static void Working_time_agrees_with_counting_quarter_hours()
    {
        var random = new Random(11);
        TimeOnly AnyTime() => new(random.Next(3, 24), 15 * random.Next(4));
        for (var round = 0; round < 40; round++)
        {
            var start = new DateTimeOffset(At(round % 2 == 0 ? "03-27" : "10-23"), TimeSpan.Zero).AddHours(random.Next(96));
            var holiday = DateOnly.FromDateTime(start.Date.AddDays(random.Next(-3, 4)));
            Shift[] shifts = [.. Enumerable.Range(0, random.Next(2, 9)).Select(_ => new Shift((DayOfWeek)random.Next(7), AnyTime(), AnyTime()))];
            var builder = new InstanceBuilder().SetStart(start).SetTimeZone(Berlin).AddHoliday(holiday);
            Array.ForEach(shifts, shift => builder.AddWorkingHours([shift.Day], shift.From, shift.Until));
            var clock = builder.Build().Clock;

            bool Covers(Shift shift, DateTime local) => shift.From < shift.Until
                ? Opens(shift, local) && TimeOnly.FromDateTime(local).IsBetween(shift.From, shift.Until)
                : (Opens(shift, local) && TimeOnly.FromDateTime(local) >= shift.From)
                    || (Opens(shift, local.AddDays(-1)) && TimeOnly.FromDateTime(local) < shift.Until);
            bool Opens(Shift shift, DateTime day) => day.DayOfWeek == shift.Day && DateOnly.FromDateTime(day) != holiday;

            var worked = clock.TimeOf(start.AddDays(-8));
            for (var moment = start.AddDays(-8); moment < start.AddDays(8); moment = moment.AddMinutes(15))
            {
                Assert.Equal(worked, clock.TimeOf(moment));
                if (shifts.Any(shift => Covers(shift, TimeZoneInfo.ConvertTime(moment, Berlin).DateTime)))
                {
                    Assert.Equal(moment, clock.StartAt(worked));
                    worked += 900;
                    Assert.Equal(worked == 0 ? start : moment.AddMinutes(15), clock.EndAt(worked));
                }
            }

            Assert.Equal(0, clock.TimeOf(start));
        }
    }

    public static void Each_form_is_shown_and_parsed_as_it_was_given()
    {
        static Clock ClockOf(TimeValue time, TimeValue release) => new InstanceBuilder().AddJob("a", 1, 1, time, release).Build().Clock;

        var minute = TimeSpan.FromMinutes(1);
        Clock[] clocks = [ClockOf(1, 0), ClockOf(minute, minute), ClockOf(minute, TimeValue.TimeOfDay(minute)), ClockOf(minute, At("03-02"))];

        Assert.Equal(Enum.GetValues<TimeForm>(), clocks.Select(clock => clock.Form));
        Assert.Equal(["27000.5", "7:30:00.5", "07:30:00.5", "2026-03-02 07:30:00.5"], clocks.Select(clock => clock.FormatEnd(27000.5m)));
        Assert.All(clocks, clock => Assert.Equal(27000.5m, clock.Parse(clock.FormatEnd(27000.5m))));
        Assert.Contains("could be swapped", Refusal(() => clocks[3].Parse("03/04/2026 10:00")));
        Assert.Contains("not a number", Refusal(() => clocks[0].Parse("07:30")));
    }

    public static void The_clock_survives_the_core_and_a_selection()
    {
        var instance = Weekdays("03-02 06:00").AddJob("a", 1, 1, 8).AddJob("b", 1, 1, 9).Build();
        var chosen = Deadlines.Throughput(instance, At("03-02 18:00")).Schedule;

        Assert.True(instance.Clock == Solver.Solve(instance).Verified().ToCore().ToFacade().Instance.Clock);
        Assert.True(instance.Clock != Weekdays("03-03 06:00").Build().Clock);
        Assert.Equal(At("03-02 14:00"), Assert.Single(chosen.Jobs).EndsAt!.Value.DateTime);
        Assert.Contains(
            "time 2026-03-02 07:00: job 'a' holds the machine until 2026-03-02 14:00",
            Assert.Single(Verifier.Verify(instance, [new("a", 1, 0, 8 * Hour), new("b", 1, Hour, 10 * Hour)])).ToString());
    }

    public static void What_a_plan_with_dates_lacks_is_named()
    {
        Assert.Contains("no working hours at all", Refusal(new InstanceBuilder().SetStart(At("03-02")).AddWorkingHours([], new(6, 0), new(7, 0)).Build));
        Assert.Contains("working hours needs a start", Refusal(new InstanceBuilder().AddWorkingHours([Monday], new(6, 0), new(7, 0)).Build));
        Assert.Contains("needs a start", Refusal(new InstanceBuilder().AddJob("a", 1, 1, 1).WithDue(At("03-02")).Build));
        Assert.Contains("needs a unit", Refusal(new InstanceBuilder().AddJob("a", 1, 1, 1, At("03-02")).Build));
        Assert.Contains("not a length", Refusal(Weekdays("03-02").AddJob("a", 1, 1, At("03-02")).Build));
        Assert.Contains("no time zone", Refusal(Weekdays("03-02").AddJob("a", 1, 1, 1).WithDue(new DateTimeOffset(At("03-03"), TimeSpan.Zero)).Build));
        Assert.Contains("100 years", Refusal(Weekdays("03-02").AddJob("a", 1, 1, 1).WithDue(DateTime.MaxValue).Build));
        Assert.Contains("end of the calendar", Refusal(Weekdays("03-02").AddJob("a", 1, 1, 100_000_000).Build));
        Assert.Contains("ends before it starts", Refusal(Weekdays("03-02").AddDowntime(1, At("03-08"), At("03-07")).Build));
    }
}
