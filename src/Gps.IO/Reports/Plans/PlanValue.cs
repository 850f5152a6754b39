namespace Gps.IO;

/// <summary>Something that a plan shows: a text, an exact number, or a time on a clock, which has both.</summary>
internal readonly record struct PlanValue(string? Text, decimal Number)
{
    public static PlanValue Blank => "";

    /// <summary>The form of a time. Texts and other numbers have <see cref="TimeForm.Number"/>.</summary>
    public TimeForm Form { get; init; }

    /// <summary>A date on the line's clock, unless that clock shows it twice.</summary>
    public DateTime? Date { get; init; }

    /// <summary>Whether it stands for a whole day, and so shows no time.</summary>
    public bool IsDay { get; init; }

    /// <summary>Whether it says that its row's job is late.</summary>
    public bool IsLate { get; init; }

    public static implicit operator PlanValue(string text) => new(text, 0);

    public static implicit operator PlanValue(decimal number) => new(null, number);

    /// <summary>As the terminal shows it.</summary>
    public override string ToString() => PlanFormat.Plain.Show(this);
}
