namespace Gps.Core

open System
open System.Numerics

/// What never changes about a core and its corridors. Each corridor has a lane in one of `Groups` vectors, and lane 0
/// is the whole line with no other work. A cell is machine × jobs + job.
[<Sealed>]
type internal CoreLanes(coarse: Coarse, core: int[], corridors: Corridor[]) =
    let instance, jobs, width = coarse.Instance, core.Length, Vector<int>.Count
    let rows, groups = instance.MachineCount + 2, (corridors.Length + width - 1) / width

    let table (count: int) (value: int -> int -> Corridor -> int) =
        let ofLane row lane =
            if lane < corridors.Length then
                value row lane corridors[lane]
            else
                0

        Array.init (count * groups) (fun cell ->
            Vector<int>(ReadOnlySpan(Array.init width (fun k -> ofLane (cell / groups) (cell % groups * width + k)))))

    let maskOf (test: int -> int -> bool) =
        Array.init rows (fun machine ->
            Seq.sum (Seq.init jobs (fun job -> if test core[job] machine then 1UL <<< job else 0UL)))

    member _.Jobs: int = jobs
    member _.Groups: int = groups
    member _.Corridors: Corridor[] = corridors

    /// By cell.
    member val Times: int[] = Array.init (rows * jobs) (fun cell -> coarse.Time(core[cell % jobs], cell / jobs))

    /// By machine: the jobs whose path holds it, and those that take time there.
    member val OnPath: uint64[] = maskOf (fun job machine -> coarse.Crosses(job, machine, machine))
    member val Occupying: uint64[] = maskOf (fun job machine -> coarse.Time(job, machine) > 0)

    /// By machine and group: all bits set in the lanes of the corridors that hold it.
    member val Inside: Vector<int>[] =
        table rows (fun machine _ corridor ->
            if corridor.First <= machine && machine <= corridor.Last then
                -1
            else
                0)

    /// By job and group: its release, in lane 0.
    member val Releases: Vector<int>[] = table jobs (fun job lane _ -> if lane = 0 then coarse.Release core[job] else 0)

    /// By job and group: what the corridors' work holds for it.
    member val Counted: Vector<int>[] =
        table jobs (fun job lane corridor ->
            if lane > 0 && coarse.Crosses(core[job], corridor.First, corridor.Last) then
                coarse.Size core[job]
            else
                0)

    /// By group.
    member val Works: Vector<int>[] = table 1 (fun _ _ corridor -> corridor.Work)
