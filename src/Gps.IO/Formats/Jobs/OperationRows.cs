namespace Gps.IO;

/// <summary>Reads a long table: a row for each operation. The jobs' routes give the order of the line.</summary>
internal sealed class OperationRows : ITableReader
{
    private readonly Table table;
    private readonly int key;
    private readonly int step;
    private readonly int machineColumn;
    private readonly int lagAfter;
    private readonly WorkColumns work;
    private readonly OperationMachines machines;
    private readonly DetailColumns details;
    private readonly OrderedDictionary<string, RoutedJob> jobs = [];

    // Rows that have no lag or earliest time share their rules.
    private readonly Dictionary<(string? Family, LineMachine[]? Takers), VisitRules> sharedRules = [];
    private bool hasOwnFamilies;

    public OperationRows(Reading reading)
    {
        (table, key, step, lagAfter) = (reading.Table, reading.Key, reading[ColumnRole.Step], reading[ColumnRole.LagAfter]);
        (details, machines, work) = (new DetailColumns(reading, reading.Unit), new OperationMachines(reading), new WorkColumns(reading));
        (machineColumn, hasOwnFamilies) = (reading[ColumnRole.MachineName], reading.Has(ColumnRole.OperationFamily));
    }

    private bool HasSteps => step != Header.Absent;

    private bool IsTwoWay => table.Input.Options.TwoWay;

    public void CheckSize()
    {
        var limit = new SizeLimit(table.Log);
        foreach (var row in table.Rows())
        {
            limit.Add(0, 1, row.Place);
        }
    }

    public Instance Read(OrderBook orders)
    {
        ReadRows(orders);
        table.Finish();
        machines.RequireSingleMachines();
        table.Log.ThrowIfAny();
        foreach (var job in jobs.Values)
        {
            if (HasSteps)
            {
                job.Visits.Sort((one, other) => (one.Step, one.Line).CompareTo((other.Step, other.Line)));
            }

            if (lagAfter != Header.Absent)
            {
                MoveLags(job);
            }

            TakeAlternatives(job);
            if (machines.IsListed && job.Details.IsReverse is null)
            {
                FindDirection(job);
            }

            if (HasSteps)
            {
                CheckSteps(job);
            }
        }

        var (names, plant) = (machines.Names, table.Input.Rules.Plant);
        table.Log.WarnOfNearTwins(table.Header.Place, jobs.Keys, "jobs");
        table.Log.WarnOfNearTwins(table.Header.Place, machines.IsListed || plant is not null ? [] : names, "machines");
        RoutedJobs.RequireSingleVisits(jobs.Values, names, table.Log);
        var order = machines.IsListed ? [.. Enumerable.Range(0, names.Count)] : FindLine();
        var ordered = Array.ConvertAll(order, machine => names[machine]);
        var areNumbers = !machines.IsListed && plant is null && ordered.Index().All(machine => machine.Item == $"{machine.Index + 1}");
        var list = new JobList(table.Input)
        {
            Stations = plant is null ? null : StationLayout.Of(plant, ordered, areRepeated: !machines.IsListed, table),
            MayLackMachines = !machines.IsListed && Array.Exists(ordered, name => plant?.Find(name) is null),
            IdleMachines = new([.. orders.Unused.Select(row => $"{row[machineColumn]}").Distinct(StringComparer.OrdinalIgnoreCase)]),
        };
        RoutedJobs.OnLine(jobs.Values, order, list, details.Unit, hasOwnFamilies);
        details.Finish(list.Clock);
        orders.Finish(list.Clock);
        return list.Build(areNumbers ? null : ordered, order.Length, (place, problem) => orders.PlaceOf(problem) ?? PlaceOf(problem, order) ?? place);
    }

