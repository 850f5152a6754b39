using System.Text;
using System.Text.Json;
using Gps.IO;

namespace Gps.Tests.CSharp;

/// <summary>Zones' names, and that every plan that is written reads back.</summary>
public static class TimeZoneTests
{
    private static readonly FileFormat[] Formats = [FileFormat.Json, FileFormat.Csv, FileFormat.Xlsx];

    // Dublin's winter is its exception, Lord Howe moves by half an hour, and Havana and Santiago move at midnight.
    private static readonly string[] Zones =
        ["Europe/Berlin", "Europe/Dublin", "Africa/Casablanca", "Australia/Lord_Howe", "America/Havana", "America/Santiago", "Asia/Kathmandu"];

    public static void Every_plan_that_is_written_reads_back()
    {
        var random = new Random(5);
        decimal[] steps = [1200, 1, 0.001m, 0.0000001m, 0.000000001m];
        for (var round = 0; round < Effort.Factor * Zones.Length * steps.Length; round++)
        {
            var (zone, step) = (ReadOptions.FindTimeZone(Zones[round % Zones.Length])!, steps[round % steps.Length]);
            var builder = new InstanceBuilder("Saw", "Pack").SetUnit(TimeSpan.FromSeconds(1));
            var start = NextChange(zone, new DateTimeOffset(2026, random.Next(1, 13), 1, 0, 0, 0, TimeSpan.Zero)).AddHours(-2);
            _ = random.Next(8) switch
            {
                0 => builder.SetStart(start.DateTime),
                1 => builder.SetStart(start.ToOffset(TimeSpan.FromMinutes(-210))),
                2 => builder.SetStart(start).SetTimeZone(zone).AddWorkingHours(Enum.GetValues<DayOfWeek>(), new(2, 15), new(1, 45)),
                _ => builder.SetStart(start.AddTicks(random.Next(2) * 1234)).SetTimeZone(zone),
            };
            for (var job = 0; job < 10; job++)
            {
                builder.AddJob($"j{job}", 1, [1200 + (step * random.Next(2)), 1200]);
            }

            // Nine decimal places leave no room for centuries.
            var late = round % 4 == 0 && step >= 0.0000001m ? 130 * 31_536_000m : 20_000;
            ReadsBack(builder.AddJob("late", "Pack", [1], release: late).WithDue(late).AddDowntime("Saw", -late, 0).Build());
        }
    }

    public static void A_plan_without_dates_reads_back_too()
    {
        foreach (var time in new[] { TimeSpan.FromTicks(12_345_678), TimeSpan.FromHours(30), TimeSpan.FromDays(130 * 365), TimeSpan.FromDays(2000 * 365) })
        {
            ReadsBack(new InstanceBuilder().AddJob("a", 1, 2, time).Build());
            ReadsBack(new InstanceBuilder().AddJob("a", 1, 2, time, TimeValue.TimeOfDay(TimeSpan.FromHours(7))).Build());
        }
    }

    public static void A_mistyped_year_in_a_plan_is_refused_with_its_line()
    {
        var instance = new InstanceBuilder().SetStart(new DateTime(2026, 3, 2)).AddJob("a", 1, 1, TimeSpan.FromHours(1)).Build();
        foreach (var year in new[] { "0026", "2206", "9026" })
        {
            var plan = new MemoryStream(Encoding.UTF8.GetBytes($"id,machine,start,end\na,1,{year}-03-02T06:00,{year}-03-02T07:00"));
            var problem = Assert.Throws<InvalidInputException>(() => ScheduleFile.Read(plan, "plan.csv", instance).ToList()).Problems[0];

            Assert.Equal(2, problem.Line);
            Assert.Contains("more than 100 years", problem.Message);
        }
    }

    public static void A_zone_has_both_its_names_on_every_platform()
    {
        foreach (var name in new[] { "Europe/Berlin", "W. Europe Standard Time" })
        {
            Assert.Equal(TimeSpan.FromHours(2), new FileRun(Json(name)).Read().Instance.Clock.Start!.Value.Offset);
            Assert.Equal(TimeSpan.FromHours(2), new FileRun(Json("UTC"), $"--time-zone \"{name}\"").Read().Instance.Clock.Start!.Value.Offset);
        }
    }

    // No other test names this zone, so .NET has not seen it in its right case.
    public static void A_zones_name_may_be_in_any_letter_case() => Assert.Equal(TimeSpan.FromMinutes(270), TimeZones.Find("asia/KABUL")?.BaseUtcOffset);

    public static void The_callers_zone_replaces_a_files_unknown_one()
    {
        new FileRun(Json("Mars/Olympus")).IsRefused("no time zone 'Mars/Olympus'", "--time-zone replaces it");

        Assert.Equal(TimeSpan.FromHours(9), new FileRun(Json("Mars/Olympus"), "--time-zone Asia/Tokyo").Read().Instance.Clock.Start!.Value.Offset);
    }

    public static void A_known_name_without_data_blames_the_computer()
    {
        Assert.StartsWith("this computer has no data on the time zone 'Europe/Berlin'; ", TimeZones.WhyNotFound("Europe/Berlin"));
        Assert.Null(TimeZones.MissingData("Mars/Olympus"));
    }

    private static string Json(string zone) =>
        $$"""{ "version": 2, "unit": "hours", "start": "2026-07-01T06:00", "timeZone": "{{zone}}", "jobs": [{ "id": "a", "first": 1, "times": [1] }] }""";

    private static DateTimeOffset NextChange(TimeZoneInfo zone, DateTimeOffset from) =>
        Enumerable.Range(0, 366 * 24).Select(hours => from.AddHours(hours))
            .FirstOrDefault(moment => zone.GetUtcOffset(moment) != zone.GetUtcOffset(from), from);

    private static void ReadsBack(Instance instance)
    {
        var plan = Dispatcher.Dispatch(instance, job => job.Index);
        foreach (var format in Formats)
        {
            using var file = new MemoryStream();
            ScheduleFile.Write(plan, file, format);
            foreach (var isOldPlan in new[] { false, true })
            {
                var options = new ReadOptions { IsOldPlan = isOldPlan, OnWarning = warning => Assert.Fail($"{warning}") };
                var read = ScheduleFile.Read(new MemoryStream(file.ToArray()), $"{format}", instance, options);
                Assert.Equal(plan.Operations.OrderBy(Key), read.OrderBy(Key));
            }
        }

        var converting = new JsonSerializerOptions { Converters = { new GpsJsonConverter() } };
        Assert.Equal(plan.Operations, JsonSerializer.Deserialize<Schedule>(JsonSerializer.Serialize(plan, converting), converting)!.Operations);
    }

    private static (int, decimal) Key(Operation operation) => (operation.Machine, operation.Start);
}
