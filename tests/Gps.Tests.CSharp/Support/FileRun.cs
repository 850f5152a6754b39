using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using Gps.Cli;

namespace Gps.Tests.CSharp;

/// <summary>A small file as the tool reads it with some flags. In its text, " / " stands for a line break.</summary>
internal sealed partial record FileRun(string Text, string Flags = "")
{
    [GeneratedRegex("\"(?<word>[^\"]*)\"|(?<word>\\S+)")]
    private static partial Regex Word { get; }

    /// <summary>Asserts the instance, as in "Cut Weld: gate 4 2; rail 0 1", and a warning for each part.</summary>
    public FileRun Gives(string instance, params string[] warnings)
    {
        var (read, messages) = Read();
        Assert.Equal(instance, Describe(read));
        Assert.True(warnings.Length == messages.Length, $"the warnings are: {string.Join('\n', messages)}");
        Assert.All(messages.Zip(warnings), pair => Assert.Contains(pair.Second, pair.First));
        return this;
    }

    /// <summary>Asserts a refusal whose message has these parts.</summary>
    public FileRun IsRefused(params string[] parts)
    {
        var message = Assert.Throws<InvalidInputException>(() => Read()).Message;
        Assert.All(parts, part => Assert.Contains(part, message));
        return this;
    }

    /// <summary>Asserts that a refusal or a warning advises these flags, and that they give this instance.</summary>
    public FileRun Advises(string flags, string instance)
    {
        Assert.Contains(flags, Messages());
        Assert.Equal(instance, Describe((this with { Flags = $"{Flags} {flags}" }).Read().Instance));
        return this;
    }

    private static string Describe(Instance instance)
    {
        var machines = Enumerable.Range(1, instance.MachineCount).ToList();
        string Number(decimal number) => FormattableString.Invariant($"{number:0.###}");
        string IfAny(string name, Func<int, decimal> timeOn) =>
            machines.Exists(machine => timeOn(machine) > 0) ? $" {name} {string.Join(' ', machines.Select(timeOn).Select(Number))}" : "";
        var jobs = instance.Jobs.Select(job =>
            $"{job.Id} {string.Join(' ', machines.Select(machine => Number(job.TimeOn(machine))))}"
            + (job.IsReverse ? " back" : "")
            + IfAny("lags", job.LagOn)
            + IfAny("earliest", job.EarliestOn)
            + (job.Release == 0 ? "" : $" from {Number(job.Release)}")
            + (job.Weight == 1 ? "" : $" weighs {Number(job.Weight)}")
            + (job.Due is { } due ? $" due {(job.DueAt is { } date ? instance.Clock.Format(date) : instance.Clock.FormatEnd(due))}" : "")
            + (job.Family is null ? "" : $" in {job.Family}"));
        return $"{string.Join(' ', machines.Select(instance.MachineName))}: {string.Join("; ", jobs)}";
    }

    private string Messages()
    {
        try
        {
            return string.Join('\n', Read().Warnings);
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Message;
        }
    }

    public (Instance Instance, string[] Warnings) Read()
    {
        var command = new Command("read");
        var input = new InstanceInput(command);
        var arguments = command.Parse(["-", .. Word.Matches(Flags).Select(word => word.Groups["word"].Value)], new() { ResponseFileTokenReplacer = null });
        Assert.Empty(arguments.Errors);
        using var error = new StringWriter { NewLine = "\n" };
        var bytes = new MemoryStream(Encoding.UTF8.GetBytes(Text.Replace(" / ", "\n")));
        var instance = input.Read(arguments, new Terminal(bytes, Stream.Null, TextWriter.Null, error, false, () => new Interrupt()));
        return (instance, error.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}