    // A lag after an operation is one before the next, on whichever machine.
    private void MoveLags(RoutedJob job)
    {
        var (last, pending) = (default(Visit), 0m);
        foreach (var (index, visit) in job.Visits.Index().Where(entry => entry.Item.Time > 0).ToList())
        {
            (pending, last) = (visit.Machine == last.Machine ? pending : last.Rules?.LagAfter ?? 0, visit);
            if (pending != 0)
            {
                var rules = visit.Rules ?? new(0, null, null, null);
                job.Visits[index] = visit with { Rules = rules with { Lag = pending < 0 ? pending : Math.Max(rules.Lag, pending) } };
            }
        }

        if (last.Rules?.LagAfter > 0)
        {
            table.Log.Warn(new Place(last.Line, lagAfter + 1, job.Id), "a lag after a job's last operation holds nothing up, and does not count towards its end");
        }
    }

    // Rows of one step that name different machines of a station are one operation, with a time for each machine.
    private static void TakeAlternatives(RoutedJob job)
    {
        HashSet<LineMachine>? taken = null;
        for (var index = 1; index < job.Visits.Count; index++)
        {
            var (before, visit) = (job.Visits[index - 1], job.Visits[index]);
            if (visit.Machine == before.Machine && visit.Step == before.Step && visit.Rules?.Takers is { } takers)
            {
                (taken ??= []).UnionWith(before.Rules!.Takers!);
                if (takers.All(taken.Add))
                {
                    (job.Alternatives ??= []).Add(visit);
                    job.Visits.RemoveAt(index--);
                }
            }
        }
    }

    // The cell of the operation's own lag, earliest time or family.
    private Place? PlaceOf(Problem problem, int[] order) =>
        problem is { Field: "lag" or "earliest" or "family", JobId: { } id, Machine: { } machine }
        && jobs.TryGetValue(id, out var job)
        && job.Visits.Find(visit => visit.Machine == order[machine - 1]) is { Line: > 0 } found
            ? table.Header.PlaceIn(new Place(found.Line), details.ColumnOf(problem) ?? Header.Absent)
            : null;

    private void ReadRows(OrderBook orders)
    {
        var (limit, job) = (new SizeLimit(table.Log), default(RoutedJob));
        foreach (var (row, order) in orders.Rows())
        {
            // A job's id may stand in only the first of its rows.
            var id = order is null ? CsvText.Decode(row[key]) : order.Id;
            var isNew = false;
            if (job is null || !(id.IsWhiteSpace() || id.SequenceEqual(job.Id)))
            {
                var name = order?.Id ?? table.NameIn(row, key, "the job's id");
                isNew = jobs.TryAdd(name, new RoutedJob(name, []) { Details = details.WithAttributes(row, order?.Details ?? JobDetails.Default), Quantity = order?.Quantity });
                job = jobs[name];
            }

            limit.Add(isNew ? 1 : 0, 1, row.Place);
            if (!details.AreAbsent)
            {
                ReadDetails(row, job);
            }

            job.Quantity = details.ReadQuantity(row, job.Id) ?? job.Quantity;
            var (number, time) = (ReadStep(row, job.Id), work.Read(row, job.Id, job.Quantity));
            var rest = row.IsVacant(lagAfter) ? 0 : table.Numbers.Time(row, lagAfter, "its lag", job.Id);
            var (lag, earliest) = (details.ReadLag(row, job.Id), details.ReadEarliest(row, job.Id));
            var ((machine, takers), family) = (machines.Read(row, job.Id), details.ReadFamily(row, job.Id));
            var rules = lag != 0 || rest != 0 || earliest is not null ? new VisitRules(lag, earliest, family, takers) { LagAfter = rest }
                : family is null && takers is null ? null
                : sharedRules.GetValueOrDefault((family, takers)) ?? (sharedRules[(family, takers)] = new(0, null, family, takers));
            job.Visits.Add(new Visit(machine, time, row.Line, (double)number) { Rules = rules });
        }
    }

    // As in 20 or OP20.
    private decimal ReadStep(Row row, string id) =>
        !HasSteps ? 0
        : row.TypeOf(step) == CellType.Text && Series.Of($"{row[step]}") is { IsLetter: false } named ? named.Number
        : table.Numbers.Number(row, step, "its step", id);

