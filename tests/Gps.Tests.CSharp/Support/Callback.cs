namespace Gps.Tests.CSharp;

/// <summary>Unlike <see cref="Progress{T}"/>, reports before it returns.</summary>
internal sealed class Callback(Action<SolveProgress> report) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => report(value);
}
