/// Walks the line from left to right without storing which jobs use which machine.
module internal Gps.Core.Sweep

/// Calls `visit machine jobs count` for each machine on any path. The first `count` entries of `jobs` are those
/// whose path holds the machine, in rising job number, which keeps access to job-indexed arrays sequential.
/// It passes over the machines that are not wanted when it comes to them.
let machinesWhere (isWanted: int -> bool) (instance: Instance) (visit: int -> int[] -> int -> unit) : unit =
    let jobCount = instance.JobCount
    let lasts = instance.Table.Lasts
    let entering = Sorting.indicesBy jobCount (instance.First >> int64)
    let mutable current = Array.zeroCreate<int> jobCount
    let mutable previous = Array.zeroCreate<int> jobCount
    let mutable count = 0
    let mutable next = 0

    for machine in Seq.filter isWanted (seq { 1 .. instance.MachineCount }) do
        let staying, merged, stayingCount = current, previous, count
        let mutable stop = next

        while stop < jobCount && instance.First entering[stop] <= machine do
            stop <- stop + 1

        if stop > next && instance.First entering[next] < machine then
            System.Array.Sort(entering, next, stop - next)

        count <- 0

        for k in 0..stayingCount do
            let job = if k < stayingCount then staying[k] else jobCount

            while next < stop && entering[next] < job do
                merged[count] <- entering[next]
                count <- count + (if lasts[entering[next]] >= machine then 1 else 0)
                next <- next + 1

            if k < stayingCount && lasts[job] >= machine then
                merged[count] <- job
                count <- count + 1

        current <- merged
        previous <- staying

        if count > 0 then
            visit machine merged count

let machines (instance: Instance) (visit: int -> int[] -> int -> unit) : unit =
    machinesWhere (fun _ -> true) instance visit

/// Each job's release time, as the starting point of a sweep.
let releases (instance: Instance) : int64[] = Array.copy instance.Table.Releases
