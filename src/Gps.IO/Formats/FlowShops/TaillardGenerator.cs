namespace Gps.IO;

/// <summary>
/// Recognises times drawn by the generator of Taillard (1993), which fills a matrix machine by machine with 1 to 99
/// from the sequence x → 16807 x mod (2^31 - 1). That tells the machines from the jobs even in a square matrix.
/// </summary>
internal static class TaillardGenerator
{
    private const long Modulus = int.MaxValue;
    private const long Multiplier = 16807;
    private const int Longest = 99;

    // Some seed gives twelve arbitrary times with a probability of 2^31 / 99^12, which is below 10^-14.
    private const int Evidence = 12;

    /// <summary>What the rows of a matrix are, if the generator drew it.</summary>
    public static MatrixRows? RowsOf(decimal[] matrix, int rowCount)
    {
        var width = matrix.Length / rowCount;
        if (matrix.Length < Evidence
            || rowCount == 1
            || width == 1
            || !matrix.All(time => time is >= 1 and <= Longest && decimal.IsInteger(time)))
        {
            return null;
        }

        var draws = Enumerable.Range(0, Evidence);
        return IsDrawn([.. draws.Select(draw => (int)matrix[draw])]) ? MatrixRows.Machines
            : IsDrawn([.. draws.Select(draw => (int)matrix[(draw % rowCount * width) + (draw / rowCount)])])
                ? MatrixRows.Jobs
            : null;
    }

    private static bool IsDrawn(int[] times)
    {
        // The first time leaves one state in 99 to try.
        for (var first = (times[0] - 1) * Modulus / Longest; first <= times[0] * Modulus / Longest; first++)
        {
            var (state, matched) = (first, 0);
            while (matched < times.Length && 1 + (state * Longest / Modulus) == times[matched])
            {
                (state, matched) = (state * Multiplier % Modulus, matched + 1);
            }

            if (matched == times.Length)
            {
                return true;
            }
        }

        return false;
    }
}
