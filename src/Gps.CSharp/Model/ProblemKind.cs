namespace Gps;

/// <summary>What sort of thing a <see cref="Problem"/> is. Later releases may add to it.</summary>
public enum ProblemKind
{
    /// <summary>Something is wrong with the jobs, the machines, a booking, or what a file holds.</summary>
    InvalidData,

    /// <summary>An option, or a setting such as a deadline, is out of range or does not fit the input.</summary>
    InvalidOption,

    /// <summary>The input is valid, but the chosen algorithm or file format cannot take it. Another can.</summary>
    NotCovered,

    /// <summary>The caller's own operations or machine orders break a rule.</summary>
    Infeasible,

    /// <summary>A file can be read in more than one way, and an option must say which.</summary>
    Ambiguous,

    /// <summary>A file, or the folder to write one into, does not exist.</summary>
    FileNotFound,

    /// <summary>A file cannot be read or written.</summary>
    FileAccess,

    /// <summary>A file holds more than the limits for reading allow.</summary>
    TooLarge,
}
