namespace Gps.IO;

/// <summary>
/// The sections that Ruiz's files have below an instance's times: Reldue, with each job's release, due date, and weights
/// of earliness and tardiness, where -1 means none; and SSD, with a matrix of set-up times for each machine.
/// </summary>
internal sealed class FlowShopSections(Input input)
{
    private const string Dates = "Reldue";
    private const string Setups = "SSD";
    private const int NumbersOfJob = 4;

    private readonly List<(int Line, decimal[] Numbers)> dates = [];
    private int? datesLine;
    private int? setupsLine;
    private string? open;

    public bool IsOpen => open is not null;

    /// <summary>Takes a line of text. False if it belongs to no section, and so ends the instance.</summary>
    public bool Take(string text, int line)
    {
        var word = text.Trim().TrimEnd(':');
        if (word.Equals(Dates, StringComparison.OrdinalIgnoreCase))
        {
            (open, datesLine) = (Dates, line);
        }
        else if (word.Equals(Setups, StringComparison.OrdinalIgnoreCase))
        {
            (open, setupsLine) = (Setups, line);
        }
        else if (open != Setups || Series.Of(word) is not { IsOfMachines: true })
        {
            open = null;
        }

        return IsOpen;
    }

    public void Add(decimal[] numbers, int line)
    {
        if (open == Dates)
        {
            dates.Add((line, numbers));
        }
    }

    /// <summary>
    /// Each job's details. What cannot be used is reported, or refused if it would change the schedule.
    /// </summary>
    public Func<int, JobDetails> Read(int jobs)
    {
        if (setupsLine is { } setups && !IsLeftOut(Setups))
        {
            throw input.Log.Fatal(
                new Place(setups),
                $"the section {Setups} holds set-up (changeover) times, which Gps cannot schedule yet; "
                    + $"to plan without them, say --ignore {Setups}");
        }

        if (datesLine is not { } line || IsLeftOut(Dates))
        {
            return _ => JobDetails.Default;
        }

        if (dates.Count != jobs || dates.Exists(row => row.Numbers.Length != NumbersOfJob))
        {
            throw input.Log.Fatal(
                new Place(line),
                $"the section {Dates} must have {jobs} rows of a release, a due date and two weights; "
                    + $"to plan without it, say --ignore {Dates}");
        }

        input.Ignore(new Place(line), $"each due date of section {Dates}", DetailColumns.WhyUnused("due dates"));
        if (dates.Exists(row => row.Numbers[2] > 0))
        {
            input.Ignore(new Place(line), $"each weight of earliness of section {Dates}", "no objective has them");
        }

        input.Summary.Layout += $", with the releases and weights of section {Dates}";
        decimal? Given(int job, int column) => dates[job].Numbers[column] is var value and not -1 ? value : null;
        return job => new JobDetails(
            Given(job, 0) ?? JobDetails.Default.Release,
            Given(job, 3) ?? JobDetails.Default.Weight);
    }

    private bool IsLeftOut(string section)
    {
        var isLeftOut = input.Choices.Ignores(section);
        if (isLeftOut)
        {
            input.Summary.IgnoredList.Add($"section {section} (as asked)");
        }

        return isLeftOut;
    }
}
