namespace Gps.IO;

/// <summary>What a file says of a job beside its id and its path.</summary>
internal readonly record struct JobDetails(
    TimeValue Release, decimal Weight, TimeValue? Due = null, string? Family = null, bool? IsReverse = null, string[]? After = null,
    KeyValuePair<string, string>[]? Attributes = null)
{
    public static JobDetails Default => new(Release: 0, Weight: 1);
}
