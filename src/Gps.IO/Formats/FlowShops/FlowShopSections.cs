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
    private readonly List<(int Line, decimal[] Numbers)> setups = [];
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

    public static string IdOf(int job) => $"j{job + 1}";

    public void Add(decimal[] numbers, int line) => (open == Dates ? dates : setups).Add((line, numbers));

    /// <summary>Gives each machine its matrix, in which each job is its own family. False if there are none to use.</summary>
    public bool AddSetups(JobList list, int jobs, int machines)
    {
        if (setupsLine is not { } line || IsLeftOut(Setups))
        {
            return false;
        }

        var odd = setups.Find(row => row.Numbers.Length != jobs);
        if (setups.Count != jobs * machines || odd.Numbers is not null)
        {
            throw input.Log.Fatal(
                new Place(odd.Numbers is null ? line : odd.Line),
                $"the section {Setups} must have {jobs} rows of {jobs} set-up times for each of {machines} machines; "
                    + $"to plan without it, say {input.Log.Option.ColumnIs(Setups, ColumnRole.Ignored)}");
        }

        foreach (var (index, rows) in setups.Chunk(jobs).Index())
        {
            // A job never follows itself, so the diagonal holds any filler.
            var times = rows.Select((row, before) => row.Numbers.Select((time, after) => (TimeValue)(before == after ? 0 : time)));
            foreach (var machine in list.Stations?.NumbersOf(index + 1) ?? [index + 1])
            {
                list.Builder.SetChangeovers(machine, Enumerable.Range(0, jobs).Select(IdOf), times);
                list.PlaceRule("changeover", machine, new Place(rows[0].Line));
            }
        }

        list.OwnRules.Add(RuleKind.Changeovers);
        input.Summary.Layout += $", with the changeovers of section {Setups}";
        return true;
    }

    /// <summary>Each job's details. What cannot be used is reported.</summary>
    public Func<int, JobDetails> Read(int jobs)
    {
        if (datesLine is not { } line || IsLeftOut(Dates))
        {
            return _ => JobDetails.Default;
        }

        if (dates.Count != jobs || dates.Exists(row => row.Numbers.Length != NumbersOfJob))
        {
            throw input.Log.Fatal(
                new Place(line),
                $"the section {Dates} must have {jobs} rows of a release, a due date and two weights; "
                    + $"to plan without it, say {input.Log.Option.ColumnIs(Dates, ColumnRole.Ignored)}");
        }

        if (dates.Exists(row => row.Numbers[2] > 0))
        {
            input.Ignore(new Place(line), $"each weight of earliness of section {Dates}", "no objective has them");
        }

        input.Summary.Layout += $", with the releases, due dates and weights of section {Dates}";
        decimal? Given(int job, int column) => dates[job].Numbers[column] is var value and not -1 ? value : null;
        return job => new JobDetails(
            Given(job, 0) ?? JobDetails.Default.Release,
            Given(job, 3) ?? JobDetails.Default.Weight,
            Given(job, 1));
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
