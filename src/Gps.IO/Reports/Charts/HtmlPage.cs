using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>
/// Fills the page's template with its style, its script and a schedule, so that it needs no other file.
/// </summary>
internal static partial class HtmlPage
{
    // Past this, the page would take tens of megabytes and many seconds to open.
    private const int MostMarks = 2_000_000;

    private static readonly string[] Scripts =
    [
        "format.js",
        "clock.js",
        "spans.js",
        "model.js",
        "meetings.js",
        "view.js",
        "plot.js",
        "marks.js",
        "gantt.js",
        "names.js",
        "paths.js",
        "progress.js",
        "details.js",
        "tables.js",
        "gestures.js",
        "main.js",
    ];

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();

    public static void Write(Report report, Utf8Output output) => Fill(Resource("page.html"), new Scene(report), output);

    private static void Fill(string template, Scene scene, Utf8Output output)
    {
        // Splitting leaves the slots' names at the odd places. Users' text is never searched for slots.
        foreach (var (index, part) in Slot().Split(template).Index())
        {
            if (index % 2 == 0)
            {
                output.Write(part);
            }
            else
            {
                FillSlot(part, scene, output);
            }
        }
    }

    private static void FillSlot(string slot, Scene scene, Utf8Output output)
    {
        var isInteractive = scene.Report.Instance.OperationCount + scene.Closed.Count + scene.Downtime.Count <= MostMarks;
        switch (slot)
        {
            case "data":
                PageData.Write(scene, isInteractive, output);
                break;
            case "charts" when isInteractive:
                Fill(Resource("charts.html"), scene, output);
                break;
            case "charts":
                output.Write(
                    $"<section id=\"overview\"><p class=\"hint\">With more than {PlanFormat.Grouped.Number(MostMarks)} "
                        + $"operations, closed times and downtimes, the schedule is shown as an overview, without zoom.</p>\n");
                SvgChart.Write(scene, output);
                output.Write("</section>");
                break;
            default:
                output.Write(Text(slot, scene));
                break;
        }
    }

    private static string Text(string slot, Scene scene) =>
        slot switch
        {
            "title" => Caption.OnTime(scene.Report.Schedule) is { } share ? $"{share} on time" : Caption.Title(scene.Report),
            "size" => Caption.Size(scene.Report),
            "stamp" => scene.Form == TimeForm.DateAndTime || scene.Report.Instance.Now is not null ? $" · {Caption.Stamp(scene.Report)}" : "",
            "facts" => Facts(scene.Report.Instance.HasDueDates ? [Caption.Result(scene.Report)] : [])
                + Facts([.. Caption.Proof(scene.Report), .. Caption.Run(scene.Report)]),
            "plan" => Facts([.. PlanFacts.OfLine(scene.Report.Schedule.Instance), .. PlanFacts.Of(scene.Report)]),
            "bottleneck" => scene.Bottleneck?.Text is { } text
                ? $"<p id=\"bottleneck\"><b>Bottleneck</b> {Markup.Escape(text)}</p>"
                : "",
            "notes" => string.Concat(
                (scene.Report.Solution?.Notes ?? []).Select(note => $"<p class=\"hint\">{Markup.Escape(note)}</p>")),
            "legend" => string.Concat(
                scene.Legend.Select(entry =>
                    $"<li><i class=\"{JsonText.Word(entry.Mark)}\"></i>{Markup.Escape(entry.Meaning)}</li>")),
            "style" => Resource("page.css"),
            "script" => string.Join("\n", Scripts.Select(Resource)),
            _ => throw new InvalidOperationException($"The page's template has an unknown slot, {slot}."),
        };

    private static string Facts(IEnumerable<(string Name, PlanValue Value)> facts) =>
        string.Concat(facts.Select(fact => $"<div><dt>{fact.Name}</dt><dd>{Markup.Escape(Caption.Text(fact.Value))}</dd></div>"));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
