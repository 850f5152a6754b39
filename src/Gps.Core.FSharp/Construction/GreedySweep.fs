module internal Gps.Core.GreedySweep

open System

/// Ranks with rising times.
[<Sealed>]
type private Stream(capacity: int) =
    let times, ranks =
        Array.zeroCreate<int64>(capacity + 1), Array.zeroCreate<int>(capacity + 1)

    let mutable count = 0

    member _.Count: int = count
    member _.Times: int64[] = times
    member _.Ranks: int[] = ranks
    member _.Clear() : unit = count <- 0

    member _.Add(time: int64, rank: int) : unit =
        times[count] <- time
        ranks[count] <- rank
        count <- count + 1

    /// Takes in another stream, from the back so that it needs no more room.
    member _.Merge(other: Stream) : unit =
        let mutable own = count - 1

        for next in other.Count - 1 .. -1 .. 0 do
            let mutable stop = own

            while stop >= 0 && times[stop] > other.Times[next] do
                times[stop + next + 1] <- times[stop]
                ranks[stop + next + 1] <- ranks[stop]
                stop <- stop - 1

            own <- stop
            times[own + next + 1] <- other.Times[next]
            ranks[own + next + 1] <- other.Ranks[next]

        count <- count + other.Count

/// Starts are kept by rank for so many machines, a cache line's worth, before they go to their jobs' places.
[<Literal>]
let private Batch = 8

/// Everything is kept by rank, because jobs that run one after the other mostly have nearby ranks.
[<Sealed>]
type private Sweeper(order: int[], instance: Instance) =
    let jobCount, table = instance.JobCount, instance.Table

    let firsts, lasts =
        Array.map (Array.get table.Firsts) order, Array.map (Array.get table.Lasts) order

    let offsets = Array.map (Array.get instance.Offsets) order

    /// A job's one time, or 0 if it must be looked up for each machine.
    let times =
        order
        |> Array.map (fun job -> if isNull table.Rows[job] then table.Times[job] else 0L)

    let starts = GC.AllocateUninitializedArray<int64> instance.OperationCount

    let batch =
        Array.init (min Batch instance.MachineCount) (fun _ -> Array.zeroCreate<int64> jobCount)

    let waiting, passing = RankQueue jobCount, Stream jobCount
    let mayPass = Array.contains 0L times

    // The jobs that have starts in the batch, and an empty queue.
    let mutable present = RankQueue jobCount
    let mutable spare = RankQueue jobCount

    let timeOf (rank: int) (machine: int) =
        if times[rank] > 0L then
            times[rank]
        else
            instance.Time(order[rank], machine)

    /// Turns a machine's arrivals into those of the next one, which need no sorting: jobs leave in order of time.
    let run (machine: int) (arrivals: Stream) =
        let moments, ranks, count = arrivals.Times, arrivals.Ranks, arrivals.Count
        let column = batch[(machine - 1) % Batch]
        let mutable now = 0L
        let mutable next = 0
        arrivals.Clear()
        passing.Clear()

        while next < count || not waiting.IsEmpty do
            if waiting.IsEmpty then
                now <- Math.Max(now, moments[next])

            while next < count && moments[next] <= now do
                let rank = ranks[next]

                if not mayPass || timeOf rank machine > 0L then
                    waiting.Add rank
                else
                    column[rank] <- moments[next]

                    if lasts[rank] > machine then
                        passing.Add(moments[next], rank)

                next <- next + 1

            if not waiting.IsEmpty then
                let rank = waiting.Pop()
                column[rank] <- now
                now <- now + timeOf rank machine

                if lasts[rank] > machine then
                    arrivals.Add(now, rank)

        arrivals.Merge passing

    /// Stores the starts of the batch that ends with a machine.
    let store (last: int) =
        let first, staying = last - (last - 1) % Batch, spare

        while not present.IsEmpty do
            let rank = present.Pop()
            let origin = offsets[rank] - firsts[rank]

            for machine in Math.Max(first, firsts[rank]) .. Math.Min(last, lasts[rank]) do
                starts[origin + machine] <- batch[machine - first][rank]

            if lasts[rank] > last then
                staying.Add rank

        spare <- present
        present <- staying

    member _.Dispatch() : Schedule =
        let release rank = table.Releases[order[rank]]

        let entering =
            if instance.HasReleases then
                Sorting.indicesBy jobCount release
            else
                Array.init jobCount id
            |> Sorting.byKey (fun rank -> int64 firsts[rank])

        let arrivals, joining = Stream jobCount, Stream jobCount
        let mutable next = 0

        for machine in 1 .. instance.MachineCount do
            joining.Clear()

            while next < jobCount && firsts[entering[next]] = machine do
                joining.Add(release entering[next], entering[next])
                present.Add entering[next]
                next <- next + 1

            arrivals.Merge joining
            run machine arrivals

            if machine % Batch = 0 || machine = instance.MachineCount then
                store machine

        Schedule(instance, starts)

let dispatch (order: int[]) (instance: Instance) : Schedule = Sweeper(order, instance).Dispatch()
