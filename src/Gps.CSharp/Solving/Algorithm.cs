namespace Gps;

/// <summary>How a schedule is found. Later releases may add to it.</summary>
public enum Algorithm
{
    /// <summary>Constructions, local search, bounds and exact search together, until a proof or a limit.</summary>
    Auto,

    /// <summary>CP-SAT, warm-started and given the library's bounds.</summary>
    Exact,

    /// <summary>Greedy dispatch, the job with the most machines left first.</summary>
    FurthestToGo,

    /// <summary>Greedy dispatch, the job with the fewest machines left first.</summary>
    ShortestToGo,

    /// <summary>The thesis's approximation scheme for the objective, within 1 + ε.</summary>
    Ptas,

    /// <summary>The thesis's recursive grouping around terminal machines, for makespan.</summary>
    Terminals,

    /// <summary>The thesis's doubling over throughput, for total completion time.</summary>
    Doubling,

    /// <summary>Every machine follows the order (last machine, first machine), both falling.</summary>
    StrictFurthestToGo,

    /// <summary>Whole jobs go into the earliest idle gaps, small ones first.</summary>
    Insertion,

    /// <summary>
    /// Long jobs cut through slower ones in convoys; within O(log* m) for makespan. Without
    /// <see cref="SolveOptions.Shortcuts"/> it does so even where strict furthest-to-go has the smaller ratio.
    /// </summary>
    Convoys,

    /// <summary>
    /// A dynamic program for the slow jobs and convoys for the rest; on any number of machines within 7 + 9ε for makespan,
    /// and 52 + 36ε for total completion time. With <see cref="SolveOptions.Shortcuts"/>, <see cref="Convoys"/> or
    /// <see cref="Doubling"/> stands in where it proves as much.
    /// </summary>
    ConstantFactor,
}
