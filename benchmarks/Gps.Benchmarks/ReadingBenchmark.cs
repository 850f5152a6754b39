using System.Diagnostics;
using System.Text;
using Gps.IO;

namespace Gps.Benchmarks;

/// <summary>How long a CSV table of a million jobs, or an export of orders and routings, takes to become a validated instance.</summary>
internal static class ReadingBenchmark
{
    private const int Jobs = 1_000_000;
    private const int Orders = 10_000;
    private const int Products = 2000;
    private const int Steps = 6;
    private const int Repeats = 3;

    public static void Run(TextWriter output)
    {
        output.WriteLine("| Table | Size | Median seconds | Allocated |");
        output.WriteLine("|---|---:|---:|---:|");
        (string Name, string Family, int Machines)[] tables =
        [
            ("Paths", "uniform", 100),
            ("Paths with releases and weights", "orders", 100),
            ("A matrix of five machines", "flow-shop", 5),
        ];
        foreach (var (name, family, machines) in tables)
        {
            var file = new MemoryStream();
            InstanceFile.Write(Families.Generate(family, Jobs, machines, seed: 1), file, FileFormat.Csv);
            Report(name, file);
        }

        var routing = Path.GetTempFileName();
        var steps = Enumerable.Range(0, Products * Steps).Select(row => $"P{row / Steps},M{row % Steps},{5 + (row % 15)},{50 + (row % 251)}");
        var orders = Enumerable.Range(0, Orders).Select(row => $"O{row},P{row % Products},{10 + (row % 391)},{new DateOnly(2026, 3, 2).AddDays(row % 300):O},C{row % 50}\n");
        File.WriteAllLines(routing, steps.Prepend("Product,Machine,Setup (min),Pieces per hour"));
        Report(
            "10,000 orders joined to 2,000 routings of six steps",
            new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(orders.Prepend("Order,Product,Quantity,Due,Customer\n")))),
            new ReadOptions { Routing = routing, Start = new DateTime(2026, 3, 2) });
        File.Delete(routing);

        void Report(string name, MemoryStream file, ReadOptions? options = null)
        {
            var (seconds, bytes) = Enumerable.Range(0, Repeats).Select(_ => Measure(file, options)).Order().ElementAt(Repeats / 2);
            output.WriteLine($"| {name} | {file.Length / 1e6:0.#} MB | {seconds:F2} | {bytes / 1e6:F0} MB |");
        }
    }

    private static (double Seconds, long Bytes) Measure(MemoryStream file, ReadOptions? options)
    {
        GC.Collect();
        file.Position = 0;
        var (start, before) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        InstanceFile.Read(file, "jobs.csv", options);
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
