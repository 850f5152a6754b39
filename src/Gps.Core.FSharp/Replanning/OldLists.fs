namespace Gps.Core

open System
open System.Collections.Generic

/// An old plan's work lists, matched with an instance: jobs by id, and machines by name where both lines have names.
/// The operations count as `source` does. A machine's old order is by start, and among equals by place in `old`.
[<Sealed>]
type internal OldLists(source: Instance, old: TimedOperation[], instance: Instance) =
    /// Stands for a job, a machine or an old operation that the other plan lacks.
    [<Literal>]
    let Absent = -1

    let namesake (machine: int) =
        match OldPlan.machineOf source instance machine with
        | same when same >= 1 && same <= instance.MachineCount && machine <= source.MachineCount -> same
        | _ -> Absent

    let machines = old |> Array.map (fun operation -> namesake operation.Machine)

    let jobs =
        old
        |> Array.map (fun operation -> defaultArg (instance.FindJob operation.JobId) Absent)

    let inOrder = Array.init old.Length id

    do Array.Sort(inOrder |> Array.map (fun place -> struct (old[place].Start, place)), inOrder)

    /// Those of some numbers that form a longest rising subsequence, by patience sorting.
    let longestRising (numbers: List<int64>) =
        let tops, topNumbers = List<int>(), List<int64>()
        let before = Array.zeroCreate<int> numbers.Count

        for index in 0 .. numbers.Count - 1 do
            let found = topNumbers.BinarySearch numbers[index]
            let pile = if found < 0 then ~~~found else found
            before[index] <- if pile = 0 then Absent else tops[pile - 1]

            if pile = tops.Count then
                tops.Add index
                topNumbers.Add numbers[index]
            else
                tops[pile] <- index
                topNumbers[pile] <- numbers[index]

        let isIn = Array.zeroCreate<bool> numbers.Count
        let mutable index = if tops.Count = 0 then Absent else tops[tops.Count - 1]

        while index <> Absent do
            isIn[index] <- true
            index <- before[index]

        isIn

    /// The lists of operations that already count as the instance does.
    new(old: TimedOperation[], instance: Instance) = OldLists(instance, old, instance)

    /// The instance's job that an old operation belongs to, or -1.
    member _.JobAt(place: int) : int = jobs[place]

    /// The instance's machine that ran an old operation, or -1.
    member _.MachineAt(place: int) : int = machines[place]

    /// For each operation of a schedule, the place of the old one at the same station, or -1. Work on a machine that
    /// is gone is matched with the job's first operation that has no other.
    member _.PlacesIn(schedule: Schedule) : int[] =
        let assigned = schedule.Assigned
        let places = Array.create assigned.OperationCount Absent

        for place in 0 .. old.Length - 1 do
            if jobs[place] <> Absent && machines[place] <> Absent then
                let first, last = assigned.StationOf machines[place]

                for machine in first..last do
                    if assigned.Time(jobs[place], machine) > 0L then
                        places[assigned.Operation(jobs[place], machine)] <- place

        for place in inOrder do
            if jobs[place] <> Absent && machines[place] = Absent then
                assigned.MachinesOf jobs[place]
                |> Array.map (fun machine -> assigned.Operation(jobs[place], machine))
                |> Array.tryFind (fun operation -> places[operation] = Absent)
                |> Option.iter (fun operation -> places[operation] <- place)

        places

    /// For each old operation, whether a schedule reorders it: it is open, and either changes machine or is among the
    /// fewest that must leave its machine's list for the rest to stand in the old order.
    member this.Reordered(schedule: Schedule) : bool[] =
        let assigned, places = schedule.Assigned, this.PlacesIn schedule
        let isReordered = Array.zeroCreate<bool> old.Length
        let stays = Array.zeroCreate<bool> old.Length

        for job in 0 .. assigned.JobCount - 1 do
            for machine in assigned.First job .. assigned.Last job do
                let place = places[assigned.Operation(job, machine)]

                if place <> Absent && assigned.KeptStart(job, machine).IsNone then
                    stays[place] <- machines[place] = machine
                    isReordered[place] <- not stays[place]

        for machine, list in inOrder |> Array.filter (Array.get stays) |> Array.groupBy (Array.get machines) do
            let starts =
                List(list |> Seq.map (fun place -> schedule.Start(jobs[place], machine)))

            Array.iter2 (fun place isInOrder -> isReordered[place] <- not isInOrder) list (longestRising starts)

        isReordered

    /// How many operations a schedule reorders.
    member this.CountReordered(schedule: Schedule) : int =
        this.Reordered schedule |> Array.sumBy Convert.ToInt32
