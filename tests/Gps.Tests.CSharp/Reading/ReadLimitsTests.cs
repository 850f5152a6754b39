using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Gps.IO;

namespace Gps.Tests.CSharp;

public static class ReadLimitsTests
{
    private const string Paths = "id,first,last,time,family\na,1,2,5,oak\nb,1,2,5,elm\nc,1,2,5,oak\n";

    private static readonly ReadLimits Small = new() { Bytes = 100_000, Cells = 10_000, Jobs = 100, Machines = 100, Operations = 1000, Rules = 1000 };

    public static void Every_format_is_read_at_its_limits_and_refused_past_them()
    {
        string[] texts =
        [
            Paths,
            "job,Saw,Drill\na,1,2\nb,3,4\nc,5,6\n",
            "job,machine,time\na,Saw,1\na,Drill,2\nb,Saw,3\nb,Drill,4\nc,Saw,5\nc,Drill,6\n",
            "3 2\n1 3 5\n2 4 6\n",
            """{ "version": 1, "jobs": [{ "id": "a", "first": 1, "times": [1, 2] }, { "id": "b", "first": 1, "times": [3, 4] }, { "id": "c", "first": 1, "last": 2, "time": 5 }] }""",
        ];
        var exact = new ReadLimits { Jobs = 3, Machines = 2, Operations = 6 };
        foreach (var file in texts.Select(Encoding.UTF8.GetBytes).Append(new Book("Job|Saw|Drill / a|1|2 / b|3|4 / c|5|6").ToBytes()))
        {
            Assert.Equal(6, Read(file, exact).OperationCount);
            IsTooLarge("2 jobs", () => Read(file, exact with { Jobs = 2 }));
            IsTooLarge("1 machines", () => Read(file, exact with { Machines = 1 }));
            IsTooLarge("5 operations", () => Read(file, exact with { Operations = 5 }));
            IsTooLarge("10 bytes", () => Read(file, exact with { Bytes = 10 }));
        }

        Assert.Equal(6, Read(Paths, new() { Families = 2, Bytes = Paths.Length }).OperationCount);
        IsTooLarge("line 3: there are more than 1 families", () => Read(Paths, new() { Families = 1 }));
    }

    public static void What_a_few_bytes_stand_for_is_refused_before_it_is_made()
    {
        var down = string.Join(", ", Enumerable.Range(0, 2000).Select(stop => $"[{2 * stop}, {(2 * stop) + 1}]"));
        IsTooLarge("100 machines", () => Read("id,first,last,time\na,900000,900000,5\n", Small));
        IsTooLarge("100 machines", () => Read("""{ "version": 1, "machines": 900000, "jobs": [] }""", Small));
        IsTooLarge("100 machines", () => Read("""{ "version": 3, "machines": [{ "name": "Saw", "count": 9000 }], "jobs": [] }""", Small));
        IsTooLarge("1,000 rules", () => Read($$"""{ "version": 3, "machines": [{ "name": "Saw", "count": 100, "down": [{{down}}] }], "jobs": [] }""", Small));
    }

    public static void A_workbook_counts_as_what_it_shows()
    {
        const string Jobs = "Job|Saw|Drill / a|1|2 / b|3|4";
        var rows = string.Concat(Enumerable.Range(1, 50).Select(job => $" / j{job}|1|2"));
        (string Limit, Book Book)[] books =
        [
            ("unpacks to more than 100,000 bytes", new Book(Jobs, new string(' ', 200_000)) { Compression = CompressionLevel.Optimal }),
            ("line 4: the workbook has more than 10,000 cells", new Book($"{Jobs} / c|5|6|<c r='XFD4'><v>1</v></c>")),
            ("10,000 cells", new Book(Jobs + rows, Book.Merged("D2:ZZ50"))),
            ("100,000 bytes of text", new Book($"Job|Saw|Drill|Note / a|1|2|{new string('x', 30_000)}{rows}", Book.Merged("D2:D50"))),
        ];
        Assert.All(books, book => IsTooLarge(book.Limit, () => Read(book.Book.ToBytes(), Small)));
    }

