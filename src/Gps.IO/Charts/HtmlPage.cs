using System.Text.RegularExpressions;

namespace Gps.IO;

/// <summary>
/// Fills the page's template with its style, its script and a schedule, so that it needs no other file.
/// </summary>
internal static partial class HtmlPage
{
    // Past this, the page would take tens of megabytes and many seconds to open.
    private const int MostOperations = 2_000_000;

    private static readonly string[] Scripts =
    [
        "format.js",
        "model.js",
        "view.js",
        "plot.js",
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
    private static partial Regex Slot { get; }

    public static void Write(Report report, Utf8Output output) => Fill(Resource("page.html"), report, output);

    private static void Fill(string template, Report report, Utf8Output output)
    {
        // Splitting leaves the slots' names at the odd places. Users' text is never searched for slots.
        foreach (var (index, part) in Slot.Split(template).Index())
        {
            if (index % 2 == 0)
            {
                output.Write(part);
            }
            else
            {
                FillSlot(part, report, output);
            }
        }
    }

    private static void FillSlot(string slot, Report report, Utf8Output output)
    {
        var isInteractive = report.Instance.OperationCount <= MostOperations;
        switch (slot)
        {
            case "data":
                PageData.Write(report, isInteractive, output);
                break;
            case "charts" when isInteractive:
                Fill(Resource("charts.html"), report, output);
                break;
            case "charts":
                output.Write(
                    $"<section id=\"overview\"><p class=\"hint\">With more than {PlanFormat.Grouped.Number(MostOperations)} "
                        + $"operations, the schedule is shown as an overview, without zoom.</p>\n");
                SvgChart.Write(report, output);
                output.Write("</section>");
                break;
            default:
                output.Write(Text(slot, report));
                break;
        }
    }

    private static string Text(string slot, Report report) =>
        slot switch
        {
            "title" => Caption.Title(report),
            "size" => Caption.Size(report),
            "facts" => string.Concat(
                Caption
                    .Proof(report)
                    .Concat(Caption.Run(report))
                    .Select(fact => $"<div><dt>{fact.Name}</dt><dd>{Markup.Escape(Caption.Text(fact.Value))}</dd></div>")),
            "bottleneck" => Bottleneck.Of(report)?.Text is { } text
                ? $"<p id=\"bottleneck\"><b>Bottleneck</b> {Markup.Escape(text)}</p>"
                : "",
            "notes" => string.Concat(
                (report.Solution?.Notes ?? []).Select(note => $"<p class=\"hint\">{Markup.Escape(note)}</p>")),
            "legend" => string.Concat(
                (Bottleneck.Of(report)?.Legend ?? []).Select(entry =>
                    $"<li><i class=\"{JsonText.Word(entry.Mark)}\"></i>{Markup.Escape(entry.Meaning)}</li>")),
            "style" => Resource("page.css"),
            "script" => string.Join("\n", Scripts.Select(Resource)),
            _ => throw new InvalidOperationException($"The page's template has an unknown slot, {slot}."),
        };

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
