using System.Globalization;

namespace Gps;

/// <summary>A machine, by its number from 1 or by its name. Pass either: each converts by itself. The builder also takes a station's name.</summary>
public readonly struct MachineId
{
    private MachineId(int number, string? name)
    {
        Number = number;
        Name = name;
    }

    internal int Number { get; }

    internal string? Name { get; }

    /// <summary>The numbers of several machines, for a reader that gives them all one rule after another.</summary>
    internal int[]? Group { get; private init; }

    /// <summary>Equal for one number, one name, or one and the same group.</summary>
    internal (int, string?, int[]?) Key => (Number, Name, Group);

    /// <summary>The machine with this number.</summary>
    public static implicit operator MachineId(int number) => new(number, null);

    /// <summary>The machine with this name, in the same letter case.</summary>
    public static implicit operator MachineId(string name) => new(0, name ?? "");

    internal static MachineId Of(int[] group) => group is [var only] ? only : new MachineId(0, null) { Group = group };

    /// <summary>The name or the number.</summary>
    public override string ToString() => Name ?? Number.ToString(CultureInfo.InvariantCulture);
}
