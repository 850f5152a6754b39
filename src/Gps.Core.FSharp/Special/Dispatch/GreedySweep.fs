module internal Gps.Core.GreedySweep

open System
open System.Collections.Generic
open System.Runtime.InteropServices

/// Ranks with rising times.
[<Sealed>]
type private Stream(capacity: int) =
    let times, ranks =
        Array.zeroCreate<int64>(capacity + 1), Array.zeroCreate<int>(capacity + 1)

    member val Count: int = 0 with get, set
    member _.Times: int64[] = times
    member _.Ranks: int[] = ranks

    member this.Add(time: int64, rank: int) : unit =
        times[this.Count] <- time
        ranks[this.Count] <- rank
        this.Count <- this.Count + 1

    /// Takes in all of another stream, from the back so that it needs no more room.
    member this.Merge(other: Stream) : unit =
        let mutable own = this.Count

        for next in other.Count - 1 .. -1 .. 0 do
            let time, moved = other.Times[next], own

            while own > 0 && times[own - 1] > time do
                own <- own - 1

            if own < moved then
                Array.Copy(times, own, times, own + next + 1, moved - own)
                Array.Copy(ranks, own, ranks, own + next + 1, moved - own)

            times[own + next] <- time
            ranks[own + next] <- other.Ranks[next]

        this.Count <- this.Count + other.Count
        other.Count <- 0

/// Starts are kept by rank for so many machines, a cache line's worth, before they go to their jobs' places.
[<Literal>]
let private Batch = 8

/// The jobs whose places are fetched from memory together.
[<Literal>]
let private Chunk = 256

/// Everything is kept by rank, because jobs that run one after the other mostly have nearby ranks.
[<Sealed>]
type private Sweeper(order: int[], instance: Instance) =
    let jobCount, table = instance.JobCount, instance.Table

    let firsts, lasts =
        Array.map (Array.get table.Firsts) order, Array.map (Array.get table.Lasts) order

    let offsets = Array.map (Array.get instance.Offsets) order

    /// On the machine that is being run.
    let times = Array.map (Array.get table.Times) order
    let mayPass = not instance.IsIdentical || Array.contains 0L times
    let starts = GC.AllocateUninitializedArray<int64> instance.OperationCount

    /// For two batches: one is stored while the next is run.
    let columns =
        Array.init (min (2 * Batch) instance.MachineCount) (fun _ -> GC.AllocateUninitializedArray<int64> jobCount)

    let columnOf machine = columns[(machine - 1) % (2 * Batch)]

    /// It always holds one rank beyond the jobs', so that it has a least one.
    let waiting = RankQueue(jobCount + 1)
    let arrivals, joining = Stream jobCount, Stream jobCount
    let release rank = table.Releases[order[rank]]

    let entering =
        if instance.HasReleases then
            Sorting.indicesBy jobCount release
        else
            Array.init jobCount id
        |> Sorting.byKey (fun rank -> int64 firsts[rank])

    let mutable entered = 0

    /// The ranks that have starts in a batch, for two batches.
    let presents = Array.init 2 (fun _ -> List<int> jobCount)
    let presentFrom machine = presents[(machine - 1) / Batch % 2]

    /// Looks up the arrivals' times, and lets those that take none go by.
    let letPass (machine: int) =
        let count = arrivals.Count
        arrivals.Count <- 0

        for next in 0 .. count - 1 do
            let moment, rank = arrivals.Times[next], arrivals.Ranks[next]
            times[rank] <- instance.Time(order[rank], machine)

            if times[rank] > 0L then
                arrivals.Add(moment, rank)
            else
                (columnOf machine)[rank] <- moment

                if lasts[rank] > machine then
                    joining.Add(moment, rank)

    /// Turns a machine's arrivals into those of the next one, which need no sorting: jobs leave in order of time.
    let serve (machine: int) =
        let moments, ranks, column = arrivals.Times, arrivals.Ranks, columnOf machine
        let waiting, times, lasts = waiting, times, lasts
        let mutable now = 0L
        let mutable next = 0
        let mutable leaving = 0
        moments[arrivals.Count] <- Int64.MaxValue

        for _ in 1 .. arrivals.Count do
            // Found before the arrivals, whose number the processor cannot guess, so that it need not wait for both.
            let mutable top = waiting.Min

            if top = times.Length then
                now <- Math.Max(now, moments[next])

            while moments[next] <= now do
                waiting.Add ranks[next]
                top <- Branchless.min32 top ranks[next]
                next <- next + 1

            column[top] <- now
            now <- now + times[top]
            waiting.Remove top
            moments[leaving] <- now
            ranks[leaving] <- top
            leaving <- leaving - ((machine - lasts[top]) >>> 31)

        arrivals.Count <- leaving

    /// Has the processor wait for the memory of many jobs at once.
    let fetch (ranks: ReadOnlySpan<int>) (first: int) (last: int) =
        for rank in ranks do
            let origin = offsets[rank] - firsts[rank]
            starts[origin + Branchless.max32 first firsts[rank]] <- 0L
            starts[origin + Branchless.min32 last lasts[rank]] <- 0L

    let copy (ranks: ReadOnlySpan<int>) (batch: int64[][]) (first: int) (last: int) =
        for rank in ranks do
            let origin = offsets[rank] - firsts[rank]

            for machine in Branchless.max32 first firsts[rank] .. Branchless.min32 last lasts[rank] do
                starts[origin + machine] <- batch[machine - first][rank]

    do waiting.Add jobCount

    member _.Run(first: int, last: int) : unit =
        let present = presentFrom first
        present.Clear()

        for rank in presentFrom (first + Batch) do
            if lasts[rank] >= first then
                present.Add rank

        for machine in first..last do
            while entered < jobCount && firsts[entering[entered]] = machine do
                joining.Add(release entering[entered], entering[entered])
                present.Add entering[entered]
                entered <- entered + 1

            arrivals.Merge joining

            if mayPass then
                letPass machine

            serve machine
            arrivals.Merge joining

    /// Stores chunks of jobs until none is left. Several threads may share the count of those that are taken.
    member _.Store(first: int, last: int, taken: int ref) : unit =
        let present = CollectionsMarshal.AsSpan(presentFrom first)
        let batch = Array.map columnOf [| first..last |]
        let mutable from = Threading.Interlocked.Add(&taken.contents, Chunk) - Chunk

        while from < present.Length do
            let ranks =
                Span.op_Implicit (present.Slice(from, min Chunk (present.Length - from)))

            fetch ranks first last
            copy ranks batch first last
            from <- Threading.Interlocked.Add(&taken.contents, Chunk) - Chunk

    /// Whether a batch has the jobs to pay for starting a thread.
    member _.IsBusy(first: int) : bool = (presentFrom first).Count > 64 * Chunk

    member _.Schedule: Schedule = Schedule(instance, starts)

let dispatchBeside (both: (unit -> unit) * (unit -> unit) -> unit) (order: int[]) (instance: Instance) : Schedule =
    let sweeper = Sweeper(order, instance)

    let batch (first: int) =
        first, min instance.MachineCount (first + Batch - 1)

    sweeper.Run(batch 1)

    for first in 1..Batch .. instance.MachineCount do
        let taken = ref 0

        let store () =
            sweeper.Store(first, snd (batch first), taken)

        let run () = sweeper.Run(batch (first + Batch))

        if sweeper.IsBusy first then
            both (run >> store, store)
        else
            (run >> store) ()

    sweeper.Schedule

let dispatch (order: int[]) (instance: Instance) : Schedule =
    dispatchBeside (fun (first, second) -> (first >> second) ()) order instance
