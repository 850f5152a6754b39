using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Gps.Tests.CSharp;

public static class ChartMarkTests
{
    private const double Pixel = 1;

    public static void Rules_and_due_dates_lie_where_the_axis_says()
    {
        var chart = new Chart((_, output) => Orders.Solve(output));

        Assert.Equal(chart.LabelAt("Mon 30 Mar"), chart.MarkAt("weekend"), Pixel);
        Assert.Equal(chart.LabelAt("Mon 30 Mar"), chart.MarkAt("changeover"), Pixel);
        Assert.Equal(chart.LabelAt("13:00"), chart.MarkAt("downtime"), Pixel);
        Assert.Equal(chart.LabelAt("13:00"), chart.MarkAt("missed"), Pixel);
        Assert.Equal(chart.LabelAt("Fri 27 Mar"), chart.MarkAt("late"), Pixel);
        chart.Says("lid on Paint: 2026-03-27 10:00 to 2026-03-27 14:00", "lid: due 2026-03-27 13:00, late by 1:00:00", "box: due 2026-04-04 12:00");
        chart.Says("due date, met", "due date, missed", "late job: 1 of 2", "changeover", "downtime", "weekend or holiday, cut out");
        Assert.DoesNotContain("night or break, cut out", chart.Texts);
    }

    public static void A_revised_plan_shows_what_was_kept_until_when()
    {
        var chart = new Chart((scratch, output) => Orders.Replan(scratch, output));

        Assert.Equal(chart.LabelAt("Fri 27 Mar"), chart.MarkAt("kept"), Pixel);
        Assert.Equal((chart.LabelAt("08:00") + chart.LabelAt("10:00")) / 2, chart.MarkAt("now"), Pixel);
        chart.Says("kept work", "replanned: 2026-03-27 09:00");
    }

    public static void A_held_machine_and_a_reverse_job_are_marked()
    {
        var (blocked, meeting) = (new Chart(Samples.Blocked), new Chart(Samples.Meeting));

        Assert.Equal(blocked.LabelAt("2"), blocked.MarkAt("held"), Pixel);
        Assert.Equal(blocked.LabelAt("5"), blocked.MarkAt("changeover"), Pixel);
        blocked.Says("pin is held on Cut: 2 to 5", "50%", "+30%", "held until the job moves on (+%)");
        Assert.Equal(meeting.LabelAt("0"), meeting.MarkAt("reverse"), Pixel);
        meeting.Says("reverse job", "west on A: 7 to 9");
    }

    public static void Stations_closed_hours_and_pauses_are_marked()
    {
        var chart = new Chart(Joinery.Plan);

        Assert.Equal(chart.LabelAt("0"), chart.MarkAt("changeover"), Pixel);
        Assert.Equal(chart.LabelAt("10"), chart.MarkAt("closed"), Pixel);
        Assert.Equal(((4 * chart.LabelAt("10")) + (6 * chart.LabelAt("0"))) / 10, chart.MarkAt("paused"), Pixel);
        chart.Says("Drill", "Drill 1", "closed", "paused until the machine opens", "42%", "19%", "40%");
        Assert.Equal(3, chart.Texts.Count(text => text == "door on Drill 1: 4 to 22, paused for 10"));
        Assert.DoesNotContain(chart.Texts, text => text.StartsWith("door on Drill 2", StringComparison.Ordinal));
    }

    public static void An_overview_of_a_plant_names_its_stations_and_counts_real_time()
    {
        var plant = Families.Generate("plant", 700, 48, 1);
        var chart = new Chart(Solver.Solve(plant, new() { Algorithm = Algorithm.Insertion }).Schedule);

        chart.Says("Time from 2026-03-02 06:00 · the darker, the busier", "closed", "S1", "S24");
        Assert.DoesNotContain("S1b", chart.Texts);
        Assert.InRange(chart.Size, 0, 1_000_000);
    }

