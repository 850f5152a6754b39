namespace Gps.IO;

/// <summary>What a date such as 03/04/2026 means.</summary>
public enum DateOrder
{
    /// <summary>The 3rd of April.</summary>
    DayFirst,

    /// <summary>The 4th of March.</summary>
    MonthFirst,
}
