namespace Gps.Tests.CSharp;

/// <summary>A small plant with a station, closed hours, an oven, a set-up, families by machine and jobs that follow others.</summary>
internal static class Joinery
{
    public const string Json = """
        { "version": 3,
          "machines": [
            { "name": "Drill 1", "station": "Drill", "changeover": 4, "setUpFor": "oak", "closed": [[10, 20], [24, 28]] },
            { "name": "Drill 2", "station": "Drill", "closed": [[0, 2], [10, 20]], "down": [[30, 32]] },
            { "name": "Oven", "closed": [[10, 20], [26, 36]], "unattended": true } ],
          "jobs": [
            { "id": "door", "first": 1, "times": [8, 12, 10], "families": ["ash", "ash", "hot"] },
            { "id": "shelf", "first": 1, "times": [9, 5], "family": "oak" },
            { "id": "frame", "first": 1, "times": [3, 0, 4], "family": "oak", "after": ["door"] },
            { "id": "ship", "first": 3, "times": [0], "after": ["frame"] } ] }
        """;

    /// <summary>Door pauses on Drill 1, and so does the changeover after it. Door then bakes on after the oven has closed.</summary>
    public static readonly Operation[] Operations =
        [new("door", 1, 4, 22), new("door", 3, 22, 32), new("shelf", 2, 2, 7), new("frame", 1, 32, 35), new("frame", 3, 36, 40)];

    public static Instance Instance => IO.InstanceFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Json)), "joinery");

    public static Schedule Plan => Schedule.FromOperations(Instance, Operations);
}
