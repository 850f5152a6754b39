using System.Text;

namespace Gps.IO;

/// <summary>
/// Matches a schedule's ids to the instance's where they differ only in how accents and spaces are stored.
/// </summary>
internal sealed class JobIds(Instance instance)
{
    private ILookup<string, string>? byPlainForm;
    private HashSet<string>? exact;

    /// <summary>
    /// The same for a sheet's cell, which is exact if Gps wrote it, and may be padded if a person did.
    /// </summary>
    public string MatchCell(string cell) =>
        CsvText.Decode(cell.AsSpan().Trim()) is var plain && plain.Length == cell.Length ? Match(cell)
        : (exact ??= [.. instance.Jobs.Select(job => job.Id)]).Contains(cell) ? cell
        : Match(plain.ToString());

    /// <summary>The instance's spelling of an id, or the id itself if no single job has it.</summary>
    public string Match(string id)
    {
        if (Ascii.IsValid(id))
        {
            return id;
        }

        byPlainForm ??= instance.Jobs.Select(job => job.Id).ToLookup(PlainText.Of);
        return byPlainForm[PlainText.Of(id)].ToList() is [var only] ? only : id;
    }
}
