namespace Gps;

/// <summary>Gathers one machine's rules, but for its downtime and hours, during a build.</summary>
internal sealed class MachineDraft(int number, Core.Machine plain, TimeConverter times, List<Problem> problems)
{
    private readonly List<ChangeDraft> changes = [];
    private Core.Machine machine = plain;
    private decimal? anyChange;
    private ChangeDraft? matrix;

    public string? Name => machine.Name?.Value;

    public int ProblemCount => problems.Count;

    public void SetAnyChange(TimeValue time) => anyChange = Length(time);

    public void AddChanges(ChangeDraft draft)
    {
        if (draft.IsMatrix)
        {
            matrix = draft;
        }
        else
        {
            changes.Add(changes.Aggregate(draft, (rest, earlier) => rest.Without(earlier)));
        }
    }

    public void SetUpFor(string family) => machine = Core.MachineModule.setUpFor(family, machine);

    public void SetUnattended()
    {
        // Working time leaves out the very hours in which the machine would run on.
        if (!times.Clock.IsRealTime && !times.Clock.Hours.NeverPauses)
        {
            Report("unattended", "it runs on outside the working hours, so the plan must count real time", needs: "real-time");
        }

        machine = Core.MachineModule.unattended(machine);
    }

    /// <summary>The machine. It shares the changeovers that are built already, and adds to them.</summary>
    public Core.Machine Build(Dictionary<ChangeDraft, Core.ChangeList> built)
    {
        if (matrix is not null && (anyChange is not null || changes.Count > 0))
        {
            Report("changeover", "it has a changeover matrix and other changeovers too; give one or the other");
        }

        var lists = (matrix is null ? changes : [matrix]).ConvertAll(draft => built.GetValueOrDefault(draft) ?? (built[draft] = draft.Build(Length)));
        lists.Reverse();
        return Core.MachineModule.withGiven(anyChange.ToOption(), lists, machine);
    }

    private decimal Length(TimeValue time) => times.IsPlain(time) ? time.Amount : times.Length(time, "changeover", FaultOf("changeover"));

    public TimeConverter.Fault FaultOf(string what) => (field, message, needs) => Report(field, $"its {what}{message}", needs);

    public void Report(string field, string message, string? needs = null) => problems.Add(
        new Problem($"machine {(machine.Name is { } name ? $"'{name.Value}'" : number)}: {message}")
        {
            Field = field,
            Machine = number,
            Needs = needs,
        });
}
