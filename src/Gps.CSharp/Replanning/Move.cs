namespace Gps;

/// <summary>
/// An operation that starts at another time in a revised plan, or on another machine of its station. Both count time as
/// the new instance does.
/// </summary>
/// <param name="Before">The operation in the old plan.</param>
/// <param name="After">The operation in the new plan.</param>
public readonly record struct Move(Operation Before, Operation After);
