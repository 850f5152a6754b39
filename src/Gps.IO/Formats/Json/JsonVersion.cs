namespace Gps.IO;

/// <summary>Keeps a JSON instance to the keys of its version, which it may state after them.</summary>
internal sealed class JsonVersion(JsonTokens json, ProblemLog log)
{
    public const int Latest = 3;

    private readonly SortedDictionary<int, (Place Place, string What)> firstNeeding = [];

    public int? Number { get; private set; }

    public void Read() => Number = json.RequireVersion(Latest);

    /// <summary>Notes that the current value is an error in a file of an earlier version.</summary>
    public void Require(int version, string what)
    {
        if (!firstNeeding.ContainsKey(version))
        {
            firstNeeding[version] = (json.Place, what);
        }
    }

    /// <summary>
    /// Whether a key's value is to be read. Earlier versions have always passed over it with a warning, and such files keep
    /// their meaning.
    /// </summary>
    public bool Allows(int version, string key)
    {
        if (Number < version)
        {
            log.Warn(json.Place, $"the key {ProblemLog.Quote(key)} is ignored; it needs \"version\": {version}");
            json.Skip();
            return false;
        }

        if (Number is null && !firstNeeding.ContainsKey(version))
        {
            Require(version, $"the key {ProblemLog.Quote(key)}");
        }

        return true;
    }

    public void Finish()
    {
        if (firstNeeding.LastOrDefault() is var (version, (place, what)) && Number < version)
        {
            log.Error(place, $"{what} needs \"version\": {version}");
        }
    }
}
