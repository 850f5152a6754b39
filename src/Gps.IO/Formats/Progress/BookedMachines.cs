namespace Gps.IO;

/// <summary>Finds the machine that each booking names: by its name or number, or as one of a station's equal machines.</summary>
internal sealed class BookedMachines(Instance instance, HeldPlan? old, ProblemLog log)
{
    private readonly MachineNames line = MachineNames.Of(instance);
    private readonly HashSet<int> busy = [];

    /// <summary>The bookings with their machines' numbers. Those of a job and a machine that are both gone are left out.</summary>
    public List<(Booking Booking, Place Place)> Settle(List<(Booking Booking, Place Place)> bookings)
    {
        var named = bookings.ConvertAll(own => Find(own.Booking.Machine.Name!));
        busy.UnionWith(named.Where((machine, index) => machine is not null && bookings[index].Booking.End is null).Select(machine => machine!.Value));
        var planned = named.Contains(null) ? old?.Select(operation => (operation.JobId, operation.Machine)).ToHashSet() : null;
        return
        [
            .. from own in bookings.Zip(named)
               let machine = own.Second ?? Choose(own.First.Booking, own.First.Place, planned ?? [])
               where machine is not null
               select (own.First.Booking with { Machine = machine.Value }, own.First.Place),
        ];
    }

    private int? Find(string name) => (line.Find(name) ?? MachineNames.Number(name)) is { } machine && machine >= 1 && machine <= instance.MachineCount ? machine : null;

    private int? Choose(Booking booking, Place place, HashSet<(string, int)> planned)
    {
        var (name, job) = (booking.Machine.Name!, instance.Inner.FindJob(booking.JobId)?.Value);
        bool IsNumbered(int machine) => instance.MachineName(machine) is var own && own.LastIndexOf(' ') is > 0 and var space
            && MachineNames.AreAlike(own[..space], name) && MachineNames.Number(own.AsSpan(space + 1)) is not null;

        var members = Enumerable.Range(1, instance.MachineCount).Where(machine => instance.Station(machine) is { } station && (MachineNames.AreAlike(station, name) || IsNumbered(machine))).ToList();
        var able = members.FindAll(machine => job is null || instance.Inner.Time(job.Value, machine) > 0) is [_, ..] some ? some : members;
        if (able is [var only])
        {
            return only;
        }

        // Which place of an oven has a job, or which of equal machines, changes little.
        if (able.Count > 0 && able.TrueForAll(IsNumbered))
        {
            var chosen = able.MinBy(machine => (booking.End is null && busy.Contains(machine), !planned.Contains((booking.JobId, machine))));
            busy.UnionWith(booking.End is null ? [chosen] : []);
            log.Warn(place with { JobId = null }, $"{ProblemLog.Quote(name)} stands for several equal machines; each job is taken to be on the one that was planned, or else on a free one");
            return chosen;
        }

        if (members.Count == 0 && job is null && !string.IsNullOrWhiteSpace(name) && line.Lookalikes.Of(name) is null)
        {
            log.Warn(place with { JobId = null }, $"the instance has no machine {ProblemLog.Quote(name)}, so its work on jobs that are gone is left out");
            return null;
        }

        var fault = members.Count > 0 ? $"{ProblemLog.Quote(name)} is a station" : string.IsNullOrWhiteSpace(name) ? "its machine is empty" : $"there is no machine {ProblemLog.Quote(name)}";
        var known = members.Count > 0 ? Choice.List(members.ConvertAll(instance.MachineName)) : line.AreNumbers ? $"1 to {instance.MachineCount}" : Choice.List([.. line.Names]);
        log.Error(place, $"{fault}; write one of {known}");
        return null;
    }
}
