namespace Gps.Core

open System

/// The work that comes to one end of a corridor: to its first machine, or with time reversed to its last.
[<Sealed>]
type internal Doorway(arrivals: int[], sizes: int[]) =
    let before = Array.scan (+) 0 sizes

    let idle =
        Array.init arrivals.Length (fun job -> arrivals[job] - before[job])
        |> Array.scan max 0

    /// For how long, up to a time, the machine must have been without any of this work. Arrivals are in rising order.
    member _.IdleBy(time: int) : int =
        let mutable low = 0
        let mutable high = arrivals.Length

        while low < high do
            let middle = (low + high) >>> 1

            if arrivals[middle] < time then
                low <- middle + 1
            else
                high <- middle

        Math.Max(idle[low], time - before[low])

/// Machines first..last, and the work of the jobs that cross all of them.
[<Struct>]
type internal Corridor = { First: int; Last: int; Work: int }

/// An instance in whole units of `divisor`, rounded down, so that its chains fit in 32 bits.
[<Sealed>]
type internal Coarse(instance: Instance, divisor: int64) =
    let sizes =
        (instance.Table.Rows, instance.Table.Times)
        ||> Array.map2 (fun row time -> int ((if isNull row then time else Array.min row) / divisor))

    let workOn (job: int) (first: int) (last: int) =
        match instance.Table.Rows[job] with
        | null -> instance.MaxTime job * int64 (last - first + 1)
        | row -> Array.sum row[first - instance.First job .. last - instance.First job]

    let doorway (arrival: int -> int64) (jobs: int[]) =
        let arrivals, works =
            jobs |> Array.map (fun job -> int (arrival job / divisor)), Array.map (Array.get sizes) jobs

        Array.Sort(arrivals, works)
        Doorway(arrivals, works)

    member _.Instance: Instance = instance

    member _.Time(job: int, machine: int) : int =
        int (instance.Time(job, machine) / divisor)

    member _.Release(job: int) : int = int (instance.Release job / divisor)

    /// The least that a job takes on a machine of its path.
    member _.Size(job: int) : int = sizes[job]

    member _.Crosses(job: int, first: int, last: int) : bool =
        instance.First job <= first && last <= instance.Last job

    /// The widest corridor that the same jobs cross, if any do.
    member this.Around(first: int, last: int) : Corridor option =
        match Array.filter (fun job -> this.Crosses(job, first, last)) [| 0 .. instance.JobCount - 1 |] with
        | [||] -> None
        | crossing ->
            Some
                {
                    First = crossing |> Array.map instance.First |> Array.max
                    Last = crossing |> Array.map instance.Last |> Array.min
                    Work = crossing |> Array.sumBy this.Size
                }

    /// A corridor's entrance and exit, for those of some jobs that cross it.
    member this.Doorways(corridor: Corridor, jobs: int[]) : Doorway * Doorway =
        let crossing =
            jobs
            |> Array.filter (fun job -> this.Crosses(job, corridor.First, corridor.Last))

        let head job =
            instance.Release job + workOn job (instance.First job) (corridor.First - 1)

        doorway head crossing, doorway (fun job -> workOn job (corridor.Last + 1) (instance.Last job)) crossing
