namespace Gps;

/// <summary>The form in which an instance's times were given, and in which its results are shown.</summary>
public enum TimeForm
{
    /// <summary>Plain numbers in the caller's own unit.</summary>
    Number,

    /// <summary>Durations, such as 1:30:00. The instance counts in seconds.</summary>
    Duration,

    /// <summary>Times of day, such as 07:30:00. The instance counts seconds from midnight.</summary>
    TimeOfDay,

    /// <summary>Dates and times. The instance counts seconds of working time, or of real time, from the plan's start.</summary>
    DateAndTime,
}
