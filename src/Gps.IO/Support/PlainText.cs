using System.Text;

namespace Gps.IO;

/// <summary>
/// Gives texts that look the same one spelling, so that they can be compared. <see cref="string.Normalize()"/> cannot
/// serve: it does nothing in a program with invariant globalization, such as the tool.
/// </summary>
internal static class PlainText
{
    // The usual forms of the half-width signs and katakana from U+FF61 on.
    private const string Katakana =
        "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタ"
        + "チツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン\u3099\u309A";

    /// <summary>The text with usual widths and spaces, and with accents and Hangul syllables in their parts.</summary>
    public static string Of(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var plain = new StringBuilder();
        foreach (var letter in text)
        {
            Append(plain, Narrow(letter));
        }

        return plain.ToString();
    }

    /// <summary>The plain text in lower case.</summary>
    public static string Fold(string text) => Of(text).ToLowerInvariant();

    /// <summary>The plain text in lower case and without accents.</summary>
    public static string Bare(string text) =>
        Ascii.IsValid(text)
            ? Fold(text)
            : string.Concat(Fold(text).Where(letter => letter is < '\u0300' or > '\u036F'));

    private static char Narrow(char letter) =>
        letter switch
        {
            >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
            >= '\uFF61' and <= '\uFF9F' => Katakana[letter - '\uFF61'],
            '\u00B5' => '\u03BC',
            > '\u007F' when char.IsWhiteSpace(letter) => ' ',
            _ => letter,
        };

    private static void Append(StringBuilder plain, char letter)
    {
        if (Accents.TrySplit(letter, out var bare, out var mark))
        {
            Append(plain, bare);
            plain.Append(mark);
        }
        else if (letter is >= '\uAC00' and <= '\uD7A3')
        {
            // Unicode numbers the syllables by 19 first consonants, 21 vowels, and 27 last consonants or none.
            var (start, last) = Math.DivRem(letter - '\uAC00', 28);
            plain.Append((char)('\u1100' + (start / 21))).Append((char)('\u1161' + (start % 21)));
            plain.Append((char)('\u11A7' + last), last == 0 ? 0 : 1);
        }
        else
        {
            plain.Append(letter);
        }
    }
}
