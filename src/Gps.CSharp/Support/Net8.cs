#if !NET9_0_OR_GREATER
namespace Gps;

/// <summary>The members that .NET 8 lacks.</summary>
internal static class Net8
{
    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> items) =>
        items.Select((item, index) => (index, item));

    public static IEnumerable<KeyValuePair<TKey, int>> CountBy<T, TKey>(
        this IEnumerable<T> items, Func<T, TKey> keyOf, IEqualityComparer<TKey>? comparer = null) =>
        items.GroupBy(keyOf, comparer).Select(group => KeyValuePair.Create(group.Key, group.Count()));

    public static bool StartsWith(this ReadOnlySpan<char> text, char first) => !text.IsEmpty && text[0] == first;

    public static bool EndsWith(this ReadOnlySpan<char> text, char last) => !text.IsEmpty && text[^1] == last;

    extension(TimeSpan)
    {
        public static long MillisecondsPerSecond => 1000;

        public static long SecondsPerHour => 60 * 60;

        public static long SecondsPerDay => 24 * 60 * 60;
    }
}

/// <summary>.NET 8's dictionary keeps the order of insertion as long as nothing is removed.</summary>
internal sealed class OrderedDictionary<TKey, TValue> : Dictionary<TKey, TValue>
    where TKey : notnull
{
    public OrderedDictionary()
    {
    }

    public OrderedDictionary(IEnumerable<KeyValuePair<TKey, TValue>> pairs)
        : base(pairs)
    {
    }
}
#endif
