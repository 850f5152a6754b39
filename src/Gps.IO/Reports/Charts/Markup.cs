using System.Text;

namespace Gps.IO;

/// <summary>Text and colours for the SVG and the page.</summary>
internal static class Markup
{
    /// <summary>
    /// The jobs' colours, in turn. Dark text is legible on each, and each shows on white and on black.
    /// </summary>
    public static readonly string[] Palette =
    [
        "#6ea8e6",
        "#f2a65a",
        "#6cc392",
        "#ec8585",
        "#ab93e0",
        "#e3c94f",
        "#5cc2cc",
        "#e592c4",
        "#a9c85f",
        "#c4a184",
        "#8d9df0",
        "#9eafbd",
    ];

    /// <summary>
    /// A user's text for an element or attribute. Control characters, which XML forbids, show as symbols.
    /// </summary>
    public static string Escape(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    rune.Value switch
                    {
                        '&' => "&amp;",
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '"' => "&quot;",
                        < ' ' and not ('\t' or '\n') => $"{(char)('␀' + rune.Value)}",
                        0xFFFE or 0xFFFF => "\uFFFD",
                        _ => rune.ToString(),
                    }));

    /// <summary>About how wide a text is in a sans-serif font. No font is at hand to measure.</summary>
    public static double Width(string text, double fontSize) => fontSize * text.EnumerateRunes().Sum(Ems);

    /// <summary>The text, cut short with an ellipsis if it is wider than this.</summary>
    public static string Shorten(string text, double fontSize, double width)
    {
        if (Width(text, fontSize) <= width)
        {
            return text;
        }

        var room = (width / fontSize) - 1;
        return $"{string.Concat(text.EnumerateRunes().TakeWhile(rune => (room -= Ems(rune)) >= 0))}…";
    }

    private static double Ems(Rune rune) =>
        rune.Value >= 0x2E80 ? 1
        : Rune.IsUpper(rune) ? 0.7
        : rune.Value == ' ' ? 0.32
        : 0.58;
}
