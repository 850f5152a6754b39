using System.Numerics;
using Google.OrTools.Sat;
using Google.OrTools.Util;

namespace Gps.Benchmarks;

/// <summary>The times of a <see cref="PlainModel"/>: variables in the largest unit that holds them, and machines' hours.</summary>
internal sealed class PlainTimes
{
    private readonly CpModel model;
    private readonly Core.Instance instance;
    private readonly (long From, long Until)[][] closed;

    public PlainTimes(CpModel model, Core.Instance instance, long horizon)
    {
        this.model = model;
        this.instance = instance;
        closed = [[], .. Enumerable.Range(1, instance.MachineCount).Select(machine => instance.Closed(machine, 2 * horizon + 1).Select(pause => pause.ToValueTuple()).ToArray())];
        var ofJobs = from job in Enumerable.Range(0, instance.JobCount)
                     from machine in instance.MachinesOf(job)
                     from time in new[] { instance.Time(job, machine), instance.Lag(job, machine), instance.Earliest(job, machine) }
                     select time;
        var ofMachines = Enumerable.Range(1, instance.MachineCount).SelectMany(machine =>
            closed[machine].Concat(instance.Downtime(machine).Select(stop => stop.ToValueTuple()))
                .SelectMany(interval => new[] { interval.Item1, interval.Item2 })
                .Concat(instance.Machine(machine).Matrix.SelectMany(row => row).Append(instance.Machine(machine).Changeover).Select(instance.ToTicks)));
        var all = ofJobs.Concat(ofMachines).Concat(Enumerable.Range(0, instance.JobCount).Select(instance.Release));
        Unit = Math.Max(1, all.Aggregate(0L, (unit, time) => (long)BigInteger.GreatestCommonDivisor(unit, time)));
    }

    /// <summary>A divisor of all times, such as the minute.</summary>
    public long Unit { get; }

    public bool Closes(int machine) => closed[machine].Length > 0;

    public bool Pauses(int machine) => Closes(machine) && !instance.Machine(machine).IsUnattended;

    /// <summary>Equal for machines with the same hours and downtime.</summary>
    public string Key(int machine) => $"{Pauses(machine)} {string.Concat(closed[machine])} / {string.Concat(instance.Downtime(machine))}";

    public Moment NewMoment(long least, long most)
    {
        var units = model.NewIntVar(least / Unit, most / Unit, "");
        return new Moment(units, Unit == 1 ? units : units * Unit, least, most);
    }

    /// <summary>When so much open time has passed on a machine from a time on.</summary>
    public long Add(int machine, long time, long work) =>
        closed[machine].Aggregate(time + work, (end, pause) => work > 0 && time < pause.Until && pause.From < end ? end + pause.Until - Math.Max(time, pause.From) : end);

    /// <summary>
    /// How long work lasts with its pauses, if it starts while the machine is open. There is a literal for each length, with the
    /// starts that give it, so the model grows with the kinds of pause and not with their number.
    /// </summary>
    public LinearExpr Length(int machine, Moment start, long work, ILiteral[] conditions)
    {
        var pieces = Pieces(machine, start, work).ToLookup(piece => piece.Length, piece => new[] { piece.First / Unit, piece.Last / Unit });
        var length = model.NewIntVarFromDomain(Domain.FromValues([.. pieces.Select(starts => starts.Key / Unit).DefaultIfEmpty(work / Unit)]), "") * Unit;
        var literals = new List<ILiteral>();
        foreach (var starts in pieces)
        {
            var literal = model.NewBoolVar("");
            model.Add(length == starts.Key).OnlyEnforceIf(literal);
            model.AddLinearExpressionInDomain(start.Units, Domain.FromIntervals([.. starts])).OnlyEnforceIf(literal);
            literals.Add(literal);
        }

        model.AddExactlyOne(literals.Concat(conditions.Select(condition => condition.Not())));
        return length;
    }

    /// <summary>Requires that a machine is open at a moment.</summary>
    public void RequireOpen(int machine, Moment start, ILiteral[] conditions) =>
        model.AddLinearExpressionInDomain(start.Units, Domain.FromIntervals([.. Pieces(machine, start, Unit).Select(piece => new[] { piece.First / Unit, piece.Last / Unit })]))
            .OnlyEnforceIf(conditions);

    /// <summary>The ranges of starts within which work lasts equally long.</summary>
    private IEnumerable<(long First, long Last, long Length)> Pieces(int machine, Moment start, long work)
    {
        long NextClose(long time) => closed[machine].FirstOrDefault(pause => pause.From >= time, (long.MaxValue, 0)).Item1;

        for (var first = Add(machine, start.Least, Unit) - Unit; first <= start.Most;)
        {
            var end = Add(machine, first, work);
            var last = Math.Min(start.Most, first + Math.Min(NextClose(first) - Unit - first, NextClose(end) - end));
            yield return (first, last, end - first);
            first = Add(machine, last - last % Unit + Unit, Unit) - Unit;
        }
    }
}

/// <summary>A time in a <see cref="PlainModel"/>: its variable, its value in ticks, and its range.</summary>
internal sealed record Moment(IntVar Units, LinearExpr Ticks, long Least, long Most);