    // They may stand in any of the job's rows, or in all.
    private void ReadDetails(Row row, RoutedJob job)
    {
        var (before, now, usual) = (job.Details, details.Read(row, job.Id, job.Details), JobDetails.Default);
        if (now.Family != before.Family && before.Family is not null && !hasOwnFamilies)
        {
            hasOwnFamilies = true;
            table.Log.Warn(
                row.Place with { JobId = job.Id },
                "its rows have different families, so each operation of the table has that of its own row, or none; "
                    + "if that is meant, head the column 'operation family'");
        }

        if (now.IsReverse != before.IsReverse && before.IsReverse is not null)
        {
            table.Log.Error(row.Place with { JobId = job.Id }, "its direction differs from that in its earlier rows");
        }
        else if (
            (!now.Release.Equals(before.Release) && !before.Release.Equals(usual.Release))
            || (now.Weight != before.Weight && before.Weight != usual.Weight)
            || (!now.Due.Equals(before.Due) && before.Due is not null)
            || (now.After != before.After && before.After is not null)
            || (job.Visits.Count > 0 && now with { Family = before.Family } != before && details.AreAlwaysGiven))
        {
            table.Log.Error(
                row.Place with
                {
                    JobId = job.Id,
                },
                "its release, weight, due date or 'after' differs from that in its earlier rows; give a job one, "
                    + $"or leave the column out with {table.Log.Option.Ignore}"
                    + (now.Release.Equals(before.Release) ? "" : "; for a release of each operation, head the column 'earliest'"));
        }

        job.Details = now;
    }

    // On a line that the user has listed, a machine's index is its position.
    private void FindDirection(RoutedJob job)
    {
        var backwards = job.Visits.Zip(job.Visits.Skip(1)).Count(pair => pair.Second.Machine < pair.First.Machine);
        var isAllBack = backwards > 0 && backwards == job.Visits.Count - 1;
        if (IsTwoWay && backwards > 0 && !isAllBack && !HasSteps)
        {
            table.Log.Error(job.Place, "its rows go both ways along the line; list them in the order in which it runs, or give it a direction");
        }
        else if (IsTwoWay)
        {
            job.Details = job.Details with { IsReverse = isAllBack };
        }
        else if (isAllBack && !HasSteps && !details.HasDirections)
        {
            table.Log.Warn(
                job.Place with { JobId = null },
                $"rows that go back along the line of {table.Log.Option.Machines} are read left to right; "
                    + $"if such jobs run in reverse, say {table.Log.Option.TwoWay}");
        }
    }

    private void CheckSteps(RoutedJob job)
    {
        foreach (var (before, visit) in job.Visits.Zip(job.Visits.Skip(1)))
        {
            var fault =
                visit.Step == before.Step
                    ? $"has two rows, but Gps cannot choose between machines unless they are different ones of a station ({table.Log.Option.Stations})"
                : !machines.IsListed || visit.Machine == before.Machine || visit.Machine < before.Machine == job.IsReverse ? null
                : job.IsReverse ? $"goes forward along the line of {table.Log.Option.Machines}, but the job runs in reverse"
                : $"goes back along the line of {table.Log.Option.Machines}"
                + (IsTwoWay || details.HasDirections ? "" : $" (for reverse jobs, say {table.Log.Option.TwoWay})");
            if (fault is not null)
            {
                table.Log.Error(
                    new Place(visit.Line, step + 1, job.Id),
                    $"this step {fault}; if the column gives no steps, "
                        + $"say {table.Header.Flag(step, ColumnRole.Ignored)}");
            }
        }
    }

    private int[] FindLine()
    {
        var advice =
            (HasSteps && !IsTwoWay ? "" : $"; if the rows are only out of order, give the line's order with {table.Log.Option.Machines}")
            + (IsTwoWay ? "" : $"; if jobs run both ways along one line, say {table.Log.Option.TwoWay}");
        var order = RoutedJobs.LineOf(jobs.Values, machines.Names, advice, table.Log, findsDirections: IsTwoWay);
        if (!HasSteps && Series.IsOutOfOrder([.. order.Select(machine => machines.Names[machine])]))
        {
            table.Log.Warn(
                table.Header.Place,
                "the machines' numbers do not rise, and the line is read in the order of the rows; for another order, "
                    + $"use {table.Log.Option.Machines}");
        }

        return order;
    }
}
