namespace Gps.IO;

/// <summary>What a machine remembered when a plan was made.</summary>
internal sealed record SavedMemory(int Machine, string? JobId, string? Family, PlanMoment Ended, string? ChangingTo, PlanMoment Since);

/// <summary>What a plan's file says beside its operations. A reader fills it in as it goes.</summary>
internal sealed class PlanHead
{
    public (Flow Flow, Place Place)? Flow { get; set; }

    /// <summary>Whether Gps has written it in a format that has always given the flow.</summary>
    public bool IsOwn { get; set; }

    /// <summary>The names of all machines of the line that the plan was made for.</summary>
    public IReadOnlyList<string?>? Names { get; set; }

    /// <summary>The date from which its numbers count.</summary>
    public WrittenDate? Start { get; set; }

    public bool IsRealTime { get; set; }

    /// <summary>The time of replanning, if it is a revised plan.</summary>
    public PlanMoment Now { get; set; }

    public List<SavedMemory> Memories { get; } = [];

    public bool HasPassing { get; set; }

    /// <summary>Whether an operation without a family is known to have none.</summary>
    public bool HasFamilies { get; set; }

    /// <summary>The heading of a column by which its work lists seem to have been sorted.</summary>
    public string? SortedBy { get; set; }

    /// <summary>The member that is written as this word, as in "no-wait".</summary>
    public static T? Member<T>(ReadOnlySpan<char> word)
        where T : struct, Enum => Words<T>.Members.TryGetText(word.Trim(), out var member) ? member : null;

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> Members = Enum.GetValues<T>().ToDictionary(member => JsonText.Word(member), StringComparer.OrdinalIgnoreCase);
    }
}
