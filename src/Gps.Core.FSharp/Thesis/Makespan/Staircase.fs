namespace Gps.Core

open System

[<Sealed>]
type internal Staircase(space: PlanSpace) =
    let instance = space.Instance

    // The test takes time in m², so longer lines go without it and the search has to plan more jobs.
    let machines =
        if instance.MachineCount <= 100 then
            instance.MachineCount
        else
            0

    let crossing = Array2D.zeroCreate<int64> (machines + 1) (machines + 1)

    do
        for job in 0 .. instance.JobCount - 1 do
            if machines > 0 && not (space.IsPlanned job) then
                for first in instance.First job .. instance.Last job do
                    let mutable shortest = Int64.MaxValue

                    for last in first .. instance.Last job do
                        shortest <- min shortest (instance.Time(job, last))
                        crossing[first, last] <- crossing[first, last] + shortest

    /// The starts and ends, in rising order, of a machine that works whenever an operation has reached `from`.
    let busy (machine: int) (from: int -> int64) =
        let queue = Array.copy (space.OnMachine machine)
        let releases = Array.map from queue
        Array.Sort(releases, queue)
        let edges = Array.zeroCreate<int64>(2 * queue.Length)
        let mutable clock = Int64.MinValue

        for place in 0 .. queue.Length - 1 do
            edges[2 * place] <- max clock releases[place]
            clock <- edges[2 * place] + space.Time queue[place]
            edges[2 * place + 1] <- clock

        edges

    /// The idle time up to each point, on a machine that is busy between pairs of edges.
    let idleBy (points: int64[]) (edges: int64[]) =
        let idle = Array.zeroCreate<int64> points.Length
        let mutable next = 0
        let mutable worked = 0L

        for place in 0 .. points.Length - 1 do
            let point = points[place]

            while next < edges.Length && edges[next + 1] <= point do
                worked <- worked + edges[next + 1] - edges[next]
                next <- next + 2

            idle[place] <-
                point
                - worked
                - (if next < edges.Length then
                       max 0L (point - edges[next])
                   else
                       0L)

        idle

    /// Whether every staircase from machine `first` leaves enough. `free` holds the least free time of one that has
    /// come to each point.
    let leavesEnough (leastIdle: int64[][]) (mostIdle: int64[][]) (first: int) =
        let free = Array.copy mostIdle[first]
        let mutable last = first

        while last <= machines && Array.last free >= crossing[first, last] do
            last <-
                if last < machines && crossing[first, last + 1] > 0L then
                    last + 1
                else
                    machines + 1

            if last <= machines then
                let least, most = leastIdle[last], mostIdle[last]
                let mutable best = Int64.MaxValue

                for place in 0 .. free.Length - 1 do
                    best <- min best (free[place] - least[place])
                    free[place] <- best + most[place]

        last > machines

    member _.Effort: int64 =
        int64 (space.Count + 4) * int64 (machines * (machines + 8) * 2)

    member _.Passes(horizon: int64, windows: Windows) : bool =
        let early =
            Array.init (machines + 1) (fun machine -> busy machine (Array.get windows.Earliest))

        let late =
            Array.init (machines + 1) (fun machine ->
                busy machine (fun operation -> -(windows.Latest[operation] + space.Time operation))
                |> Array.rev
                |> Array.map (~-))

        let points = Array.concat [ [| 0L; horizon |]; yield! early; yield! late ]
        Array.Sort points

        let leastIdle = Array.map (idleBy points) early
        let mostIdle = Array.map (idleBy points) late

        points[0] = 0L
        && Array.last points = horizon
        && Array.forall2 (Array.forall2 (<=)) leastIdle mostIdle
        && Seq.forall (leavesEnough leastIdle mostIdle) (seq { 1..machines })
