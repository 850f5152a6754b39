using System.Diagnostics;
using Gps.IO;

namespace Gps.Benchmarks;

/// <summary>How long a CSV table of a million jobs takes to become a validated instance.</summary>
internal static class ReadingBenchmark
{
    private const int Jobs = 1_000_000;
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
            var (seconds, bytes) = Enumerable.Range(0, Repeats).Select(_ => Measure(file)).Order().ElementAt(Repeats / 2);
            output.WriteLine($"| {name} | {file.Length / 1e6:F0} MB | {seconds:F2} | {bytes / 1e6:F0} MB |");
        }
    }

    private static (double Seconds, long Bytes) Measure(MemoryStream file)
    {
        GC.Collect();
        file.Position = 0;
        var (start, before) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        InstanceFile.Read(file, "jobs.csv");
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
