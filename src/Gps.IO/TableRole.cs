namespace Gps.IO;

/// <summary>What a sheet of a workbook, or a further file, holds.</summary>
public enum TableRole
{
    /// <summary>Nothing that is to be read.</summary>
    Ignored,

    /// <summary>The jobs with their times.</summary>
    Jobs,

    /// <summary>The times of each product or order, to be joined to the orders.</summary>
    Routing,

    /// <summary>The orders to be planned, each of which takes its times from the routing.</summary>
    Orders,

    /// <summary>Further columns for some or all of the jobs or products.</summary>
    Details,

    /// <summary>The machines of each station.</summary>
    Stations,

    /// <summary>The times between families.</summary>
    Changeovers,

    /// <summary>When machines are down.</summary>
    Downtime,

    /// <summary>The shifts and breaks.</summary>
    WorkingHours,

    /// <summary>The days without work.</summary>
    Holidays,

    /// <summary>What has really happened, for replanning.</summary>
    Progress,
}
