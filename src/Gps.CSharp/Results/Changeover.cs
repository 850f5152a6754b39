namespace Gps;

/// <summary>A machine's change from one family to the next. It starts as soon as the job before it has left.</summary>
/// <param name="From">The family before.</param>
/// <param name="To">The family after.</param>
/// <param name="Start">When the changeover starts.</param>
/// <param name="End">When the machine is ready for the next job.</param>
public readonly record struct Changeover(string From, string To, decimal Start, decimal End);
