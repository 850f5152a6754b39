namespace Gps;

/// <summary>A time in which a machine can run nothing. An operation may end at its start, or start at its end.</summary>
/// <param name="Start">When the machine stops.</param>
/// <param name="End">When it can run again.</param>
public readonly record struct Downtime(decimal Start, decimal End);
