namespace Gps;

/// <summary>
/// A machine's change from one family to the next. It starts as soon as the job before it has left and the machine
/// is open, and pauses while that is closed. One from the family that the machine is set up for counts from the plan's start.
/// </summary>
/// <param name="From">The family before.</param>
/// <param name="To">The family after.</param>
/// <param name="Start">When the changeover starts.</param>
/// <param name="End">When the machine is ready for the next job.</param>
public readonly record struct Changeover(string From, string To, decimal Start, decimal End);
