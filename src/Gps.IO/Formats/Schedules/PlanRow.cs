namespace Gps.IO;

/// <summary>A date that a plan's file has, and where.</summary>
internal sealed record PlacedDate(WrittenDate Date, Place Place);

/// <summary>A moment as a plan's file has it: a number, a date, or both.</summary>
internal readonly record struct PlanMoment(decimal? Number, PlacedDate? Date = null)
{
    public bool IsGiven => Number is not null || Date is not null;
}

/// <summary>Where a row stood when Gps wrote it, which shows what a planner has changed since.</summary>
internal sealed record PlannedPlace(int Machine, int Turn, string JobId)
{
    private const char Separator = '/';

    public static PlannedPlace? Parse(string text) =>
        text.Split(Separator, 3) is [var machine, var turn, var id] && MachineNames.Number(machine) is { } number && MachineNames.Number(turn) is { } place
            ? new(number, place, id)
            : null;

    public override string ToString() => $"{JsonText.Whole(Machine)}{Separator}{JsonText.Whole(Turn)}{Separator}{JobId}";
}

/// <summary>One operation as a plan's file has it, before it is put on an instance's clock and machines.</summary>
internal sealed class PlanRow
{
    public string JobId { get; set; } = "";

    /// <summary>Where its machine is written.</summary>
    public Place Place { get; set; }

    /// <summary>The machine's number, on the line that the plan was made for.</summary>
    public int? Number { get; set; }

    public string? Name { get; set; }

    public PlanMoment Start { get; set; }

    public PlanMoment End { get; set; }

    public OperationState State { get; set; }

    public string? Family { get; set; }

    /// <summary>The work that a running operation had left at the plan's time of replanning.</summary>
    public decimal Remaining { get; set; }

    /// <summary>Its number in a machine's work list.</summary>
    public decimal? Turn { get; set; }

    public PlannedPlace? Planned { get; set; }

    /// <summary>Whether it says more than an operation does.</summary>
    public bool HasDetails => Family is not null || Remaining != 0 || Turn is not null || Planned is not null;
}
