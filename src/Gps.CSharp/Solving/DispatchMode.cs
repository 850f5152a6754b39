namespace Gps;

/// <summary>How a machine follows priorities.</summary>
public enum DispatchMode
{
    /// <summary>
    /// A free machine takes the waiting job of highest priority, and never idles while one waits. Under a flow other than
    /// <see cref="Flow.Free"/>, or a kept order, whole jobs go into the earliest gaps by their priority on their first machines.
    /// </summary>
    Greedy,

    /// <summary>A machine takes its jobs in order of priority, and idles until the next one arrives.</summary>
    Strict,
}
