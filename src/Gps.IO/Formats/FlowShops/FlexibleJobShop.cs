namespace Gps.IO;

/// <summary>
/// Reads the rows of an FJSPLIB file. Each has a job's number of operations, and for each of them the number of machines
/// that can do it and as many pairs of machine and time.
/// </summary>
internal static class FlexibleJobShop
{
    /// <summary>Whether a row has exactly this form.</summary>
    public static bool Fits(decimal[] row, int machines) => OperationsOf(row, machines) is not null;

    /// <summary>The instance, if the rows are those of a flow shop.</summary>
    public static Instance Read(List<(int Line, decimal[] Numbers)> rows, int machines, Input input)
    {
        var operations = rows.ConvertAll(row => OperationsOf(row.Numbers, machines)!);
        var origin = operations.SelectMany(job => job).Any(pairs => pairs[0] == 0) ? 0 : 1;
        var jobs = new List<RoutedJob>();
        foreach (var ((line, _), steps) in rows.Zip(operations))
        {
            var place = new Place(line, 0, $"j{jobs.Count + 1}");
            if (steps.FindIndex(pairs => pairs.Count > 2) is >= 0 and var step)
            {
                throw input.Log.Fatal(
                    place,
                    $"its operation {step + 1} has a choice of {steps[step].Count / 2} machines, "
                        + "so this FJSPLIB file is a "
                        + "flexible job shop and no flow shop");
            }

            if (steps.Exists(pairs => pairs[0] - origin >= machines))
            {
                throw input.Log.Fatal(
                    place,
                    $"this FJSPLIB file has {machines} machines, but numbers them from 0 to {machines}");
            }

            jobs.Add(
                new RoutedJob(
                    place.JobId!,
                    steps.ConvertAll(pairs => new Visit((int)pairs[0] - origin, pairs[1], line))));
        }

        var names = Enumerable.Range(origin, machines).Select(number => $"M{number}").ToList();
        RoutedJobs.RequireSingleVisits(jobs, names, input.Log);
        var order = RoutedJobs.LineOf(
            jobs,
            names,
            "; Gps reads only those FJSPLIB files that are flow shops",
            input.Log);
        var ownNames = order.SequenceEqual(order.Order()) ? null : Array.ConvertAll(order, machine => names[machine]);
        input.Summary.Layout = "a flow shop in FJSPLIB's layout";
        return RoutedJobs
            .OnLine(jobs, order, new JobList(input))
            .Build(input.Options.Machines is { Count: > 0 } given ? given : ownNames, machines);
    }

    private static List<ArraySegment<decimal>>? OperationsOf(decimal[] row, int machines)
    {
        var (operations, at) = (new List<ArraySegment<decimal>>(), 1);
        while (at < row.Length)
        {
            var choices = row[at++];
            if (choices < 1 || choices > (row.Length - at) / 2 || !decimal.IsInteger(choices))
            {
                return null;
            }

            operations.Add(new(row, at, 2 * (int)choices));
            at += 2 * (int)choices;
            if (
                operations[^1]
                    .Where((_, index) => index % 2 == 0)
                    .Any(machine => machine < 0 || machine > machines || !decimal.IsInteger(machine)))
            {
                return null;
            }
        }

        return operations.Count > 0 && operations.Count == row[0] ? operations : null;
    }
}
