using System.Diagnostics.CodeAnalysis;

namespace Gps.IO;

/// <summary>Looks up a cell's text without making a string of it, where the runtime can.</summary>
internal static class SpanLookup
{
    public static bool TryGetText<T>(this Dictionary<string, T> values, ReadOnlySpan<char> text, [MaybeNullWhen(false)] out T value) =>
#if NET9_0_OR_GREATER
        values.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out value);
#else
        values.TryGetValue(text.ToString(), out value);
#endif
}
