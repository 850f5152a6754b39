using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Gps.Cli;

namespace Gps.Tests.CSharp;

/// <summary>One finished run of the tool.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Succeeded().Output);

    /// <summary>Runs the tool in this process, with nothing on standard input.</summary>
    public static ToolRun Of(params string[] arguments) => Piped("", arguments);

    public static ToolRun Piped(string input, params string[] arguments) => On(terminal => terminal, input, arguments);

    public static ToolRun On(Func<Terminal, Terminal> adjust, string input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var text = new StreamWriter(output) { AutoFlush = true, NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, text, error, false, () => new Interrupt());
        var exitCode = Tool.Run(arguments, adjust(terminal));
        return new ToolRun(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs the tool that lies in a folder as a process of its own.</summary>
    public static async Task<ToolRun> Spawned(string folder, string input, params string[] arguments)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var process = Process.Start(new ProcessStartInfo(host, [Path.Combine(folder, "Gps.Cli.dll"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(input);
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        return new ToolRun(process.ExitCode, await output, await error);
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, nothing on standard output, and a message with these parts and no stack trace.</summary>
    public void Refused(params string[] parts)
    {
        Assert.Equal((2, ""), (ExitCode, Output));
        Assert.All(parts, part => Assert.Contains(part, Error));
        Assert.DoesNotMatch(@"System\.\S*Exception", Error);
        Assert.DoesNotContain("   at ", Error);
    }
}
