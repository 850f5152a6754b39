namespace Gps.IO;

/// <summary>
/// Goes through the rows of a table whose columns have their roles. Only one of its methods may be called.
/// </summary>
internal interface ITableReader
{
    /// <summary>Refuses a table that is past the limits, without holding its jobs.</summary>
    void CheckSize();

    Instance Read(OrderBook orders);
}
