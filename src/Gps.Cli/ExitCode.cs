namespace Gps.Cli;

internal enum ExitCode
{
    Done = 0,
    Violations = 1,
    BadInput = 2,
    InternalError = 3,
}