    public static void Further_files_have_the_limits_too()
    {
        using var scratch = new Scratch();
        var (jobs, options) = (scratch.Write("jobs.csv", "id,first,last,time\na,1,100,5\n"), new ReadOptions { Limits = Small, Start = new DateTime(2026, 3, 2), Unit = TimeSpan.FromMinutes(1) });
        static string Rows(string header, int count, Func<int, string> row) => $"{header}\n{string.Join('\n', Enumerable.Range(1, count).Select(row))}\n";
        var downtime = scratch.Write("down.csv", Rows("machine,from,until", 3000, stop => $"all,{2 * stop},{(2 * stop) + 1}"));
        var holidays = scratch.Write("holidays.csv", Rows("from,until", 500, _ => "2027-01-01,2036-01-01"));
        var routing = scratch.Write("routing.csv", Rows("product,machine,time", 50, step => $"gate,M{step},5"));
        var orders = scratch.Write("orders.csv", Rows("order,product", 90, order => $"o{order},gate"));

        IsTooLarge("down.csv: there are more than 1,000 rules", () => InstanceFile.Read(jobs, options with { Downtime = downtime }));
        IsTooLarge("1,000 rules", () => InstanceFile.Read(jobs, options with { Holidays = holidays }));
        var dates = scratch.Write("hours.csv", Rows("days,from,until\nMon,06:00,07:00", 100, day => $"{new DateOnly(2026, 3, 2).AddDays(day):O},08:00,09:00"));
        var ownHolidays = scratch.Write("own.csv", Rows("machine,date", 100, machine => $"{machine},2026-04-06"));
        IsTooLarge("1,000 rules", () => InstanceFile.Read(jobs, options with { WorkingHours = dates, Holidays = ownHolidays }));
        IsTooLarge("down.csv: the file has more than 100 bytes", () => InstanceFile.Read(jobs, new() { Downtime = downtime, Limits = new() { Bytes = 100 } }));
        IsTooLarge("1,000 operations", () => InstanceFile.Read(orders, new() { Routing = routing, Limits = Small }));
        IsTooLarge("routings together have more than 500 cells", () => InstanceFile.Read(orders, new() { Routing = routing, Limits = new() { Cells = 500 } }));
    }

    public static void Plans_have_the_limits_too()
    {
        using var scratch = new Scratch();
        var instance = Read(Paths, new());
        var solution = Solver.Solve(instance, new() { Iterations = 1, Threads = 1 });
        foreach (var path in new[] { "plan.csv", "plan.json", "plan.xlsx" }.Select(scratch.PathOf))
        {
            ScheduleFile.Write(solution, path);
            Assert.Equal(6, ScheduleFile.Read(path, instance, new() { Limits = new() { Operations = 6 } }).Count());
            IsTooLarge("5 operations", () => ScheduleFile.Read(path, instance, new() { Limits = new() { Operations = 5 } }).Count());
        }

        var json = new JsonSerializerOptions { Converters = { new GpsJsonConverter { Limits = new() { Jobs = 2 } } } };
        Assert.Contains("2 jobs", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Solution>(JsonSerializer.Serialize(solution, json), json)).Message);
    }

    public static void A_stream_is_not_read_far_past_the_limit()
    {
        var bytes = Encoding.UTF8.GetBytes(Paths + new string('\n', 1_000_000));
        using var upload = new MemoryStream(bytes);
        IsTooLarge("100,000 bytes", () => InstanceFile.ReadAsync(upload, "upload", new() { Limits = Small }).GetAwaiter().GetResult());
        Assert.InRange(upload.Position, 0, 200_000);

        upload.Position = 0;
        using var unseekable = new RewoundStream(default, upload, new ProblemLog("upload", null));
        IsTooLarge("100,000 bytes", () => InstanceFile.Read(unseekable, "upload", new() { Limits = Small }));
        Assert.InRange(upload.Position, 0, 200_000);
    }

    public static void A_limit_cannot_be_raised() => Assert.Throws<ArgumentOutOfRangeException>(() => new ReadLimits { Jobs = int.MaxValue });

    private static Instance Read(string text, ReadLimits limits) => Read(Encoding.UTF8.GetBytes(text), limits);

    private static Instance Read(byte[] file, ReadLimits limits) => InstanceFile.Read(new MemoryStream(file), "upload", new() { Limits = limits });

    private static void IsTooLarge(string limit, Func<object> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<InvalidInputException>(read);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 15_000_000);
        Assert.Contains(limit, refusal.Message);
        Assert.Equal(ProblemKind.TooLarge, refusal.Problems[^1].Kind);
    }
}