    public static void The_axis_skips_and_repeats_the_hours_that_the_clocks_do()
    {
        foreach (var (day, hours, hoursBefore) in new[] { ("03-29", "00 01 03 04 05 06 07", 2), ("10-25", "00 01 02 02 03 04 05", 3) })
        {
            string[] clock = ["--start", $"2026-{day}T00:00", "--time-zone", "Europe/Berlin"];
            var chart = new Chart((_, output) => ToolRun.Piped("id,cut\na,6:00:00\n", ["solve", "-", .. clock, .. output]));

            Assert.Equal(hours, string.Join(' ', chart.Texts.Where(text => Regex.IsMatch(text, @"^\d\d:00$")).Select(text => text[..2])));
            Assert.Equal(chart.LabelAt("00:00") + (hoursBefore * (chart.LabelAt("01:00") - chart.LabelAt("00:00"))), chart.MarkAt("clock-change"), Pixel);
        }
    }

    public static void Times_of_day_get_round_labels() =>
        new Chart((_, output) => ToolRun.Piped("id,release,cut\na,07:31:00,1:30:00\n", ["solve", "-", .. output]))
            .Says("07:40:00", "08:00:00", "lower bound: 09:01:00");

    public static void A_narrow_bar_carries_a_word_that_only_its_job_has()
    {
        var jobs = "id,cut\nKitchen 114,1\nWardrobe 7 oak,2\nCounter oak,1\nLong shelf,20\n";
        var chart = new Chart((_, output) => ToolRun.Piped(jobs, ["solve", "-", .. output]));

        chart.Says("114", "7", "Long shelf");
        Assert.DoesNotContain("oak", chart.Texts);
    }

    public static void A_plan_of_decades_counts_hours_from_its_start() =>
        new Chart((_, output) => ToolRun.Piped("id,cut\na,10000\n", ["solve", "-", "--start", "2026-01-01", "--unit", "days", .. output]))
            .Says("Time from 2026-01-01 00:00", "48000:00:00");

    public static void An_overview_shows_every_rule_and_stays_small()
    {
        var jobs = ToolRun.Of("generate", "factory", "--jobs", "3000", "--machines", "12").Output;
        var chart = new Chart((_, output) => ToolRun.Piped(jobs, ["solve", "-", "--algorithm", "insertion", .. output]));

        chart.Says("Time · the darker, the busier", "changeover", "downtime");
        Assert.All(["work", "changeover", "downtime", "late", "missed"], mark => Assert.InRange(chart.MarkAt(mark), 40, 860));
        Assert.InRange(chart.Size, 0, 500_000);
    }

    /// <summary>The SVG of a schedule, or the one that a run writes when it is given these further arguments.</summary>
    private sealed class Chart
    {
        private readonly XElement[] elements;

        public Chart(Func<Scratch, string[], ToolRun> run)
            : this((Scratch scratch, string path) => run(scratch, ["--output", path]).Succeeded()) { }

        public Chart(Schedule schedule)
            : this((Scratch _, string path) => IO.ScheduleFile.Write(schedule, path)) { }

        private Chart(Action<Scratch, string> write)
        {
            using var scratch = new Scratch();
            var path = scratch.PathOf("plan.svg");
            write(scratch, path);
            (elements, Size) = ([.. XDocument.Load(path).Descendants()], new FileInfo(path).Length);
        }

        public long Size { get; }

        public IEnumerable<string> Texts => elements.Where(element => element.Name.LocalName is "text" or "title").Select(text => text.Value);

        public void Says(params string[] texts) => Assert.All(texts, text => Assert.Contains(text, Texts));

        public double LabelAt(string text) => (double)elements.First(element => element.Value == text).Attribute("x")!;

        /// <summary>Where the first mark of a kind begins.</summary>
        public double MarkAt(string kind)
        {
            var paths = elements.Where(element => (string?)element.Attribute("class") == kind).DescendantsAndSelf().Attributes("d");
            return double.Parse(paths.First(path => path.Value != "").Value[1..].Split(' ')[0], CultureInfo.InvariantCulture);
        }
    }
}
