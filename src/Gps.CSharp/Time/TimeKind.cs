namespace Gps;

/// <summary>What a <see cref="TimeValue"/> was made from.</summary>
internal enum TimeKind : byte
{
    Number,
    Duration,
    TimeOfDay,
    WallClock,
    ComputerClock,
    Instant,
}
