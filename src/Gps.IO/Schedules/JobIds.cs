using System.Text;

namespace Gps.IO;

/// <summary>
/// Matches a schedule's ids to the instance's where they differ only in how accents and spaces are stored.
/// </summary>
internal sealed class JobIds(Instance instance)
{
    private ILookup<string, string>? byPlainForm;

    /// <summary>The instance's spelling of an id, or the id itself if no single job has it.</summary>
    public string Match(string id)
    {
        if (Ascii.IsValid(id))
        {
            return id;
        }

        byPlainForm ??= instance.Jobs.Select(job => job.Id).ToLookup(Field.Plain);
        return byPlainForm[Field.Plain(id)].ToList() is [var only] ? only : id;
    }
}
