using System.CommandLine;
using System.CommandLine.Invocation;
using System.Reflection;

namespace Gps.Cli;

/// <summary>Prints this assembly's version, whichever program hosts it.</summary>
internal sealed class ShowVersion : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var version = typeof(ShowVersion).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        parseResult.InvocationConfiguration.Output.WriteLine(version?.InformationalVersion);
        return (int)ExitCode.Done;
    }
}
