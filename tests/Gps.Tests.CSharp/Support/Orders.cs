namespace Gps.Tests.CSharp;

/// <summary>A small plan with every rule, over the weekend on which Berlin's summer time begins.</summary>
internal static class Orders
{
    public const string Rush = """{ "id": "rush", "first": 1, "times": [30, 30], "due": "2026-03-27T11:00", "weight": 9, "family": "red" },""";

    /// <summary>The least tardiness has lid at Paint until closing time, an hour late, and box there on Monday from 06:30 to 08:30.</summary>
    public static string Json(string moreJobs = "") => $$"""
        { "version": 2, "unit": "minutes", "start": "2026-03-27T06:00", "timeZone": "Europe/Berlin",
          "workingHours": [ { "days": "Mon-Fri", "from": "06:00", "until": "14:00" } ],
          "machines": [ { "name": "Saw", "down": [["2026-03-27T13:00", "2026-03-27T14:00"]] }, { "name": "Paint", "changeover": 30 } ],
          "jobs": [ {{moreJobs}}
            { "id": "lid", "first": 1, "times": [240, 240], "due": "2026-03-27T13:00", "weight": 2, "family": "=1+1" },
            { "id": "box", "first": 1, "times": [180, 120], "due": "2026-04-04T12:00", "family": "<b>" } ] }
        """;

    public static ToolRun Solve(params string[] more) =>
        ToolRun.Piped(Json(), ["solve", "-", "--objective", "total-tardiness", .. more]).Succeeded();

    /// <summary>Plans again at 09:00, when the first job is on the saw and a rush order has come.</summary>
    public static ToolRun Replan(Scratch scratch, params string[] more)
    {
        Solve("--output", scratch.PathOf("old.csv"));
        string[] keep = ["--keep", scratch.PathOf("old.csv"), "--now", "2026-03-27T09:00"];
        return ToolRun.Piped(Json(Rush), ["solve", "-", "--objective", "total-tardiness", .. keep, .. more]).Succeeded();
    }
}
