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
    private (ColumnRole Role, decimal[] Numbers)? extra;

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

    /// <summary>Takes set-up times that lack their section's name.</summary>
    public void TakeSetups(List<(int Line, decimal[] Numbers)> rows)
    {
        setups.AddRange(rows);
        setupsLine = rows[0].Line;
        if (!input.Choices.Ignores(Setups))
        {
            input.Log.Warn(
                new Place(rows[0].Line),
                $"the squares from here on are read as each machine's set-up times between jobs; to plan without them, say {input.Log.Option.ColumnIs(Setups, ColumnRole.Ignored)}");
        }
    }

    /// <summary>Takes the one of these rows that has a number for each job beside its times, and says which that is.</summary>
    /// <param name="rows">The first row, the last, or both if either may be the one.</param>
    /// <param name="mean">The mean of all rows, which due dates exceed.</param>
    public int TakeRow(List<(int Line, decimal[] Numbers)> rows, double mean)
    {
        var roles = rows.ConvertAll(row => input.Choices.RoleOf($"@line{row.Line}", ColumnRole.Due, ColumnRole.Release, ColumnRole.Weight, ColumnRole.Ignored));
        var index = Math.Max(0, roles.FindIndex(role => role is not null));
        var (place, option) = (new Place(rows[index].Line), input.Log.Option);
        var flags = string.Join(" or ", rows.Select(row => option.ColumnIs($"@line{row.Line}", ColumnRole.Due)));
        if (roles[index] is null)
        {
            if (rows.Count > 1 || !input.Options.NeedsDueDates || rows[0].Numbers.Average(number => (double)number) <= mean)
            {
                throw input.Log.Fatal(place, $"there is a row too many; if it has the jobs' due dates, say {flags}, or likewise with release, weight or ignored");
            }

            input.Log.Warn(place, $"this row is read as the due dates that the objective needs; where there is no objective, say {flags}");
        }

        extra = (roles[index] ?? ColumnRole.Due, rows[index].Numbers);
        return index;
    }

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
            var times = rows.Select((row, before) => row.Numbers.Select((time, after) => (TimeValue)(before == after ? 0 : time)).ToArray());
            var matrix = new ChangeDraft([.. Enumerable.Range(0, jobs).Select(IdOf)], [.. times]);
            foreach (var machine in list.Stations?.NumbersOf(index + 1) ?? [index + 1])
            {
                list.Builder.AddChangeovers(machine, matrix);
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
            return job => extra switch
            {
                (ColumnRole.Due, var numbers) => JobDetails.Default with { Due = numbers[job] },
                (ColumnRole.Release, var numbers) => JobDetails.Default with { Release = numbers[job] },
                (ColumnRole.Weight, var numbers) => JobDetails.Default with { Weight = numbers[job] },
                _ => JobDetails.Default,
            };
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
