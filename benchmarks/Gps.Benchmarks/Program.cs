using System.CommandLine;
using Gps.Benchmarks;

var root = new RootCommand("Measures Gps. Run nothing else meanwhile.") { CompareCommand.Create(), Kernels.CreateCommand(), SoakCommand.Create() };

// A class XBenchmark with a static Run(TextWriter) is the command x.
foreach (var type in typeof(PlainCpSat).Assembly.GetTypes().Where(type => type.Name.EndsWith("Benchmark", StringComparison.Ordinal)))
{
    var run = type.GetMethod("Run", [typeof(TextWriter)])!.CreateDelegate<Action<TextWriter>>();
    var command = new Command(type.Name[..^"Benchmark".Length].ToLowerInvariant(), $"Prints the table of {type.Name}.");
    command.SetAction(_ => run(Console.Out));
    root.Add(command);
}

return root.Parse(args).Invoke();
